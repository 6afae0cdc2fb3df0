#include "traces/captures/formats/tables/raw_layout.h"

#include "traces/captures/formats/tables/raw_preamble.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* For a first column whose heading, if it has one, says nothing. */
static bool starts_with_a_time(const CsvRow *row, const Preamble *preamble)
{
    if (strcasecmp(preamble->headings.text, "logic") == 0) {
        return false;
    }
    if (preamble->listed.count > 0) {
        return row->count == preamble->listed.count + 1;
    }
    return strpbrk(row->cells[0], ".,") || table_level(row->cells[0]) == CELL_OTHER;
}

static RawLayout find_clock(const CsvRow *row, const Preamble *preamble)
{
    if (preamble->time_column != NO_COLUMN) {
        return (RawLayout){.clock = CLOCK_TIMES, .clock_column = preamble->time_column};
    }
    if (strncasecmp(preamble->headings.text, "sample", strlen("sample")) == 0) {
        return (RawLayout){.clock = CLOCK_SAMPLES};
    }
    if (starts_with_a_time(row, preamble)) {
        return (RawLayout){.clock = CLOCK_TIMES};
    }
    return (RawLayout){.clock = CLOCK_ROWS, .clock_column = NO_COLUMN};
}

static void settle_timing(Table *table, const Preamble *preamble, RawLayout *layout)
{
    Recording *recording = table->recording;
    layout->rate = preamble->rate;
    recording->resolution = preamble->has_rate ? rate_period(&preamble->rate) : 0;
    if (layout->clock != CLOCK_TIMES) {
        if (!preamble->has_rate) {
            rate_from_hertz(1 / time_seconds(UNKNOWN_PERIOD), &layout->rate);
            recording_lacks_rate(recording);
        }
        return;
    }
    const char *heading = names_at(&preamble->headings, layout->clock_column);
    const char *first = csv_cell(&table->row, layout->clock_column);
    SimTime unit = preamble->time_unit;
    bool whole_number = first[strspn(first, "0123456789")] == '\0';
    if (preamble->has_rate && preamble->rate_is_sigroks && whole_number &&
        !strpbrk(heading, "[(")) {
        layout->clock = CLOCK_SIGROK;
    } else if (unit == 0 && !strpbrk(first, "sS:")) {
        /* ASSUMED: as every analyser that we know of writes them. */
        recording_note(recording, "times are taken to be in seconds");
    }
    table->times.unit = unit ? unit : TIME_S;
    recording->timing = preamble->has_rate ? TIMING_STATED : TIMING_SAMPLED;
}

static bool refuse_doubted(const Table *table, const RawLayout *layout, Error *error)
{
    return recording_fail(table->recording, error, layout->doubted_line,
                          "column %zu lacks a logic level (0 or 1)", layout->doubted_column + 1);
}

static bool list_channels(Table *table, const Preamble *preamble, RawLayout *layout, Error *error)
{
    /* sigrok heads each column with its kind: "logic", or a unit. */
    bool kinds = false;
    for (size_t i = 0; i < preamble->headings.count; i++) {
        kinds |= strcasecmp(names_at(&preamble->headings, i), "logic") == 0;
    }
    for (size_t column = 0, position = 0;
         column < table->row.count || column < layout->column_count; column++) {
        const char *cell = csv_cell(&table->row, column);
        const char *heading = names_at(&preamble->headings, column);
        bool row_number = column < layout->clock_column && layout->clock != CLOCK_ROWS && !*heading;
        if (column == layout->clock_column || row_number) {
            continue;
        }
        char number[24];
        snprintf(number, sizeof number, "%zu", position);
        const char *name = kinds || !*heading ? names_at(&preamble->listed, position) : heading;
        position++;
        bool analog =
            table_level(cell) == CELL_OTHER || (kinds && strcasecmp(heading, "logic") != 0);
        if (analog && !stamp_looks_numeric(cell) && !layout->doubted_line) {
            layout->doubted_line = table->row.line;
            layout->doubted_column = column;
        }
        if (!analog &&
            !recording_add_channel(table->recording, "", *name ? name : number, column, error)) {
            return false;
        }
    }
    if (table->recording->channel_count == 1 && layout->doubted_line) {
        return refuse_doubted(table, layout, error);
    }
    return table->recording->channel_count > 0 ||
           recording_fail(table->recording, error, table->row.line,
                          "no column holds logic levels; export the digital channels, as 0 and 1");
}

bool raw_read_layout(Table *table, RawLayout *layout, Error *error)
{
    Preamble preamble;
    if (!raw_read_preamble(table, &preamble, error)) {
        return false;
    }
    *layout = find_clock(&table->row, &preamble);
    layout->column_count = preamble.headings.count ? preamble.headings.count : table->row.count;
    settle_timing(table, &preamble, layout);
    return list_channels(table, &preamble, layout, error);
}

bool raw_confirm_layout(const Table *table, RawLayout *layout, Error *error)
{
    if (!layout->doubted_line || layout->doubted_line == table->row.line) {
        return true;
    }
    const char *cell = csv_cell(&table->row, layout->doubted_column);
    if (strcmp(cell, "0") == 0 || strcmp(cell, "1") == 0) {
        return refuse_doubted(table, layout, error);
    }
    layout->doubted_line = 0;
    return true;
}
