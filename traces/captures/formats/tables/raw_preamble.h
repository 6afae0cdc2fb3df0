#pragma once

/* The lines above a raw CSV export's data: titles, comments, headings and units. */

#include "traces/captures/formats/tables/table.h"
#include "traces/captures/recording/rate.h"

enum { NAMES_BYTES = 16 << 10 };

/* Null-terminated names, one after another. */
typedef struct {
    char text[NAMES_BYTES];
    size_t size, count;
} Names;

typedef struct {
    Names headings;
    size_t time_column; /* by its heading, or NO_COLUMN */
    SimTime time_unit;  /* 0 if none is given */
    Names listed;       /* in sigrok's "; Channels (2/8): SDA, SCL" */
    bool has_rate, rate_is_sigroks;
    SampleRate rate;
} Preamble;

/* "" past the last. */
const char *names_at(const Names *names, size_t index);

/* Leaves the table at its first row of data. */
bool raw_read_preamble(Table *table, Preamble *preamble, Error *error);
