/* Office Open XML, transitional or strict. Parts are found through their relationships, and a cell
 * holds a value whose look is in its style. */

#include "io/path.h"
#include "io/text.h"
#include "panels/tables/sources/workbook.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PART_NAME = 256, MOST_FORMATS = 1024, MOST_MERGES = 1024 };

typedef struct {
    char text[MAX_PART_NAME];
} PartName;

/* Elements that cells refer to by number. */
typedef struct {
    XmlNode *root;
    size_t count;
    const XmlNode **items;
} List;

typedef struct {
    size_t column, row; /* from 1, or 0 if not given */
} Place;

typedef struct {
    Workbook *book;
    PartName name;
    XmlNode *relations;
    List strings, styles;
    const char *formats[MOST_FORMATS];
    bool results_pending; /* the writer asks for every formula to be worked out again */
    size_t merge_count;
    Place merges[MOST_MERGES][2]; /* of the present sheet */
} Reader;

static int folder_length(const char *name)
{
    return (int)(path_name(name) - name);
}

static PartName resolve(const char *source, const char *target)
{
    PartName name;
    snprintf(name.text, sizeof name.text, "%.*s", *target == '/' ? 0 : folder_length(source),
             source);
    for (size_t length = 0; *target; target += length + (target[length] == '/')) {
        length = strcspn(target, "/");
        size_t used = strlen(name.text);
        if (length > 2 || strspn(target, ".") < length) {
            snprintf(name.text + used, sizeof name.text - used, "%.*s", (int)length + 1, target);
        } else if (length == 2 && used > 0) {
            name.text[used - 1] = '\0';
            name.text[folder_length(name.text)] = '\0';
        }
    }
    return name;
}

/* The part whose relationship has this "Id", or a "Type" that ends with this word. */
static PartName related(const XmlNode *relations, const char *source, const char *key,
                        const char *wanted, const char *otherwise)
{
    for (const XmlNode *node = relations ? relations->first : NULL; wanted && node;
         node = node->next) {
        const char *value = xml_attribute(node, key);
        const char *target = xml_attribute(node, "Target");
        if (value && target && strcmp(value + folder_length(value), wanted) == 0) {
            return resolve(source, target);
        }
    }
    return resolve(source, otherwise);
}

/* The `item`s of a part that may be absent, or of its element `within`. */
static bool read_list(Reader *reader, const char *type, const char *within, const char *item,
                      List *list)
{
    char usual[MAX_NAME];
    snprintf(usual, sizeof usual, "%s.xml", type);
    PartName name = related(reader->relations, reader->name.text, "Type", type, usual);
    if (!workbook_find(reader->book, name.text)) {
        return true;
    }
    list->root = workbook_read(reader->book, name.text);
    const XmlNode *first = xml_child(within ? xml_child(list->root, within) : list->root, item);
    size_t count = 1;
    for (const XmlNode *node = first; node; node = xml_next(node, item)) {
        count++;
    }
    list->items = calloc(count, sizeof(XmlNode *));
    for (const XmlNode *node = first; node && list->items; node = xml_next(node, item)) {
        list->items[list->count++] = node;
    }
    return list->root && (list->items || fail(reader->book->table->error, "out of memory"));
}

static void list_formats(Reader *reader)
{
    for (const XmlNode *node = xml_child(xml_child(reader->styles.root, "numFmts"), "numFmt"); node;
         node = xml_next(node, "numFmt")) {
        size_t id = workbook_number(node, "numFmtId", MOST_FORMATS);
        if (id < MOST_FORMATS) {
            reader->formats[id] = xml_attribute(node, "formatCode");
        }
    }
}

/* A whole number as a format such as "SEG"0 or 00\H shows it. False for any other format. */
static bool show_number(const char *digits, const char *format, char text[MAX_CELL])
{
    unsigned places = 0;
    text[0] = '\0';
    for (size_t length = 0; *format && *format != ';'; format += length) {
        size_t used = strlen(text);
        bool general = strncmp(format, "General", strlen("General")) == 0;
        if (used + 1 == MAX_CELL) {
            return false;
        }
        if (*format == '"') {
            length = strcspn(++format, "\"");
            snprintf(text + used, MAX_CELL - used, "%.*s", (int)length, format);
            length += format[length] == '"';
        } else if (*format == '\\' && format[1]) {
            length = 2;
            snprintf(text + used, MAX_CELL - used, "%c", format[1]);
        } else if ((length = general ? strlen("General") : strspn(format, "0#")) && !places++) {
            snprintf(text + used, MAX_CELL - used, "%0*lu", (int)strspn(format, "0"),
                     strtoul(digits, NULL, 10));
        } else {
            return false;
        }
    }
    return places == 1;
}

static const char *format_of(const Reader *reader, const XmlNode *cell)
{
    size_t style = workbook_number(cell, "s", 0);
    size_t id = style < reader->styles.count
                    ? workbook_number(reader->styles.items[style], "numFmtId", 0)
                    : 0;
    return id < MOST_FORMATS ? reader->formats[id] : NULL;
}

