#pragma once

#include "io/json.h"
#include "run/run.h"

/* Refuses an expectation that could never be judged: a wrong key, type, rule or segment name. */
bool expect_validate(const JsonContext *context, const cJSON *expectation, const Run *run);

/* Raises `expect.failed` for each part of a validated expectation that does not hold. */
void expect_check(Run *run, const char *file, const cJSON *expectation);
