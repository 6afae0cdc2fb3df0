/* Pin levels as CSV, from Saleae Logic 1 and 2, Kingst, DSView, sigrok or a script. */

#include "io/units.h"
#include "traces/captures/formats/tables/raw_layout.h"

#include <math.h>
#include <string.h>

typedef struct {
    Table table;
    RawLayout layout;
    int64_t sample;      /* of the last row; -1 before the first */
    double counter_step; /* what one sample adds to the clock column */
    uint64_t counter_origin;
    PinMask moved; /* by the rows that share the present time */
} RawCsv;

static bool sniff(const Glimpse *glimpse)
{
    return glimpse->text[0] != '\0';
}

static bool open_csv(Recording *recording, Error *error)
{
    RawCsv *raw = recording->state;
    raw->sample = -1;
    return table_open(&raw->table, recording, error) &&
           raw_read_layout(&raw->table, &raw->layout, error);
}

/* sigrok counts in the largest unit that is no longer than a sample. Version 0.5 starts at one
 * period and adds it rounded down, which drifts; later ones start at 0 and round each time. */
static void learn_counter(RawCsv *raw, uint64_t first)
{
    raw->counter_step = 1;
    if (raw->layout.clock == CLOCK_SIGROK) {
        double units_a_second = 1;
        while (units_a_second < raw->layout.rate.hertz) {
            units_a_second *= 1000;
        }
        double step = units_a_second / raw->layout.rate.hertz;
        bool drifts = (double)first == floor(step);
        raw->counter_step = drifts ? floor(step) : step;
        raw->counter_origin = drifts ? first : 0;
    }
}

static bool take_sample_number(RawCsv *raw, Error *error)
{
    const double rounding_slack = 1e-6;
    Table *table = &raw->table;
    double sample = (double)raw->sample + 1;
    if (raw->layout.clock != CLOCK_ROWS) {
        const char *cell = csv_cell(&table->row, raw->layout.clock_column);
        uint64_t counter = 0;
        if (!parse_count(cell, INT64_MAX, &counter, error)) {
            return table_wrong_cell(table, cell, "a whole number", error);
        }
        if (raw->sample < 0) {
            learn_counter(raw, counter);
        }
        sample = ceil(((double)counter - (double)raw->counter_origin) / raw->counter_step -
                      rounding_slack);
        if (sample < (double)raw->sample) {
            return table_wrong_cell(table, cell, "later than the row before it", error);
        }
    }
    if (sample >= (double)raw->layout.rate.most_samples) {
        return recording_too_long(table->recording, table->row.line, error);
    }
    raw->sample = (int64_t)sample;
    table->now = rate_time_of(&raw->layout.rate, raw->sample);
    return true;
}

/* Returns the first selected cell that holds no level, or NULL. */
static const char *take_levels(const Recording *recording, const CsvRow *row, PinMask *levels)
{
    *levels = ~0U;
    for (PinMask left = recording->selection.used; left; left &= left - 1) {
        unsigned slot = (unsigned)__builtin_ctz(left);
        size_t column =
            (size_t)recording->channels[recording->selection.wires[slot].channel].source;
        const char *cell = column < row->count ? row->cells[column] : "";
        bool digit = (cell[0] == '0' || cell[0] == '1') && cell[1] == '\0';
        CellLevel level = digit ? (CellLevel)(cell[0] - '0') : table_level(cell);
        if (level == CELL_OTHER) {
            return cell;
        }
        *levels = levels_with(*levels, 1U << slot, level == CELL_HIGH);
    }
    return NULL;
}

/* "#VALUE!", "#DIV/0!", "#N/A" or "#####": where a spreadsheet had no value to write. */
static bool is_lost_value(const char *cell)
{
    size_t length = strspn(cell, "#/ABCDEFGHIJKLMNOPQRSTUVWXYZ0");
    return cell[0] == '#' && (strcmp(cell + length, "!") == 0 || strcmp(cell + length, "?") == 0 ||
                              strcmp(cell, "#N/A") == 0 || !cell[strspn(cell, "#")]);
}

static bool is_comment(const CsvRow *row)
{
    const char *start = row->cells[0];
    return start[0] == ';' || (start[0] == '#' && (row->count == 1 || !is_lost_value(start)));
}

/* A note or the headings again, as against a row of data gone wrong. */
static bool is_remark(const CsvRow *row)
{
    for (size_t i = 0; i < row->count; i++) {
        if (stamp_looks_numeric(row->cells[i]) || is_lost_value(row->cells[i])) {
            return false;
        }
    }
    return true;
}

/* Rows may share a time, but not so as to hide a pulse. */
static bool put_row(Recording *recording, PinMask levels, Error *error)
{
    RawCsv *raw = recording->state;
    PinSample last = recording->changes.pending;
    PinMask moved = last.time == TIME_LONG_AGO ? 0 : last.levels ^ levels;
    PinMask already = raw->table.now == last.time ? raw->moved : 0;
    raw->moved = already | moved;
    changes_put(&recording->changes, raw->table.now, levels);
    return !(already & moved) ||
           recording_fail(recording, error, raw->table.row.line,
                          "a channel changes twice at one time; if a spreadsheet has rounded the "
                          "times, use the analyser's own export");
}

static bool take_row(Recording *recording, Error *error)
{
    RawCsv *raw = recording->state;
    Table *table = &raw->table;
    const CsvRow *row = &table->row;
    PinMask levels = 0;
    const char *odd_cell = take_levels(recording, row, &levels);
    if (is_comment(row) || (odd_cell && is_remark(row))) {
        return true;
    }
    if (row->count > raw->layout.column_count &&
        stamp_looks_numeric(row->cells[raw->layout.column_count])) {
        return recording_fail(recording, error, row->line,
                              "the row has %zu values for %zu columns; with decimal commas, save "
                              "it with semicolons between the columns",
                              row->count, raw->layout.column_count);
    }
    if (!raw_confirm_layout(table, &raw->layout, error)) {
        return false;
    }
    if (odd_cell) {
        return table_wrong_cell(table, odd_cell, "a logic level (0 or 1)", error);
    }
    if (raw->layout.clock == CLOCK_TIMES ? !table_take_time(table, raw->layout.clock_column, error)
                                         : !take_sample_number(raw, error)) {
        return false;
    }
    return put_row(recording, levels, error);
}

static bool read_changes(Recording *recording, Error *error)
{
    RawCsv *raw = recording->state;
    Table *table = &raw->table;
    while (table->row.count > 0 && !recording_is_full(recording)) {
        if (!take_row(recording, error) || !table_next_row(table, error)) {
            return false;
        }
    }
    recording->progress = csv_progress(table->csv);
    if (table->row.count == 0) {
        bool lasts_a_sample = raw->layout.clock != CLOCK_TIMES;
        recording_finish(recording, lasts_a_sample
                                        ? rate_time_of(&raw->layout.rate, raw->sample + 1)
                                        : table->now);
    }
    return true;
}

static void close_csv(Recording *recording)
{
    RawCsv *raw = recording->state;
    table_close(&raw->table);
}

const Format FORMAT_RAW_CSV = {
    .name = "CSV of pin levels",
    .state_size = sizeof(RawCsv),
    .sniff = sniff,
    .open = open_csv,
    .read = read_changes,
    .close = close_csv,
};
