#include "traces/capture/raw_layout.h"

#include "traces/capture/formats.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NAMES_BYTES = 16 << 10 };

/* Null-terminated names, one after another. */
typedef struct {
    char text[NAMES_BYTES];
    size_t size, count;
} Names;

typedef struct {
    Names headings;
    Names listed; /* in sigrok's "; Channels (2/8): SDA, SCL" */
    bool has_rate, rate_is_sigroks;
    SampleRate rate;
} Preamble;

CellLevel raw_cell_level(const char *cell)
{
    static const char *const words[][2] = {
        {"l", "h"},       {"low", "high"}, {"false", "true"}, {"0x0", "0x1"},
        {"0x00", "0x01"}, {"0", "x"},      {"0", "z"},
    };
    if (cell[0] == '0' || cell[0] == '1') {
        const char *rest = cell + 1;
        rest += *rest == '.' || *rest == ',' ? 1 + strspn(rest + 1, "0") : 0;
        if (*rest == '\0') {
            return cell[0] == '0' ? CELL_LOW : CELL_HIGH;
        }
    }
    for (size_t i = 0; i < LENGTH(words); i++) {
        for (CellLevel level = CELL_LOW; level <= CELL_HIGH; level++) {
            if (strcasecmp(cell, words[i][level]) == 0) {
                return level;
            }
        }
    }
    return CELL_OTHER;
}

static void add_name(Names *names, const char *name)
{
    size_t size = strlen(name) + 1;
    if (size <= sizeof names->text - names->size) {
        memcpy(names->text + names->size, name, size);
        names->size += size;
        names->count++;
    }
}

static const char *name_at(const Names *names, size_t index)
{
    if (index >= names->count) {
        return "";
    }
    const char *name = names->text;
    while (index-- > 0) {
        name += strlen(name) + 1;
    }
    return name;
}

static const char *after_label(const char *text, const char *label)
{
    const char *colon = strpbrk(text, ":=");
    return colon && strncasecmp(text, label, strlen(label)) == 0 ? colon + 1 : NULL;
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
    const char *list = after_label(text, "channels (");
    char *rest = NULL;
    for (char *name = list ? strtok_r(text + (list - text), ",;", &rest) : NULL; name;
         name = strtok_r(NULL, ",;", &rest)) {
        add_name(&preamble->listed, name + strspn(name, " "));
    }
    return list || line[0] == ';' || (line[0] == '#' && row->count == 1);
}

static bool is_data(const CsvRow *row, const Preamble *preamble)
{
    size_t numbers = 0;
    size_t levels = 0;
    size_t listed = 0;
    for (size_t i = 0; i < row->count; i++) {
        numbers +=
            stamp_looks_numeric(row->cells[i]) || raw_cell_level(row->cells[i]) != CELL_OTHER;
        levels += raw_cell_level(row->cells[i]) != CELL_OTHER;
        listed += i == listed && strcmp(row->cells[i], name_at(&preamble->listed, i)) == 0;
    }
    /* sigrok's channels can be named 0, 1, 2... */
    bool names_channels = preamble->headings.count == 0 && listed == row->count && levels < listed;
    /* Under headings, a column of notes may follow. */
    bool has_notes =
        preamble->headings.count >= row->count && levels >= 2 && stamp_looks_numeric(row->cells[0]);
    return row->count >= 2 && (numbers == row->count || has_notes) && !names_channels;
}

static bool read_preamble(Table *table, Preamble *preamble, Error *error)
{
    for (int rows = 0; rows < MOST_ROWS_ABOVE_THE_DATA; rows++) {
        if (!table_next_row(table, error)) {
            return false;
        }
        const CsvRow *row = &table->row;
        if (row->count == 0) {
            break;
        }
        if (take_comment(row, preamble)) {
            continue;
        }
        if (is_data(row, preamble)) {
            return true;
        }
        if (row->count >= 2 && row->count >= preamble->headings.count / 2) {
            preamble->headings.size = preamble->headings.count = 0;
            for (size_t i = 0; i < row->count; i++) {
                add_name(&preamble->headings, row->cells[i]);
            }
        }
    }
    if (preamble->has_rate || strncasecmp(preamble->headings.text, "time", strlen("time")) == 0) {
        return recording_fail(table->recording, error, 0, "has headings but no rows of samples");
    }
    return format_unknown(table->recording->input, error);
}

