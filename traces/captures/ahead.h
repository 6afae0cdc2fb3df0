#pragma once

/* Reads a recording's batches on a second thread, a few ahead of the one being simulated. */

#include "traces/captures/recording/recording.h"

typedef struct {
    PinSample *samples;
    size_t count;
    double progress;
    bool last;
    SimTime end; /* of the recording, in the last */
} Batch;

typedef struct Ahead Ahead;

/* Nothing else may touch the recording until ahead_stop(). NULL if no thread is to be had. */
Ahead *ahead_start(Recording *recording);
/* The batch is the caller's until the next call. There is none after the last, or a failure. */
bool ahead_next(Ahead *ahead, Batch *batch, Error *error);
/* Accepts NULL. */
void ahead_stop(Ahead *ahead);

/* The same on the caller's thread, into the recording's own batch. */
bool batch_read(Recording *recording, Batch *batch, Error *error);
