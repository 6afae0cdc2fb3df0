#pragma once

/* Puts a driver through the checks. */

#include "conform/checks/check.h"
#include "hosts/ways/ways.h"

typedef struct {
    WayIn way;
    Setup board; /* what it leaves unsaid, the chip included, is left to the adapter */
    LinkMcu mcu;
    Intent intent;
    Policy policy; /* `strict` makes advice fail too */
    bool allowed[MAX_CHECKS];
    bool chosen[MAX_CHECKS]; /* if none is, all are */
    SimTime timeout;         /* 0 for one that suits the way in */
    const char *trace_folder;
} SuiteOptions;

typedef enum {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_ADVICE,
    VERDICT_ALLOWED,
    VERDICT_SKIP,
    VERDICT_NOT_RUN
} Verdict;

typedef struct {
    const Check *check;
    Verdict verdict;
    char remark[sizeof((Trial *)0)->remark];

    Failure failure;
    bool in_baseline; /* it failed at starting and drawing, before it came to its own subject */
    char trace[MAX_PATH_TEXT];
    Error trace_problem; /* if `trace` is empty */
} Result;

typedef struct {
    SuiteOptions options;
    Launch launch;
    Error pins; /* how they were found, or empty */
    Bench bench;
    Figures figures;
    size_t next_check;
    Result results[MAX_CHECKS];
    size_t result_count;
    const char *cut_short; /* why the last checks were not run, or NULL */
} Suite;

/* Builds the adapter if need be, and starts it once, to learn what it has and is meant for. */
Suite *suite_open(const SuiteOptions *options, Error *error);
/* Runs the next check that is chosen and fits the chip. NULL after the last, or once a signal has
 * come after live_catch_signals(). */
const Result *suite_run_next(Suite *suite);
/* Marks the checks that are left as not run, because "it was interrupted" or the like. */
void suite_cut_short(Suite *suite, const char *why);
/* Accepts NULL. */
void suite_close(Suite *suite);

size_t suite_count(const Suite *suite, Verdict verdict);

static inline bool result_has_failure(const Result *result)
{
    return result->verdict > VERDICT_PASS && result->verdict < VERDICT_SKIP;
}
