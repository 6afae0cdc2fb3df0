#include "io/text.h"

#include "io/encoding.h"
#include "io/limits.h"
#include "io/utf8.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { BLOCK = 64 << 10, NO_BREAK_SPACE = 0xA0, NARROW_NO_BREAK_SPACE = 0x202F };

struct TextReader {
    Input *input;
    Encoding encoding;
    bool after_return; /* so that CR LF makes one line ending, across blocks too */
    uint64_t raw_offset;
    size_t raw_used, raw_size;

    long line_number;
    char *lines; /* decoded text that text_next_line() has not handed out yet */
    size_t lines_used, lines_size, lines_capacity;

    char raw[]; /* a block, and a zero */
};

static bool refill(TextReader *reader, Error *error)
{
    reader->raw_offset += reader->raw_used;
    reader->raw_used = 0;
    bool ok = input_read_at(reader->input, reader->raw_offset, reader->raw, BLOCK,
                            &reader->raw_size, error);
    reader->raw[reader->raw_size] = '\0';
    return ok;
}

TextReader *text_open(Input *input, Error *error)
{
    TextReader *reader = malloc(sizeof *reader + BLOCK + 1);
    if (!reader) {
        fail_at(error, input_name(input), 0, "out of memory");
        return NULL;
    }
    *reader = (TextReader){.input = input};
    if (!refill(reader, error)) {
        text_close(reader);
        return NULL;
    }
    reader->encoding = encoding_detect(reader->raw, reader->raw_size);
    return reader;
}

void text_close(TextReader *reader)
{
    if (reader) {
        free(reader->lines);
    }
    free(reader);
}

static bool has_zero_byte(uint64_t word)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    return (word - ones) & ~word & ones * 0x80;
}

/* Copies, a word at a time, UTF-8 that needs no attention: ASCII other than NUL and CR. */
static size_t copy_plain(const char *raw, char *text, size_t size)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    size_t length = 0;
    for (uint64_t word = 0; length + sizeof word <= size; length += sizeof word) {
        memcpy(&word, raw + length, sizeof word);
        if (word & ones * 0x80 || has_zero_byte(word) || has_zero_byte(word ^ ones * '\r')) {
            break;
        }
        memcpy(text + length, &word, sizeof word);
    }
    for (; length < size && (signed char)raw[length] > '\r'; length++) {
        text[length] = raw[length];
    }
    return length;
}

static size_t write_character(TextReader *reader, uint32_t code_point, char *text)
{
    bool dropped = code_point == BYTE_ORDER_MARK || (code_point == '\n' && reader->after_return);
    reader->after_return = code_point == '\r';
    if (code_point == '\r') {
        code_point = '\n';
    } else if (code_point == NO_BREAK_SPACE || code_point == NARROW_NO_BREAK_SPACE) {
        code_point = ' ';
    }
    return dropped ? 0 : utf8_encode(code_point, text);
}

bool text_read(TextReader *reader, char *text, size_t capacity, size_t *got, Error *error)
{
    *got = 0;
    while (capacity - *got >= LONGEST_CHARACTER) {
        if (reader->encoding.unit_size == 1 && !reader->after_return) {
            size_t left = reader->raw_size - reader->raw_used;
            size_t room = capacity - *got - LONGEST_CHARACTER;
            size_t plain =
                copy_plain(reader->raw + reader->raw_used, text + *got, left < room ? left : room);
            reader->raw_used += plain;
            *got += plain;
        }
        if (reader->raw_size - reader->raw_used < LONGEST_CHARACTER && !refill(reader, error)) {
            return false;
        }
        if (reader->raw_used == reader->raw_size) {
            break;
        }
        uint32_t code_point = 0;
        size_t length = encoding_decode(reader->encoding, reader->raw + reader->raw_used,
                                        reader->raw_size - reader->raw_used, &code_point);
        if (code_point == 0) {
            return fail_at(error, input_name(reader->input), 0,
                           "is not text, or is damaged: byte %" PRIu64 " is a NUL",
                           reader->raw_offset + reader->raw_used);
        }
        reader->raw_used += length;
        *got += write_character(reader, code_point, text + *got);
    }
    return true;
}

