#include "panels/tables/headings.h"

#include "panels/tables/cells.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

Census table_census(const Table *table, size_t row)
{
    Census found = {0};
    unsigned com = 0;
    for (size_t column = table->columns; column-- > 0;) {
        const char *text = table->grid[row][column].text;
        Heading heading = table_heading(text);
        if (heading.kind == HEADING_COM) {
            found.several_coms |= found.coms++ > 0 && heading.number != com;
            com = heading.number;
        }
        found.pins += heading.kind == HEADING_PIN || heading.kind == HEADING_SEG;
        found.filled += *text != '\0';
        found.first = *text ? column : found.first;
    }
    return found;
}

size_t table_count_strokes(const Table *table, size_t row)
{
    size_t count = 0;
    for (size_t column = 0; column < table->columns; column++) {
        const char *text = table->grid[row][column].text;
        Form form = *text ? cell_name(text).form : FORM_OTHER;
        count += form == FORM_NUMBER_FIRST || form == FORM_LETTER_FIRST;
    }
    return count;
}

static bool has_coms(const Table *table)
{
    for (size_t row = 0; row < table->rows; row++) {
        if (table_census(table, row).coms > 0) {
            return true;
        }
    }
    return false;
}

static void rename_as_com(GridCell *cell, unsigned com)
{
    snprintf(cell->text, sizeof cell->text, "COM%u", com);
}

/* "COM1 (pin 5)" anywhere, or "4 (note)" at the head of a row. */
static void drop_remark(Table *table, GridCell *cell, bool heads_row)
{
    char stem[MAX_NAME];
    size_t length = strcspn(cell->text, "(*");
    while (length > 0 && cell->text[length - 1] == ' ') {
        length--;
    }
    snprintf(stem, sizeof stem, "%.*s", (int)length, cell->text);
    HeadingKind kind = table_heading(stem).kind;
    const char *numerals = strpbrk(cell->text + length, "0123456789");
    if (kind == HEADING_COM && numerals && strtoul(numerals, NULL, 10) < MAX_NUMBER) {
        table->pin_named_by_com[strtoul(numerals, NULL, 10)] = true;
    }
    if (kind == HEADING_COM || (kind == HEADING_PIN && heads_row)) {
        cell->text[length] = '\0';
    }
}

static void name_lettered_com(GridCell *cell)
{
    if (strncasecmp(cell->text, "COM", strlen("COM")) != 0) {
        return;
    }
    const char *rest = cell->text + strlen("COM");
    rest += *rest && strchr(" _-", *rest);
    unsigned com = (unsigned)(toupper((unsigned char)*rest) - 'A');
    if (com < MAX_COMS && !rest[1]) {
        rename_as_com(cell, com);
    }
}

static bool is_short_com(const GridCell *cell)
{
    unsigned com = 0;
    return table_numbered(cell->text, "C", &com) && com <= MAX_COMS;
}

static void name_short_com(GridCell *cell)
{
    unsigned com = 0;
    if (table_numbered(cell->text, "C", &com)) {
        rename_as_com(cell, com);
    }
}

/* "C1" is also a digit's segment, so it is a COM only among the headings: across a row that has
 * nothing else but a corner, or else down the left. */
static void name_short_coms(Table *table)
{
    size_t down_the_left = 0;
    for (size_t row = 0; row < table->rows; row++) {
        Census found = table_census(table, row);
        size_t across = 0;
        for (size_t column = 0; column < table->columns; column++) {
            across += is_short_com(&table->grid[row][column]);
        }
        if (across > 1 && across + 1 >= found.filled && down_the_left == 0) {
            for (size_t column = 0; column < table->columns; column++) {
                name_short_com(&table->grid[row][column]);
            }
            return;
        }
        down_the_left += is_short_com(&table->grid[row][found.first]);
    }
    for (size_t row = 0; down_the_left > 1 && row < table->rows; row++) {
        name_short_com(&table->grid[row][table_census(table, row).first]);
    }
}

static void name_bare_com(GridCell *cell)
{
    Heading heading = table_heading(cell->text);
    if (heading.kind == HEADING_PIN) {
        rename_as_com(cell, heading.number);
    }
}

/* With bare numbers on both sides, a corner like "COM\SEG" names the rows, then the columns. */
static void name_bare_coms(Table *table)
{
    static const char com[] = "COM";
    for (size_t row = 0; row < table->rows; row++) {
        Census found = table_census(table, row);
        const char *corner = table->grid[row][found.first].text;
        if (found.pins == 0 || found.pins + 1 != found.filled || strlen(corner) <= strlen(com)) {
            continue;
        }
        if (strncasecmp(corner, com, strlen(com)) == 0) {
            while (++row < table->rows) {
                name_bare_com(&table->grid[row][found.first]);
            }
        } else if (strcasecmp(corner + strlen(corner) - strlen(com), com) == 0) {
            for (size_t column = 0; column < table->columns; column++) {
                name_bare_com(&table->grid[row][column]);
            }
            return;
        }
    }
}

void table_spell_out_coms(Table *table)
{
    for (size_t row = 0; row < table->rows; row++) {
        Census found = table_census(table, row);
        for (size_t column = 0; found.filled > 1 && column < table->columns; column++) {
            drop_remark(table, &table->grid[row][column], column == found.first);
        }
    }
    bool numbered = has_coms(table);
    for (size_t row = 0; !numbered && row < table->rows; row++) {
        for (size_t column = 0; column < table->columns; column++) {
            name_lettered_com(&table->grid[row][column]);
        }
    }
    if (!has_coms(table)) {
        name_short_coms(table);
    }
    if (!has_coms(table)) {
        name_bare_coms(table);
    }
}
