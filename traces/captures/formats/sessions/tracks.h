#pragma once

/* Reads a sigrok session's analog channels, and any logic ones beside them, a sample at a time. */

#include "io/limits.h"
#include "traces/captures/formats/sessions/parts.h"
#include "traces/captures/recording/rate.h"

enum { TRACK_BLOCK = 2048 };

/* The first four are the caller's to fill in. */
typedef struct {
    SampleRate rate;
    Parts analog[MAX_WIRES]; /* little-endian floats */
    Parts *logic;            /* borrowed; NULL if no logic channel is selected */
    unsigned sample_size;

    int64_t sample, sample_count;
    float volts[MAX_WIRES];
    uint8_t floats[MAX_WIRES][TRACK_BLOCK * sizeof(float)];
    uint8_t bytes[TRACK_BLOCK * LIMIT_SAMPLE_BYTES];
} Tracks;

/* Before reading. */
bool tracks_check(Tracks *tracks, Recording *recording, Error *error);
bool tracks_read(Tracks *tracks, Recording *recording, Error *error);
/* Accepts NULL. */
void tracks_free(Tracks *tracks);
