#pragma once

/* Why a check failed. Text that does not apply is empty. */

#include "chips/chip.h"
#include "conform/wire.h"

typedef enum { FAILURE_OUTCOME, FAILURE_ERROR_RESULT, FAILURE_CRASH, FAILURE_HANG } FailureKind;

typedef struct {
    FailureKind kind;
    Call call;           /* that did not succeed, for any kind but the first */
    bool is_explained;   /* by a sanitizer or the MCU, if it is a crash */
    char situation[200]; /* what the suite had done: "the MCU was reset with the chip blinking" */
    char message[400];
    char calls[400]; /* the last ones */

    /* A row for each COM, in the report's notation, with '-' where the panel has no pixel. */
    unsigned rows;
    ChipText expected[MAX_COMS], actual[MAX_COMS];
    const char *pattern; /* its name, or NULL */
    char explanation[300];
    char advice[400]; /* in place of the check's own */

    bool has_finding;
    Finding finding;

    /* For the trace. */
    char expectation[MAX_COMS * (MAX_SEGS + 4) +
                     16]; /* the members of the "expect" step; empty if the chip cannot tell */
    SimTime until;        /* nothing later matters */
    SimTime edges_from;   /* whole transfers would hide what happens from then on */
} Failure;

static inline bool is_fatal(const Failure *failure)
{
    return failure->kind >= FAILURE_CRASH;
}

/* Whether the driver gave up with nothing put in its way, which is no one check's subject. */
static inline bool is_unprovoked(const Failure *failure)
{
    return failure->kind == FAILURE_ERROR_RESULT && !failure->situation[0];
}
