#include "panels/tables/sources/workbook.h"

#include "io/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* So that there cannot be very many. */
enum { LEAST_PART_BYTES = 4096 };

/* Part names ignore letter case, and some writers on Windows put backslashes in them. */
static bool is_same_part(const char *one, const char *other)
{
    while (*one && (tolower((uint8_t)*one) == tolower((uint8_t)*other) ||
                    (*one == '\\' && *other == '/'))) {
        one++;
        other++;
    }
    return !*one && !*other;
}

const char *workbook_find(const Workbook *book, const char *name)
{
    for (size_t i = 0; i < archive_count(book->archive); i++) {
        if (is_same_part(archive_name(book->archive, i), name)) {
            return archive_name(book->archive, i);
        }
    }
    return NULL;
}

XmlNode *workbook_read(Workbook *book, const char *name)
{
    const Table *table = book->table;
    const char *found = archive_has(book->archive, name) ? name : workbook_find(book, name);
    size_t index = 0;
    if (!found || !archive_find(book->archive, found, &index)) {
        fail_at(table->error, table->file, 0, "is damaged: its %s is missing", name);
        return NULL;
    }
    uint64_t size = archive_size(book->archive, index);
    book->unpacked += size < LEAST_PART_BYTES ? LEAST_PART_BYTES : size;
    if (size > LIMIT_PANEL_BYTES || book->unpacked > LIMIT_PANEL_BYTES) {
        fail_at(table->error, table->file, 0,
                "unpacks to more than the %d MiB that a panel file may have",
                LIMIT_PANEL_BYTES >> 20);
        return NULL;
    }
    char *text = archive_read_text(book->archive, found, table->error);
    char place[MAX_PATH_TEXT];
    snprintf(place, sizeof place, "%.1000s, in %s", table->file, name);
    XmlNode *root = text ? xml_parse(place, text, table->error) : NULL;
    free(text);
    return root;
}

char *workbook_text(const XmlNode *top, char text[MAX_CELL])
{
    static const char holders[] = "v t p h span a ruby-base";
    size_t length = 0;
    text[0] = '\0';
    for (const XmlNode *node = top; node && length + 1 < MAX_CELL;
         node =
             xml_step(node, top, node == top || xml_is(node, holders) || xml_is(node, "r ruby"))) {
        snprintf(text + length, MAX_CELL - length, "%s",
                 node->text && xml_is(node->parent, holders) ? node->text
                 : xml_is(node, "s p h tab line-break")      ? " "
                                                             : "");
        length += strlen(text + length);
    }
    return text_trim(text);
}

size_t workbook_number(const XmlNode *node, const char *attribute, size_t otherwise)
{
    const char *text = xml_attribute(node, attribute);
    unsigned long number = text ? strtoul(text, NULL, 10) : otherwise;
    return number < MOST_REPEATS ? number : MOST_REPEATS;
}
