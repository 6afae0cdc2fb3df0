#include "bus/checks/spike.h"

#include "bus/two_wire.h"
#include "sim/phrase.h"

/* ASSUMED: no host means a START and a STOP to be closer than this. */
#define WIDEST_SPIKE (500 * TIME_NS)

enum { CLOCK_EDGES_A_BYTE = 2 * (ACK_SLOT + 1) };

static void report(const Spike *spike, Sim *sim, uint64_t bytes)
{
    Finding *finding =
        findings_raise(&sim->findings, RULE_BUS_PARTIAL, spike->chip, spike->time, spike->transfer);
    finding_describe(
        finding, "A pulse of %s on SDA, while SCL was high, ended the transfer %llu byte%s early",
        time_text(spike->width).text, (unsigned long long)bytes, plural(bytes));
    finding_advise(finding, "The chip takes it for a START and a STOP. Look for crosstalk from "
                            "SCL, a weak pull-up, or code that toggles the pin by accident.");
}

void spike_watch(Bus *bus, Sim *sim, SimTime time)
{
    Spike *spike = &bus->spike;
    uint64_t edges = bus->edges[PIN_SCL] - spike->clock_edges;
    if (spike->phase == SPIKE_BEGUN && edges == 0 && time - spike->time < WIDEST_SPIKE) {
        spike->phase = SPIKE_OVER;
        spike->width = time - spike->time;
        return;
    }
    /* A transfer that a real START began has two edges more: the START's and the STOP's. */
    uint64_t from_byte_start = edges + UINT64_C(2) * spike->slot;
    if (spike->phase == SPIKE_OVER && edges > 0 && from_byte_start % CLOCK_EDGES_A_BYTE == 0) {
        report(spike, sim, from_byte_start / CLOCK_EDGES_A_BYTE);
    }
    const TwoWire *state = &bus->two_wire;
    bool looks_orderly = state->slot == 0 || (state->slot == HALF_BYTE && state->half_stored);
    *spike = (Spike){.phase = bus->selected && looks_orderly ? SPIKE_BEGUN : SPIKE_NONE,
                     .slot = state->slot,
                     .chip = bus->addressed,
                     .transfer = bus->transfers,
                     .time = time,
                     .clock_edges = bus->edges[PIN_SCL]};
}
