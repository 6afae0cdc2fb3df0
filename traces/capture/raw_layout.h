#pragma once

/* What the lines above a raw CSV export's data say about its columns. */

#include "traces/capture/rate.h"
#include "traces/capture/table.h"

typedef enum {
    CLOCK_ROWS,    /* each row is a sample */
    CLOCK_TIMES,   /* a column has the time */
    CLOCK_SAMPLES, /* a column has the sample's number */
    CLOCK_SIGROK,  /* a column has sigrok's time, which is counted in rounded periods */
} RowClock;

typedef struct {
    RowClock clock;
    size_t clock_column;
    size_t column_count;
    SampleRate rate; /* unless the clock is CLOCK_TIMES */
} RawLayout;

/* Lists the channels, each with its column as `source`, and leaves the table at its first data. */
bool raw_read_layout(Table *table, RawLayout *layout, Error *error);
