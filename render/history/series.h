#pragma once

/* A growing array of records in time order, each of which starts with its SimTime. An index stays
 * valid when older records are forgotten: those kept are `first` up to, but not including, `end`.
 */

#include "sim/time.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *bytes;
    size_t item_size;
    size_t capacity;
    int64_t first, end;
} Series;

#define SERIES_OF(type) ((Series){.item_size = sizeof(type)})

/* Room for one more record, or NULL if memory has run out. */
void *series_add(Series *series);
void series_forget_before(Series *series, int64_t index);
void series_free(Series *series);

/* The index of the first record later than `time`, or `end`. */
int64_t series_after(const Series *series, SimTime time);

static inline bool series_has(const Series *series, int64_t index)
{
    return index >= series->first && index < series->end;
}

static inline void *series_at(const Series *series, int64_t index)
{
    return series->bytes + (size_t)(index - series->first) * series->item_size;
}

static inline SimTime series_time(const Series *series, int64_t index)
{
    return *(const SimTime *)series_at(series, index);
}

static inline int64_t series_count(const Series *series)
{
    return series->end - series->first;
}

/* The last record at or before `time`, or failing that the first. */
static inline int64_t series_latest(const Series *series, SimTime time)
{
    int64_t after = series_after(series, time);
    return after > series->first ? after - 1 : after;
}
