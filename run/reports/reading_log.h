#pragma once

/* The readings of a run, written as they happen: CSV, or JSON Lines. docs/readings.md has both. */

#include "run/readings.h"
#include "run/run.h"

#include <stdio.h>

/* Set the first four members, and zero the rest. */
typedef struct {
    Run *run;
    FILE *stream;
    bool json;
    SimTime settling; /* 0 for the usual */
    Readings *readings;
    uint64_t count;
} ReadingLog;

/* Once the run's epoch is known. Fails if no chip has a panel. */
bool reading_log_start(ReadingLog *log, Error *error);
/* Remarks on the run if the log may mislead. Does nothing unless it was started. */
void reading_log_finish(ReadingLog *log);
