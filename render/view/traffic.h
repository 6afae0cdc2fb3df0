#pragma once

/* The transfers that the list shows: those that pass the filter, with repeats folded together. */

#include "render/history/history.h"
#include "render/widgets/field.h"

typedef struct {
    SimTime time;
    int64_t first, last; /* transfers */
    int64_t count;
    bool repeats_others; /* it is refreshes that change nothing, rather than one transfer again */
} TrafficGroup;

typedef struct {
    char filter[FIELD_TEXT];
    bool only_changes, unfolded;

    Series groups;
    int64_t matches;
    /* The last transfer may still grow, so it is gone over again from this. */
    struct {
        int64_t first_transfer, next_transfer, group_count, matches;
        TrafficGroup last_group;
    } sure;
} TrafficIndex;

/* For a new history, or after a change to the first three members. Also frees. */
void traffic_reset(TrafficIndex *index);
void traffic_update(TrafficIndex *index, const History *history);

/* The last group to begin with or before that transfer, or -1. */
int64_t traffic_group_at(const TrafficIndex *index, const History *history, int64_t transfer);

/* "3E W", "A5", "ID 101". */
Quantity traffic_word_text(Protocol protocol, const BusWord *word);
