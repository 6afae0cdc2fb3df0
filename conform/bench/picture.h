#pragma once

/* A set of pixels: those that are lit, or those that a panel has. */

#include "chips/chip.h"

typedef struct {
    SegMask rows[MAX_COMS];
} Picture;

typedef struct {
    unsigned com, seg;
} Spot;

/* SEG by SEG, which on every chip is the order of the RAM. */
typedef struct {
    Spot items[MAX_COMS * MAX_SEGS];
    size_t count;
} Spots;

static inline bool picture_has(const Picture *picture, Spot spot)
{
    return picture->rows[spot.com] & SEG_BIT(spot.seg);
}

void picture_set(Picture *picture, Spot spot, bool on);
void picture_list(const Picture *picture, Spots *spots);
Picture picture_with(const Picture *picture, const Picture *other);
Picture picture_without(const Picture *picture, const Picture *other);

/* The pixels of `wired` that the chip drives in its present mode. */
Picture picture_driven(const Chip *chip, const Picture *wired);
/* Those of the panel that are in this state. */
Picture picture_showing(const Chip *chip, const Picture *panel, Pixel state);
bool picture_is_blank(const Picture *picture);

/* A few pixels spread over the panel, clear of its ends, which have a check of their own. */
Picture picture_sample(const Picture *panel);
Picture picture_random(const Picture *panel, uint64_t *random);
