#pragma once

/* Rows of one height that scroll. */

#include "render/widgets/geometry.h"

#include <stdint.h>

typedef struct {
    Rect area;
    int row_height;
    int64_t count;
    int64_t shown; /* how many fit */
    int64_t top;   /* the first one shown */
} List;

/* `top` is kept within reach. */
List list_of(Rect area, int row_height, int64_t count, int64_t top);
/* The `top` that shows this row, having scrolled no further than it must. */
int64_t list_top_showing(List list, int64_t row);

/* -1 where there is none. */
int64_t list_row_at(const List *list, Point point);
Rect list_row_rect(const List *list, int64_t row);
/* Empty if every row fits. */
Rect list_thumb(const List *list);
/* The `top` that puts the middle of the thumb at `y`. */
int64_t list_top_at(const List *list, int y);
