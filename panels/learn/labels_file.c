#include "panels/learn/labels_file.h"

#include "io/csv.h"
#include "io/documents/legacy.h"
#include "io/limits.h"
#include "io/text.h"
#include "io/units.h"
#include "io/utf8.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NO_COLUMN = -1, MAX_TIME_TEXT = 64, MAX_UNIT = 8 };

typedef struct {
    const char *file;
    Error *error;
    Labels *labels;
    long time, text, lit;
    size_t column_count;
    char unit[MAX_UNIT]; /* of a bare number */
} Reader;

/* "time", "time_ns" or "Time (ms)". */
static bool heads_time(Reader *reader, const char *cell)
{
    if (strncasecmp(cell, "time", strlen("time")) != 0) {
        return false;
    }
    cell += strlen("time");
    cell += strspn(cell, " _([/");
    char one[MAX_TIME_TEXT];
    snprintf(one, sizeof one, "1%.*s", (int)strcspn(cell, ")]"), cell);
    SimTime size = 0;
    Error ignored;
    bool has_unit = parse_time(one, &size, &ignored);
    snprintf(reader->unit, sizeof reader->unit, "%.7s", has_unit ? one + 1 : "s");
    return true;
}

/* Where the headings are padded to line up, only quotes can hold a blank digit. */
static bool take_headings(Reader *reader, CsvReader *csv, const CsvRow *row)
{
    bool padded = false;
    reader->time = reader->text = reader->lit = NO_COLUMN;
    for (size_t i = 0; i < row->count; i++) {
        size_t length = strlen(row->cells[i]);
        const char *cell = text_trim(row->cells[i]);
        padded |= strlen(cell) != length;
        reader->time =
            reader->time == NO_COLUMN && heads_time(reader, cell) ? (long)i : reader->time;
        reader->text = strcasecmp(cell, "text") == 0 ? (long)i : reader->text;
        reader->lit = strcasecmp(cell, "lit") == 0 ? (long)i : reader->lit;
    }
    reader->column_count = row->count;
    bool found = reader->time != NO_COLUMN && reader->text != NO_COLUMN;
    csv_set_trim(csv, found && padded ? CSV_TRIM_UNQUOTED : CSV_TRIM_NONE);
    return found;
}

/* Also "1:23.5", as a video player shows it. */
static bool read_time(const Reader *reader, char *cell, SimTime *time)
{
    SimTime whole = 0;
    const char *unit = reader->unit;
    char *rest = csv_decimal(cell);
    for (size_t numerals = 0; (numerals = strspn(rest, "0123456789")) && numerals <= 2 &&
                              rest[numerals] == ':' && whole < TIME_HOUR * 2;
         rest += numerals + 1) {
        whole = (whole + strtol(rest, NULL, 10) * TIME_S) * 60;
        unit = "s";
    }
    size_t length = strlen(rest);
    bool bare = length > 0 && strchr("0123456789.", rest[length - 1]);
    char text[MAX_TIME_TEXT];
    snprintf(text, sizeof text, "%.50s%s", rest, bare ? unit : "");
    if (!parse_signed_time(text, time, reader->error)) {
        return fail(reader->error, "\"%.40s\" is not a time such as 12.5, in seconds, or 250ms",
                    cell);
    }
    *time += whole;
    return true;
}

/* Without what keeps a spreadsheet from taking it for a number: '007 or ="007". */
static char *copy_text(const char *cell)
{
    size_t length = strlen(cell);
    if (length > 2 && strncmp(cell, "=\"", 2) == 0 && cell[length - 1] == '"') {
        return strndup(cell + 2, length - 3);
    }
    return strdup(cell + (*cell == '\''));
}

static bool take_row(Reader *reader, const CsvRow *row)
{
    Labels *labels = reader->labels;
    char none[] = "";
    char *time = (size_t)reader->time < row->count ? text_trim(row->cells[reader->time]) : none;
    const char *text = csv_cell(row, (size_t)reader->text);
    const char *lit = csv_cell(row, (size_t)reader->lit);
    /* A lone space is a slip of the thumb, not a blank display. */
    text = strcmp(text, " ") == 0 || (!*time && !text[strspn(text, " ")]) ? "" : text;
    if ((*row->cells[0] == '#' && !csv_is_error(row->cells[0])) ||
        (!*text && !lit[strspn(lit, " ")])) {
        return true;
    }
    if (row->count > reader->column_count &&
        row->cells[row->count - 1][strspn(row->cells[row->count - 1], " \t")]) {
        return fail(reader->error, "the row has more cells than there are headings; put quotes "
                                   "around text with a comma, and spaces between icons");
    }
    if (labels->count == MAX_LABELS) {
        return fail(reader->error, "there may be at most %d labels", MAX_LABELS);
    }
    Label *label = &labels->items[labels->count];
    SimTime *when = &labels->times[labels->count++];
    label->row = row->line;
    label->text = copy_text(text);
    label->lit = reader->lit == NO_COLUMN ? NULL : copy_text(lit);
    if (!label->text || (!label->lit && reader->lit != NO_COLUMN)) {
        return fail(reader->error, "out of memory");
    }
    return read_time(reader, time, when);
}

static bool read_rows(Reader *reader, CsvReader *csv)
{
    bool headed = false;
    csv_set_trim(csv, CSV_TRIM_NONE);
    for (CsvRow row; csv_next_row(csv, &row, reader->error);) {
        if (row.count == 0) {
            return headed || fail_at(reader->error, reader->file, 0,
                                     "labels need the headings time,text or time,text,lit");
        }
        if (!headed) {
            headed = take_headings(reader, csv, &row);
        } else if (!take_row(reader, &row)) {
            return fail_at(reader->error, reader->file, row.line, "%s", reader->error->text);
        }
    }
    return false;
}

Labels *labels_read(Input *input, Error *error)
{
    Reader reader = {
        .file = input_name(input), .error = error, .labels = calloc(1, sizeof(Labels))};
    if (!reader.labels) {
        fail(error, "out of memory");
        return NULL;
    }
    CodePage ignored;
    char *text = legacy_read_all(input, LIMIT_PANEL_BYTES, NULL, &ignored, error);
    if (text) {
        utf8_make_narrow(text);
    }
    Input *decoded = text ? input_from_memory(reader.file, text, strlen(text), error) : NULL;
    CsvReader *csv = decoded ? csv_open(decoded, error) : NULL;
    bool read = csv && read_rows(&reader, csv);
    csv_close(csv);
    input_close(decoded);
    free(text);
    if (!read) {
        labels_free(reader.labels);
        return NULL;
    }
    return reader.labels;
}

void labels_free(Labels *labels)
{
    for (size_t i = 0; labels && i < labels->count; i++) {
        free((char *)labels->items[i].text);
        free((char *)labels->items[i].lit);
    }
    free(labels);
}

Quantity label_time_text(SimTime time)
{
    Quantity seconds;
    SimTime size = time < 0 ? -time : time;
    int length = snprintf(seconds.text, sizeof seconds.text, "%s%" PRId64 ".%012" PRId64,
                          time < 0 ? "-" : "", size / TIME_S, size % TIME_S);
    while (seconds.text[length - 1] == '0') {
        length--;
    }
    seconds.text[length - (seconds.text[length - 1] == '.')] = '\0';
    return seconds;
}

void labels_write_blank(FILE *stream, const SimTime *times, size_t count)
{
    fputs("time,text,lit\n", stream);
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "%s,,\n", label_time_text(times[i]).text);
    }
}
