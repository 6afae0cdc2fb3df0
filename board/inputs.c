/* The shorthands for board_apply(). */

#include "board/board.h"

static void apply_now(Board *board, BoardInput input)
{
    input.time = board_now(board);
    board_apply(board, &input);
}

void board_advance(Board *board, SimTime time)
{
    board_apply(board, &(BoardInput){.kind = INPUT_WAIT, .time = time});
}

void board_wait(Board *board, SimTime duration)
{
    board_advance(board, board_now(board) + time_min(duration, TIME_LIMIT));
}

void board_drive(Board *board, Pin pin, Drive drive)
{
    Driver old = board->sim.nets.host;
    Driver host = driver_with(old, pin, drive);
    if (host.low != old.low || host.high != old.high) {
        apply_now(board, (BoardInput){.kind = INPUT_DRIVE, .drive = host});
    }
}

bool board_sample(Board *board, Pin pin)
{
    apply_now(board, (BoardInput){.kind = INPUT_SAMPLE, .sample = pin});
    return board_host_levels(board) & PIN_BIT(pin);
}

void board_set_supply(Board *board, Supply supply, Millivolts level, SimTime ramp)
{
    apply_now(board, (BoardInput){.kind = INPUT_SUPPLY, .supply = {ramp, level, supply}});
}

void board_set_oscin(Board *board, Frequency oscin)
{
    apply_now(board, (BoardInput){.kind = INPUT_OSCIN, .oscin = oscin});
}

void board_set_source(Board *board, Source source, SimTime resolution, PinMask levels)
{
    apply_now(board, (BoardInput){.kind = INPUT_SOURCE, .source = {resolution, source, levels}});
}

void board_inject(Board *board, Fault fault, uint32_t after)
{
    apply_now(board, (BoardInput){.kind = INPUT_FAULT, .fault = {fault, after}});
}

void board_measure(Board *board, LineMeasure measure)
{
    apply_now(board, (BoardInput){.kind = INPUT_MEASURE, .measure = measure});
}

void board_doubt(Board *board, SimTime extra)
{
    apply_now(board, (BoardInput){.kind = INPUT_DOUBT, .doubt = extra});
}

static void port_drive(void *board, Pin pin, Drive drive)
{
    board_drive(board, pin, drive);
}

static void port_wait(void *board, SimTime duration)
{
    board_wait(board, duration);
}

static bool port_level(void *board, Pin pin)
{
    return board_host_levels(board) & PIN_BIT(pin);
}

static SimTime port_now(void *board)
{
    return board_now(board);
}

HostPort board_host_port(Board *board)
{
    const TimingTable *timing = board->config.chip_count > 0 ? board->chips[0].model->timing : NULL;
    return (HostPort){board,     port_drive,
                      port_wait, port_level,
                      port_now,  timing ? timing->limits[TIMING_CS_PULSE].least[LOW_SUPPLY] : 0};
}
