#include "panels/tables/table.h"

#include "io/grow.h"
#include "io/text.h"
#include "io/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_NUMERALS = 3 };

bool table_numbered(const char *text, const char *prefix, unsigned *number)
{
    if (strncasecmp(text, prefix, strlen(prefix)) != 0) {
        return false;
    }
    text += strlen(prefix);
    text += *prefix && *text && strchr(" _-", *text);
    size_t numerals = strspn(text, "0123456789");
    /* A spreadsheet may write pin 3 as 3.0. */
    bool ends = !text[numerals] || (!*prefix && strcmp(text + numerals, ".0") == 0);
    if (numerals == 0 || numerals > MOST_NUMERALS || !ends) {
        return false;
    }
    *number = (unsigned)strtoul(text, NULL, 10);
    return true;
}

Heading table_heading(const char *text)
{
    static const struct {
        const char *prefix;
        HeadingKind kind;
    } forms[] = {
        {"COM", HEADING_COM}, {"COMMON", HEADING_COM}, {"BP", HEADING_COM}, {"SEG", HEADING_SEG},
        {"S", HEADING_SEG},   {"PIN", HEADING_PIN},    {"", HEADING_PIN},
    };
    for (size_t i = 0; *text && i < LENGTH(forms); i++) {
        Heading heading = {.kind = forms[i].kind};
        if (table_numbered(text, forms[i].prefix, &heading.number)) {
            return heading;
        }
    }
    return (Heading){.kind = HEADING_NONE};
}

const char *table_row_word(const Table *table)
{
    return table->turned ? "column" : "row";
}

void table_warn(Table *table, const char *format, ...)
{
    char warning[MAX_NOTE];
    char rest[MAX_NOTE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    memcpy(rest, table->panel->note, sizeof rest);
    table->panel->note[0] = '\0';
    panel_note(table->panel, "Warning: %s %s", warning, rest);
}

bool table_means_blank(const char *text)
{
    return !text[strspn(text, "-/\\_ ")] ||
           text_is_among(text,
                         "NC N.C. N.C N/C N/A \u2013 \u2014 \u2014\u2014 \u2212 \u2015 \u2500");
}

/* With full-width letters and commas made plain. What does not fit is too long anyway. */
static char *make_narrow(const char *text, char *narrow, size_t size)
{
    const uint32_t list_comma = 0x3001;
    size_t length = 0;
    while (*text && length + LONGEST_CHARACTER < size) {
        uint32_t code_point = utf8_next(&text);
        code_point = code_point == list_comma ? ',' : utf8_narrow(code_point);
        length += utf8_encode(code_point == 0xA0 ? ' ' : code_point, narrow + length);
    }
    narrow[length] = '\0';
    return text_trim(narrow);
}

void table_put(Table *table, long line, size_t column, const char *text)
{
    char narrow[4 * MAX_NAME];
    text = make_narrow(text, narrow, sizeof narrow);
    if (table_means_blank(text) || table->overflow) {
        return;
    }
    bool new_row = table->rows == 0 || table->grid[table->rows - 1][0].line != (int)line;
    size_t side = table->rows + new_row > column ? table->rows + new_row : column + 1;
    void *grid = side > LIMIT_TABLE_SIDE
                     ? NULL
                     : grow_array(table->grid, &table->room, side, sizeof *table->grid);
    if (!grid) {
        table->overflow = line > 0 ? line : 1;
        return;
    }
    table->grid = grid;
    for (size_t i = 0; new_row && i < LIMIT_TABLE_SIDE; i++) {
        table->grid[table->rows][i] = (GridCell){.line = (int)line};
    }
    table->rows += new_row;
    GridCell *cell = &table->grid[table->rows - 1][column];
    cell->too_long = snprintf(cell->text, MAX_NAME, "%s", text) >= MAX_NAME;
    utf8_make_printable(cell->text);
    table->columns = column >= table->columns ? column + 1 : table->columns;
}
