#pragma once

/* The lists. Traffic has two rows for each group, its words and their meaning, and then one for
 * each word of the open transfer. */

#include "render/view/view.h"
#include "render/widgets/list.h"

enum { NO_WORD = -1, ROWS_A_GROUP = 2 };

typedef struct {
    const TrafficGroup *group;
    int64_t transfer; /* the group's first, or its open one */
    int64_t word;     /* NO_WORD for the transfer's own rows */
    bool is_meaning;  /* the second of those */
} TrafficRow;

List rows_traffic(const View *view);
List rows_findings(const View *view);
List rows_console(const View *view);
List rows_menu(const View *view);
TrafficRow rows_traffic_row(const View *view, int64_t row);
/* The first row of the group that holds a transfer, or of the nearest before it. */
int64_t rows_of_transfer(const View *view, int64_t transfer);

/* These scroll no further than they must. */
void rows_reveal(View *view, int64_t transfer);
void rows_reveal_words(View *view);
void rows_reveal_finding(View *view);
