#include "render/history/history.h"

#include <string.h>

SimTime history_start(const History *history)
{
    return series_time(&history->snapshots, history->snapshots.first);
}

SimTime history_last_input(const History *history)
{
    const Series *inputs = &history->inputs;
    return series_count(inputs) ? series_time(inputs, inputs->end - 1) : history_start(history);
}

static void apply_inputs(const History *history, Board *board, int64_t next, int64_t rare,
                         SimTime until)
{
    const Series *inputs = &history->inputs;
    for (int64_t i = next; i < inputs->end && series_time(inputs, i) <= until; i++) {
        const BriefInput *brief = series_at(inputs, i);
        BoardInput drive = {
            .time = brief->time, .kind = INPUT_DRIVE, .drive = {brief->low, brief->high}};
        board_apply(board, brief->is_rare ? series_at(&history->rare_inputs, rare++) : &drive);
    }
    board_advance(board, until);
}

void history_seek(const History *history, SimTime time, Board *board)
{
    const Snapshot *snapshot =
        series_at(&history->snapshots, series_latest(&history->snapshots, time));
    memcpy(board, snapshot->board, snapshot->size);
    board_copy(board, board); /* which leaves the observers behind */
    apply_inputs(history, board, snapshot->next_input, snapshot->next_rare_input, time);
}

void history_replay(const History *history, Board *board, SimTime until)
{
    SimTime now = board_now(board);
    apply_inputs(history, board, series_after(&history->inputs, now),
                 series_after(&history->rare_inputs, now), until);
}

bool history_level_before(const History *history, Pin pin, int64_t edge)
{
    return ((history->initial_levels & PIN_BIT(pin)) != 0) != (edge % 2 == 1);
}

SimTime history_edge_from(const History *history, SimTime time, bool forward)
{
    SimTime nearest = TIME_NEVER;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const Series *edges = &history->edges[pin];
        int64_t index = forward ? series_after(edges, time) : series_after(edges, time - 1) - 1;
        if (series_has(edges, index)) {
            SimTime edge = series_time(edges, index);
            nearest = nearest == TIME_NEVER || (edge < nearest) == forward ? edge : nearest;
        }
    }
    return nearest;
}

const Chip *history_era(const History *history, size_t chip, SimTime time, SimTime *until)
{
    const Series *eras = &history->chips[chip].eras;
    int64_t index = series_latest(eras, time);
    *until = index + 1 < eras->end ? series_time(eras, index + 1) : TIME_NEVER;
    return &((const ChipEra *)series_at(eras, index))->chip;
}

void history_outputs(const History *history, size_t chip, SimTime time, Outputs *outputs)
{
    SimTime era_end;
    chip_outputs(history_era(history, chip, time, &era_end), time, outputs);
    outputs->until = time_min(outputs->until, era_end);
}

bool history_irq(const History *history, size_t chip, SimTime time, SimTime *until)
{
    SimTime era_end;
    bool level = chip_irq(history_era(history, chip, time, &era_end), time, until);
    *until = time_min(*until, era_end);
    return level;
}

const RamWrite *history_last_write(const History *history, size_t chip, unsigned address,
                                   uint8_t bits, SimTime time)
{
    const Series *writes = &history->chips[chip].writes;
    for (int64_t i = series_after(writes, time) - 1; i >= writes->first; i--) {
        const RamWrite *write = series_at(writes, i);
        if (write->address == address && (!bits || write->changed & bits)) {
            return write;
        }
    }
    return NULL;
}

const BusTransfer *history_transfer(const History *history, int64_t index)
{
    return series_has(&history->transfers, index) ? series_at(&history->transfers, index) : NULL;
}

const BusWord *history_word(const History *history, int64_t index)
{
    return series_has(&history->words, index) ? series_at(&history->words, index) : NULL;
}

int64_t history_transfer_at(const History *history, SimTime time)
{
    return series_after(&history->transfers, time) - 1;
}
