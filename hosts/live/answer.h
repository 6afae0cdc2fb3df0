#pragma once

/* The line that answers a step. */

#include "traces/json/step.h"

/* What has been told already. Zero it to start. */
typedef struct {
    uint64_t counts[RULE_COUNT][MAX_CHIPS + 1];
    uint64_t reads;
} Told;

/* Each writes one line to standard output, and returns false if that fails. */
bool answer_step(Run *run, const Step *step, long line, Told *told);
bool answer_header(const Run *run, long line);
bool answer_refusal(long line, const Error *error);
