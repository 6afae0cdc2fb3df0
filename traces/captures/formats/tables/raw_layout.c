#include "traces/captures/formats/tables/raw_layout.h"

#include "io/limits.h"
#include "traces/captures/formats/tables/decimal.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { ROWS_TO_TELL_VOLTS = 256 };

/* What the first rows hold in one column. */
typedef struct {
    bool fractions; /* such as 3.28 */
    bool others;    /* than 0 and 1 */
    bool ones;
} Contents;

/* Returns whether it is anything but zero. */
static bool add_content(Contents *contents, const char *cell)
{
    double value = 0;
    if (strcmp(cell, "0") != 0 && !table_number(cell, &value)) {
        return true;
    }
    contents->fractions |= value != floor(value);
    contents->ones |= value == 1;
    contents->others |= value != 0 && value != 1;
    return value != 0;
}

/* A board that is not yet on looks the same in volts as in logic levels, so its rows do not count.
 * An analyser that states its rate has said which they are. */
static void look_down_columns(const Table *table, const Preamble *preamble,
                              Contents contents[LIMIT_CSV_COLUMNS])
{
    Table ahead;
    bool more = table_look_ahead(table, &ahead);
    bool counting = preamble->has_rate && !preamble->from_scope;
    for (int rows = 0; more && rows < ROWS_TO_TELL_VOLTS; rows += counting) {
        for (size_t i = 0; i < ahead.row.count && ahead.row.count == table->row.count; i++) {
            if (i != preamble->time_column) {
                counting |= add_content(&contents[i], ahead.row.cells[i]) && i > 0;
            }
        }
        more = table_look_further(&ahead);
    }
    table_close(&ahead);
}

/* How much of "SCL (V)" or "VDD [mV]" is its unit. */
static size_t length_of_unit(const char *name)
{
    static const char *const units[] = {"(v)", "[v]", "(mv)", "[mv]", "(unit: v)", "(unit: mv)"};
    size_t length = strlen(name);
    for (size_t i = 0; i < LENGTH(units); i++) {
        size_t unit = strlen(units[i]);
        if (length > unit && strcasecmp(name + length - unit, units[i]) == 0) {
            return unit + (name[length - unit - 1] == ' ');
        }
    }
    return 0;
}

/* For a first column whose heading, if it has one, says nothing. */
static bool starts_with_a_time(const CsvRow *row, const Preamble *preamble, Contents first)
{
    if (strcasecmp(preamble->headings.text, "logic") == 0 ||
        length_of_unit(preamble->headings.text)) {
        return false;
    }
    if (preamble->listed.count > 0) {
        return row->count == preamble->listed.count + 1;
    }
    return strpbrk(row->cells[0], ".,") || table_level(row->cells[0]) == CELL_OTHER ||
           first.fractions;
}

