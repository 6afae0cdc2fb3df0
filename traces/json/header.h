#pragma once

#include "io/json.h"
#include "run/run.h"

#include <stdio.h>

enum { TRACE_VERSION = 1 };

/* The setup borrows its strings from `header`. */
bool header_parse(const JsonContext *context, const cJSON *header, Setup *setup);

/* The members that describe the run's board, with no braces around them. */
void header_write(FILE *stream, const Run *run, Frequency clock, const char *note);
