/* Samples as CSV: pin levels from Saleae Logic 1 and 2, Kingst, DSView, sigrok or a script, and
 * volts from those or an oscilloscope. */

#include "io/units.h"
#include "traces/captures/formats/tables/plain_row.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS_AT_A_TIME = 1 << 13 };

typedef struct {
    Table table;
    RawLayout layout;
    PlainRows plain;
    int unit_exponent;
    bool has_lines_in_volts;
    PinMask in_millivolts;

    RowValues values;
    float last_volts[MAX_WIRES];
    char last_plain[2 * MOST_PLAIN_COLUMNS];
    bool begun;
    int64_t sample;      /* of the last row; -1 before the first */
    double counter_step; /* what one sample adds to the clock column */
    uint64_t counter_origin;
    SimTime last_time;
    PinMask last_levels;
    PinMask moved; /* by the rows that share the last time */
} RawCsv;

static bool sniff(const char *text)
{
    return text[0] != '\0';
}

typedef bool PreambleReader(Table *table, Preamble *preamble, Error *error);

static bool open_with(PreambleReader *read_preamble, Recording *recording, Error *error)
{
    RawCsv *raw = recording->state;
    Preamble preamble;
    raw->sample = -1;
    raw->last_time = TIME_LONG_AGO;
    return table_open(&raw->table, recording, error) &&
           read_preamble(&raw->table, &preamble, error) &&
           raw_read_layout(&raw->table, &preamble, &raw->layout, error);
}

static bool open_csv(Recording *recording, Error *error)
{
    return open_with(raw_read_preamble, recording, error);
}

static bool open_scope(Recording *recording, Error *error)
{
    return open_with(scope_read_preamble, recording, error);
}

static bool start(Recording *recording, Error *error)
{
    (void)error;
    RawCsv *raw = recording->state;
    raw->plain = plain_rows_of(&raw->table, &raw->layout);
    raw->unit_exponent = stamp_exponent(raw->table.times.unit);
    raw->has_lines_in_volts =
        recording->analog & ~((PinMask)recording->selection.has_supply << SUPPLY_SLOT);
    FOR_EACH_WIRE (slot, recording->analog) {
        raw->in_millivolts |= (PinMask)recording_selected(recording, slot)->in_millivolts << slot;
    }
    return true;
}

/* ---- A row's time ---- */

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

/* The number of the sample that a row's counter stands for. False if it is out of order or range.
 */
static bool take_counter(RawCsv *raw, uint64_t counter)
{
    const double rounding_slack = 1e-6;
    double sample = raw->layout.clock == CLOCK_ROWS ? (double)raw->sample + 1 : (double)counter;
    if (raw->layout.clock == CLOCK_SIGROK) {
        sample = ceil((sample - (double)raw->counter_origin) / raw->counter_step - rounding_slack);
    }
    if (sample < (double)raw->sample || sample >= (double)raw->layout.rate.most_samples) {
        return false;
    }
    raw->sample = (int64_t)sample;
    raw->table.now = raw->layout.origin + rate_time_of(&raw->layout.rate, raw->sample);
    return true;
}

static bool take_clock(RawCsv *raw, Error *error)
{
    Table *table = &raw->table;
    if (raw->layout.clock == CLOCK_TIMES) {
        return table_take_time(table, raw->layout.clock_column, error);
    }
    const char *cell = csv_cell(&table->row, raw->layout.clock_column);
    uint64_t counter = 0;
    if (raw->layout.clock != CLOCK_ROWS && !parse_count(cell, INT64_MAX, &counter, error)) {
        return table_wrong_cell(table, cell, "a whole number", error);
    }
    if (raw->sample < 0) {
        learn_counter(raw, counter);
    }
    double reached = (double)raw->counter_origin + (double)raw->sample * raw->counter_step;
    return take_counter(raw, counter) ||
           (raw->layout.clock != CLOCK_ROWS && (double)counter < reached
                ? table_wrong_cell(table, cell, "later than the row before it", error)
                : recording_too_long(table->recording, table->row.line, error));
}

