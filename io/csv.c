#include "io/csv.h"

#include "io/limits.h"
#include "io/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SEPARATOR_COUNT = 3, PEEK_BYTES = 16 << 10 };

/* In order of preference. */
static const char SEPARATORS[SEPARATOR_COUNT] = {';', ',', '\t'};

struct CsvReader {
    const char *name;
    TextReader *text;
    char separator;
    CsvTrim trim;
    char *cells[LIMIT_CSV_COLUMNS];
    char joined[LIMIT_CSV_QUOTED_BYTES];
};

/* Returns the separator that Excel's "sep=;" line names, or 0 for any other line. */
static char declared_separator(const char *line)
{
    line += *line == '"';
    if (strncasecmp(line, "sep=", strlen("sep=")) != 0) {
        return 0;
    }
    char separator = line[strlen("sep=")];
    bool usable = separator == '\t' || (ispunct((uint8_t)separator) && separator != '"');
    return (char)(usable ? separator : 0);
}

static void count_separators(const char *line, int lines_with[SEPARATOR_COUNT])
{
    bool seen[UINT8_MAX + 1] = {false};
    bool comma_between_digits = false;
    bool quoted = false;
    line += strspn(line, " \t");
    for (const char *at = line; *at && at[strspn(at, " \t")]; at++) {
        quoted ^= *at == '"';
        if (quoted) {
            continue;
        }
        if (*at == ',' && at > line && isdigit((uint8_t)at[-1]) && isdigit((uint8_t)at[1])) {
            comma_between_digits = true;
        } else {
            seen[(uint8_t)*at] = true;
        }
    }
    /* Beside another separator, it is a decimal comma. */
    seen[','] |= comma_between_digits && !seen[';'] && !seen['\t'];
    for (size_t i = 0; i < SEPARATOR_COUNT; i++) {
        lines_with[i] += seen[(uint8_t)SEPARATORS[i]];
    }
}

