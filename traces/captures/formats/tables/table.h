#pragma once

/* What the CSV formats share: rows, headings, and times that never fall. */

#include "io/csv.h"
#include "traces/captures/formats/tables/stamp.h"
#include "traces/captures/recording/recording.h"

enum { MOST_ROWS_ABOVE_THE_DATA = 200 };

#define NO_COLUMN SIZE_MAX

typedef struct {
    Recording *recording;
    CsvReader *csv;
    CsvRow row;
    TimeColumn times;
    SimTime now; /* TIME_LONG_AGO before the first row */
} Table;

/* Times are in seconds until `times.unit` is changed. */
bool table_open(Table *table, Recording *recording, Error *error);
void table_close(Table *table);
/* For a format whose state begins with a Table. */
void table_close_format(Recording *recording);

bool table_next_row(Table *table, Error *error);
/* Reads up to the row with a cell that starts with `heading`, in any letter case. */
bool table_find_headings(Table *table, const char *heading, Error *error);
/* The present row's first cell that starts with `heading`, or NO_COLUMN. */
size_t table_column(const Table *table, const char *heading);

/* Sets `now` from the present row. */
bool table_take_time(Table *table, size_t column, Error *error);

/* Another reading of the same file, from the present row on, for a look at what is to come. Its
 * faults are left for the true reading to report: this returns false, and `copy` has no row. */
bool table_look_ahead(const Table *table, Table *copy);
bool table_look_further(Table *copy);

/* Says that the present row has `cell` where it should have `wanted`. */
bool table_wrong_cell(const Table *table, const char *cell, const char *wanted, Error *error);

typedef enum { CELL_LOW, CELL_HIGH, CELL_OTHER } CellLevel;

/* 0 or 1 in any notation, "H", "true" and the like; "X" and "Z" are high. */
CellLevel table_level(const char *cell);

bool starts_with(const char *text, const char *start_in_any_case);

/* A number alone, with a decimal point or comma. */
bool table_number(const char *cell, double *value);
