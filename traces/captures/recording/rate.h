#pragma once

/* Sample rates: reading them, applying them, and working them out from the times of edges. */

#include "sim/pins.h"

#include <stddef.h>

typedef struct {
    double hertz;
    SimTime whole;        /* of the period */
    double fraction;      /* of a picosecond */
    int64_t most_samples; /* that fit in the longest run */
} SampleRate;

/* False unless it is from 1 Hz to 1 THz. */
bool rate_from_hertz(double hertz, SampleRate *rate);
/* "2.4 MHz", "1MHz", "500000". sigrok has written "mHz" for MHz. Later words are ignored. */
bool rate_from_text(const char *text, SampleRate *rate);

/* To the nearest picosecond. */
static inline SimTime rate_time_of(const SampleRate *rate, int64_t sample)
{
    return sample * rate->whole + (SimTime)((double)(2 * sample) * rate->fraction + 1) / 2;
}

/* Rounded up. */
static inline SimTime rate_period(const SampleRate *rate)
{
    return rate->whole + (rate->fraction > 0);
}

typedef struct {
    SimTime period;
    SimTime rounding; /* how far the times stray from it */
} Grid;

/* The longest sample period that explains the times; 0 if there are too few to tell. */
Grid rate_infer_grid(const PinSample *samples, size_t count);
