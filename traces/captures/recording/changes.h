#pragma once

/* A batch of the moments at which the wires being listened to change. */

#include "sim/pins.h"

#include <stddef.h>

enum {
    MAX_WIRES = 32,    /* listened to at once: a bit each in PinSample.levels */
    BATCH = 8192,      /* changes that a format reads at a time */
    BATCH_SLACK = 256, /* by which it may overshoot */
    /* A supply travels with the pins, which keeps them in order: a logic channel as the bit after
     * theirs, and any other as millivolts in the upper half. */
    SUPPLY_SLOT = PIN_COUNT,
    SUPPLY_SHIFT = 16,
};

/* Declares `wire`, and sets it to the number of each bit of `mask`, the lowest first. */
#define FOR_EACH_WIRE(wire, mask)                                                                  \
    for (unsigned wire##s_left = (mask), (wire) = 0;                                               \
         wire##s_left && ((wire) = (unsigned)__builtin_ctz(wire##s_left), true);                   \
         wire##s_left &= wire##s_left - 1)

/* Merges what happens at one time, and drops what changes nothing. */
typedef struct {
    PinSample pending;    /* at TIME_LONG_AGO before the first */
    uint64_t last_levels; /* wider than any levels, so that the first always differ */
    size_t count;
    PinSample *samples;
} Changes;

static inline PinMask levels_with(PinMask levels, PinMask bits, bool high)
{
    return (levels & ~bits) | (high ? bits : 0);
}

static inline void changes_flush(Changes *changes)
{
    if (changes->pending.time != TIME_LONG_AGO && changes->pending.levels != changes->last_levels) {
        changes->samples[changes->count++] = changes->pending;
        changes->last_levels = changes->pending.levels;
    }
}

/* `time` never falls, and stays above TIME_LONG_AGO. */
static inline void changes_put(Changes *changes, SimTime time, PinMask levels)
{
    if (time != changes->pending.time) {
        changes_flush(changes);
    }
    changes->pending = (PinSample){time, levels};
}

static inline PinMask levels_with_supply(PinMask levels, double supply_volts)
{
    double millivolts = 1000 * supply_volts + 0.5;
    PinMask whole = millivolts > UINT16_MAX ? UINT16_MAX : millivolts > 0 ? (PinMask)millivolts : 0;
    return (levels & ~(~0U << SUPPLY_SHIFT)) | whole << SUPPLY_SHIFT;
}
