#pragma once

/* A trace file: one JSON document, or JSON Lines, which is streamed. */

#include "io/input.h"
#include "run/run.h"

typedef struct Trace Trace;

/* Told now and then how far a file has got, from 0 to 1. Returning false stops the replay, with
 * the reason in `error`. */
typedef struct {
    bool (*report)(void *context, double fraction, Error *error);
    void *context;
} Progress;

bool trace_sniff(Input *input);

/* Reads the header. Borrows the input. */
Trace *trace_open(Input *input, Error *error);
/* Accepts NULL. */
void trace_close(Trace *trace);
const Setup *trace_setup(const Trace *trace);

/* Plays the steps from the run's present time, which their `at` counts from. */
bool trace_play(Trace *trace, Run *run, Progress progress, Error *error);

static inline bool progress_report(Progress progress, double fraction, Error *error)
{
    return !progress.report || progress.report(progress.context, fraction, error);
}
