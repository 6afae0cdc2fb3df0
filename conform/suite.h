#pragma once

/* Puts a driver through the checks. */

#include "conform/checks/check.h"

typedef struct {
    const char *name; /* of the adapter, for messages */
    char *const *command;
    const ChipModel *model; /* NULL leaves it to the adapter */
    Millivolts vlcd;
    Frequency oscin;
    LinkMcu mcu;
    Intent intent;
    Policy policy; /* `strict` makes advice fail too */
    bool allowed[MAX_CHECKS];
    bool chosen[MAX_CHECKS]; /* if none is, all are */
    SimTime timeout;
    const char *trace_folder;
} SuiteOptions;

typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_ADVICE, VERDICT_ALLOWED, VERDICT_SKIP } Verdict;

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
    Bench bench;
    Figures figures;
    size_t next_check;
    Result results[MAX_CHECKS];
    size_t result_count;
} Suite;

/* Starts the adapter once, to learn what it has and is meant for. */
Suite *suite_open(const SuiteOptions *options, Error *error);
/* Runs the next check that is chosen and fits the chip. NULL after the last. */
const Result *suite_run_next(Suite *suite);
/* Accepts NULL. */
void suite_close(Suite *suite);

size_t suite_count(const Suite *suite, Verdict verdict);

static inline bool result_has_failure(const Result *result)
{
    return result->verdict != VERDICT_PASS && result->verdict != VERDICT_SKIP;
}
