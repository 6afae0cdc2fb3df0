#pragma once

#include "sim/time.h"

/* A tick count as a function of time. Every answer is worked out from the last change of rate,
 * so rounding never accumulates. A zeroed clock is stopped at tick 0. */
typedef struct {
    Frequency rate; /* 0 while stopped */
    SimTime since;
    int64_t ticks; /* at `since` */
} Clock;

int64_t clock_ticks(const Clock *clock, SimTime time);

/* The first instant at which clock_ticks() reaches `tick`, or TIME_NEVER. */
SimTime clock_time_of(const Clock *clock, int64_t tick);

void clock_set_rate(Clock *clock, SimTime now, Frequency rate);
