/* Both kinds of spreadsheet are XML files in a ZIP file. A row's number stands for its line. */

#include "io/documents/xml.h"
#include "io/text.h"
#include "io/zip/archive.h"
#include "panels/tables/sources/sources.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_CELL = 4 * MAX_NAME,
    MAX_PART_NAME = 256,
    MOST_REPEATS = 1 << 20,
    LEAST_SHEET_BYTES = 4096
};

static XmlNode *read_part(const Table *table, Archive *archive, const char *name)
{
    char *text = archive_read_text(archive, name, table->error);
    char place[MAX_PATH_TEXT];
    snprintf(place, sizeof place, "%.1000s, in %s", table->file, name);
    XmlNode *root = text ? xml_parse(place, text, table->error) : NULL;
    free(text);
    return root;
}

/* Without comments, or the reading aids over Japanese words. */
static const char *text_of(const XmlNode *top, char text[MAX_CELL])
{
    size_t length = 0;
    text[0] = '\0';
    for (const XmlNode *node = top; node && length + 1 < MAX_CELL;
         node = xml_step(node, top, !xml_is(node, "rPh") && !xml_is(node, "annotation"))) {
        bool spacing = xml_is(node, "s") || xml_is(node, "p") || xml_is(node, "line-break");
        snprintf(text + length, MAX_CELL - length, "%s",
                 node->text ? node->text
                 : spacing  ? " "
                            : "");
        length += strlen(text + length);
    }
    for (char *line_end = text; (line_end = strchr(line_end, '\n'));) {
        *line_end = ' ';
    }
    return text_trim(text);
}

static size_t number_in(const XmlNode *node, const char *attribute, size_t otherwise)
{
    const char *text = xml_attribute(node, attribute);
    unsigned long number = text ? strtoul(text, NULL, 10) : otherwise;
    return number < MOST_REPEATS ? number : MOST_REPEATS;
}

/* ---- OpenDocument ---- */

static void put_ods_row(Table *table, const XmlNode *row, long line)
{
    size_t column = 0;
    for (const XmlNode *cell = row->first; cell; cell = cell->next) {
        if (!xml_is(cell, "table-cell") && !xml_is(cell, "covered-table-cell")) {
            continue;
        }
        char buffer[MAX_CELL];
        const char *text = text_of(cell, buffer);
        size_t repeats = number_in(cell, "number-columns-repeated", 1);
        for (size_t i = 0; *text && i < repeats && i <= LIMIT_TABLE_SIDE; i++) {
            table_put(table, line, column + i, text);
        }
        column += repeats;
    }
}

static bool read_ods_sheet(Table *table, const XmlNode *sheet)
{
    long line = 1;
    for (const XmlNode *node = sheet; node && !table->overflow && line < MOST_REPEATS;
         node = xml_step(node, sheet, !xml_is(node, "table-row"))) {
        size_t repeats = xml_is(node, "table-row") ? number_in(node, "number-rows-repeated", 1) : 0;
        /* Stops at once for the million empty rows that end a sheet. */
        for (size_t i = 0, rows = SIZE_MAX; i < repeats && rows != table->rows; i++) {
            rows = table->rows;
            put_ods_row(table, node, line + (long)i);
        }
        line += (long)repeats;
    }
    return table_take_grid(table, xml_attribute(sheet, "name"));
}

static bool read_ods(Table *table, Archive *archive)
{
    XmlNode *root = read_part(table, archive, "content.xml");
    bool read = root;
    for (const XmlNode *node = root; read && node;
         node = xml_step(node, root, !xml_is(node, "table"))) {
        read = !xml_is(node, "table") || read_ods_sheet(table, node);
    }
    xml_free(root);
    return read;
}

/* ---- Office Open XML ---- */

typedef struct {
    Table *table;
    Archive *archive;
    XmlNode *relations;
    XmlNode *strings;
    size_t string_count;
    const XmlNode **string_at;
    uint64_t unpacked; /* of the sheets so far */
} Book;

static bool index_strings(Book *book)
{
    static const char name[] = "xl/sharedStrings.xml";
    if (!archive_has(book->archive, name)) {
        return true;
    }
    book->strings = read_part(book->table, book->archive, name);
    if (!book->strings) {
        return false;
    }
    size_t count = 1;
    for (const XmlNode *node = book->strings->first; node; node = node->next) {
        count++;
    }
    book->string_at = calloc(count, sizeof(XmlNode *));
    for (const XmlNode *node = book->strings->first; node && book->string_at; node = node->next) {
        if (xml_is(node, "si")) {
            book->string_at[book->string_count++] = node;
        }
    }
    return book->string_at || fail(book->table->error, "out of memory");
}

