#include "hosts/image/image.h"

#include "io/text.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* A record is a count, an address of two bytes, a type, the data and a checksum. */
enum { AT_COUNT, AT_ADDRESS, AT_TYPE = 3, AT_DATA, FRAMING = 5, LONGEST = FRAMING + UINT8_MAX };
enum { DATA, END_OF_FILE, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };
enum { SEGMENT_SHIFT = 4, LINEAR_SHIFT = 16, HEXADECIMAL = 16 };

typedef struct {
    const ImageSink *sink;
    uint64_t base;
    bool ended;
} Reader;

static bool decode(const char *line, uint8_t record[LONGEST], Error *error)
{
    size_t count = 0;
    uint8_t sum = 0;
    const char *at = line + (*line == ':');
    for (; count < LONGEST && isxdigit((uint8_t)at[0]) && isxdigit((uint8_t)at[1]); at += 2) {
        record[count] = (uint8_t)strtoul((char[]){at[0], at[1], '\0'}, NULL, HEXADECIMAL);
        sum += record[count++];
    }
    if (*line != ':' || at[strspn(at, " \t")] || count != (size_t)FRAMING + record[AT_COUNT]) {
        return fail(error, "this is not a whole Intel HEX record");
    }
    return sum == 0 || fail(error, "the record's checksum is wrong");
}

static uint64_t word_at(const uint8_t *bytes)
{
    return (uint64_t)bytes[0] << CHAR_BIT | bytes[1];
}

static bool take_record(Reader *reader, const char *line, Error *error)
{
    uint8_t record[LONGEST] = {0};
    if (!decode(line, record, error)) {
        return false;
    }
    uint8_t type = record[AT_TYPE];
    reader->ended = type == END_OF_FILE;
    if (type == SEGMENT_BASE || type == LINEAR_BASE) {
        reader->base = word_at(record + AT_DATA)
                       << (type == LINEAR_BASE ? LINEAR_SHIFT : SEGMENT_SHIFT);
    }
    if (type == DATA && record[AT_COUNT] > 0) {
        return reader->sink->store(reader->sink->context,
                                   reader->base + word_at(record + AT_ADDRESS), record + AT_DATA,
                                   record[AT_COUNT], error);
    }
    return type <= LINEAR_START || fail(error, "Intel HEX has no record of type %u", type);
}

bool image_read_hex(Input *input, const ImageSink *sink, Error *error)
{
    TextReader *lines = text_open(input, error);
    if (!lines) {
        return false;
    }
    Reader reader = {.sink = sink};
    char *line = NULL;
    bool good = true;
    while (good && (good = text_next_line(lines, &line, error)) && line) {
        line += strspn(line, " \t\x1A"); /* DOS ended a file with Ctrl-Z */
        good = !*line || take_record(&reader, line, error) ||
               fail_at(error, input_name(input), text_line_number(lines), "%s", error->text);
    }
    text_close(lines);
    return good && (reader.ended || fail_at(error, input_name(input), 0,
                                            "it is cut short: the last record is not the end"));
}
