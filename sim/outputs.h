#pragma once

#include "sim/time.h"

/* A bit for each SEG number. A 32-bit target has no wider integer, and goes without the one part
 * that needs it, the HT16C24. */
#ifdef __SIZEOF_INT128__
typedef __uint128_t SegMask;
enum { MAX_COMS = 16, MAX_SEGS = 72 };
#else
typedef uint64_t SegMask;
enum { MAX_COMS = 16, MAX_SEGS = 64 };
#endif

#define SEG_BIT(seg) ((SegMask)1 << (seg))

/* The lowest SEG of a mask that is not empty, and one more than the highest. */
static inline unsigned seg_lowest(SegMask segs)
{
    uint64_t low = (uint64_t)segs;
    return (unsigned)(low ? __builtin_ctzll(low)
                          : 64 + __builtin_ctzll((uint64_t)(segs >> 32 >> 32)));
}

static inline unsigned seg_end(SegMask segs)
{
    uint64_t high = (uint64_t)(segs >> 32 >> 32);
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
