#pragma once

/* All that an export will show, kept in a temporary file until the run ends. Only then is it known
 * whether it fits the limits, and what sample rate it needs. */

#include "io/error.h"
#include "traces/waves/signals.h"

#include <stdio.h>

typedef struct {
    uint32_t index; /* among the signals' voltages */
    float volts;
} VoltageStep;

/* The first moment gives every signal. Several may share a time, and then their order counts. */
typedef struct {
    SimTime time;
    PinMask levels;
    uint32_t step_count;
    VoltageStep steps[MAX_VOLTAGES];
} Moment;

typedef struct {
    const char *name; /* of the export, for messages */
    Signals signals;
    FILE *file;
    SimTime from, end;
    uint64_t changes;
    Source source;
    SimTime resolution; /* of the recording that was replayed */

    PinMask levels;
    PinMask last_moved;
    SimTime last_edge;
    SimTime shortest; /* between two edges whose distance matters; TIME_NEVER if there are none */
    SimTime finest_step; /* of a line's curve; likewise */
} Timeline;

/* `name` and `signals` are filled in already. */
bool timeline_open(Timeline *timeline, Error *error);
void timeline_close(Timeline *timeline);
void timeline_add(Timeline *timeline, const Moment *moment);
/* Reports a write that failed. */
bool timeline_flush(Timeline *timeline, Error *error);

/* Reads the moments back on a grid of ticks. Edges are moved to a later tick, rather than lost or
 * put out of order. One reader at a time. */
typedef struct {
    Timeline *timeline;
    Frequency rate;
    SimTime origin; /* the time of tick 0 */
    bool started;
    int64_t tick; /* of `moment` */
    Moment moment;
    int64_t edge_tick;
    PinMask moved; /* in `edge_tick` */
} Playback;

void playback_start(Playback *playback, Timeline *timeline, Frequency rate, SimTime origin);
/* False at the end. */
bool playback_next(Playback *playback);
/* Once it has ended: the tick after the last. */
int64_t playback_end_tick(const Playback *playback);
