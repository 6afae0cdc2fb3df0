#pragma once

#include "sim/time.h"

enum { MAX_COMS = 16, MAX_SEGS = 72 };

/* A bit for each SEG number. */
typedef __uint128_t SegMask;

#define SEG_BIT(seg) ((SegMask)1 << (seg))

/* The lowest SEG of a mask that is not empty, and one more than the highest. */
static inline unsigned seg_lowest(SegMask segs)
{
    uint64_t low = (uint64_t)segs;
    return (unsigned)(low ? __builtin_ctzll(low) : 64 + __builtin_ctzll((uint64_t)(segs >> 64)));
}

static inline unsigned seg_end(SegMask segs)
{
    uint64_t high = (uint64_t)(segs >> 64);
    return (unsigned)(high ? 128 - __builtin_clzll(high) : 64 - __builtin_clzll((uint64_t)segs));
}

/* What a chip puts on the glass at one instant, in volts above VSS. A pin that serves as a COM
 * now shows its voltage under its SEG number too, but is not in `segs`. */
typedef struct {
    double com[MAX_COMS];
    double seg[MAX_SEGS];
    unsigned com_count;
    SegMask segs;
    SimTime until; /* when the scan next steps, or TIME_NEVER */
} Outputs;
