/* How low a host's level and how slow a bus the driver can stand. It is measured and not judged. */

#include "conform/checks/settings.h"

#include <math.h>

/* The usual pull-up. A four-wire chip has its own. */
#define PULLUP_OHMS 4700.0
#define PICOFARAD 1e-12

enum { LEVEL_STEP_MV = 10, MOST_PICOFARADS = 1 << 12 };

typedef void Degrader(Wiring *wiring, const Bench *bench, int steps);

static void lower_level(Wiring *wiring, const Bench *bench, int steps)
{
    wiring->host_volts = bench->plan.usual.vdd - steps * LEVEL_STEP_MV;
}

static void load_bus(Wiring *wiring, const Bench *bench, int picofarads)
{
    bool has_own = !acknowledges(bench->plan.model);
    wiring->pullup = wiring->pullup > 0 || has_own ? wiring->pullup : PULLUP_OHMS;
    wiring->capacitance = picofarads * PICOFARAD;
}

static Conditions degraded(const Bench *bench, Degrader *degrade, int steps)
{
    Conditions conditions = bench->plan.usual;
    degrade(&conditions.wiring, bench, steps);
    return conditions;
}

/* Warnings count, since a limit that a datasheet does not give raises no more than that. */
static bool is_sound_at(Bench *bench, Conditions conditions, const Findings *usual)
{
    if (!is_sound(bench, conditions)) {
        return false;
    }
    for (size_t i = 0; i < usual->count; i++) {
        bench->excused[usual->items[i].rule] |= usual->items[i].severity >= SEVERITY_WARNING;
    }
    return expect_no_finding(bench, SEVERITY_WARNING);
}

/* The most steps, below `too_many`, after which it is still sound. A wait for a line that is too
 * slow may never end, which is only one more way to be unsound. */
static int most_steps(Bench *bench, Degrader *degrade, int too_many, const Findings *usual)
{
    int sound = 0;
    while (too_many - sound > 1) {
        int steps = (sound + too_many) / 2;
        *(is_sound_at(bench, degraded(bench, degrade, steps), usual) ? &sound : &too_many) = steps;
    }
    return sound;
}

static bool measures_levels(Trial *trial)
{
    Bench *bench = trial->bench;
    Figures *figures = trial->figures;
    if (!is_sound(bench, bench->plan.usual)) {
        return trial_skip(trial, "the driver is not sound even on the usual bus");
    }
    const Findings usual = bench->run->ended.sim.findings;
    int steps = most_steps(bench, lower_level, bench->plan.usual.vdd / LEVEL_STEP_MV, &usual);
    figures->least_host_level = degraded(bench, lower_level, steps).wiring.host_volts;
    int picofarads = most_steps(bench, load_bus, MOST_PICOFARADS, &usual);
    figures->slowest_bus = degraded(bench, load_bus, picofarads).wiring;

    const Wiring *bus = &figures->slowest_bus;
    REWRITE(trial->remark, "sound with a host at %g V or more, and %s%d pF",
            volts(figures->least_host_level),
            picofarads == MOST_PICOFARADS - 1 ? "more than " : "up to ",
            picofarads == MOST_PICOFARADS - 1 ? picofarads / 1000 * 1000 : picofarads);
    if (bus->pullup > 0) {
        APPEND(trial->remark, " at %gk (a rise of %s)", bus->pullup / 1000,
               time_text(rise_time(bus->pullup, bus->capacitance)).text);
    }
    return true;
}

const Check LEVEL_CHECKS[] = {
    {"margin.bus", LEVEL_SHOULD, "the lowest host level and the slowest bus are measured",
     .run = measures_levels},
    {0},
};
