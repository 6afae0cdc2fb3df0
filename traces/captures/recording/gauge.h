#pragma once

/* Finds the two levels of analog channels as an oscilloscope does, from a histogram of each. Only
 * the traffic counts, since a bus may rest for long at another level, as before the power comes. */

#include "traces/captures/recording/changes.h"

/* In volts. */
typedef struct {
    float base, top; /* the same for a channel that keeps one level, or is no logic signal */
    float least, most;
    float noise; /* its standard deviation */
    float step;  /* of the converter; 0 if none shows */
    bool busy;   /* it made edges enough to be sure of them */
} Swing;

/* Of 10 mV, from -4 V. What lies beyond counts in the outermost. */
enum { GAUGE_BINS = 2048 };

typedef struct {
    uint32_t counts[GAUGE_BINS];
} Histogram;

typedef struct {
    Histogram all, in_traffic;
    float least, most, last, least_step;
    float usual_step; /* the median, which is the noise's */
    float of_late;    /* the level, smoothed since the last leap */
    SimTime leap_time, fall_time;
    SimTime cycle; /* the shortest from fall to fall; 0 if none is short enough for a clock */
    uint64_t leap_sample;
    bool rising;
    unsigned turns; /* leaps against the one before */
} Gauge;

typedef struct {
    uint64_t samples;
    SimTime first, last;
    unsigned busy; /* slots that have turned often */
    bool enough;
    Gauge slots[];
} Gauges;

/* The caller frees them. NULL if memory has run out. */
Gauges *gauges_create(PinMask slots);
void gauges_put(Gauges *gauges, PinMask slots, SimTime time, const float volts[MAX_WIRES]);
Swing gauge_read(const Gauge *gauge);

static inline bool swing_is_logic(const Swing *swing)
{
    return swing->top > swing->base;
}

/* How far a settled level may be from the truth. ASSUMED: a scope's gain is good to 1%. */
static inline double swing_doubt(const Swing *swing)
{
    return swing->step + swing->noise / 2 + 0.01 * (swing->top > 0 ? swing->top : 0);
}
