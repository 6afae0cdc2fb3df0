#include "run/readings.h"

#include "run/glance.h"

#include <stdlib.h>
#include <string.h>

/* How many settling times a redraw may go on writing without changing anything. */
enum { PATIENCE = 8 };

typedef struct {
    Chip seen;
    Sight sight, reported;
    bool pending;
    SimTime first_change, last_change;
    bool in_changing_transfer;
    unsigned changed_cell; /* the last one to change, and its count of writes then */
    uint8_t its_stores;
} Watch;

struct Readings {
    Board *board;
    OnReading *on_reading;
    void *context;
    SimTime settling, longest_blur;
    bool stirred; /* something has happened that may have changed a chip */
    bool in_transfer;
    SimTime last_traffic;
    Watch watches[MAX_CHIPS];
};

static bool look_alike(const Sight *a, const Sight *b)
{
    return memcmp(a->lit, b->lit, sizeof a->lit) == 0 &&
           memcmp(a->undefined, b->undefined, sizeof a->undefined) == 0;
}

static bool may_look_different(const Chip *a, const Chip *b)
{
    return memcmp(a->ram, b->ram, sizeof a->ram) != 0 ||
           memcmp(a->undefined, b->undefined, sizeof a->undefined) != 0 ||
           memcmp(a->registers, b->registers, sizeof a->registers) != 0 ||
           a->mode.vop != b->mode.vop || chip_status(a).display != chip_status(b).display;
}

static void look(Readings *readings, const Board *board, size_t index)
{
    Watch *watch = &readings->watches[index];
    const Chip *chip = &board->chips[index];
    if (watch->seen.model && !may_look_different(chip, &watch->seen)) {
        return;
    }
    Sight sight;
    glance_at(board, index, chip, &sight);
    if (!look_alike(&sight, &watch->sight)) {
        watch->sight = sight;
        watch->last_change = board_now(board);
        watch->first_change = watch->pending ? watch->first_change : watch->last_change;
        watch->pending = true;
        watch->in_changing_transfer = readings->in_transfer;
        for (unsigned cell = 0; cell < chip->model->ram_cells; cell++) {
            watch->changed_cell =
                chip->ram[cell] != watch->seen.ram[cell] ? cell : watch->changed_cell;
        }
        watch->its_stores = chip->stores[watch->changed_cell];
        readings->longest_blur =
            time_max(readings->longest_blur, watch->last_change - watch->first_change);
    }
    watch->seen = *chip;
}

/* A redraw is over when the bus rests, or when a refresh comes round to the same cell again. */
static bool has_settled(const Readings *readings, const Watch *watch, const Chip *chip,
                        SimTime until)
{
    SimTime unchanged = until - watch->last_change;
    bool rests = !readings->in_transfer && until - readings->last_traffic >= readings->settling;
    return unchanged >= readings->settling &&
           (rests || chip->stores[watch->changed_cell] != watch->its_stores ||
            (!watch->in_changing_transfer && unchanged / PATIENCE >= readings->settling));
}

static void report(Readings *readings, size_t index)
{
    Watch *watch = &readings->watches[index];
    watch->pending = false;
    if (!look_alike(&watch->sight, &watch->reported)) {
        watch->reported = watch->sight;
        readings->on_reading(readings->context, index, watch->last_change, &watch->sight);
    }
}

static void on_elapse(void *context, const Board *board, SimTime until)
{
    Readings *readings = context;
    /* A ramp changes the chips with no input. */
    bool stirred = readings->stirred || !readings->in_transfer;
    readings->stirred = false;
    for (size_t i = 0; i < board->config.chip_count; i++) {
        if (stirred) {
            look(readings, board, i);
        }
        if (readings->watches[i].pending &&
            has_settled(readings, &readings->watches[i], &board->chips[i], until)) {
            report(readings, i);
        }
    }
}

static void on_traffic(void *context, const Board *board, const Traffic *traffic)
{
    Readings *readings = context;
    readings->stirred = true;
    readings->in_transfer = traffic->kind != TRAFFIC_STOP;
    if (traffic->chip != NO_CHIP) {
        readings->last_traffic = board_now(board);
    }
    for (size_t i = 0; !readings->in_transfer && i < board->config.chip_count; i++) {
        readings->watches[i].in_changing_transfer = false;
    }
}

Readings *readings_open(Board *board, OnReading *on_reading, void *context)
{
    Readings *readings = calloc(1, sizeof *readings);
    if (readings) {
        readings->board = board;
        readings->on_reading = on_reading;
        readings->context = context;
        readings->settling = USUAL_SETTLING;
        board_observe(
            board,
            (Observer){.context = readings, .on_elapse = on_elapse, .on_traffic = on_traffic});
    }
    return readings;
}

void readings_set_settling(Readings *readings, SimTime settling)
{
    readings->settling = settling;
}

SimTime readings_longest_blur(const Readings *readings)
{
    return readings->longest_blur;
}

void readings_close(Readings *readings)
{
    if (!readings) {
        return;
    }
    board_forget(readings->board, readings);
    /* On a copy, since the last edges may still be inside the input filter. */
    Board *ended = malloc(sizeof *ended);
    if (ended) {
        board_copy(ended, readings->board);
        board_settle(ended);
    }
    for (size_t i = 0; i < readings->board->config.chip_count; i++) {
        look(readings, ended ? ended : readings->board, i);
        report(readings, i);
    }
    free(ended);
    free(readings);
}
