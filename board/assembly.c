/* Putting a board together, copying it and attaching observers. */

#include "board/inner.h"

#include "glass/panel.h"

#include <assert.h>
#include <string.h>

void board_init(Board *board, const BoardConfig *config)
{
    memset(board, 0, offsetof(Board, sim.findings.items));
    board->config = *config;
    if (config->chip_count > 0) {
        board->config.protocol = config->chips[0].model->protocol;
    }
    bus_init(&board->bus, board->config.protocol, config->wiring, &config->devices);
    for (size_t i = 0; i < config->chip_count; i++) {
        Chip *chip = &board->chips[i];
        chip_init(chip, &config->chips[i], (int)i, config->seed);
        chip->oscin = config->oscin;
        chip->has_panel = config->panels[i] != NULL;
        if (chip->has_panel) {
            panel_wired(config->panels[i], chip->wired);
        }
        bus_attach(&board->bus, chip->model->title, chip->address, chip->subaddress,
                   chip->model->timing, &board->sim);
    }
    chip_join(board->chips, config->chip_count);
    board->rails[SUPPLY_VDD].level = config->vdd;
    board->rails[SUPPLY_VLCD].level = config->vlcd;
    board->vlcd_separate = config->has_vlcd;

    BusLink link = board_link(board);
    board->sim.now = -config->powered_for;
    supplies_deliver(board, &link);
    board->sim.now = 0;
    events_schedule(&board->sim.events, EVENT_SUPPLIES_STEADY, 1);
    for (size_t i = 0; i < board->sim.findings.count; i++) {
        board->sim.findings.items[i].time = 0;
    }
}

size_t board_used_size(const Board *board)
{
    return offsetof(Board, sim.findings.items) + board->sim.findings.count * sizeof(Finding);
}

static void drop_observers(Board *board)
{
    board->observer_count = 0;
    board->watches_inputs = board->watches_time = board->sim.explaining = false;
}

void board_copy(Board *copy, const Board *board)
{
    memmove(copy, board, board_used_size(board));
    drop_observers(copy);
}

void board_observe(Board *board, Observer observer)
{
    assert(board->observer_count < MAX_OBSERVERS);
    board->observers[board->observer_count++] = observer;
    board->watches_inputs |= observer.on_input != NULL;
    board->watches_time |= observer.on_elapse != NULL;
    board->sim.explaining |= observer.wants_meaning;
}

void board_forget(Board *board, const void *context)
{
    size_t count = board->observer_count;
    drop_observers(board);
    for (size_t i = 0; i < count; i++) {
        if (board->observers[i].context != context) {
            board_observe(board, board->observers[i]);
        }
    }
}
