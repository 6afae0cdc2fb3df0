#pragma once

/* A check, and what the suite learns from it besides pass or fail. */

#include "conform/bench/drawing.h"
#include "conform/bench/words.h"

typedef struct {
    const char *name;
    uint64_t clocks, least_clocks;
    SimTime time, least_time;
} BusCost;

/* What is measured and not judged. Zero means that it was not. */
typedef struct {
    Range vdd, pin_time; /* in which the driver is sound */
    bool tried_packages;
    bool sound_package[MAX_PACKAGES];
    Millivolts least_host_level;
    Wiring slowest_bus;
    BusCost costs[2];
} Figures;

typedef struct {
    Bench *bench;
    Figures *figures;
    char remark[200]; /* what was covered, or found */
    bool skipped;     /* for the reason in `remark` */
    bool only_advice; /* this failure breaks nothing that the author has promised */
} Trial;

typedef enum { LEVEL_MUST, LEVEL_SHOULD } Level;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order that a row reads */
typedef struct {
    const char *name;
    Level level;
    const char *summary;
    const char *advice; /* for a failure; NULL if the finding's own hint says it all */
    bool (*run)(Trial *trial);
    bool (*applies)(const ChipModel *model); /* NULL for every chip */
    unsigned needs;                          /* CALL_BITs */
    unsigned concerns; /* CALL_BITs, if it is only for drivers that have one of them */
    const char *(*lacks)(const Plan *plan); /* what else it needs, as a reason to skip, or NULL */
    bool from_scratch;                      /* otherwise it starts where bench_baseline() ends */
} Check;

/* Each ends with a zeroed row. */
extern const Check COLD_CHECKS[], WARM_CHECKS[], PIXEL_CHECKS[], PRINT_CHECKS[], TRAFFIC_CHECKS[],
    FEATURE_CHECKS[], CORNER_CHECKS[], FAULT_CHECKS[], LEVEL_CHECKS[], COST_CHECKS[];

enum { MAX_CHECKS = 48 };
enum { BYTE_BITS = 8, CLOCKS_A_BYTE = 9 };
/* For a check that wants any setting other than off. */
enum { SOME_BLINK_MS = 1000, SOME_WATCHDOG_MS = 1000 };

/* In the order in which they run. NULL after the last. */
const Check *check_at(size_t index);

static inline bool trial_skip(Trial *trial, const char *why)
{
    REWRITE(trial->remark, "%s", why);
    trial->skipped = true;
    return true;
}

static inline bool acknowledges(const ChipModel *model)
{
    return model->protocol != PROTOCOL_FOUR_WIRE;
}
