#pragma once

/* A trace file: one JSON document, or JSON Lines, which is streamed. */

#include "io/input.h"
#include "io/progress.h"
#include "run/run.h"

typedef struct Trace Trace;

bool trace_sniff(Input *input);

/* Reads the header. Borrows the input. */
Trace *trace_open(Input *input, Error *error);
/* Accepts NULL. */
void trace_close(Trace *trace);
const Setup *trace_setup(const Trace *trace);

/* Plays the steps from the run's present time, which their `at` counts from. */
bool trace_play(Trace *trace, Run *run, Progress progress, Error *error);
