#pragma once

/* A JUnit XML report of one suite. */

#include "run/run.h"

typedef struct Junit Junit;

typedef enum { JUNIT_PASSED, JUNIT_FAILED, JUNIT_ERROR, JUNIT_SKIPPED } JunitResult;

/* Opens the file now, so that a bad path is refused before the work is done. */
Junit *junit_open(const char *path, const char *suite, Error *error);

/* `message` is one line and `detail` any text; either may be empty. */
void junit_add(Junit *junit, const char *name, JunitResult result, const char *message,
               const char *detail);
/* A case that fails if the run does, with its findings as the detail. */
void junit_add_run(Junit *junit, const Run *run);

/* Both free the report. */
bool junit_finish(Junit *junit, Error *error);
void junit_discard(Junit *junit);
