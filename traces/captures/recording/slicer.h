#pragma once

/* Makes edges of analog lines, with hysteresis, and times each from 30% to 70% of its swing. */

#include "traces/captures/recording/supply.h"

enum { EDGES_TIMED = 255 };

typedef struct {
    SimTime times[EDGES_TIMED];
    size_t count;
} EdgeTimes;

typedef struct {
    float falls_at, rises_at;
    float band_low, band_high;     /* 30% and 70% */
    float rests_under, rests_over; /* past those by the noise */
    float last;
    bool moving; /* it has left its rest */
    bool rested_high, crossed;
    double in_band; /* picoseconds, since it did */
    EdgeTimes rises, falls;
} SlicedLine;

typedef struct {
    PinMask slots; /* of the lines */
    bool has_supply;
    Swing supply_swing;
    SupplyMeter supply;

    uint64_t samples;
    SimTime last_time;
    SimTime period; /* the longest step among the first samples */
    PinMask levels;
    /* Edges not yet put: their lines, the first one's time, and the lines that may join them. */
    PinMask held, awaited;
    SimTime held_time;
    SlicedLine lines[];
} Slicer;

/* `swings` has those of `slots`, among which may be the supply's. The caller frees the result. */
Slicer *slicer_create(PinMask slots, bool has_supply, const Swing swings[MAX_WIRES]);
/* `levels` has the slots that are not analog. Times rise. */
void slicer_put(Slicer *slicer, Changes *changes, SimTime time, PinMask levels,
                const float volts[MAX_WIRES]);
void slicer_finish(Slicer *slicer, Changes *changes);

/* The median, or 0 if there are too few to tell. */
SimTime edge_times_typical(const EdgeTimes *edges);
