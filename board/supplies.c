/* Carries the rails to the chips. */

#include "board/inner.h"

void supplies_deliver(Board *board, const BusLink *link)
{
    Supplies supplies = {board->rails[SUPPLY_VDD].level, board->rails[SUPPLY_VLCD].level,
                         board->vlcd_separate};
    bus_set_supply(&board->bus, supplies.vdd);
    for (size_t i = 0; i < board->config.chip_count; i++) {
        chip_set_supplies(&board->chips[i], &board->sim, supplies);
        bus_set_powered(&board->bus, link, (int)i, board->chips[i].power.on);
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
    supplies_deliver(board, link);
}

void supplies_check(Board *board, SimTime since)
{
    const EventQueue *events = &board->sim.events;
    if (events_pending(events, EVENT_VDD_RAMP) || events_pending(events, EVENT_VLCD_RAMP)) {
        return;
    }
    SimTime now = board->sim.now;
    board->sim.now = since;
    for (size_t i = 0; i < board->config.chip_count; i++) {
        chip_check_supplies(&board->chips[i], &board->sim);
    }
    board->sim.now = now;
}

void supplies_aim(Board *board, const BusLink *link, const BoardInput *input)
{
    Supply supply = input->supply.which;
    Rail *rail = &board->rails[supply];
    /* A peak between two ramps is never steady, and is out of range all the same. */
    if (rail->duration > 0 && events_pending(&board->sim.events, EVENT_SUPPLIES_STEADY)) {
        supplies_check(board, board->sim.now);
    }
    if (supply == SUPPLY_VLCD && !board->vlcd_separate) {
        board->vlcd_separate = true;
        rail->level = board->chips[0].power.supplies.vlcd;
    }
    SimTime ramp = time_min(input->supply.ramp, TIME_LIMIT);
    move_rail(board, link, supply, rail_aim(rail, board->sim.now, input->supply.level, ramp));
}

void supplies_step(Board *board, const BusLink *link, Supply supply)
{
    move_rail(board, link, supply, rail_step(&board->rails[supply]));
    for (size_t i = 0; i < board->config.chip_count; i++) {
        chip_check_ramp(&board->chips[i], &board->sim);
    }
}
