#include "traces/captures/formats/tables/preamble.h"

#include "traces/captures/recording/foreign.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static char *after_label(char *text, const char *label)
{
    char *colon = strpbrk(text, ":=");
    return colon && starts_with(text, label) ? colon + 1 : NULL;
}

/* Returns whether the row is a comment. It is put together again, since no separator splits it. */
static bool take_comment(const CsvRow *row, Preamble *preamble)
{
    char line[NAMES_BYTES] = "";
    for (size_t i = 0, used = 0; i < row->count && used < sizeof line; i++) {
        used += (size_t)snprintf(line + used, sizeof line - used, i ? ",%s" : "%s", row->cells[i]);
    }
    char *text = line + strspn(line, ";#, ");
    const char *sigroks = after_label(text, "samplerate");
    const char *rate = sigroks ? sigroks : after_label(text, "sample rate");
    if (rate) {
        preamble->has_rate = rate_from_text(rate + strspn(rate, ", "), &preamble->rate);
        preamble->rate_is_sigroks = sigroks;
        return true;
    }
    char *list = strchr(text, '/') ? after_label(text, "channels") : NULL;
    char *rest = NULL;
    for (char *name = list ? strtok_r(list, ",;", &rest) : NULL; name;
         name = strtok_r(NULL, ",;", &rest)) {
        names_add(&preamble->listed, name + strspn(name, " "));
    }
    return list || line[0] == ';' || (line[0] == '#' && row->count == 1);
}

static bool is_data(const CsvRow *row, const Preamble *preamble)
{
    size_t numbers = 0;
    size_t levels = 0;
    size_t listed = 0;
    size_t values = 0;
    bool fractions = false;
    for (size_t i = 0; i < row->count; i++) {
        bool level = table_level(row->cells[i]) != CELL_OTHER;
        double value = 0;
        values += table_number(row->cells[i], &value);
        fractions |= value != floor(value);
        /* DSView's oscilloscope heads a column "0 (Unit: V)". */
        numbers += level || (stamp_looks_numeric(row->cells[i]) && !strchr(row->cells[i], '('));
        levels += level;
        listed += i == listed && strcmp(row->cells[i], names_at(&preamble->listed, i)) == 0;
    }
    /* sigrok's channels can be named 0, 1, 2... */
    bool names_channels = preamble->headings.count == 0 && listed == row->count && levels < listed;
    /* Under headings, a row may have a note in it, or a fault that is to be reported. */
    bool timed = stamp_looks_numeric(csv_cell(row, preamble->time_column));
    bool mostly = preamble->headings.count >= row->count &&
                  (levels >= 2 || (timed && (levels > 0 || values > 2)));
    bool wholly = numbers == row->count && (levels > 0 || timed || preamble->has_rate);
    bool in_volts = values == row->count && fractions;
    return row->count >= 2 && (mostly || wholly || in_volts) && !names_channels;
}

/* "Time [s]", "t", "nanoseconds", or any word with a unit of time in brackets. */
static bool is_time_heading(const char *heading)
{
    heading += strspn(heading, "# ");
    size_t letters = 0;
    while (isalpha((unsigned char)heading[letters])) {
        letters++;
    }
    const char *bracket = strpbrk(heading, "[(");
    bool letter_t =
        letters == 1 && starts_with(heading, "t") && !isdigit((unsigned char)heading[1]);
    bool seconds = letters >= strlen("seconds") &&
                   starts_with(heading + letters - strlen("seconds"), "seconds");
    return !strchr(heading, ':') &&
           ((starts_with(heading, "time") && !starts_with(heading, "timer")) || letter_t ||
            seconds || (bracket && stamp_unit_in(bracket)));
}

/* The last row above the data has the headings, unless an earlier one names the time column: what
 * follows that is units or remarks. */
static void take_headings(const CsvRow *row, Preamble *preamble)
{
    size_t time_column = 0;
    while (time_column < row->count && !is_time_heading(row->cells[time_column])) {
        time_column++;
    }
    if (preamble->time_column != NO_COLUMN) {
        const char *cell = csv_cell(row, preamble->time_column);
        cell += strspn(cell, "[(");
        size_t length = strcspn(cell, " ");
        bool is_unit = cell[length] == '\0' && !starts_with(cell, "time") && stamp_unit_in(cell);
        if (is_unit && preamble->time_unit == 0) {
            preamble->time_unit = stamp_unit_in(cell);
        }
        if (is_unit || time_column == row->count) {
            return;
        }
    }
    if (row->count < 2) {
        return;
    }
    names_from_row(&preamble->headings, row);
    preamble->time_column = time_column < row->count ? time_column : NO_COLUMN;
    preamble->time_unit = stamp_unit_in(csv_cell(row, time_column));
}

bool raw_read_preamble(Table *table, Preamble *preamble, Error *error)
{
    const CsvRow *row = &table->row;
    *preamble = (Preamble){.time_column = NO_COLUMN};
    for (int rows = 0; rows < MOST_ROWS_ABOVE_THE_DATA; rows++) {
        if (!table_next_row(table, error)) {
            return false;
        }
        if (row->count == 0) {
            break;
        }
        if (take_comment(row, preamble)) {
            continue;
        }
        if (is_data(row, preamble)) {
            /* What is too short to be the headings, and does not name the time, was a title. */
            if (preamble->headings.count < row->count && preamble->time_column == NO_COLUMN) {
                preamble->headings = (Names){.count = 0};
            }
            return true;
        }
        take_headings(row, preamble);
    }
    if (preamble->has_rate || preamble->time_column != NO_COLUMN) {
        return recording_fail(table->recording, error, 0,
                              "has headings but no rows of samples from two channels or more");
    }
    return foreign_refuse(table->recording->input, error);
}