static bool take_plain_clock(RawCsv *raw)
{
    Decimal clock = raw->values.clock;
    Table *table = &raw->table;
    if (raw->layout.clock != CLOCK_TIMES) {
        return clock.exponent == 0 && clock.digits >= 0 &&
               take_counter(raw, (uint64_t)clock.digits);
    }
    SimTime time = 0;
    bool ok = table->times.origin_seconds == 0 && decimal_time(clock, raw->unit_exponent, &time) &&
              time >= table->now;
    table->now = ok ? time : table->now;
    return ok;
}

/* A scope's stated interval gives back the digits that its times lack, or that a spreadsheet took,
 * for as long as the two agree. */
static SimTime even_out(RawCsv *raw, SimTime written)
{
    const SimTime three_digits = 100;
    RawLayout *layout = &raw->layout;
    layout->origin = raw->begun ? layout->origin : written;
    SimTime even = layout->origin + rate_time_of(&layout->rate, ++raw->sample);
    SimTime slack = time_max(llabs(written), llabs(layout->origin)) / three_digits;
    layout->evenly_spaced = raw->sample + 1 < layout->rate.most_samples &&
                            llabs(even - written) <= slack + layout->rate.whole / 2;
    return layout->evenly_spaced ? even : written;
}

/* ---- A row's values ---- */

/* A scope leaves a gap, or writes an infinity, where it has no sample or the trace is clipped. */
static bool take_volts(const RawCsv *raw, const char *cell, float *level)
{
    const double beyond_any_range = 1e6;
    double value = 0;
    if (table_number(cell, &value)) {
        *level = fabs(value) < beyond_any_range ? (float)value : *level;
        return true;
    }
    cell += *cell == '-' || *cell == '+';
    return raw->layout.from_scope &&
           (!*cell || starts_with(cell, "inf") || starts_with(cell, "nan"));
}

