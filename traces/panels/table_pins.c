/* Gives each cell of the grid its COM and SEG. A long table may come in several blocks, each under
 * its own heading row. */

#include "traces/panels/formats.h"
#include "traces/panels/table.h"

#include <string.h>
#include <strings.h>

enum { MAX_NUMBER = 1000 }; /* above any that table_heading() reads */

/* Numbers are the table's own until the last step. */
typedef struct {
    Table *table;
    const GridCell *headings; /* the row in force */
    HeadingKind numbering;
    bool in_block; /* a COM row has come since the headings */
    bool com_in_block[MAX_NUMBER];
    bool com_seen[MAX_NUMBER];
    bool pin_seen[MAX_NUMBER];
    bool pin_is_com[MAX_NUMBER];
} Walk;

static const char *row_word(const Table *table)
{
    return table->turned ? "column" : "row";
}

static const GridCell *first_filled(const Table *table, const GridCell *row)
{
    for (size_t column = 0; column < table->columns; column++) {
        if (row[column].text[0]) {
            return &row[column];
        }
    }
    return NULL;
}

/* How a row numbers the pins, or HEADING_NONE if it is not a row of headings. */
static HeadingKind numbering_of(const Table *table, const GridCell *row)
{
    const GridCell *corner = first_filled(table, row);
    HeadingKind numbering = HEADING_NONE;
    for (const GridCell *cell = corner; cell < row + table->columns; cell++) {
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
    if (walk->numbering && numbering != walk->numbering) {
        return fail_at(
            table->error, table->file, first_filled(table, walk->headings)->line,
            "one part of the table counts glass pins and another SEG pins; use one kind");
    }
    walk->numbering = numbering;
    walk->in_block = true;
    memset(walk->com_in_block, 0, sizeof walk->com_in_block);
    for (const GridCell *cell = walk->headings; cell < walk->headings + table->columns; cell++) {
        Heading heading = table_heading(cell->text);
        if (heading.kind == HEADING_PIN || heading.kind == HEADING_SEG) {
            if (walk->pin_seen[heading.number]) {
                return fail_at(table->error, table->file, cell->line, "pin %s is given twice",
                               cell->text);
            }
            walk->pin_seen[heading.number] = true;
        }
    }
    return true;
}

static bool take_cell(Walk *walk, const GridCell *cell, Heading pin, unsigned com)
{
    Table *table = walk->table;
    bool numbered = pin.kind == HEADING_PIN || pin.kind == HEADING_SEG;
    if (table_heading(cell->text).kind == HEADING_COM) {
        walk->pin_is_com[pin.number] |= numbered;
        return true;
    }
    if (!numbered) {
        return fail_at(table->error, table->file, cell->line, "\"%s\" has no pin number %s it",
                       cell->text, table->turned ? "beside" : "above");
    }
    if (cell->too_long) {
        return fail_at(table->error, table->file, cell->line,
                       "\"%s...\" is too long for a segment's name, which has at most %d bytes",
                       cell->text, MAX_NAME - 1);
    }
    if (table->crossing_count == LENGTH(table->crossings)) {
        return fail_at(table->error, table->file, cell->line,
                       "the table has more cells than %d COMs and %d SEGs can drive", MAX_COMS,
                       MAX_SEGS);
    }
    table->crossings[table->crossing_count++] = (Crossing){cell, com, pin.number};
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
                       "COM%u has two %ss", com, row_word(table));
    }
    walk->com_in_block[com] = walk->com_seen[com] = true;
    for (size_t column = 0; column < table->columns; column++) {
        if (row[column].text[0] &&
            !take_cell(walk, &row[column], table_heading(walk->headings[column].text), com)) {
            return false;
        }
    }
    return true;
}

static bool take_row(Walk *walk, const GridCell *row)
{
    Table *table = walk->table;
    const GridCell *first = first_filled(table, row);
    unsigned com = 0;
    if (!first) {
        return true;
    }
    if (com_of(table, row, &com)) {
        return take_com_row(walk, row, com);
    }
    HeadingKind numbering = numbering_of(table, row);
    if (!numbering) {
        return fail_at(table->error, table->file, first->line,
                       "the %s that starts with \"%s\" is neither one COM's nor the pin numbers",
                       row_word(table), first->text);
    }
    /* Of two rows of headings, the SEG numbers say more than the glass's pin numbers. */
    if (walk->in_block || !walk->headings || numbering == HEADING_SEG) {
        walk->headings = row;
    }
    walk->in_block = false;
    return true;
}

