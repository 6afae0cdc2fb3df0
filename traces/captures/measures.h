#pragma once

/* What the start of an analog recording shows of the bus lines' levels and edges. */

#include "bus/lines.h"
#include "traces/captures/recording/recording.h"

typedef struct {
    LineMeasure items[PIN_COUNT * MEASURE_KINDS];
    size_t count;
    SimTime jitter; /* how far noise may move one edge against another */
} Measures;

/* Once the first batch has been read. */
Measures measures_of(const Recording *recording);