static bool is_time_heading(const char *heading)
{
    heading += strspn(heading, "# ");
    size_t letters = strspn(heading, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const char *seconds =
        heading + letters - (letters >= strlen("seconds") ? strlen("seconds") : 0);
    return (strncasecmp(heading, "time", strlen("time")) == 0 &&
            strncasecmp(heading, "timer", strlen("timer")) != 0) ||
           (letters == 1 && tolower((unsigned char)*heading) == 't' &&
            !isdigit((unsigned char)heading[1])) ||
           strncasecmp(seconds, "seconds", strlen("seconds")) == 0 ||
           (strpbrk(heading, "[(") && stamp_unit_in(strpbrk(heading, "[(")));
}

/* Finds the column that is not a channel, by its heading or else by its first value. */
static void find_clock(const Table *table, const Preamble *preamble, RawLayout *layout)
{
    for (size_t i = 0; i < preamble->headings.count; i++) {
        if (is_time_heading(name_at(&preamble->headings, i))) {
            *layout = (RawLayout){.clock = CLOCK_TIMES, .clock_column = i};
            return;
        }
    }
    const char *first = table->row.cells[0];
    if (strncasecmp(preamble->headings.text, "sample", strlen("sample")) == 0) {
        *layout = (RawLayout){.clock = CLOCK_SAMPLES};
    } else if (preamble->listed.count > 0
                   ? table->row.count == preamble->listed.count + 1
                   : strpbrk(first, ".,") || raw_cell_level(first) == CELL_OTHER) {
        *layout = (RawLayout){.clock = CLOCK_TIMES};
    } else {
        *layout = (RawLayout){.clock = CLOCK_ROWS, .clock_column = NO_COLUMN};
    }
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
    const char *heading = name_at(&preamble->headings, layout->clock_column);
    const char *first = csv_cell(&table->row, layout->clock_column);
    SimTime unit = stamp_unit_in(heading);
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

static bool list_channels(Table *table, const Preamble *preamble, const RawLayout *layout,
                          Error *error)
{
    /* sigrok heads each column with its kind: "logic", or a unit. */
    bool kinds = false;
    for (size_t i = 0; i < preamble->headings.count; i++) {
        kinds |= strcasecmp(name_at(&preamble->headings, i), "logic") == 0;
    }
    for (size_t column = 0, position = 0; column < table->row.count; column++) {
        const char *heading = name_at(&preamble->headings, column);
        bool row_number = column < layout->clock_column && layout->clock != CLOCK_ROWS && !*heading;
        if (column == layout->clock_column || row_number) {
            continue;
        }
        char number[24];
        snprintf(number, sizeof number, "%zu", position);
        const char *name = kinds || !*heading ? name_at(&preamble->listed, position) : heading;
        position++;
        bool analog = raw_cell_level(table->row.cells[column]) == CELL_OTHER ||
                      (kinds && strcasecmp(heading, "logic") != 0);
        if (!analog &&
            !recording_add_channel(table->recording, "", *name ? name : number, column, error)) {
            return false;
        }
    }
    return table->recording->channel_count > 0 ||
           recording_fail(table->recording, error, table->row.line,
                          "no column holds logic levels; export the digital channels, as 0 and 1");
}

bool raw_read_layout(Table *table, RawLayout *layout, Error *error)
{
    Preamble preamble = {0};
    if (!read_preamble(table, &preamble, error)) {
        return false;
    }
    /* What stands above the data, and is too short to be its headings, is a title. */
    bool decimal_commas =
        is_time_heading(preamble.headings.text) && table->row.count == preamble.headings.count + 1;
    if (preamble.headings.count < table->row.count && !decimal_commas) {
        preamble.headings = (Names){.count = 0};
    }
    find_clock(table, &preamble, layout);
    layout->column_count = preamble.headings.count ? preamble.headings.count : table->row.count;
    settle_timing(table, &preamble, layout);
    return list_channels(table, &preamble, layout, error);
}
