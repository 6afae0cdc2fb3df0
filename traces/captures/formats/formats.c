#include "traces/captures/formats/formats.h"

#include "io/text.h"
#include "traces/captures/recording/foreign.h"

#include <ctype.h>
#include <string.h>

enum { GLIMPSE_BYTES = 16 << 10, SHORTEST_TEXT = 24 };

extern const Format FORMAT_SIGROK, FORMAT_SALEAE, FORMAT_DSVIEW, FORMAT_VCD, FORMAT_LOGIC1_DECODED,
    FORMAT_SPI_TABLE, FORMAT_LOGIC2_TABLE, FORMAT_PACKET_LIST, FORMAT_SPI_LIST, FORMAT_SCOPE_CSV,
    FORMAT_RAW_CSV;

/* Raw CSV comes last: it takes any text. */
static const Format *const FORMATS[] = {
    &FORMAT_SIGROK,         &FORMAT_SALEAE,    &FORMAT_DSVIEW,       &FORMAT_VCD,
    &FORMAT_LOGIC1_DECODED, &FORMAT_SPI_TABLE, &FORMAT_LOGIC2_TABLE, &FORMAT_PACKET_LIST,
    &FORMAT_SPI_LIST,       &FORMAT_SCOPE_CSV, &FORMAT_RAW_CSV};

typedef struct {
    char bytes[GLIMPSE_BYTES];
    size_t size;
} Head;

/* Text with a NUL in it, as a crash or a full disk leaves it. */
static bool starts_as_text(const Head *head)
{
    size_t length = 0;
    while (length < head->size && ((unsigned char)head->bytes[length] >= ' ' ||
                                   isspace((unsigned char)head->bytes[length]))) {
        length++;
    }
    return length >= SHORTEST_TEXT && length < head->size && head->bytes[length] == '\0';
}

static bool is_of_format(const Format *format, const char *text, const Archive *archive)
{
    if (format->words[0]) {
        return strstr(text, format->words[0]) &&
               (!format->words[1] || strstr(text, format->words[1]));
    }
    return format->member ? archive_has(archive, format->member) : format->sniff(text);
}

static const Format *recognise(Input *input, const Head *head, const char *text,
                               const Archive *archive, Error *error)
{
    const Format *format = NULL;
    for (size_t i = 0; i < LENGTH(FORMATS) && !format; i++) {
        format = is_of_format(FORMATS[i], text, archive) ? FORMATS[i] : NULL;
    }
    const char *advice = foreign_advice(head->bytes, head->size, text, !format);
    if (advice && (!format || format == &FORMAT_RAW_CSV)) {
        fail_at(error, input_name(input), 0, "%s", advice);
        return NULL;
    }
    if (format) {
        return format;
    }
    if (starts_as_text(head)) {
        fail_at(error, input_name(input), 0, "starts as text, but is damaged: byte %zu is a NUL",
                strlen(head->bytes));
    } else {
        foreign_refuse(input, error);
    }
    return NULL;
}

const Format *format_detect(Input *input, Error *error)
{
    Head head;
    if (!input_read_at(input, 0, head.bytes, sizeof head.bytes, &head.size, error)) {
        return NULL;
    }
    char text[GLIMPSE_BYTES];
    text_peek(input, text, sizeof text);
    bool blank = text[strspn(text, " \t\n")] == '\0' && head.size < sizeof head.bytes;
    if (head.size == 0 || (blank && *text)) {
        fail_at(error, input_name(input), 0, "is empty");
        return NULL;
    }
    text_lower(text);
    Archive *archive = NULL;
    bool zipped = head.size >= 4 && memcmp(head.bytes, "PK\3\4", 4) == 0;
    if (zipped && !(archive = archive_open(input, error))) {
        return NULL;
    }
    const Format *format = recognise(input, &head, text, archive, error);
    archive_close(archive);
    return format;
}
