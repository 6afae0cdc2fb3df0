/* Spreadsheets: whole, or their XML parts with a form feed between each two. */

#include "io/zip/packer.h"
#include "paneling.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0 || *data == 'P') {
        read_as_panel(data, size);
        return 0;
    }
    PackedMember members[] = {{.name = "content.xml"},
                              {.name = "xl/workbook.xml"},
                              {.name = "xl/_rels/workbook.xml.rels"},
                              {.name = "xl/sharedStrings.xml"},
                              {.name = "xl/a.xml"},
                              {.name = "xl/b.xml"},
                              {.name = "xl/styles.xml"},
                              {.name = "_rels/.rels"}};
    char *text = strndup((const char *)data, size);
    size_t count = 0;
    for (char *rest = text; rest && count < sizeof members / sizeof *members; count++) {
        members[count].text = rest;
        rest = strchr(rest, '\f');
        if (rest) {
            *rest++ = '\0';
        }
    }
    static uint8_t zipped[1 << 20];
    FILE *stream = tmpfile();
    Error error;
    if (pack_zip(stream, "fuzz", members, count, &error) && fseek(stream, 0, SEEK_SET) == 0) {
        read_as_panel(zipped, fread(zipped, 1, sizeof zipped, stream));
    }
    fclose(stream);
    free(text);
    return 0;
}
