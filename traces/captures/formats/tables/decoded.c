#include "traces/captures/formats/tables/decoded.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char *bus_of(const Decoded *decoded)
{
    return decoded->rebuilder.four_wire ? "SPI" : "I2C";
}

static bool find_columns(Decoded *decoded, Error *error)
{
    const Dialect *dialect = decoded->dialect;
    const Table *table = &decoded->table;
    decoded->time_column = table_column(table, dialect->time);
    decoded->name_column = table_column(table, dialect->analyser ? dialect->analyser : "name");
    const char *missing = decoded->time_column == NO_COLUMN ? dialect->time : NULL;
    for (size_t i = 0; i < MOST_DECODED_COLUMNS && dialect->headings[i]; i++) {
        const char *heading = dialect->headings[i];
        bool optional = dialect->optional && strcmp(heading, dialect->optional) == 0;
        decoded->columns[i] = table_column(table, heading);
        missing = !missing && !optional && decoded->columns[i] == NO_COLUMN ? heading : missing;
    }
    SimTime unit = stamp_unit_in(csv_cell(&table->row, decoded->time_column));
    decoded->table.times.unit = unit ? unit : TIME_S;
    return !missing ||
           recording_fail(table->recording, error, table->row.line,
                          "the table has no \"%s\" column; export an %s analyser with all "
                          "its columns, or the raw channels as CSV",
                          missing, bus_of(decoded));
}

bool decoded_open(Recording *recording, const Dialect *dialect, Error *error)
{
    static const char *const two[] = {"SCL", "SDA", NULL};
    static const char *const four[] = {"CS", "WR", "DATA", NULL};
    const char *const *names = dialect->four_wire ? four : two;
    Decoded *decoded = recording->state;
    decoded->dialect = dialect;
    decoded->rebuilder =
        (Rebuilder){.four_wire = dialect->four_wire, .lacks_stops = dialect->lacks_stops};
    recording->timing = TIMING_UNKNOWN;
    bool ok = table_open(&decoded->table, recording, error) &&
              table_find_headings(&decoded->table, dialect->own_heading, error);
    for (size_t i = 0; ok && names[i]; i++) {
        ok = recording_add_channel(recording, "", names[i], i, error);
    }
    return ok && find_columns(decoded, error);
}

bool decoded_number(const char *text, bool bare_hex, Number *number)
{
    const uint64_t most = (UINT64_C(1) << 56) - 1;
    const char *digits = text + strspn(text, " ");
    const char *bracket = strrchr(text, '(');
    bool bracketed = bracket && starts_with(bracket, "(0x");
    digits = bracketed ? bracket + 1 : digits;
    int prefix = digits[0] == '0' ? tolower((unsigned char)digits[1]) : 0;
    bool prefixed = prefix == 'x' || (prefix == 'b' && !bare_hex);
    unsigned base = prefix == 'x' || bare_hex ? 16 : prefixed ? 2 : 10;
    digits += prefixed ? strlen("0x") : 0;
    unsigned count = 0;
    for (number->value = 0; *digits && number->value <= most; digits++) {
        int lower = tolower((unsigned char)*digits);
        unsigned digit = (unsigned)(isdigit(lower) ? lower - '0' : lower - 'a' + 10);
        if (isxdigit(lower) && digit < base) {
            number->value = number->value * base + digit;
            count++;
        } else if (*digits != ' ' || base != 2) {
            break;
        }
    }
    digits += bracketed && *digits == ')';
    number->bits = base == 16 ? 4 * count : base == 2 ? count : 0;
    return count > 0 && number->value <= most && digits[strspn(digits, " ")] == '\0';
}

bool decoded_byte(const Decoded *decoded, const char *text, uint8_t *byte, Error *error)
{
    Number number;
    bool ok = decoded_number(text, decoded->bare_hex, &number) && number.value <= UINT8_MAX;
    *byte = (uint8_t)number.value;
    return ok || table_wrong_cell(&decoded->table, text,
                                  "a byte such as 0x7C (set the analyser to hexadecimal)", error);
}

bool decoded_answer(const char *text, Answer *answer)
{
    static const struct {
        const char *word;
        Answer answer;
    } answers[] = {{"ack", ANSWER_ACK},
                   {"nak", ANSWER_NACK},
                   {"nack", ANSWER_NACK},
                   {"missing", ANSWER_MISSING}};
    for (size_t i = 0; i < LENGTH(answers); i++) {
        if (starts_with(text, answers[i].word)) {
            *answer = answers[i].answer;
            return true;
        }
    }
    return false;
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
                          "the table has %s traffic from both \"%s\" and \"%.60s\"; export only "
                          "the display's analyser",
                          bus_of(decoded), decoded->analyser, name);
}

/* Leaves FRAME_NONE at the end of the file. */
static bool fetch(Decoded *decoded, Error *error)
{
    Table *table = &decoded->table;
    decoded->next = (Frame){.kind = FRAME_NONE, .time = TIME_LIMIT};
    while (decoded->next.kind == FRAME_NONE) {
        if (!decoded->row_has_more && !table_next_row(table, error)) {
            return false;
        }
        if (table->row.count == 0) {
            return true;
        }
        if (!decoded->dialect->parse_row(decoded, &decoded->next, error)) {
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
                              "the table has no %s traffic; for another bus, export the raw "
                              "channels as CSV",
                              bus_of(decoded));
    }
    rebuild_start(&decoded->rebuilder, &recording->changes, &decoded->next);
    return true;
}

bool decoded_read(Recording *recording, Error *error)
{
    Decoded *decoded = recording->state;
    while (decoded->next.kind != FRAME_NONE && !recording_is_full(recording)) {
        Frame frame = decoded->next;
        if (!fetch(decoded, error)) {
            return false;
        }
        rebuild_frame(&decoded->rebuilder, &frame, &decoded->next);
    }
    recording->progress = csv_progress(decoded->table.csv);
    if (decoded->next.kind == FRAME_NONE) {
        recording_finish(recording, decoded->rebuilder.cursor);
    }
    return true;
}
