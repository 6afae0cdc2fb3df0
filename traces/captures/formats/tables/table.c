#include "traces/captures/formats/tables/table.h"

#include "traces/captures/recording/foreign.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool table_open(Table *table, Recording *recording, Error *error)
{
    *table = (Table){.recording = recording,
                     .csv = csv_open(recording->input, error),
                     .times.unit = TIME_S,
                     .now = TIME_LONG_AGO};
    return table->csv;
}

void table_close(Table *table)
{
    csv_close(table->csv);
}

void table_close_format(Recording *recording)
{
    table_close(recording->state);
}

bool table_next_row(Table *table, Error *error)
{
    return csv_next_row(table->csv, &table->row, error);
}

bool table_look_further(Table *copy)
{
    Error ignored;
    if (!copy->csv || !table_next_row(copy, &ignored)) {
        copy->row.count = 0;
    }
    return copy->row.count > 0;
}

bool table_look_ahead(const Table *table, Table *copy)
{
    Error ignored;
    table_open(copy, table->recording, &ignored);
    copy->times.unit = table->times.unit;
    while (table_look_further(copy) && copy->row.line < table->row.line) {
    }
    return copy->row.count > 0;
}

bool starts_with(const char *text, const char *start_in_any_case)
{
    return strncasecmp(text, start_in_any_case, strlen(start_in_any_case)) == 0;
}

size_t table_column(const Table *table, const char *heading)
{
    for (size_t i = 0; i < table->row.count; i++) {
        if (starts_with(table->row.cells[i], heading)) {
            return i;
        }
    }
    return NO_COLUMN;
}

bool table_find_headings(Table *table, const char *heading, Error *error)
{
    for (int rows = 0; rows < MOST_ROWS_ABOVE_THE_DATA; rows++) {
        if (!table_next_row(table, error)) {
            return false;
        }
        if (table->row.count > 1 && table_column(table, heading) != NO_COLUMN) {
            return true;
        }
    }
    return foreign_refuse(table->recording->input, error);
}

bool table_wrong_cell(const Table *table, const char *cell, const char *wanted, Error *error)
{
    if (*cell == '\0') {
        return recording_fail(table->recording, error, table->row.line,
                              "the row lacks %s; was it cut short?", wanted);
    }
    return recording_fail(table->recording, error, table->row.line, "\"%.60s\" is not %s", cell,
                          wanted);
}

bool table_take_time(Table *table, size_t column, Error *error)
{
    const char *cell = csv_cell(&table->row, column);
    SimTime time = 0;
    StampResult result = stamp_read(&table->times, cell, &time);
    if (result == STAMP_MALFORMED) {
        return table_wrong_cell(table, cell, "a time", error);
    }
    if (result == STAMP_TOO_FAR) {
        return recording_too_long(table->recording, table->row.line, error);
    }
    if (time < table->now) {
        return recording_fail(table->recording, error, table->row.line,
                              "the time %.40s is earlier than the row before it; sort the rows by "
                              "time",
                              cell);
    }
    table->now = time;
    return true;
}

CellLevel table_level(const char *cell)
{
    static const char *const words[][2] = {{"0", "1"},        {"l", "h"}, {"low", "high"},
                                           {"false", "true"}, {"0", "x"}, {"0", "z"}};
    for (size_t i = 0; i < LENGTH(words); i++) {
        for (CellLevel level = CELL_LOW; level <= CELL_HIGH; level++) {
            if (strcasecmp(cell, words[i][level]) == 0) {
                return level;
            }
        }
    }
    double value = 0;
    if (!table_number(cell, &value) || (value != 0 && value != 1)) {
        return CELL_OTHER;
    }
    return value == 0 ? CELL_LOW : CELL_HIGH;
}

bool table_number(const char *cell, double *value)
{
    char number[48];
    bool odd_minus = strncmp(cell, UNICODE_MINUS, strlen(UNICODE_MINUS)) == 0;
    if (!stamp_looks_numeric(cell) ||
        (size_t)snprintf(number, sizeof number, "%s%s", odd_minus ? "-" : "",
                         odd_minus ? cell + strlen(UNICODE_MINUS) : cell) >= sizeof number) {
        return false;
    }
    char *end = NULL;
    *value = strtod(csv_decimal(number), &end);
    return *end == '\0';
}
