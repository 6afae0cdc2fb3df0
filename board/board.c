/* A running board: time passes, events fire and inputs arrive. */

#include "board/inner.h"

#include "bus/batch.h"

static void tell_traffic(void *listener, const Traffic *traffic)
{
    const Board *board = listener;
    for (size_t i = 0; i < board->observer_count; i++) {
        const Observer *observer = &board->observers[i];
        if (observer->on_traffic) {
            observer->on_traffic(observer->context, board, traffic);
        }
    }
}

BusLink board_link(Board *board)
{
    return (BusLink){&board->sim, &CHIP_TARGET_OPS, board->chips, tell_traffic, board};
}

/* ---- Time ---- */

static void pass_time(Board *board, SimTime until)
{
    if (board->watches_time && until > board->sim.now) {
        for (size_t i = 0; i < board->observer_count; i++) {
            const Observer *observer = &board->observers[i];
            if (observer->on_elapse) {
                observer->on_elapse(observer->context, board, until);
            }
        }
    }
    board->sim.now = until;
}

static void handle_event(Board *board, const BusLink *link, EventKind kind)
{
    if (kind == EVENT_VDD_RAMP || kind == EVENT_VLCD_RAMP) {
        supplies_step(board, link, kind == EVENT_VDD_RAMP ? SUPPLY_VDD : SUPPLY_VLCD);
    } else if (kind == EVENT_SUPPLIES_STEADY) {
        supplies_check(board, board->sim.now - 1);
    } else {
        bus_handle_event(&board->bus, link, kind);
    }
}

static inline void run_until(Board *board, const BusLink *link, SimTime time)
{
    Event event;
    time = time_max(time_min(time, TIME_LIMIT), board->sim.now);
    while (events_pop(&board->sim.events, time, &event)) {
        pass_time(board, event.time);
        handle_event(board, link, event.kind);
    }
    pass_time(board, time);
}

/* ---- Inputs ---- */

static void tell_input(const Board *board, BoardInput input)
{
    input.time = board->sim.now;
    for (size_t i = 0; i < board->observer_count; i++) {
        const Observer *observer = &board->observers[i];
        if (observer->on_input) {
            observer->on_input(observer->context, board, &input);
        }
    }
}

static inline void drive_pins(Board *board, const BusLink *link, Driver host)
{
    /* Only a chip that is alone on its bus can be clocked from SCL. */
    if (board->chips[0].mode.clock == CLOCK_FROM_SCL &&
        board->sim.nets.host.low & ~host.low & PIN_BIT(PIN_SCL)) {
        chip_tick_from_scl(&board->chips[0], &board->sim);
    }
    bus_drive(&board->bus, link, host);
}

static void take_input(Board *board, const BusLink *link, const BoardInput *input)
{
    switch (input->kind) {
    case INPUT_DRIVE:
        drive_pins(board, link, input->drive);
        break;
    case INPUT_SAMPLE:
        bus_sample(&board->bus, &board->sim, input->sample);
        break;
    case INPUT_SUPPLY:
        supplies_aim(board, link, input);
        break;
    case INPUT_OSCIN:
        for (size_t i = 0; i < board->config.chip_count; i++) {
            chip_set_oscin(&board->chips[i], &board->sim, input->oscin);
        }
        break;
    case INPUT_SOURCE:
        bus_preset(&board->bus, link, input->source.kind, input->source.levels);
        board->sim.resolution = input->source.resolution;
        break;
    case INPUT_FAULT:
        bus_set_absent(&board->bus, link, input->fault.kind == FAULT_ABSENT);
        board->bus.bytes_before_nack =
            input->fault.kind == FAULT_NACK ? (int64_t)input->fault.after : -1;
        break;
    case INPUT_MEASURE:
        lines_measure(&board->bus.lines, input->measure);
        break;
    case INPUT_DOUBT:
        sim_add_doubt(&board->sim, input->doubt);
        break;
    case INPUT_WAIT:
        break;
    }
}

void board_apply(Board *board, const BoardInput *input)
{
    BusLink link = board_link(board);
    run_until(board, &link, input->time);
    if (input->kind == INPUT_WAIT) {
        return;
    }
    if (board->watches_inputs) {
        tell_input(board, *input);
    }
    take_input(board, &link, input);
    run_until(board, &link, board->sim.now);
}

/* board_apply() for each sample, less the work that the next sample would repeat. */
void board_play(Board *board, const PinSample *samples, size_t count, SimTime offset)
{
    BusLink link = board_link(board);
    bool unwatched = !board->watches_inputs && !board->watches_time;
    for (size_t i = 0; i < count; i++) {
        run_until(board, &link, samples[i].time + offset);
        if (unwatched && board->bus.protocol == PROTOCOL_I2C && board->sim.events.count == 0) {
            i += bus_play(&board->bus, &link, samples + i, count - i, offset);
            run_until(board, &link, samples[i].time + offset);
        }
        Driver host = {.low = ~samples[i].levels & board->bus.pins};
        if (board->watches_inputs) {
            tell_input(board, (BoardInput){.kind = INPUT_DRIVE, .drive = host});
        }
        drive_pins(board, &link, host);
    }
    run_until(board, &link, board->sim.now);
}
