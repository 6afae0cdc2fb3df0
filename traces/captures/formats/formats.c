#include "traces/captures/formats/formats.h"

#include "io/text.h"
#include "io/zip/archive.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { GLIMPSE_BYTES = 16 << 10, SHORTEST_TEXT = 24 };

/* Raw CSV comes last: it takes any text. */
static const Format *const FORMATS[] = {&FORMAT_SIGROK,       &FORMAT_SALEAE,
                                        &FORMAT_VCD,          &FORMAT_LOGIC1_DECODED,
                                        &FORMAT_LOGIC2_TABLE, &FORMAT_RAW_CSV};

/* A kind of file that we know and do not read. Any one of its signs gives it away. */
typedef struct {
    const char *start;     /* of the bytes */
    const char *member;    /* of a ZIP file */
    const char *text;      /* in the first lines, in lower case */
    const char *extension; /* counts only when no format takes the content */
    const char *advice;
} Foreign;

static const Foreign FOREIGN[] = {
    {.member = "header",
     .extension = ".dsl",
     .advice = "is a DSView session (.dsl), which segsim does not read; in DSView, use File > "
               "Export and choose VCD or CSV"},
    {.extension = ".logicdata",
     .advice = "is a Saleae Logic 1 session (.logicdata), which segsim does not read; in Logic 1, "
               "use Options > Export Data and choose VCD or CSV"},
    {.extension = ".kvdat",
     .advice = "is a KingstVIS session (.kvdat), which segsim does not read; in KingstVIS, use "
               "Export Data and choose CSV"},
    {.start = "<SALEAE>",
     .advice = "is a Saleae binary export, which holds only one channel; in Logic 2, save the "
               "capture as .sal, or use File > Export Raw Data and choose CSV"},
    {.text = "packet id",
     .advice = "is an analyser's list of packets, which does not show where transfers start and "
               "stop; export the raw channels as CSV, or the I2C data table"},
    {.start = "\x1F\x8B", .advice = "is compressed with gzip; unpack it first"},
};

/* Signatures that stand somewhere in a session's header. */
static const struct {
    const char *signature;
    const char *extension;
} HEADERS[] = {{"Data save", ".logicdata"}, {"kvdat", ".kvdat"}};

typedef struct {
    char bytes[GLIMPSE_BYTES];
    size_t size;
} Head;

static bool starts_with(const Head *head, const char *start)
{
    return head->size >= strlen(start) && memcmp(head->bytes, start, strlen(start)) == 0;
}

static bool holds(const Head *head, const char *part)
{
    size_t length = strlen(part);
    for (size_t i = 0; i + length <= head->size; i++) {
        if (memcmp(head->bytes + i, part, length) == 0) {
            return true;
        }
    }
    return false;
}

static const char *advice_by_content(const Head *head, const Glimpse *glimpse)
{
    for (const Foreign *kind = FOREIGN; kind < FOREIGN + LENGTH(FOREIGN); kind++) {
        if ((kind->start && starts_with(head, kind->start)) ||
            (kind->member && archive_has(glimpse->archive, kind->member)) ||
            (kind->text && strstr(glimpse->text, kind->text))) {
            return kind->advice;
        }
    }
    return NULL;
}

static bool refuse_by_extension(const Input *input, const char *extension, Error *error)
{
    for (const Foreign *kind = FOREIGN; extension && kind < FOREIGN + LENGTH(FOREIGN); kind++) {
        if (kind->extension && strcasecmp(extension, kind->extension) == 0) {
            return fail_at(error, input_name(input), 0, "%s", kind->advice);
        }
    }
    return fail_at(error, input_name(input), 0,
                   "is not a kind of file that segsim reads: a JSON trace, VCD, sigrok .sr, "
                   "Saleae .sal, or a logic analyser's CSV export");
}

bool format_unknown(const Input *input, Error *error)
{
    return refuse_by_extension(input, strrchr(input_name(input), '.'), error);
}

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

static const Format *recognise(Input *input, const Head *head, const Glimpse *glimpse, Error *error)
{
    const Format *format = NULL;
    for (size_t i = 0; i < LENGTH(FORMATS) && !format; i++) {
        format = FORMATS[i]->sniff(glimpse) ? FORMATS[i] : NULL;
    }
    const char *advice = advice_by_content(head, glimpse);
    if (advice && (!format || format == &FORMAT_RAW_CSV)) {
        fail_at(error, input_name(input), 0, "%s", advice);
        return NULL;
    }
    if (format) {
        return format;
    }
    for (size_t i = 0; i < LENGTH(HEADERS); i++) {
        if (holds(head, HEADERS[i].signature)) {
            refuse_by_extension(input, HEADERS[i].extension, error);
            return NULL;
        }
    }
    if (starts_as_text(head)) {
        fail_at(error, input_name(input), 0, "starts as text, but is damaged: byte %zu is a NUL",
                strlen(head->bytes));
    } else {
        format_unknown(input, error);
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
    Glimpse glimpse = {.text = text};
    if (starts_with(&head, "PK\3\4") && !(glimpse.archive = archive_open(input, error))) {
        return NULL;
    }
    const Format *format = recognise(input, &head, &glimpse, error);
    archive_close(glimpse.archive);
    return format;
}