/* Returns the slot of the first selected cell that holds no value, or MAX_WIRES. */
static unsigned take_values(RawCsv *raw, const CsvRow *row)
{
    const Recording *recording = raw->table.recording;
    RowValues *values = &raw->values;
    values->levels = ~0U;
    FOR_EACH_WIRE (slot, recording->selection.used) {
        const Channel *channel = recording_selected(recording, slot);
        const char *cell = csv_cell(row, (size_t)channel->source);
        CellLevel level = channel->kind == CHANNEL_LOGIC ? table_level(cell) : CELL_HIGH;
        values->volts[slot] = raw->last_volts[slot];
        if (level == CELL_OTHER ||
            (channel->kind != CHANNEL_LOGIC && !take_volts(raw, cell, &values->volts[slot]))) {
            return slot;
        }
        values->levels = levels_with(values->levels, 1U << slot, level == CELL_HIGH);
    }
    return MAX_WIRES;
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

static bool put_volts(RawCsv *raw, SimTime time, bool repeats, Error *error)
{
    Recording *recording = raw->table.recording;
    if (repeats && raw->has_lines_in_volts) {
        return recording_fail(recording, error, raw->table.row.line,
                              "no bus can be found, as the times repeat: a spreadsheet has rounded "
                              "them away. Use the oscilloscope's own file");
    }
    FOR_EACH_WIRE (slot, recording->analog) {
        raw->last_volts[slot] = raw->values.volts[slot];
        raw->values.volts[slot] *= raw->in_millivolts >> slot & 1U ? 1e-3F : 1;
    }
    recording_put_volts(recording, time, raw->values.levels, raw->values.volts);
    return true;
}

/* Rows may share a time, but not so as to hide a pulse. */
static bool put_row(RawCsv *raw, Error *error)
{
    Recording *recording = raw->table.recording;
    PinMask levels = raw->values.levels;
    SimTime time = raw->layout.evenly_spaced ? even_out(raw, raw->table.now) : raw->table.now;
    bool repeats = time <= raw->last_time;
    PinMask moved = raw->begun ? raw->last_levels ^ levels : 0;
    PinMask already = repeats ? raw->moved : 0;
    raw->moved = already | moved;
    raw->last_levels = levels;
    raw->last_time = time_max(time, raw->last_time);
    raw->begun = true;
    if (already & moved) {
        return recording_fail(
            recording, error, raw->table.row.line,
            "a channel changes twice at one time; if a spreadsheet has rounded the "
            "times, use the analyser's own export");
    }
    if (recording->analog) {
        return put_volts(raw, raw->last_time, repeats, error);
    }
    changes_put(&recording->changes, raw->last_time, levels);
    return true;
}

static bool take_row(RawCsv *raw, Error *error)
{
    Table *table = &raw->table;
    const CsvRow *row = &table->row;
    unsigned odd_slot = take_values(raw, row);
    bool may_be_remark = odd_slot < MAX_WIRES || raw->layout.from_scope;
    if (is_comment(row) || (may_be_remark && is_remark(row))) {
        return true;
    }
    if (row->count > raw->layout.column_count &&
        stamp_looks_numeric(row->cells[raw->layout.column_count])) {
        return recording_fail(table->recording, error, row->line,
                              "the row has %zu values for %zu columns; with decimal commas, save "
                              "it with semicolons between the columns",
                              row->count, raw->layout.column_count);
    }
    if (!raw_confirm_layout(table, &raw->layout, error)) {
        return false;
    }
    if (odd_slot < MAX_WIRES) {
        const Channel *channel = recording_selected(table->recording, odd_slot);
        return table_wrong_cell(
            table, csv_cell(row, (size_t)channel->source),
            channel->kind == CHANNEL_LOGIC ? "a logic level (0 or 1)" : "a number of volts", error);
    }
    return take_clock(raw, error) && put_row(raw, error);
}

/* On lines as short as these, and only just written, this is much faster than strcmp(). */
static bool is_same(const char *line, const char *other)
{
    while (*line && *line == *other) {
        line++;
        other++;
    }
    return *line == *other;
}

static bool take_line(RawCsv *raw, char *line, Error *error)
{
    Table *table = &raw->table;
    table->row.line++;
    /* With a row a sample, most say what the last one did. */
    bool may_repeat = raw->layout.clock == CLOCK_ROWS && !table->recording->analog;
    if (may_repeat && *line && is_same(line, raw->last_plain) &&
        raw->sample + 1 < raw->layout.rate.most_samples) {
        raw->sample++;
        return true;
    }
    raw->last_plain[0] = '\0';
    if (raw->begun && !raw->layout.doubted_line &&
        plain_row_read(&raw->plain, line, &raw->values) && take_plain_clock(raw)) {
        if (may_repeat && strlen(line) < sizeof raw->last_plain) {
            stpcpy(raw->last_plain, line);
        }
        return put_row(raw, error);
    }
    return csv_split_line(table->csv, line, &table->row, error) &&
           (table->row.count == 0 || take_row(raw, error));
}

static bool read_changes(Recording *recording, Error *error)
{
    RawCsv *raw = recording->state;
    Table *table = &raw->table;
    if (!raw->begun && !take_row(raw, error)) {
        return false;
    }
    for (int rows = ROWS_AT_A_TIME; rows > 0 && !recording_is_full(recording); rows--) {
        char *line = NULL;
        if (!csv_next_line(table->csv, &line, error) || (line && !take_line(raw, line, error))) {
            return false;
        }
        if (!line) {
            bool lasts_a_sample = raw->layout.clock != CLOCK_TIMES;
            recording_finish(recording, lasts_a_sample
                                            ? raw->layout.origin +
                                                  rate_time_of(&raw->layout.rate, raw->sample + 1)
                                            : raw->last_time);
            return true;
        }
    }
    recording->progress = csv_progress(table->csv);
    return true;
}

const Format FORMAT_RAW_CSV = {
    .name = "CSV of pin levels",
    .analog_name = "CSV of volts",
    .state_size = sizeof(RawCsv),
    .sniff = sniff,
    .open = open_csv,
    .start = start,
    .read = read_changes,
    .close = table_close_format,
};

const Format FORMAT_SCOPE_CSV = {
    .name = "oscilloscope CSV",
    .state_size = sizeof(RawCsv),
    .sniff = scope_sniff,
    .open = open_scope,
    .start = start,
    .read = read_changes,
    .close = table_close_format,
};