/* NULL if it refers to a string that is missing. */
static const char *text_of(const Reader *reader, const XmlNode *cell, char buffer[MAX_CELL])
{
    const XmlNode *value = xml_child(cell, "is") ? xml_child(cell, "is") : xml_child(cell, "v");
    char *text = workbook_text(value, buffer);
    bool is_number = !xml_attribute(cell, "t") || xml_has(cell, "t", "n");
    if (is_number && xml_child(cell, "f") &&
        (!*text || (reader->results_pending && strcmp(text, "0") == 0))) {
        return UNCALCULATED;
    }
    char shown[MAX_CELL];
    const char *format = format_of(reader, cell);
    if (is_number && format && *text && !text[strspn(text, "0123456789")] &&
        show_number(text, format, shown)) {
        return memcpy(buffer, shown, strlen(shown) + 1);
    }
    if (*text && xml_has(cell, "t", "s")) {
        size_t index = strtoul(text, NULL, 10);
        if (index >= reader->strings.count) {
            return NULL;
        }
        text = workbook_text(reader->strings.items[index], buffer);
    }
    return xml_unescape(text, 4);
}

/* "AB12" */
static Place place_of(const char *text)
{
    Place place = {0};
    for (; text && *text >= 'A' && *text <= 'Z' && place.column < MOST_REPEATS; text++) {
        place.column = 26 * place.column + (size_t)(*text - 'A' + 1);
    }
    place.row = text ? strtoul(text, NULL, 10) : 0;
    return place;
}

static void list_merges(Reader *reader, const XmlNode *sheet)
{
    reader->merge_count = 0;
    for (const XmlNode *node = xml_child(xml_child(sheet, "mergeCells"), "mergeCell");
         node && reader->merge_count < MOST_MERGES; node = xml_next(node, "mergeCell")) {
        const char *range = xml_attribute(node, "ref");
        if (range && strchr(range, ':')) {
            reader->merges[reader->merge_count][0] = place_of(range);
            reader->merges[reader->merge_count++][1] = place_of(strchr(range, ':') + 1);
        }
    }
}

static bool is_covered(const Reader *reader, Place at)
{
    for (size_t i = 0; i < reader->merge_count; i++) {
        const Place *corners = reader->merges[i];
        if (at.row >= corners[0].row && at.row <= corners[1].row &&
            at.column >= corners[0].column && at.column <= corners[1].column) {
            return at.row > corners[0].row || at.column > corners[0].column;
        }
    }
    return false;
}

static bool put_row(const Reader *reader, const XmlNode *row, Place at)
{
    Table *table = reader->book->table;
    for (const XmlNode *cell = xml_child(row, "c"); cell && !table->overflow;
         cell = xml_next(cell, "c")) {
        char buffer[MAX_CELL];
        const char *text = text_of(reader, cell, buffer);
        if (!text) {
            return fail_at(table->error, table->file, (long)at.row,
                           "is damaged: a cell's text is missing");
        }
        size_t column = place_of(xml_attribute(cell, "r")).column;
        at.column = column ? column : at.column + 1;
        if (*text && !is_covered(reader, at)) {
            table_put(table, (long)at.row, at.column - 1, text);
        }
    }
    return true;
}

static bool read_sheet(Reader *reader, const XmlNode *sheet)
{
    if (xml_attribute(sheet, "state") && !xml_has(sheet, "state", "visible")) {
        return true;
    }
    PartName name =
        related(reader->relations, reader->name.text, "Id", xml_attribute(sheet, "id"), "/sheet");
    XmlNode *root = workbook_read(reader->book, name.text);
    list_merges(reader, root);
    bool read = root;
    Place at = {0};
    for (const XmlNode *row = xml_child(xml_child(root, "sheetData"), "row"); read && row;
         row = xml_next(row, "row")) {
        at.row = workbook_number(row, "r", at.row + 1);
        read = put_row(reader, row, at);
    }
    xml_free(root);
    return read && table_take_grid(reader->book->table, xml_attribute(sheet, "name"));
}

static bool read_sheets(Reader *reader, const XmlNode *root)
{
    const char *name = reader->name.text;
    char relations[2 * MAX_PART_NAME];
    snprintf(relations, sizeof relations, "%.*s_rels/%.200s.rels", folder_length(name), name,
             name + folder_length(name));
    reader->relations = workbook_read(reader->book, relations);
    reader->results_pending = xml_has(xml_child(root, "calcPr"), "fullCalcOnLoad", "1");
    bool read = reader->relations &&
                read_list(reader, "sharedStrings", NULL, "si", &reader->strings) &&
                read_list(reader, "styles", "cellXfs", "xf", &reader->styles);
    list_formats(reader);
    for (const XmlNode *sheet = xml_child(xml_child(root, "sheets"), "sheet"); read && sheet;
         sheet = xml_next(sheet, "sheet")) {
        read = read_sheet(reader, sheet);
    }
    free((void *)reader->strings.items);
    free((void *)reader->styles.items);
    xml_free(reader->strings.root);
    xml_free(reader->styles.root);
    xml_free(reader->relations);
    return read;
}

bool workbook_read_xlsx(Workbook *book)
{
    XmlNode *package =
        workbook_find(book, "_rels/.rels") ? workbook_read(book, "_rels/.rels") : NULL;
    Reader reader = {.book = book,
                     .name = related(package, "", "Type", "officeDocument", "xl/workbook.xml")};
    xml_free(package);
    const char *ending = strrchr(reader.name.text, '.');
    bool binary = ending && text_is_among(ending, ".bin");
    XmlNode *root = binary ? NULL : workbook_read(book, reader.name.text);
    bool read = xml_is(root, "workbook") && read_sheets(&reader, root);
    if (binary || (root && !xml_is(root, "workbook"))) {
        fail_at(book->table->error, book->table->file, 0,
                "is another kind of Office file; save its table as .xlsx or CSV");
    }
    xml_free(root);
    return read;
}
