#pragma once

/* Makes up what an oscilloscope would have seen of sampled lines, and saves it. */

#include "traces/captures/making.h"

enum { MOST_PROBED = 4, MOST_POINTS = 1 << 15 };

typedef struct {
    int channel_count;
    double high, low;      /* volts */
    double rc, falling_rc; /* time constants, in seconds; the second may be 0 */
    double noise, step;    /* volts: a standard deviation, and the converter's */
    double period;         /* of the scope's samples */
    double phase;          /* how long each of the lines' samples lasts */
} Probing;

typedef struct {
    int channel_count;
    double period;
    float volts[MOST_PROBED][MOST_POINTS];
    size_t count;
} Probed;

/* There is only one. */
Probed *probe(const Sampled *sampled, Probing probing);

typedef struct {
    const char *heading; /* for two channels; a %g in it gets the period */
    const char *time;    /* the format of a row's time; "%.0f," counts the rows, and "" has none */
    const char *volts;
    const char *ending;
} ScopeLayout;

/* The first time is -100 us. */
void save_scope(const char *path, const Probed *probed, const ScopeLayout *layout);
