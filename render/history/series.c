#include "render/history/series.h"

#include "io/grow.h"

#include <stdlib.h>
#include <string.h>

void *series_add(Series *series)
{
    size_t needed = (size_t)series_count(series) + 1;
    char *bytes = grow_array(series->bytes, &series->capacity, needed, series->item_size);
    if (!bytes) {
        return NULL;
    }
    series->bytes = bytes;
    return series_at(series, series->end++);
}

void series_forget_before(Series *series, int64_t index)
{
    if (index > series->first) {
        memmove(series->bytes, series_at(series, index),
                (size_t)(series->end - index) * series->item_size);
        series->first = index;
    }
}

void series_free(Series *series)
{
    free(series->bytes);
    *series = (Series){.item_size = series->item_size};
}

int64_t series_after(const Series *series, SimTime time)
{
    int64_t low = series->first;
    int64_t high = series->end;
    while (low < high) {
        int64_t middle = low + (high - low) / 2;
        if (series_time(series, middle) <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
