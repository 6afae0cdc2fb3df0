/* What the chip makes of the traffic while every callback is used. */

#include "conform/checks/settings.h"

static bool keeps_limits(Trial *trial)
{
    return exercise(trial->bench) && expect_no_finding(trial->bench, SEVERITY_ERROR);
}

static bool raises_no_warning(Trial *trial)
{
    Bench *bench = trial->bench;
    if (!exercise(bench)) {
        return false;
    }
    /* The errors belong to the check before. */
    run_conclude(bench->run);
    const Findings *findings = &bench->run->ended.sim.findings;
    for (size_t i = 0; i < findings->count; i++) {
        bench->excused[findings->items[i].rule] |= findings->items[i].severity == SEVERITY_ERROR;
    }
    return expect_no_finding(bench, SEVERITY_WARNING);
}

static bool leaves_bus_idle(Trial *trial)
{
    Bench *bench = trial->bench;
    bench->demands_idle_bus = true;
    if (!bench_restart(bench) || !exercise(bench)) {
        return false;
    }
    bench->faulty = true;
    for (uint32_t after = 0; after <= 1 && acknowledges(bench->plan.model); after++) {
        REWRITE(bench->situation, "the chip refuses byte %u of a transfer", after + 1);
        board_inject(bench_board(bench), FAULT_NACK, after);
        if (!bench_clear(bench) || !bench_draw_sample(bench)) {
            return false;
        }
    }
    return true;
}

const Check TRAFFIC_CHECKS[] = {
    {"traffic.limits", LEVEL_MUST, "the timing and the datasheet's other limits are kept",
     .run = keeps_limits},
    {"traffic.warnings", LEVEL_SHOULD, "nothing is sent that the datasheet leaves undefined",
     .run = raises_no_warning},
    {"traffic.idle", LEVEL_SHOULD, "every call leaves the bus idle, even after a NACK",
     "End every transfer with a STOP, or with /CS high, on the error paths too.",
     .run = leaves_bus_idle},
    {0},
};
