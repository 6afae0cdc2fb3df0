/* Keysight   x-axis,1,2 / second,Volt,Volt
 * Rigol      X,CH1,CH2, / Second,Volt,Volt,
 *            X,CH1,CH2,Start,Increment, / Sequence,Volt,Volt,<start>,<step>
 *            CH1V,CH2V,t0 =<start>, tInc = <step>,   (and no column of times)
 *            settings, among them "Channel Data","CH 1" / "Time (s)","Voltage (V)"
 * Siglent    settings / Source,CH1,CH2 / Second,Volt,Volt
 * Tektronix  settings / TIME,CH1,CH2
 */

#include "traces/captures/formats/tables/preamble.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* Whether some whole line near the end has more than 0s and 1s after its first cell. */
static bool has_volts(const char *text)
{
    const char *end = strrchr(text, '\n');
    for (int lines = 0; end && end > text && lines < 8; lines++) {
        const char *line = end - 1;
        while (line > text && line[-1] != '\n') {
            line--;
        }
        const char *at = line + strcspn(line, ";\t\n");
        at = at < end ? at : line + strcspn(line, ",\n");
        bool numeric = stamp_looks_numeric(line + strspn(line, "\" ,;\t"));
        char separator = *at;
        for (; numeric && at < end; at++) {
            if (strchr(".,23456789", *at) && *at != separator) {
                return true;
            }
        }
        end = line > text ? line - 1 : NULL;
    }
    return false;
}

bool scope_sniff(const char *text)
{
    static const char *const signs[] = {"x-axis",          "record length",    "sequence",
                                        "sample interval", "horizontal scale", "channel data"};
    const char *seconds = strstr(text, "second");
    const char *volt = seconds ? strstr(seconds, "volt") : NULL;
    bool has_sign = volt && !memchr(seconds, '\n', (size_t)(volt - seconds));
    for (size_t i = 0; i < LENGTH(signs); i++) {
        has_sign |= strstr(text, signs[i]) != NULL;
    }
    return (has_sign && has_volts(text) && !strstr(text, "samplerate")) ||
           (strstr(text, "t0 =") && strstr(text, "tinc"));
}

typedef struct {
    Names before_last, sources; /* rows that may have the channels' names */
    double start, step;         /* in seconds; the step is 0 if none is given */
    bool untimed;
} Settings;

static bool is_unit(const char *cell)
{
    return starts_with(cell, "volt") || starts_with(cell, "value") || strcasecmp(cell, "v") == 0 ||
           strcasecmp(cell, "mv") == 0;
}

/* After any label of its own, as in "CH1:0.000002" and "tInc = 4e-07". */
static void take_number(const char *cell, double *value)
{
    const char *label_end = strpbrk(cell, ":=");
    double number = 0;
    if (table_number(label_end ? label_end + 1 + strspn(label_end + 1, " ") : cell, &number)) {
        *value = number;
    }
}

static void take_settings(const CsvRow *row, const Names *above, Settings *settings)
{
    for (size_t i = 0; i < row->count; i++) {
        const char *cell = row->cells[i];
        const char *heading = names_at(above, i);
        if (strcasecmp(cell, "source") == 0 || strcasecmp(cell, "channel data") == 0) {
            names_from_row(&settings->sources, row);
        } else if (strcasecmp(cell, "sample interval") == 0) {
            take_number(csv_cell(row, i + 1), &settings->step);
        } else if (strcasecmp(heading, "start") == 0 || starts_with(cell, "t0 =")) {
            take_number(cell, &settings->start);
        } else if (strcasecmp(heading, "increment") == 0 || starts_with(cell, "tinc")) {
            take_number(cell, &settings->step);
            settings->untimed = starts_with(cell, "tinc");
        }
    }
}

/* A run of numbers from the start of the row, or from an empty column after the settings. */
static bool find_samples(const CsvRow *row, bool untimed, Preamble *preamble)
{
    double number = 0;
    for (size_t first = 0; first < row->count; first++) {
        size_t end = first;
        bool apart = first == 0 || (first >= 2 && *row->cells[first - 1] == '\0');
        while (apart && end < row->count && table_number(row->cells[end], &number)) {
            end++;
        }
        if (end - first >= (untimed ? 1 : 2)) {
            preamble->first_column = first;
            preamble->end_column = end;
            return true;
        }
    }
    return false;
}

/* The first column, unless a spreadsheet or a script has put another before it. */
static size_t find_clock(const Preamble *preamble)
{
    for (size_t i = preamble->first_column; i < preamble->end_column; i++) {
        const char *heading = names_at(&preamble->headings, i);
        if (starts_with(heading, "second") || starts_with(heading, "sequence") ||
            starts_with(heading, "time")) {
            return i;
        }
    }
    return preamble->first_column;
}

static bool settle(const Table *table, const Settings *settings, Preamble *preamble, Error *error)
{
    size_t column = find_clock(preamble);
    const char *clock = names_at(&preamble->headings, column);
    preamble->time_column = settings->untimed ? NO_COLUMN : column;
    preamble->time_unit = stamp_unit_in(clock) ? stamp_unit_in(clock) : TIME_S;
    preamble->times_are_counts = settings->untimed || strcasecmp(clock, "sequence") == 0;
    preamble->has_rate = settings->step > 0 && rate_from_hertz(1 / settings->step, &preamble->rate);
    size_t beside = column + 1 < preamble->end_column ? column + 1 : column - 1;
    if (!settings->untimed && is_unit(names_at(&preamble->headings, beside))) {
        preamble->units = preamble->headings;
        preamble->headings = settings->sources.count ? settings->sources : settings->before_last;
    }
    if (!preamble->times_are_counts) {
        return true;
    }
    if (!preamble->has_rate || !(fabs(settings->start) < time_seconds(TIME_HOUR))) {
        return recording_fail(table->recording, error, table->row.line,
                              "the rows count samples, and the heading has no start and increment "
                              "that a bus could have been sampled at");
    }
    preamble->origin = llround(settings->start * (double)TIME_S);
    return true;
}

bool scope_read_preamble(Table *table, Preamble *preamble, Error *error)
{
    Settings settings = {.step = 0};
    *preamble = (Preamble){.from_scope = true};
    const CsvRow *row = &table->row;
    for (int rows = 0; rows < MOST_ROWS_ABOVE_THE_DATA; rows++) {
        if (!table_next_row(table, error)) {
            return false;
        }
        /* Keysight names its channels by numbers, and its first rows may have a time and no more.
         */
        bool names_numbers = table_column(table, "x-axis") != NO_COLUMN;
        if (!names_numbers && find_samples(row, settings.untimed, preamble)) {
            return settle(table, &settings, preamble, error);
        }
        if (names_numbers || (row->count >= 2 && !stamp_looks_numeric(row->cells[0]))) {
            take_settings(row, &preamble->headings, &settings);
            settings.before_last = preamble->headings;
            names_from_row(&preamble->headings, row);
        }
    }
    return recording_fail(table->recording, error, 0,
                          "has an oscilloscope's settings, but no rows of times and volts");
}
