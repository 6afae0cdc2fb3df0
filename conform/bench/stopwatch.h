#pragma once

/* The real time that a call into a driver has cost: what the driver and the suite have computed,
 * and what the driver has slept. Waiting for a busy machine does not count, so load cannot make a
 * sound driver look hung. */

#include "sim/time.h"

#include <stdbool.h>

enum { STOPWATCH_TICK_MS = 10 };

typedef struct {
    int process; /* 0 if it is not known, and then all the time counts */
    SimTime spent;
    SimTime looked_at;
    SimTime computed; /* by both, as of the last look; negative before the first */
} Stopwatch;

Stopwatch stopwatch_start(int process);
/* Call it at least once a tick. Returns the time spent so far. */
SimTime stopwatch_read(Stopwatch *stopwatch, bool driver_was_silent);
