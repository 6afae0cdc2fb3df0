#include "board/board.h"

#include "board/glass.h"
#include "glass/panel.h"

#include <assert.h>
#include <string.h>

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

static BusLink link_of(Board *board)
{
    return (BusLink){&board->sim, &CHIP_TARGET_OPS, board->chips, tell_traffic, board};
}

/* ---- Supplies ---- */

static void deliver_supplies(Board *board, const BusLink *link)
{
    Supplies supplies = {board->rails[SUPPLY_VDD].level, board->rails[SUPPLY_VLCD].level,
                         board->vlcd_separate};
    bus_set_supply(&board->bus, supplies.vdd);
    for (size_t i = 0; i < board->config.chip_count; i++) {
        chip_set_supplies(&board->chips[i], &board->sim, supplies);
        if (!board->chips[i].power.on) {
            bus_drop(&board->bus, link, (int)i);
        }
    }
    /* Not at once: the other supply may be about to follow in the same instant. */
    events_schedule(&board->sim.events, EVENT_SUPPLIES_STEADY, board->sim.now + 1);
}

static void move_rail(Board *board, const BusLink *link, Supply supply, SimTime next_step)
{
    EventKind event = supply == SUPPLY_VDD ? EVENT_VDD_RAMP : EVENT_VLCD_RAMP;
    events_cancel(&board->sim.events, event);
    if (next_step != TIME_NEVER) {
        events_schedule(&board->sim.events, event, next_step);
    }
    deliver_supplies(board, link);
}

static void check_steady_supplies(Board *board)
{
    const EventQueue *events = &board->sim.events;
    if (events_pending(events, EVENT_VDD_RAMP) || events_pending(events, EVENT_VLCD_RAMP)) {
        return;
    }
    for (size_t i = 0; i < board->config.chip_count; i++) {
        chip_check_supplies(&board->chips[i], &board->sim);
    }
}

static void aim_supply(Board *board, const BusLink *link, const BoardInput *input)
{
    Supply supply = input->supply.which;
    Rail *rail = &board->rails[supply];
    /* A peak between two ramps is never steady, and is out of range all the same. */
    if (rail->duration > 0 && events_pending(&board->sim.events, EVENT_SUPPLIES_STEADY)) {
        check_steady_supplies(board);
    }
    if (supply == SUPPLY_VLCD && !board->vlcd_separate) {
        board->vlcd_separate = true;
        rail->level = board->chips[0].power.supplies.vlcd;
    }
    SimTime ramp = time_min(input->supply.ramp, TIME_LIMIT);
    move_rail(board, link, supply, rail_aim(rail, board->sim.now, input->supply.level, ramp));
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
        Supply supply = kind == EVENT_VDD_RAMP ? SUPPLY_VDD : SUPPLY_VLCD;
        move_rail(board, link, supply, rail_step(&board->rails[supply]));
    } else if (kind == EVENT_SUPPLIES_STEADY) {
        check_steady_supplies(board);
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
        aim_supply(board, link, input);
        break;
    case INPUT_OSCIN:
        for (size_t i = 0; i < board->config.chip_count; i++) {
            chip_set_oscin(&board->chips[i], &board->sim, input->oscin);
        }
        break;
    case INPUT_SOURCE:
        bus_preset(&board->bus, link, input->source.levels);
        board->sim.source = input->source.kind;
        board->sim.resolution = input->source.resolution;
        break;
    case INPUT_FAULT:
        bus_set_absent(&board->bus, link, input->fault.kind == FAULT_ABSENT);
        board->bus.bytes_before_nack =
            input->fault.kind == FAULT_NACK ? (int64_t)input->fault.after : -1;
        break;
    case INPUT_WAIT:
        break;
    }
}

void board_apply(Board *board, const BoardInput *input)
{
    BusLink link = link_of(board);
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
    BusLink link = link_of(board);
    for (size_t i = 0; i < count; i++) {
        Driver host = {.low = ~samples[i].levels & board->bus.pins};
        run_until(board, &link, samples[i].time + offset);
        if (board->watches_inputs) {
            tell_input(board, (BoardInput){.kind = INPUT_DRIVE, .drive = host});
        }
        drive_pins(board, &link, host);
    }
    run_until(board, &link, board->sim.now);
}

/* ---- Life ---- */

void board_init(Board *board, const BoardConfig *config)
{
    memset(board, 0, offsetof(Board, sim.findings.items));
    board->config = *config;
    if (config->chip_count > 0) {
        board->config.protocol = config->chips[0].model->protocol;
    }
    bus_init(&board->bus, board->config.protocol);
    for (size_t i = 0; i < config->chip_count; i++) {
        Chip *chip = &board->chips[i];
        chip_init(chip, &config->chips[i], (int)i, config->seed);
        chip->oscin = config->oscin;
        chip->has_panel = config->panels[i] != NULL;
        if (chip->has_panel) {
            panel_wired(config->panels[i], chip->wired);
        }
        bus_attach(&board->bus, chip->model->title, chip->model->address, chip->model->timing,
                   &board->sim);
    }
    board->rails[SUPPLY_VDD].level = config->vdd;
    board->rails[SUPPLY_VLCD].level = config->vlcd;
    board->vlcd_separate = config->has_vlcd;

    BusLink link = link_of(board);
    board->sim.now = -config->powered_for;
    deliver_supplies(board, &link);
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
    board->observer_count = 0;
    board->watches_inputs = board->watches_time = board->sim.explaining = false;
    for (size_t i = 0; i < count; i++) {
        if (board->observers[i].context != context) {
            board_observe(board, board->observers[i]);
        }
    }
}

void board_unobserve(Board *board, const void *context)
{
    size_t count = board->observer_count;
    drop_observers(board);
    for (size_t i = 0; i < count; i++) {
        if (board->observers[i].context != context) {
            board_observe(board, board->observers[i]);
        }
    }
}

void board_settle(Board *board)
{
    const EventQueue *events = &board->sim.events;
    if (events_pending(events, EVENT_SCL_FILTERED) || events_pending(events, EVENT_SDA_FILTERED)) {
        board_wait(board, board->bus.filter + 1);
    }
}

void board_conclude(Board *ended, const Board *board)
{
    board_copy(ended, board);
    board_settle(ended);
    ended->sim.transfer = 0;
    if (events_pending(&ended->sim.events, EVENT_SUPPLIES_STEADY)) {
        check_steady_supplies(ended);
    }
    bus_conclude(&ended->bus, &ended->sim);
    for (size_t i = 0; i < ended->config.chip_count; i++) {
        chip_conclude(&ended->chips[i], &ended->sim);
    }
    board_check_glass(ended, &ended->sim);
    findings_sort(&ended->sim.findings);
}

void board_exposure(const Board *board, size_t chip, Exposure *exposure)
{
    Chip steady;
    Meter meter = {0};
    SimTime end = chip_steady_copy(&board->chips[chip], board->sim.now, &steady);
    for (SimTime time = board->sim.now; time < end;) {
        Outputs outputs;
        chip_outputs(&steady, time, &outputs);
        SimTime until = time_min(outputs.until, end);
        meter_add(&meter, &outputs, until - time);
        time = until;
    }
    meter_read(&meter, exposure);
}
