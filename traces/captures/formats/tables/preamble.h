#pragma once

/* What the lines above a table of samples say. */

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

    bool from_scope;
    Names units;
    size_t first_column, end_column; /* of the samples, which may stand beside the settings */
    bool times_are_counts;           /* of samples, from `origin` */
    SimTime origin;
} Preamble;

void names_add(Names *names, const char *name);
void names_from_row(Names *names, const CsvRow *row);
/* "" past the last. */
const char *names_at(const Names *names, size_t index);

/* An analyser's titles, comments, headings and units, and an oscilloscope's settings, names and
 * units. Both leave the table at its first row of data. */
bool raw_read_preamble(Table *table, Preamble *preamble, Error *error);
bool scope_read_preamble(Table *table, Preamble *preamble, Error *error);
bool scope_sniff(const char *text);
