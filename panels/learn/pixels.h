#pragma once

/* Sets of a chip's pixels, each known by one number. */

#include "glass/reading.h"

enum {
    /* It is never lit, and stands for any pixel that has not been, or for none at all. */
    NOWHERE = MAX_COMS * MAX_SEGS,
    PIXEL_END,
    PIXEL_WORDS = (PIXEL_END + 63) / 64,
};

typedef struct {
    uint64_t words[PIXEL_WORDS];
} Pixels;

static inline unsigned pixel_com(unsigned pixel)
{
    return pixel % MAX_COMS;
}

static inline unsigned pixel_seg(unsigned pixel)
{
    return pixel / MAX_COMS;
}

static inline bool pixels_have(const Pixels *set, unsigned pixel)
{
    return set->words[pixel / 64] >> pixel % 64 & 1;
}

static inline void pixels_put(Pixels *set, unsigned pixel)
{
    set->words[pixel / 64] |= UINT64_C(1) << pixel % 64;
}

void pixels_add(Pixels *set, const Pixels *other);
void pixels_keep(Pixels *set, const Pixels *other);
void pixels_remove(Pixels *set, const Pixels *other);
unsigned pixels_shared(const Pixels *one, const Pixels *other);
unsigned pixels_count(const Pixels *set);
/* The first at or after `pixel`, or PIXEL_END. */
unsigned pixels_next(const Pixels *set, unsigned pixel);

/* The pixels of one frame. One that is undefined is in neither set. */
typedef struct {
    Pixels lit, dark;
} Pattern;

Pattern pattern_of(const Sight *sight);