/* Keeps the unfinished line, and reads more behind it. */
static bool extend_lines(TextReader *reader, size_t *got, Error *error)
{
    size_t kept = reader->lines_size - reader->lines_used;
    if (kept > LIMIT_LINE_BYTES) {
        return fail_at(error, input_name(reader->input), reader->line_number + 1,
                       "the line is over the limit of %d MiB", LIMIT_LINE_BYTES >> 20);
    }
    if (kept + BLOCK >= reader->lines_capacity) {
        size_t capacity = 2 * (kept + BLOCK);
        char *lines = realloc(reader->lines, capacity);
        if (!lines) {
            return fail_at(error, input_name(reader->input), 0, "out of memory");
        }
        reader->lines = lines;
        reader->lines_capacity = capacity;
    }
    if (reader->lines_used > 0) {
        memmove(reader->lines, reader->lines + reader->lines_used, kept);
    }
    bool ok = text_read(reader, reader->lines + kept, BLOCK, got, error);
    reader->lines_used = 0;
    reader->lines_size = kept + *got;
    return ok;
}

bool text_next_line(TextReader *reader, char **line, Error *error)
{
    *line = NULL;
    size_t unsearched = reader->lines_size - reader->lines_used;
    char *end = NULL;
    while (unsearched == 0 ||
           !(end = memchr(reader->lines + reader->lines_size - unsearched, '\n', unsearched))) {
        if (!extend_lines(reader, &unsearched, error)) {
            return false;
        }
        if (reader->lines_size == 0) {
            return true;
        }
        if (unsearched == 0) {
            reader->lines[reader->lines_size++] = '\n';
            unsearched = 1;
        }
    }
    *end = '\0';
    *line = reader->lines + reader->lines_used;
    reader->lines_used = (size_t)(end + 1 - reader->lines);
    reader->line_number++;
    return true;
}

long text_line_number(const TextReader *reader)
{
    return reader->line_number;
}

double text_progress(const TextReader *reader)
{
    uint64_t size = input_size(reader->input);
    return size > 0 ? (double)(reader->raw_offset + reader->raw_used) / (double)size : 1.0;
}

char *text_read_all(Input *input, size_t limit, Error *error)
{
    if (input_size(input) > limit) {
        fail_at(error, input_name(input), 0, "is %" PRIu64 " bytes long, over the limit of %zu",
                input_size(input), limit);
        return NULL;
    }
    /* One byte can become three. Pages that are never touched cost nothing. */
    size_t capacity = 3 * (size_t)input_size(input) + LONGEST_CHARACTER;
    char *text = malloc(capacity + 1);
    if (!text) {
        fail_at(error, input_name(input), 0, "out of memory");
        return NULL;
    }
    TextReader *reader = text_open(input, error);
    size_t length = 0;
    bool ok = reader && text_read(reader, text, capacity, &length, error);
    text_close(reader);
    if (!ok) {
        free(text);
        return NULL;
    }
    text[length] = '\0';
    return text;
}

void text_peek(Input *input, char *start, size_t size)
{
    Error ignored;
    TextReader *reader = text_open(input, &ignored);
    size_t length = 0;
    bool ok = reader && text_read(reader, start, size - 1, &length, &ignored);
    start[ok ? length : 0] = '\0';
    text_close(reader);
}

char *text_trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1])) {
        text[--length] = '\0';
    }
    return text + strspn(text, " \t");
}

void text_lower(char *text)
{
    for (; *text; text++) {
        *text = (char)tolower((unsigned char)*text);
    }
}

bool text_is_among(const char *word, const char *words)
{
    size_t wanted = strlen(word);
    for (size_t length = 0; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (length == wanted && strncasecmp(word, words, length) == 0) {
            return true;
        }
    }
    return false;
}