static char find_separator(Input *input)
{
    char start[PEEK_BYTES];
    text_peek(input, start, sizeof start);
    int lines_with[SEPARATOR_COUNT] = {0};
    char *rest = NULL;
    for (char *line = strtok_r(start, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (declared_separator(line)) {
            return declared_separator(line);
        }
        bool comment = *line == ';' || *line == '#';
        if (!comment) {
            count_separators(line, lines_with);
        }
    }
    size_t best = 0;
    for (size_t i = 1; i < SEPARATOR_COUNT; i++) {
        best = lines_with[i] > lines_with[best] ? i : best;
    }
    return (char)(lines_with[best] > 0 ? SEPARATORS[best] : ',');
}

CsvReader *csv_open(Input *input, Error *error)
{
    CsvReader *reader = malloc(sizeof *reader);
    if (!reader) {
        fail_at(error, input_name(input), 0, "out of memory");
        return NULL;
    }
    reader->name = input_name(input);
    reader->trim = CSV_TRIM_ALL;
    reader->separator = find_separator(input);
    reader->text = text_open(input, error);
    if (!reader->text) {
        free(reader);
        return NULL;
    }
    return reader;
}

void csv_close(CsvReader *reader)
{
    if (reader) {
        text_close(reader->text);
    }
    free(reader);
}

static char *skip_blanks(char *text, char separator)
{
    while (*text == ' ' || (*text == '\t' && separator != '\t')) {
        text++;
    }
    return text;
}

static char *trim(char *start, char *end)
{
    while (end > start && (end[-1] == ' ' || end[-1] == '\t')) {
        end--;
    }
    *end = '\0';
    return skip_blanks(start, '\0');
}

/* `text` follows an opening quote. Returns the closing one, or NULL. */
static char *closing_quote(char *text)
{
    while ((text = strchr(text, '"')) && text[1] == '"') {
        text += 2;
    }
    return text;
}

/* On lines as short as ours, this is faster than strchr(). */
static char *find_or_end(char *text, char wanted)
{
    while (*text && *text != wanted) {
        text++;
    }
    return text;
}

static bool ends_inside_quotes(char *line, char separator)
{
    for (;; line++) {
        line = skip_blanks(line, separator);
        if (*line == '"' && !(line = closing_quote(line + 1))) {
            return true;
        }
        line = find_or_end(line, separator);
        if (*line == '\0') {
            return false;
        }
    }
}

/* A spreadsheet's cell can hold a line break, which becomes a space. */
static bool join_lines(CsvReader *reader, char **line, Error *error)
{
    long first = text_line_number(reader->text);
    size_t length = 0;
    for (;;) {
        size_t added = *line ? strlen(*line) : 0;
        if (!*line || length + added >= sizeof reader->joined) {
            return fail_at(error, reader->name, first, "a quote opens here and is never closed");
        }
        memcpy(reader->joined + length, *line, added + 1);
        if (!ends_inside_quotes(reader->joined, reader->separator)) {
            *line = reader->joined;
            return true;
        }
        length += added;
        reader->joined[length++] = ' ';
        if (!text_next_line(reader->text, line, error)) {
            return false;
        }
    }
}

/* Cuts the next cell from `*rest`, which becomes NULL after the last. */
static char *take_cell(char **rest, char separator, CsvTrim trimming)
{
    char *whole = *rest;
    char *start = skip_blanks(whole, separator);
    char *close = *start == '"' ? closing_quote(start + 1) : NULL;
    char *end = find_or_end(close ? close : start, separator);
    *rest = *end ? end + 1 : NULL;
    if (!close) {
        *end = '\0';
        return trimming == CSV_TRIM_NONE ? whole : trim(start, end);
    }
    while (end[-1] == ' ' || end[-1] == '\t') {
        end--;
    }
    char *written = start;
    for (char *at = start + 1; at < end; at++) {
        if (at != close) {
            at += *at == '"' && at < close;
            *written++ = *at;
        }
    }
    *written = '\0';
    return trimming == CSV_TRIM_ALL ? trim(start, written) : start;
}

static bool split(CsvReader *reader, char *line, CsvRow *row, Error *error)
{
    for (size_t column = 0; line; column++) {
        char *cell = take_cell(&line, reader->separator, reader->trim);
        if (column < LIMIT_CSV_COLUMNS) {
            reader->cells[column] = cell;
            row->count = *cell ? column + 1 : row->count;
        } else if (*cell) {
            return fail_at(error, reader->name, row->line,
                           "the row is over the limit of %d columns", LIMIT_CSV_COLUMNS);
        }
    }
    return true;
}

bool csv_next_line(CsvReader *reader, char **line, Error *error)
{
    return text_next_line(reader->text, line, error);
}

bool csv_split_line(CsvReader *reader, char *line, CsvRow *row, Error *error)
{
    *row = (CsvRow){.cells = reader->cells, .line = text_line_number(reader->text)};
    if (!line || (row->line == 1 && declared_separator(line))) {
        return true;
    }
    if (*find_or_end(line, '"') && ends_inside_quotes(line, reader->separator) &&
        !join_lines(reader, &line, error)) {
        return false;
    }
    return split(reader, line, row, error);
}

bool csv_next_row(CsvReader *reader, CsvRow *row, Error *error)
{
    char *line = NULL;
    do {
        if (!csv_next_line(reader, &line, error) || !csv_split_line(reader, line, row, error)) {
            return false;
        }
    } while (line && row->count == 0);
    return true;
}

char csv_separator(const CsvReader *reader)
{
    return reader->separator;
}

void csv_set_trim(CsvReader *reader, CsvTrim trimming)
{
    reader->trim = trimming;
}

const char *csv_cell(const CsvRow *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

bool csv_is_error(const char *cell)
{
    return (*cell == '#' && strpbrk(cell + strlen(cell) - 1, "!?")) ||
           text_is_among(cell, "#N/A #NV #N/D #N/B") ||
           strncmp(cell, "Err:5", strlen("Err:5")) == 0;
}

char *csv_decimal(char *cell)
{
    char *comma = strchr(cell, ',');
    if (comma && isdigit((uint8_t)comma[1]) && !strchr(comma + 1, ',') && !strchr(cell, '.')) {
        *comma = '.';
    }
    return cell;
}

double csv_progress(const CsvReader *reader)
{
    return text_progress(reader->text);
}
