#pragma once

/* The columns of a table of samples: which has the time, and which are channels. */

#include "traces/captures/formats/tables/preamble.h"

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
    SampleRate rate; /* with CLOCK_TIMES, only if `evenly_spaced` */
    SimTime origin;  /* the time of sample 0 */
    bool evenly_spaced, from_scope;
    /* A column that was passed over as notes, on the word of one row; the line is 0 if none was. */
    long doubted_line;
    size_t doubted_column;
} RawLayout;

/* Lists the channels, each with its column as `source`, and leaves the table at its first data. */
bool raw_read_layout(Table *table, const Preamble *preamble, RawLayout *layout, Error *error);
/* For each row of data. Fails if it shows that the first row had lost a channel's level. */
bool raw_confirm_layout(const Table *table, RawLayout *layout, Error *error);
