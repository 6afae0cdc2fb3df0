#pragma once

/* In device pixels, from the window's top left corner. */

#include <stdbool.h>

typedef struct {
    int x, y;
} Point;

typedef struct {
    int x, y, width, height;
} Rect;

static inline int int_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int int_max(int a, int b)
{
    return a > b ? a : b;
}

static inline int int_clamp(int value, int least, int most)
{
    return int_max(least, int_min(value, most));
}

static inline int rect_right(Rect rect)
{
    return rect.x + rect.width;
}

static inline int rect_bottom(Rect rect)
{
    return rect.y + rect.height;
}

static inline Point rect_centre(Rect rect)
{
    return (Point){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static inline bool rect_empty(Rect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

static inline bool rect_holds(Rect rect, Point point)
{
    return point.x >= rect.x && point.x < rect_right(rect) && point.y >= rect.y &&
           point.y < rect_bottom(rect);
}

static inline Rect rect_inset(Rect rect, int across, int down)
{
    return (Rect){rect.x + across, rect.y + down, rect.width - 2 * across, rect.height - 2 * down};
}

static inline Rect rect_overlap(Rect a, Rect b)
{
    int x = int_max(a.x, b.x);
    int y = int_max(a.y, b.y);
    return (Rect){x, y, int_min(rect_right(a), rect_right(b)) - x,
                  int_min(rect_bottom(a), rect_bottom(b)) - y};
}

static inline Rect rect_centred(Rect around, int width, int height)
{
    return (Rect){around.x + (around.width - width) / 2, around.y + (around.height - height) / 2,
                  width, height};
}

/* Each takes a strip off one side of `rect`, as much of it as there is, and returns the strip. */

static inline Rect cut_left(Rect *rect, int width)
{
    width = int_clamp(width, 0, rect->width);
    rect->x += width;
    rect->width -= width;
    return (Rect){rect->x - width, rect->y, width, rect->height};
}

static inline Rect cut_right(Rect *rect, int width)
{
    width = int_clamp(width, 0, rect->width);
    rect->width -= width;
    return (Rect){rect_right(*rect), rect->y, width, rect->height};
}

static inline Rect cut_top(Rect *rect, int height)
{
    height = int_clamp(height, 0, rect->height);
    rect->y += height;
    rect->height -= height;
    return (Rect){rect->x, rect->y - height, rect->width, height};
}

static inline Rect cut_bottom(Rect *rect, int height)
{
    height = int_clamp(height, 0, rect->height);
    rect->height -= height;
    return (Rect){rect->x, rect_bottom(*rect), rect->width, height};
}
