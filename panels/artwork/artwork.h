#pragma once

/* A user's drawing of their glass, as a panel keeps it. */

#include "glass/panel.h"

#include <math.h>

enum { MAX_SHAPES = 4096 };

/* What shows of a shape at the least, in the page's units. */
#define LEAST_INK 0.01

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

static inline bool frame_is_empty(Frame frame)
{
    return !(frame.width >= LEAST_INK && frame.height >= LEAST_INK);
}

static inline Frame frame_joined(Frame one, Frame other)
{
    if (frame_is_empty(one) || frame_is_empty(other)) {
        return frame_is_empty(one) ? other : one;
    }
    double x = fmin(one.x, other.x);
    double y = fmin(one.y, other.y);
    return (Frame){x, y, fmax(one.x + one.width, other.x + other.width) - x,
                   fmax(one.y + one.height, other.y + other.height) - y};
}
