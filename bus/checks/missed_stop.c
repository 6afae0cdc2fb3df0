#include "bus/checks/missed_stop.h"

#include "bus/transfer.h"
#include "bus/two_wire.h"

void missed_stop_data(Bus *bus, SimTime time)
{
    NinthClock *ninth = &bus->ninth;
    if (!bus_level(bus, PIN_SDA)) {
        ninth->restarted = ninth->stopped;
    } else {
        /* In a capture, the chip's own release comes with the clock's edge. */
        ninth->stopped |= time > bus->two_wire.clock.rose;
        ninth->restarted = false;
    }
}

static void report(const Bus *bus, Sim *sim)
{
    const NinthClock *ninth = &bus->ninth;
    Finding *finding = findings_raise(&sim->findings, RULE_BUS_MISSED_STOP, 0, ninth->suspect.time,
                                      ninth->suspect.transfer);
    finding_describe(
        finding,
        "A STOP and a START came inside the ninth clock, where the %s ignores them, so "
        "it took the next transfer as more of this one",
        bus->targets[0].title);
}

/* ASSUMED: a STOP and a START make the pulse at least half as long again. */
static bool stands_out(const NinthClock *ninth, SimTime resolution)
{
    return ninth->suspect.high - resolution - ninth->briefest > ninth->briefest / 2;
}

/* A suspect is judged a byte later, when two transfers have run together and there is another
 * ninth clock to compare it with. */
void missed_stop_clock(Bus *bus, Sim *sim, SimTime time)
{
    NinthClock *ninth = &bus->ninth;
    SimTime rose = bus->two_wire.clock.rose;
    ninth->briefest = time_min(ninth->briefest, time - rose);
    if (ninth->suspect.transfer == sim->transfer && stands_out(ninth, sim->resolution)) {
        report(bus, sim);
    }
    bool suspect = ninth->restarted && bus->selected;
    ninth->suspect.transfer = suspect ? sim->transfer : 0;
    ninth->suspect.time = rose;
    ninth->suspect.high = time - rose;
    ninth->stopped = ninth->restarted = false;
}

/* The run may end in the next such clock. If no STOP was ever seen, they were all missed. */
void missed_stop_conclude(const Bus *bus, Sim *sim)
{
    const NinthClock *ninth = &bus->ninth;
    bool ran_together = ninth->suspect.transfer == bus->transfers && bus->announced &&
                        bus->two_wire.slot == ACK_SLOT;
    if (ran_together && (stands_out(ninth, sim->resolution) || (ninth->stopped && !bus->stops))) {
        report(bus, sim);
    }
}