/* The "AB" of "AB12", or else the next. */
static size_t column_of(const XmlNode *cell, size_t next)
{
    const char *place = xml_attribute(cell, "r");
    size_t column = 0;
    for (; place && *place >= 'A' && *place <= 'Z' && column < MOST_REPEATS; place++) {
        column = 26 * column + (size_t)(*place - 'A' + 1);
    }
    return column ? column - 1 : next;
}

static bool put_xlsx_row(const Book *book, const XmlNode *row, long line)
{
    size_t next = 0;
    for (const XmlNode *cell = row->first; cell; cell = cell->next) {
        if (!xml_is(cell, "c")) {
            continue;
        }
        char buffer[MAX_CELL];
        const char *type = xml_attribute(cell, "t");
        const XmlNode *value = xml_child(cell, "is") ? xml_child(cell, "is") : xml_child(cell, "v");
        const char *text = text_of(value, buffer);
        if (*text && type && strcmp(type, "s") == 0) {
            size_t index = strtoul(text, NULL, 10);
            if (index >= book->string_count) {
                return fail_at(book->table->error, book->table->file, line,
                               "is damaged: a cell's text is missing");
            }
            text = text_of(book->string_at[index], buffer);
        }
        next = column_of(cell, next);
        table_put(book->table, line, next++, text);
    }
    return true;
}

static bool find_part_name(const Book *book, const XmlNode *sheet, char name[MAX_PART_NAME])
{
    const char *wanted = xml_attribute(sheet, "id");
    for (XmlNode *node = book->relations->first; wanted && node; node = node->next) {
        const char *id = xml_attribute(node, "Id");
        const char *target = xml_attribute(node, "Target");
        if (id && target && strcmp(id, wanted) == 0) {
            snprintf(name, MAX_PART_NAME, "%s%s", *target == '/' ? "" : "xl/",
                     target + (*target == '/'));
            return true;
        }
    }
    return false;
}

static bool read_xlsx_sheet(Book *book, const XmlNode *sheet)
{
    Table *table = book->table;
    const char *state = xml_attribute(sheet, "state");
    char name[MAX_PART_NAME];
    size_t index = 0;
    if (!find_part_name(book, sheet, name) || !archive_find(book->archive, name, &index)) {
        return fail_at(table->error, table->file, 0, "is damaged: a sheet is missing");
    }
    /* Sheets could all claim one large part. */
    book->unpacked += archive_size(book->archive, index) + LEAST_SHEET_BYTES;
    if (book->unpacked > 2 * (uint64_t)LIMIT_PANEL_BYTES) {
        return fail_at(table->error, table->file, 0, "has too many sheets");
    }
    if (state && strcmp(state, "visible") != 0) {
        return true;
    }
    XmlNode *root = read_part(table, book->archive, name);
    const XmlNode *data = xml_child(root, "sheetData");
    bool read = root;
    size_t line = 0;
    for (const XmlNode *row = data ? data->first : NULL; read && row; row = row->next) {
        if (xml_is(row, "row")) {
            line = number_in(row, "r", line + 1);
            read = put_xlsx_row(book, row, (long)line);
        }
    }
    xml_free(root);
    return read && table_take_grid(table, xml_attribute(sheet, "name"));
}

static bool read_xlsx(Table *table, Archive *archive)
{
    Book book = {.table = table, .archive = archive};
    XmlNode *root = read_part(table, archive, "xl/workbook.xml");
    book.relations = root ? read_part(table, archive, "xl/_rels/workbook.xml.rels") : NULL;
    bool read = book.relations && index_strings(&book);
    const XmlNode *sheets = xml_child(root, "sheets");
    for (const XmlNode *sheet = sheets ? sheets->first : NULL; read && sheet; sheet = sheet->next) {
        read = !xml_is(sheet, "sheet") || read_xlsx_sheet(&book, sheet);
    }
    free((void *)book.string_at);
    xml_free(book.strings);
    xml_free(book.relations);
    xml_free(root);
    return read;
}

static bool read_archive(Table *table, Archive *archive)
{
    uint64_t unpacked = 0;
    for (size_t i = 0; i < archive_count(archive); i++) {
        unpacked += archive_size(archive, i);
    }
    if (unpacked > LIMIT_PANEL_BYTES) {
        return fail_at(table->error, table->file, 0,
                       "unpacks to more than the %d MiB that a panel file may have",
                       LIMIT_PANEL_BYTES >> 20);
    }
    if (archive_has(archive, "xl/workbook.xml")) {
        return read_xlsx(table, archive);
    }
    return archive_has(archive, "content.xml")
               ? read_ods(table, archive)
               : fail_at(table->error, table->file, 0, "is a ZIP file, but not .xlsx or .ods");
}

bool table_read_workbook(Table *table, Input *input)
{
    Archive *archive = archive_open(input, table->error);
    bool read = archive && read_archive(table, archive);
    archive_close(archive);
    return read;
}
