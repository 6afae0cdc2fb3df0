#include "sim/sim.h"

Finding *sim_raise(Sim *sim, Rule rule, int chip)
{
    return findings_raise(&sim->findings, rule, chip, sim->now, sim->transfer);
}

void sim_add_doubt(Sim *sim, SimTime extra)
{
    size_t slot = sim->doubts.count++ % DOUBTS_KEPT;
    sim->doubts.ring[slot].time = sim->now;
    sim->doubts.ring[slot].extra = time_min(time_max(extra, 0), TIME_HOUR);
}

SimTime sim_doubt(const Sim *sim, SimTime from, SimTime to)
{
    const Doubts *doubts = &sim->doubts;
    SimTime total = 0;
    for (size_t slot = 0; slot < DOUBTS_KEPT && slot < doubts->count; slot++) {
        SimTime time = doubts->ring[slot].time;
        total += time > from && time <= to ? doubts->ring[slot].extra : 0;
    }
    return total;
}

void sim_explain_cell(Sim *sim, unsigned cell)
{
    EXPLAIN(sim, "RAM %02XH:", cell);
    sim->has_cell = true;
    sim->cell = (uint8_t)cell;
}
