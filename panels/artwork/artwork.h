#pragma once

/* A user's drawing of their glass, as a panel keeps it. */

#include "glass/panel.h"

enum { MAX_SHAPES = 4096 };

/* One block of memory. Shape n is the group that svg.h knows by that number. */
struct Artwork {
    Frame page; /* where the drawing's view box is, in the panel's units */
    size_t shape_count;
    struct {
        size_t part; /* SIZE_MAX for one that shows nothing */
        Strokes strokes;
        Frame frame;
    } shapes[MAX_SHAPES];
    char svg[];
};
