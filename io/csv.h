#pragma once

/* Tables as spreadsheets and instruments save them. The separator (comma, semicolon or tab) comes
 * from a `sep=` line, or else from the first lines. */

#include "io/input.h"

typedef struct CsvReader CsvReader;

/* Cells are unquoted and trimmed. They may be changed in place, and last until the next row. */
typedef struct {
    char **cells;
    size_t count; /* without the empty cells that end the row; 0 at the end of the file */
    long line;
} CsvRow;

/* Starts at the top of the input, which it borrows. */
CsvReader *csv_open(Input *input, Error *error);
void csv_close(CsvReader *reader);

/* Skips blank rows. Titles and comments are rows like any other. */
bool csv_next_row(CsvReader *reader, CsvRow *row, Error *error);

/* Its two halves, for a reader with a faster way through its plainest rows. `*line` is NULL at the
 * end. A blank row has a count of 0. */
bool csv_next_line(CsvReader *reader, char **line, Error *error);
bool csv_split_line(CsvReader *reader, char *line, CsvRow *row, Error *error);
char csv_separator(const CsvReader *reader);

/* For cells in which a space means something. */
typedef enum { CSV_TRIM_ALL, CSV_TRIM_UNQUOTED, CSV_TRIM_NONE } CsvTrim;
void csv_set_trim(CsvReader *reader, CsvTrim trimming);

/* "" past the end of the row. */
const char *csv_cell(const CsvRow *row, size_t column);

/* A spreadsheet's #REF!, #NAME? or #N/A, and so no comment. */
bool csv_is_error(const char *cell);

/* Turns the decimal comma of "0,25" into a point, and returns the cell. */
char *csv_decimal(char *cell);

/* From 0 to 1. */
double csv_progress(const CsvReader *reader);
