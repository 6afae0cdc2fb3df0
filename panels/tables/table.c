#include "panels/tables/table.h"

#include "panels/formats.h"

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
    for (size_t i = 0; i < LENGTH(forms); i++) {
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

void table_note(Table *table, const char *format, ...)
{
    char *note = table->panel->note;
    size_t length = strlen(note);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note + length, MAX_NOTE - length, format, arguments);
    va_end(arguments);
}

bool panel_from_table(Panel *panel, Input *input, const ChipModel *chip, const ChipPackage *package,
                      Error *error)
{
    Table *table = calloc(1, sizeof *table);
    if (!table) {
        return fail(error, "out of memory");
    }
    table->file = input_name(input);
    table->error = error;
    table->panel = panel;
    panel->origin = PANEL_FROM_TABLE;
    bool read = table_read_grid(table, input) && table_find_crossings(table) &&
                table_renumber(table, chip, package) && table_name_parts(table);
    if (read) {
        table_lay_out(table);
    }
    free(table);
    return read;
}