static RawLayout find_clock(const CsvRow *row, const Preamble *preamble, Contents first)
{
    if (preamble->times_are_counts) {
        bool numbered = preamble->time_column != NO_COLUMN;
        return (RawLayout){.clock = numbered ? CLOCK_SAMPLES : CLOCK_ROWS,
                           .clock_column = preamble->time_column,
                           .origin = preamble->origin};
    }
    if (preamble->time_column != NO_COLUMN) {
        return (RawLayout){.clock = CLOCK_TIMES, .clock_column = preamble->time_column};
    }
    if (starts_with(preamble->headings.text, "sample")) {
        return (RawLayout){.clock = CLOCK_SAMPLES};
    }
    if (starts_with_a_time(row, preamble, first)) {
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
    layout->evenly_spaced = preamble->from_scope && preamble->has_rate;
    table->times.unit = unit ? unit : TIME_S;
    recording->timing = preamble->has_rate ? TIMING_STATED : TIMING_SAMPLED;
}

static bool refuse_doubted(const Table *table, const RawLayout *layout, Error *error)
{
    return recording_fail(table->recording, error, layout->doubted_line,
                          "column %zu lacks a logic level (0 or 1)", layout->doubted_column + 1);
}

typedef struct {
    Table *table;
    const Preamble *preamble;
    bool kinds; /* sigrok heads each column with its kind: "logic", or a unit */
    Contents contents[LIMIT_CSV_COLUMNS];
    bool any_fractions, any_ones; /* outside the clock's column */
} Columns;

static bool add_channel(const Columns *columns, size_t column, size_t position, Error *error)
{
    const Preamble *preamble = columns->preamble;
    const char *cell = csv_cell(&columns->table->row, column);
    const char *heading = names_at(&preamble->headings, column);
    const char *unit = columns->kinds ? heading : names_at(&preamble->units, column);
    const char *given =
        columns->kinds || !*heading ? names_at(&preamble->listed, position) : heading;
    char name[2 * LIMIT_CHANNEL_NAME_BYTES];
    if (*given) {
        size_t excess = strlen(given) < sizeof name ? 0 : strlen(given) + 1 - sizeof name;
        snprintf(name, sizeof name, "%s", given + excess);
    } else {
        snprintf(name, sizeof name, "%zu", position);
    }
    char *own_unit = name + strlen(name) - length_of_unit(name);
    bool millivolts = *own_unit ? strpbrk(own_unit, "mM") != NULL : starts_with(unit, "mv");
    bool said = *own_unit || (*unit && strcasecmp(unit, "logic") != 0);
    *own_unit = '\0';
    /* Beside volts, a 0.000 or a later 5 is volts too. So is a scope's CH2 that rests at 0. */
    Contents contents = columns->contents[column];
    bool among_volts = columns->any_fractions || preamble->from_scope;
    bool resting = !contents.ones && starts_with(heading, "ch") && is_digit(heading[strlen("ch")]);
    bool shown = table_level(cell) == CELL_OTHER || contents.fractions ||
                 (among_volts && (contents.others || resting)) ||
                 (strpbrk(cell, ".,") && (among_volts || !columns->any_ones));
    bool analog = (said || shown) && stamp_looks_numeric(cell);
    Channel *channel = recording_add_channel(columns->table->recording, "", name, column, error);
    if (channel) {
        channel->kind = analog ? CHANNEL_ANALOG : CHANNEL_LOGIC;
        channel->in_millivolts = millivolts;
    }
    return channel;
}

static bool list_channels(Columns *columns, RawLayout *layout, Error *error)
{
    Table *table = columns->table;
    const Preamble *preamble = columns->preamble;
    for (size_t column = preamble->first_column, position = 0;
         column < table->row.count || column < layout->column_count; column++) {
        const char *cell = csv_cell(&table->row, column);
        const char *heading = names_at(&preamble->headings, column);
        bool row_number = column < layout->clock_column && layout->clock != CLOCK_ROWS && !*heading;
        if (column == layout->clock_column || row_number) {
            continue;
        }
        bool notes = table_level(cell) == CELL_OTHER && !stamp_looks_numeric(cell);
        if (notes && !layout->doubted_line) {
            layout->doubted_line = table->row.line;
            layout->doubted_column = column;
        }
        if (!notes && !add_channel(columns, column, position, error)) {
            return false;
        }
        position++;
    }
    if (table->recording->channel_count == 1 && layout->doubted_line) {
        return refuse_doubted(table, layout, error);
    }
    return table->recording->channel_count > 0 ||
           recording_fail(table->recording, error, table->row.line,
                          "no column holds logic levels or volts; export the channels themselves");
}

bool raw_read_layout(Table *table, const Preamble *preamble, RawLayout *layout, Error *error)
{
    Columns columns = {.table = table, .preamble = preamble};
    look_down_columns(table, preamble, columns.contents);
    *layout = find_clock(&table->row, preamble, columns.contents[0]);
    layout->from_scope = preamble->from_scope;
    layout->column_count = preamble->from_scope       ? preamble->end_column
                           : preamble->headings.count ? preamble->headings.count
                                                      : table->row.count;
    settle_timing(table, preamble, layout);
    for (size_t i = 0; i < layout->column_count && i < LIMIT_CSV_COLUMNS; i++) {
        columns.kinds |= strcasecmp(names_at(&preamble->headings, i), "logic") == 0;
        columns.any_ones |= columns.contents[i].ones && i != layout->clock_column;
        columns.any_fractions |= columns.contents[i].fractions && i != layout->clock_column;
    }
    return list_channels(&columns, layout, error);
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
