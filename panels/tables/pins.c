/* Gives each cell of the grid its COM and pin, by the table's numbers. A long table may come in
 * several blocks, each under its own heading row. */

#include "io/csv.h"
#include "panels/tables/table.h"

#include <string.h>
#include <strings.h>

typedef struct {
    Table *table;
    const GridCell *headings; /* the row in force */
    bool in_block;            /* a COM row has come since the headings */
    bool com_in_block[MAX_NUMBER];
} Walk;

static const GridCell *first_filled(const Table *table, const GridCell *row)
{
    for (size_t column = 0; column < table->columns; column++) {
        if (row[column].text[0]) {
            return &row[column];
        }
    }
    return NULL;
}

/* The cell that says what a row of headings counts: its first, or a "PIN" at the far end. */
static const GridCell *corner_of(const Table *table, const GridCell *row)
{
    const GridCell *first = first_filled(table, row);
    const GridCell *last = row + table->columns - 1;
    while (!last->text[0]) {
        last--;
    }
    bool titled = strncasecmp(last->text, "PIN", strlen("PIN")) == 0 ||
                  strncasecmp(last->text, "SEG", strlen("SEG")) == 0;
    return titled && table_heading(first->text).kind && !table_heading(last->text).kind ? last
                                                                                        : first;
}

/* How a row numbers the pins, or HEADING_NONE if it is not a row of headings. */
static HeadingKind numbering_of(const Table *table, const GridCell *row)
{
    const GridCell *corner = corner_of(table, row);
    HeadingKind numbering = HEADING_NONE;
    for (const GridCell *cell = row; cell < row + table->columns; cell++) {
        Heading heading = table_heading(cell->text);
        if (heading.kind == HEADING_SEG || (heading.kind == HEADING_PIN && heading.number == 0)) {
            numbering = HEADING_SEG;
        } else if (heading.kind == HEADING_PIN && !numbering) {
            numbering = HEADING_PIN;
        } else if (!heading.kind && cell->text[0] && strcasecmp(cell->text, corner->text) != 0) {
            return HEADING_NONE;
        }
    }
    for (const char *rest = corner->text; *rest && numbering; rest++) {
        numbering = strncasecmp(rest, "SEG", strlen("SEG")) == 0 ? HEADING_SEG : numbering;
    }
    return numbering;
}

/* A row belongs to a COM if it names that one and no other. */
static bool com_of(const Table *table, const GridCell *row, unsigned *com)
{
    bool found = false;
    for (size_t column = 0; column < table->columns; column++) {
        Heading heading = table_heading(row[column].text);
        if (heading.kind == HEADING_COM) {
            if (found && heading.number != *com) {
                return false;
            }
            found = true;
            *com = heading.number;
        }
    }
    return found;
}

static bool start_block(Walk *walk, const GridCell *row)
{
    Table *table = walk->table;
    if (!walk->headings) {
        return fail_at(table->error, table->file, first_filled(table, row)->line,
                       "the pins have no headings; number them 1, 2, 3 or SEG0, SEG1, SEG2");
    }
    HeadingKind numbering = numbering_of(table, walk->headings);
    if (table->numbering && numbering != table->numbering) {
        return fail_at(
            table->error, table->file, first_filled(table, walk->headings)->line,
            "one part of the table counts glass pins and another SEG pins; use one kind");
    }
    table->numbering = numbering;
    walk->in_block = true;
    memset(walk->com_in_block, 0, sizeof walk->com_in_block);
    for (const GridCell *cell = walk->headings; cell < walk->headings + table->columns; cell++) {
        Heading heading = table_heading(cell->text);
        if (heading.kind == HEADING_PIN || heading.kind == HEADING_SEG) {
            if (table->pin_seen[heading.number]) {
                return fail_at(table->error, table->file, cell->line, "pin %s is given twice",
                               cell->text);
            }
            table->pin_seen[heading.number] = true;
        }
    }
    return true;
}

