#include "traces/captures/recording/foreign.h"

#include "io/path.h"

#include <string.h>

/* A kind of file that we know and do not read. Any one of its signs gives it away. */
typedef struct {
    const char *start;     /* of the bytes */
    const char *text;      /* in the first lines, in lower case */
    const char *signature; /* anywhere in a header, if no format takes the content */
    const char *extension; /* on the same condition */
    const char *advice;
} Foreign;

static const Foreign FOREIGN[] = {
    {.signature = "Data save",
     .extension = ".logicdata",
     .advice = "is a Saleae Logic 1 session (.logicdata), which segsim does not read; in Logic 1, "
               "use Options > Export Data and choose VCD or CSV"},
    {.signature = "kvdat",
     .extension = ".kvdat",
     .advice = "is a KingstVIS session (.kvdat), which segsim does not read; in KingstVIS, use "
               "Export Data and choose CSV"},
    {.start = "<SALEAE>",
     .advice = "is a Saleae binary export, which holds only one channel; in Logic 2, save the "
               "capture as .sal, or use File > Export Raw Data and choose CSV"},
    {.text = "packet id",
     .advice = "is an analyser's list of packets, but of neither I2C nor SPI; export the raw "
               "channels as CSV"},
    {.text = "id,time[ns]",
     .advice = "is DSView's list of decoded words, which segsim does not read; save the capture as "
               ".dsl, or use File > Export and choose CSV"},
    {.text = ",,0x",
     .advice = "is a list of decoded words that lacks its heading and does not show the frames; "
               "export the raw channels as CSV"},
    {.start = "\x1F\x8B", .advice = "is compressed with gzip; unpack it first"},
};

/* Where `part` first stands, or `size`. */
static size_t place_of(const char *part, const char *head, size_t size)
{
    for (size_t i = 0; part && i + strlen(part) <= size; i++) {
        if (memcmp(head + i, part, strlen(part)) == 0) {
            return i;
        }
    }
    return size;
}

const char *foreign_advice(const char *head, size_t size, const char *text, bool unclaimed)
{
    for (const Foreign *kind = FOREIGN; kind < FOREIGN + LENGTH(FOREIGN); kind++) {
        if (place_of(kind->start, head, size) == 0 ||
            (unclaimed && place_of(kind->signature, head, size) < size) ||
            (kind->text && strstr(text, kind->text))) {
            return kind->advice;
        }
    }
    return NULL;
}

bool foreign_refuse(const Input *input, Error *error)
{
    for (const Foreign *kind = FOREIGN; kind < FOREIGN + LENGTH(FOREIGN); kind++) {
        if (kind->extension && path_has_suffix(input_name(input), kind->extension)) {
            return fail_at(error, input_name(input), 0, "%s", kind->advice);
        }
    }
    return fail_at(
        error, input_name(input), 0,
        "is not a kind of file that segsim reads: a JSON trace, VCD, sigrok .sr, "
        "Saleae .sal, DSView .dsl, or the CSV export of a logic analyser or an oscilloscope");
}