static unsigned lowest(const bool *seen)
{
    unsigned number = 0;
    while (number < MAX_NUMBER && !seen[number]) {
        number++;
    }
    return number;
}

static bool number_coms(Walk *walk, unsigned *com_count)
{
    Table *table = walk->table;
    unsigned first = lowest(walk->com_seen);
    if (first > 1) {
        return fail_at(table->error, table->file, 0,
                       "the lowest COM is COM%u, so it is unclear whether they count from 0 or 1; "
                       "add an empty %s for the first",
                       first, row_word(table));
    }
    for (unsigned com = first; com < MAX_NUMBER; com++) {
        *com_count = walk->com_seen[com] ? com - first + 1 : *com_count;
    }
    if (*com_count > MAX_COMS) {
        return fail_at(table->error, table->file, 0, "the table has %u COMs, and the most is %d",
                       *com_count, MAX_COMS);
    }
    for (size_t i = 0; i < table->crossing_count; i++) {
        table->crossings[i].com -= first;
    }
    table_note(table, "COM%u-%u in the table are COM0-%u on the chip", first,
               first + *com_count - 1, *com_count - 1);
    return true;
}

/* Glass pins go to the chip's free SEGs in order. SEG numbers are the chip's own, unless they
 * count from 1 like the COMs. */
static void map_pins(Walk *walk, unsigned first_seg, unsigned *seg_of_pin)
{
    for (unsigned pin = 0; pin < MAX_NUMBER; pin++) {
        walk->pin_seen[pin] &= !walk->pin_is_com[pin];
    }
    unsigned first_pin = lowest(walk->pin_seen);
    bool from_one = first_pin == 1 && lowest(walk->com_seen) == 1;
    bool in_order = walk->numbering == HEADING_PIN;
    unsigned last_pin = first_pin;
    unsigned next = first_seg;
    for (unsigned pin = first_pin; pin < MAX_NUMBER; pin++) {
        if (walk->pin_seen[pin]) {
            seg_of_pin[pin] = in_order ? next++ : from_one ? first_seg + pin - 1 : pin;
            last_pin = pin;
        }
    }
    bool has_gaps = in_order && last_pin - first_pin + 1 != next - first_seg;
    table_note(walk->table, ", and %s%u-%u%s are SEG%u-%u.", in_order ? "pins " : "SEG", first_pin,
               last_pin, has_gaps ? ", less the COM pins and any left out," : "",
               seg_of_pin[first_pin], seg_of_pin[last_pin]);
}

static bool number_segs(Walk *walk, unsigned first_seg)
{
    Table *table = walk->table;
    for (size_t i = 0; i < table->crossing_count; i++) {
        const Crossing *crossing = &table->crossings[i];
        if (walk->pin_is_com[crossing->seg]) {
            return fail_at(table->error, table->file, crossing->cell->line,
                           "pin %u is a COM pin, so it cannot also drive \"%s\"", crossing->seg,
                           crossing->cell->text);
        }
    }
    unsigned seg_of_pin[MAX_NUMBER] = {0};
    map_pins(walk, first_seg, seg_of_pin);
    for (size_t i = 0; i < table->crossing_count; i++) {
        Crossing *crossing = &table->crossings[i];
        crossing->seg = seg_of_pin[crossing->seg];
        if (crossing->seg >= MAX_SEGS) {
            return fail_at(table->error, table->file, crossing->cell->line,
                           "\"%s\" would be on SEG%u, and the highest is SEG%d",
                           crossing->cell->text, crossing->seg, MAX_SEGS - 1);
        }
    }
    return true;
}

bool table_find_crossings(Table *table, const ChipModel *chip, const ChipPackage *package)
{
    Walk walk = {.table = table};
    for (size_t row = 0; row < table->rows; row++) {
        if (!take_row(&walk, table->grid[row])) {
            return false;
        }
    }
    if (walk.headings && !walk.in_block) {
        return fail_at(table->error, table->file, first_filled(table, walk.headings)->line,
                       "no COM's %s follows these pin numbers", row_word(table));
    }
    if (table->crossing_count == 0) {
        return fail_at(table->error, table->file, 0, "the table names no segments");
    }
    unsigned com_count = 0;
    return number_coms(&walk, &com_count) &&
           number_segs(&walk, first_free_seg(chip, package, com_count));
}
