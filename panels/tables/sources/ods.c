/* OpenDocument. A cell holds its text as it is shown. */

#include "panels/tables/sources/workbook.h"

enum { MOST_HIDING_STYLES = 256 };

/* A script may write a cell's value alone. */
static const char *text_of(const XmlNode *cell, char buffer[MAX_CELL])
{
    const char *text = workbook_text(cell, buffer);
    if (*text || xml_child(cell, "p")) {
        return text;
    }
    const char *value = xml_attribute(cell, "string-value value");
    return value                                                                  ? value
           : xml_attribute(cell, "formula") && !xml_attribute(cell, "value-type") ? UNCALCULATED
                                                                                  : "";
}

static void put_row(Table *table, const XmlNode *row, long line)
{
    static const char cells[] = "table-cell covered-table-cell";
    size_t column = 0;
    for (const XmlNode *cell = xml_child(row, cells); cell; cell = xml_next(cell, cells)) {
        char buffer[MAX_CELL];
        const char *text = xml_is(cell, "table-cell") ? text_of(cell, buffer) : "";
        size_t repeats = workbook_number(cell, "number-columns-repeated", 1);
        for (size_t i = 0; *text && i < repeats && i <= LIMIT_TABLE_SIDE; i++) {
            table_put(table, line, column + i, text);
        }
        column += repeats;
    }
}

static bool read_sheet(Table *table, const XmlNode *sheet)
{
    long line = 1;
    for (const XmlNode *node = sheet; node && !table->overflow && line < MOST_REPEATS;
         node = xml_step(node, sheet, !xml_is(node, "table-row shapes"))) {
        size_t repeats =
            xml_is(node, "table-row") ? workbook_number(node, "number-rows-repeated", 1) : 0;
        /* Stops at once for the million empty rows that end a sheet. */
        for (size_t i = 0, rows = SIZE_MAX; i < repeats && rows != table->rows; i++) {
            rows = table->rows;
            put_row(table, node, line + (long)i);
        }
        line += (long)repeats;
    }
    return table_take_grid(table, xml_attribute(sheet, "name"));
}

/* A sheet is hidden by its style, which comes earlier. */
static bool read_sheets(Table *table, const XmlNode *root)
{
    const char *hiding[MOST_HIDING_STYLES];
    size_t count = 0;
    for (const XmlNode *node = root; node;
         node = xml_step(node, root, !xml_is(node, "table dde-links"))) {
        const char *name = xml_attribute(node, "name");
        if (name && count < LENGTH(hiding) &&
            xml_has(xml_child(node, "table-properties"), "display", "false")) {
            hiding[count++] = name;
        }
        bool shown = xml_is(node, "table");
        for (size_t i = 0; shown && i < count; i++) {
            shown = !xml_has(node, "style-name", hiding[i]);
        }
        if (shown && !read_sheet(table, node)) {
            return false;
        }
    }
    return true;
}

static bool has_password(Workbook *book)
{
    XmlNode *root = workbook_read(book, "META-INF/manifest.xml");
    const XmlNode *node = root;
    while (node && !xml_is(node, "encryption-data")) {
        node = xml_step(node, root, true);
    }
    bool found = node;
    xml_free(root);
    return found;
}

bool workbook_read_ods(Workbook *book)
{
    Table *table = book->table;
    if (workbook_find(book, "META-INF/manifest.xml") && has_password(book)) {
        return fail_at(table->error, table->file, 0, "has a password; save a copy with none");
    }
    XmlNode *root = workbook_read(book, "content.xml");
    bool read = root && read_sheets(table, root);
    xml_free(root);
    return read;
}
