#pragma once

/* The quick way through a row that holds only plain numbers, as nearly all rows do. */

#include "traces/captures/formats/tables/decimal.h"
#include "traces/captures/formats/tables/raw_layout.h"

enum { MOST_PLAIN_COLUMNS = 40 };

typedef struct {
    size_t column_count; /* 0 if every row must go the slow way */
    struct {
        enum { CELLS_UNUSED, CELLS_CLOCK, CELLS_LOGIC, CELLS_VOLTS } kind;
        unsigned slot;
    } columns[MOST_PLAIN_COLUMNS];
    char separator, point;
} PlainRows;

typedef struct {
    Decimal clock;
    PinMask levels;
    float volts[MAX_WIRES]; /* as written */
} RowValues;

/* Once the recording has its selection. */
PlainRows plain_rows_of(const Table *table, const RawLayout *layout);

/* False for any other kind of row, with `values` spoilt. */
bool plain_row_read(const PlainRows *rows, const char *line, RowValues *values);
