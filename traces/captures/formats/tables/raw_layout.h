#pragma once

/* What the lines above a raw CSV export's data say about its columns. */

#include "traces/captures/formats/tables/table.h"
#include "traces/captures/recording/rate.h"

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
    /* A column that was passed over as notes, on the word of one row; the line is 0 if none was. */
    long doubted_line;
    size_t doubted_column;
} RawLayout;

/* Lists the channels, each with its column as `source`, and leaves the table at its first data. */
bool raw_read_layout(Table *table, RawLayout *layout, Error *error);
/* For each row of data. Fails if it shows that the first row had lost a channel's level. */
bool raw_confirm_layout(const Table *table, RawLayout *layout, Error *error);