static bool take_cell(Walk *walk, const GridCell *row, size_t column, unsigned com)
{
    Table *table = walk->table;
    const GridCell *cell = &row[column];
    Heading pin = table_heading(walk->headings[column].text);
    bool numbered = pin.kind == HEADING_PIN || pin.kind == HEADING_SEG;
    if (table_heading(cell->text).kind == HEADING_COM) {
        table->pin_is_com[pin.number] |= numbered;
        return true;
    }
    if (!numbered) {
        return fail_at(table->error, table->file, cell->line, "\"%s\" has no pin number %s it",
                       cell->text, table->turned ? "beside" : "above");
    }
    if (csv_is_error(cell->text)) {
        return fail_at(table->error, table->file, cell->line,
                       "\"%s\" is a formula with no result; open the sheet, correct any error and "
                       "save it again",
                       cell->text);
    }
    if (cell->too_long) {
        return fail_at(table->error, table->file, cell->line,
                       "\"%s...\" is too long for a segment's name, which has at most %d bytes",
                       cell->text, MAX_NAME - 1);
    }
    if (table->crossing_count == MAX_CROSSINGS) {
        return fail_at(table->error, table->file, cell->line,
                       "the table has more cells than %d COMs and %d SEGs can drive", MAX_COMS,
                       MAX_SEGS);
    }
    table->crossings[table->crossing_count++] = (Crossing){*cell, com, pin.number};
    return true;
}

static bool take_com_row(Walk *walk, const GridCell *row, unsigned com)
{
    Table *table = walk->table;
    if (!walk->in_block && !start_block(walk, row)) {
        return false;
    }
    if (walk->com_in_block[com]) {
        return fail_at(table->error, table->file, first_filled(table, row)->line,
                       "COM%u has two %ss", com, table_row_word(table));
    }
    walk->com_in_block[com] = table->com_seen[com] = true;
    for (size_t column = 0; column < table->columns; column++) {
        if (row[column].text[0] && !take_cell(walk, row, column, com)) {
            return false;
        }
    }
    return true;
}

/* In what is nearly a row of pin numbers, blames the cell that is not one. */
static bool refuse_row(const Table *table, const GridCell *row)
{
    const GridCell *first = first_filled(table, row);
    const GridCell *odd = NULL;
    int balance = 0;
    for (const GridCell *cell = first + 1; cell < row + table->columns; cell++) {
        if (cell->text[0]) {
            bool heading = table_heading(cell->text).kind != HEADING_NONE;
            balance += heading ? 1 : -1;
            odd = odd || heading ? odd : cell;
        }
    }
    if (odd && balance >= 0) {
        return fail_at(table->error, table->file, odd->line,
                       "\"%s\" stands among the pin numbers, and is not one", odd->text);
    }
    return fail_at(table->error, table->file, first->line,
                   "the %s that starts with \"%s\" is neither one COM's nor the pin numbers",
                   table_row_word(table), first->text);
}

/* A table's only headings hold for all of it, even from below. */
static const GridCell *sole_headings(const Table *table)
{
    const GridCell *found = NULL;
    for (size_t row = 0; row < table->rows; row++) {
        const GridCell *cells = table->grid[row];
        unsigned com = 0;
        if (first_filled(table, cells) && !com_of(table, cells, &com) &&
            numbering_of(table, cells)) {
            if (found) {
                return NULL;
            }
            found = cells;
        }
    }
    return found;
}

static bool take_row(Walk *walk, const GridCell *row)
{
    Table *table = walk->table;
    unsigned com = 0;
    if (!first_filled(table, row)) {
        return true;
    }
    if (com_of(table, row, &com)) {
        return take_com_row(walk, row, com);
    }
    HeadingKind numbering = numbering_of(table, row);
    if (!numbering) {
        return refuse_row(table, row);
    }
    /* Of two rows of headings, the SEG numbers say more than the glass's pin numbers. */
    if (walk->in_block || !walk->headings || numbering == HEADING_SEG ||
        numbering_of(table, walk->headings) != HEADING_SEG) {
        walk->headings = row;
    }
    walk->in_block = false;
    return true;
}

bool table_find_crossings(Table *table)
{
    size_t before = table->crossing_count;
    const GridCell *sole = sole_headings(table);
    Walk walk = {.table = table, .headings = sole};
    for (size_t row = 0; row < table->rows; row++) {
        if (table->grid[row] != sole && !take_row(&walk, table->grid[row])) {
            return false;
        }
    }
    /* Where the SEGs are numbered, the glass's own pins may follow as a remark. */
    bool remark = table->numbering == HEADING_SEG && table->crossing_count > before;
    if (walk.headings && !walk.in_block && !remark) {
        return fail_at(table->error, table->file, first_filled(table, walk.headings)->line,
                       "no COM's %s follows these pin numbers", table_row_word(table));
    }
    /* A block may have nothing but the COMs' own pins. */
    return table->crossing_count > before || memchr(table->pin_is_com, true, MAX_NUMBER) ||
           fail_at(table->error, table->file, 0, "the table names no segments");
}
