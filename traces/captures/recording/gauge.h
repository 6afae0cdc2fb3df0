#pragma once

/* Finds the two levels of analog channels as an oscilloscope does, from a histogram of each. */

#include "traces/captures/recording/changes.h"

/* In volts. */
typedef struct {
    float base, top; /* the same for a channel that keeps one level, or is no logic signal */
    float least, most;
    float noise; /* its standard deviation */
    float step;  /* of the converter; 0 if none shows */
} Swing;

/* Of 10 mV, from -4 V. What lies beyond counts in the outermost. */
enum { GAUGE_BINS = 2048 };

typedef struct {
    uint64_t counts[GAUGE_BINS];
    float least, most, last, least_step;
    double travel; /* the sum of the steps from each sample to the next */
    bool high;
    unsigned swings;
} Gauge;

/* Zeroed to start with. */
typedef struct {
    Gauge slots[MAX_WIRES];
    uint64_t samples;
    SimTime first, last;
    unsigned busy; /* slots that have swung often */
    bool enough;
} Gauges;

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
