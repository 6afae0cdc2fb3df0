/* `bus.stuck` and `bus.silent`: the run ends with a line held low, or nothing ever moved. */

#include "bus/checks/closing.h"

#include "sim/phrase.h"

#include <stdio.h>

/* ASSUMED: longer than any bit, so a recording that stops inside a transfer is not stuck. */
#define LONGEST_BIT TIME_MS
/* After good traffic: SMBus's limit for a clock that is held low. */
#define LONGEST_STRETCH (25 * TIME_MS)

#define BOTH_LINES (PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA))

/* Since the line last moved, or the chip's supply came. */
static SimTime low_since(const Bus *bus, Pin pin)
{
    return time_max(bus->moved[pin], bus->targets[0].powered_since);
}

/* The four-wire bus may idle with anything low but /CS. */
static PinMask held_low(const Bus *bus, const Sim *sim, SimTime least)
{
    PinMask low = sim->nets.host.low | sim->nets.chip.low;
    PinMask held = 0;
    for (Pin pin = 0; pin <= PIN_CS; pin++) {
        if (low & bus->pins & PIN_BIT(pin) && sim->now - low_since(bus, pin) >= least) {
            held |= PIN_BIT(pin);
        }
    }
    return held;
}

static Finding *report(const Bus *bus, Sim *sim, PinMask held)
{
    Pin pin = (Pin)__builtin_ctz(held);
    SimTime since = low_since(bus, pin);
    if (held == BOTH_LINES) {
        since = time_max(since, low_since(bus, PIN_SDA));
    }
    Finding *finding = findings_raise(&sim->findings, RULE_BUS_STUCK, 0, since, 0);
    finding_describe(finding, "%s%s low for the %s%s, and no transfer followed", pin_label(pin),
                     held == BOTH_LINES ? " and SDA were" : " was",
                     since > bus->recording_since ? "last " : "whole ",
                     time_text(sim->now - since).text);
    if (sim->nets.chip.low & held) {
        finding_advise(finding, "A device is still sending, from a transfer that was cut short. "
                                "Clock SCL up to nine times until SDA is free, then send a STOP.");
    } else if (sim->source == SOURCE_LIVE) {
        finding_advise(finding, "The host itself holds it low. Check that the firmware lets the "
                                "pin go after setting it up, and that --map names the right pins.");
    } else if (pin == PIN_CS) {
        finding_advise(finding, "/CS idles high, by the chip's own pull-up. Check that the board "
                                "has power, that the firmware runs and raises /CS, and that no "
                                "device or short holds the line.");
    }
    return finding;
}

/* A host may park SCL low after every STOP, or never send a STOP at all. */
static bool clock_is_parked(const Bus *bus, const Sim *sim)
{
    if (bus->announced) {
        return !sim_wire_has_answers(sim) || bus->stops == 0;
    }
    bool straight_after = bus->moved[PIN_SCL] - bus->two_wire.stopped < LONGEST_BIT;
    return bus->parks_clock || (transfers_seen(bus) == 1 && straight_after);
}

static void check_after_traffic(const Bus *bus, Sim *sim)
{
    PinMask held = held_low(bus, sim, LONGEST_STRETCH);
    bool sends_zeros = bus->selected && sim->now - bus->moved[PIN_SCL] < LONGEST_STRETCH;
    bool clock_held = held & PIN_BIT(PIN_SCL);
    if (!held || sends_zeros || (clock_held && !sim->nets.chip.low && clock_is_parked(bus, sim))) {
        return;
    }
    if (held != BOTH_LINES || bus->announced) {
        report(bus, sim, held);
    } else if (sim->source != SOURCE_LIVE) {
        Finding *finding = report(bus, sim, held);
        finding_grade(finding, SEVERITY_NOTE);
        finding_advise(finding, "That is how a board looks when it is switched off or asleep; "
                                "capture VDD to be sure. Otherwise check the pull-ups and their "
                                "power, and look for a wedged device.");
    }
}

void check_stuck(const Bus *bus, Sim *sim)
{
    /* Firmware that crashes or hangs leaves its pins as they happen to be. */
    const Finding *failed = findings_find(&sim->findings, RULE_FIRMWARE_FAILED);
    if (!bus->targets[0].powered || (failed && failed->severity == SEVERITY_ERROR) ||
        !source_is_timed(sim->source) || findings_find(&sim->findings, RULE_BUS_SWAPPED)) {
        return;
    }
    if (transfers_seen(bus) == 0) {
        bool never_moved = sim->source != SOURCE_LIVE && edges_seen(bus) == 0;
        PinMask held = held_low(bus, sim, never_moved ? 0 : LONGEST_BIT);
        if (held) {
            report(bus, sim, held);
        }
    } else if (bus->protocol == PROTOCOL_I2C) {
        check_after_traffic(bus, sim);
    } else if (bus->transfers == 1 && held_low(bus, sim, LONGEST_STRETCH) & PIN_BIT(PIN_CS)) {
        /* No display can be set up and written in a single frame. */
        Finding *finding = report(bus, sim, PIN_BIT(PIN_CS));
        finding_describe(finding, "/CS never rose, so the chip took all the traffic as one frame");
        finding_advise(finding, "Raise /CS after each frame; it cannot be tied low. Check its "
                                "wiring, that the firmware drives the right pin, and --map.");
    }
}

void check_silent(const Bus *bus, Sim *sim)
{
    uint64_t edges = edges_seen(bus);
    bool only_prelude = bus->earlier_transfers > 0 && sim->now == bus->recording_since;
    if (sim->source == SOURCE_LIVE || only_prelude || transfers_seen(bus) > 0 ||
        edges >= LEAST_TRAFFIC_EDGES || findings_find(&sim->findings, RULE_BUS_STUCK)) {
        return;
    }
    char moved[48] = "no pin moves";
    if (edges > 0) {
        snprintf(moved, sizeof moved, "only %u edge%s", (unsigned)edges, plural(edges));
    }
    finding_describe(findings_raise(&sim->findings, RULE_BUS_SILENT, 0, bus->recording_since, 0),
                     "The capture holds no traffic: %s in %s", moved,
                     time_text(sim->now - bus->recording_since).text);
}
