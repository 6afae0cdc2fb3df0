#pragma once

/* The two lists. Traffic has a row for each transfer, and one for each word of the open one. */

#include "render/view/view.h"

enum { NO_WORD = -1 };

typedef struct {
    int64_t transfer;
    int64_t word; /* NO_WORD for the transfer's own row */
} TrafficRow;

typedef struct {
    Rect area;
    int row_height;
    int64_t count;
    int64_t shown; /* how many fit */
    int64_t top;   /* the first one shown */
} List;

List rows_traffic(const View *view);
List rows_findings(const View *view);
TrafficRow rows_traffic_row(const View *view, int64_t row);

/* These scroll no further than they must. */
void rows_reveal(View *view, int64_t transfer);
void rows_reveal_words(View *view);
void rows_reveal_finding(View *view);

/* -1 where there is none. */
int64_t list_row_at(const List *list, Point point);
Rect list_row_rect(const List *list, int64_t row);
/* Empty if every row fits. */
Rect list_thumb(const List *list);
/* The `top` that puts the middle of the thumb at `y`. */
int64_t list_top_at(const List *list, int y);
