#include "traces/captures/formats/tables/decoded.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    SCL_CHANNEL,
    SDA_CHANNEL,
    /* A START, nine clocks and a STOP, at three phases each, and one to spare. */
    PHASES_IN_A_FRAME = 3 * (1 + 9 + 1) + 1,
};

/* The shortest passes every chip's input filter; the longest gives about 100 kHz. */
#define SHORTEST_PHASE (400 * TIME_NS)
#define LONGEST_PHASE (3 * TIME_US)

bool decoded_open(Recording *recording, const char *heading, Error *error)
{
    Decoded *decoded = recording->state;
    recording->timing = TIMING_UNKNOWN;
    return table_open(&decoded->table, recording, error) &&
           table_find_headings(&decoded->table, heading, error) &&
           recording_add_channel(recording, "", "SCL", SCL_CHANNEL, error) &&
           recording_add_channel(recording, "", "SDA", SDA_CHANNEL, error);
}

void decoded_close(Recording *recording)
{
    Decoded *decoded = recording->state;
    table_close(&decoded->table);
}

bool decoded_byte(const Decoded *decoded, const char *text, uint8_t *byte, Error *error)
{
    const char *digits = text + strspn(text, " ");
    const char *bracket = strrchr(text, '(');
    bool bracketed = bracket && strncasecmp(bracket, "(0x", strlen("(0x")) == 0;
    digits = bracketed ? bracket + 1 : digits;
    int prefix = digits[0] == '0' ? tolower((unsigned char)digits[1]) : 0;
    unsigned base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 10;
    digits += base == 10 ? 0 : strlen("0x");
    unsigned value = 0;
    size_t count = 0;
    for (; *digits && value <= UINT8_MAX; digits++) {
        char digit[] = {*digits, '\0'};
        if (isxdigit((unsigned char)*digits) && strtoul(digit, NULL, 16) < base) {
            value = value * base + (unsigned)strtoul(digit, NULL, 16);
            count++;
        } else if (*digits != ' ' || base != 2) {
            break;
        }
    }
    digits += bracketed && *digits == ')';
    *byte = (uint8_t)value;
    return (count > 0 && value <= UINT8_MAX && digits[strspn(digits, " ")] == '\0') ||
           table_wrong_cell(&decoded->table, text,
                            "a byte such as 0x7C (set the analyser to hexadecimal)", error);
}

bool decoded_is_foreign(const Decoded *decoded)
{
    const char *name = csv_cell(&decoded->table.row, decoded->name_column);
    return !decoded->has_analyser ||
           (*name && strncasecmp(name, decoded->analyser, sizeof decoded->analyser - 1) != 0);
}

static bool keep_to_one_analyser(Decoded *decoded, Error *error)
{
    const Table *table = &decoded->table;
    const char *name = csv_cell(&table->row, decoded->name_column);
    if (!decoded->has_analyser) {
        decoded->has_analyser = true;
        snprintf(decoded->analyser, sizeof decoded->analyser, "%s", name);
    }
    return !decoded_is_foreign(decoded) ||
           recording_fail(table->recording, error, table->row.line,
                          "the table has I2C traffic from both \"%s\" and \"%.60s\"; export only "
                          "the display's analyser",
                          decoded->analyser, name);
}

/* Leaves FRAME_NONE at the end of the file. */
static bool fetch(Decoded *decoded, Error *error)
{
    Table *table = &decoded->table;
    decoded->next = (Frame){.kind = FRAME_NONE, .time = TIME_LIMIT};
    while (decoded->next.kind == FRAME_NONE) {
        if (!table_next_row(table, error)) {
            return false;
        }
        if (table->row.count == 0) {
            return true;
        }
        if (!decoded->parse_row(decoded, &decoded->next, error)) {
            return false;
        }
    }
    if (!keep_to_one_analyser(decoded, error) ||
        !table_take_time(table, decoded->time_column, error)) {
        return false;
    }
    decoded->next.time = table->now;
    return true;
}

bool decoded_start(Recording *recording, Error *error)
{
    Decoded *decoded = recording->state;
    if (!fetch(decoded, error)) {
        return false;
    }
    if (decoded->next.kind == FRAME_NONE) {
        return recording_fail(recording, error, 0,
                              "the table has no I2C traffic; for another bus, export the raw "
                              "channels as CSV");
    }
    decoded->levels = ~0U;
    decoded->cursor = time_min(decoded->next.time, 0);
    changes_put(&recording->changes, decoded->cursor, decoded->levels);
    decoded->cursor += SHORTEST_PHASE;
    return true;
}

static void drive(Decoded *decoded, Pin pin, bool high, SimTime phase)
{
    decoded->levels = levels_with(decoded->levels, PIN_BIT(pin), high);
    changes_put(&decoded->table.recording->changes, decoded->cursor, decoded->levels);
    decoded->cursor += phase;
}

/* Leaves the clock high. */
static void put_bit(Decoded *decoded, bool bit, SimTime phase)
{
    drive(decoded, PIN_SCL, false, phase);
    drive(decoded, PIN_SDA, bit, phase);
    drive(decoded, PIN_SCL, true, phase);
}

static void put_start(Decoded *decoded, SimTime phase)
{
    if (decoded->in_transfer) {
        put_bit(decoded, true, phase);
    }
    drive(decoded, PIN_SDA, false, phase);
    decoded->in_transfer = true;
}

static void put_stop(Decoded *decoded, SimTime phase)
{
    if (decoded->in_transfer) {
        put_bit(decoded, false, phase);
        drive(decoded, PIN_SDA, true, phase);
    }
    decoded->in_transfer = false;
}

static void put_byte(Decoded *decoded, const Frame *frame, SimTime phase)
{
    for (unsigned bit = 0x80; bit; bit >>= 1) {
        put_bit(decoded, frame->byte & bit, phase);
    }
    if (frame->answer != ANSWER_MISSING) {
        put_bit(decoded, frame->answer == ANSWER_NACK, phase);
    }
}

/* A START is drawn with the address that follows it, so that a table without STARTs works too.
 * Data before the first address is the end of a transfer that began before the capture. */
static void put_frame(Decoded *decoded, const Frame *frame)
{
    decoded->cursor = time_max(decoded->cursor, frame->time);
    SimTime share = (decoded->next.time - decoded->cursor) / PHASES_IN_A_FRAME;
    SimTime phase = time_min(time_max(share - share % TIME_NS, SHORTEST_PHASE), LONGEST_PHASE);
    if (frame->kind == FRAME_ADDRESS) {
        put_start(decoded, phase);
    }
    if (decoded->in_transfer && (frame->kind == FRAME_ADDRESS || frame->kind == FRAME_DATA)) {
        put_byte(decoded, frame, phase);
    }
    /* ASSUMED: where STOPs were not recorded, each transfer ends with one. */
    if (frame->kind == FRAME_STOP || (decoded->lacks_stops && decoded->next.kind != FRAME_DATA)) {
        put_stop(decoded, phase);
    }
}

bool decoded_read(Recording *recording, Error *error)
{
    Decoded *decoded = recording->state;
    while (decoded->next.kind != FRAME_NONE && !recording_is_full(recording)) {
        Frame frame = decoded->next;
        if (!fetch(decoded, error)) {
            return false;
        }
        put_frame(decoded, &frame);
    }
    recording->progress = csv_progress(decoded->table.csv);
    if (decoded->next.kind == FRAME_NONE) {
        recording_finish(recording, decoded->cursor);
    }
    return true;
}
