#pragma once

#include "sim/time.h"

enum { MAX_COMS = 8, MAX_SEGS = 64 };

/* A bit for each SEG number. */
typedef uint64_t SegMask;

#define SEG_BIT(seg) (UINT64_C(1) << (seg))

/* What a chip puts on the glass at one instant, in volts above VSS. A pin that serves as a COM
 * now shows its voltage under its SEG number too, but is not in `segs`. */
typedef struct {
    double com[MAX_COMS];
    double seg[MAX_SEGS];
    unsigned com_count;
    SegMask segs;
    SimTime until; /* when the scan next steps, or TIME_NEVER */
} Outputs;
