/* Decides which digit each point and colon of a pin table follows. */

#include "panels/layout.h"
#include "panels/tables/cells.h"
#include "panels/tables/table.h"

#include <stdlib.h>
#include <string.h>

/* The digits are the first parts, in order. */
typedef struct {
    Panel *panel;
    size_t digit_count;
    size_t colon_count;
    const Part *follows[MAX_PARTS]; /* for a point or colon: the digit on its left */
} Line;

static const Part *digit_numbered(const Line *line, int number)
{
    for (size_t i = 0; i < line->digit_count; i++) {
        if (strtol(line->panel->parts[i].name, NULL, 10) == number) {
            return &line->panel->parts[i];
        }
    }
    return NULL;
}

static const Part *digit_on_same_pin(const Line *line, const Segment *segment)
{
    const Panel *panel = line->panel;
    for (size_t i = 0; i < panel->segment_count; i++) {
        if (panel->segments[i].seg == segment->seg && panel->segments[i].strokes) {
            return &panel->parts[panel->segments[i].part];
        }
    }
    return NULL;
}

static int number_in(const Part *part)
{
    CellName names[MAX_NAMES_IN_CELL];
    cell_names(part->name, FORM_NUMBER_FIRST, names);
    return names[0].number;
}

static size_t colons_before(const Line *line, const Part *colon)
{
    size_t count = 0;
    for (const Part *other = line->panel->parts;
         other < line->panel->parts + line->panel->part_count; other++) {
        count += other->kind == PART_COLON && number_in(other) < number_in(colon);
    }
    return count;
}

/* Makers number their colons 1, 2 wherever they are. With two digits to each side they make a
 * clock; otherwise a colon stays by the digit whose pin it shares. */
static const Part *digit_before_colon(const Line *line, const Segment *segment)
{
    const Part *digits = line->panel->parts;
    if (line->digit_count < 2) {
        return NULL;
    }
    if (line->digit_count == 2 * (line->colon_count + 1)) {
        return &digits[2 * colons_before(line, &digits[segment->part]) + 1];
    }
    const Part *digit = digit_on_same_pin(line, segment);
    if (!digit) {
        return &digits[(line->digit_count - 1) / 2];
    }
    return digit == &digits[line->digit_count - 1] ? digit - 1 : digit;
}

static bool place_taken(const Line *line, const Part *digit, PartKind kind)
{
    for (size_t i = 0; i < line->panel->part_count; i++) {
        if (line->follows[i] == digit && line->panel->parts[i].kind == kind) {
            return true;
        }
    }
    return false;
}

/* One that has no place among the digits is shown by name instead. */
static void attach_mark(Line *line, const Segment *segment)
{
    Part *part = &line->panel->parts[segment->part];
    const Part *digit = part->kind == PART_COLON       ? digit_before_colon(line, segment)
                        : number_in(part) == NO_NUMBER ? digit_on_same_pin(line, segment)
                                                       : digit_numbered(line, number_in(part));
    if (digit && !place_taken(line, digit, part->kind)) {
        line->follows[segment->part] = digit;
        return;
    }
    part->kind = PART_LABEL;
    memcpy(part->text, part->name, sizeof part->name);
}

static void attach_marks(Table *table, Line *line)
{
    Panel *panel = line->panel;
    for (size_t i = 0; i < panel->part_count; i++) {
        line->digit_count += panel->parts[i].kind == PART_DIGIT;
        line->colon_count += panel->parts[i].kind == PART_COLON;
    }
    bool doubted = false;
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        const Part *part = &panel->parts[segment->part];
        if (part->kind == PART_POINT || part->kind == PART_COLON) {
            attach_mark(line, segment);
        }
        if (part->kind == PART_BAR) {
            line->follows[segment->part] = digit_numbered(line, (int)strtol(part->name, NULL, 10));
        }
        const Part *neighbour = digit_on_same_pin(line, segment);
        if (part->kind == PART_POINT && neighbour && !doubted &&
            labs(neighbour - line->follows[segment->part]) > 1) {
            table_warn(table,
                       "%s is put after digit %s by its number, but shares a pin with digit %s; "
                       "if the points are only counted, name each for the digit that it follows.",
                       part->name, line->follows[segment->part]->name, neighbour->name);
            doubted = true;
        }
        if (part->kind == PART_COLON) {
            panel_note(table->panel, " %s is placed after digit %s.", part->name,
                       line->follows[segment->part]->name);
        }
    }
}

void table_lay_out(Table *table)
{
    Panel *panel = table->panel;
    Line line = {.panel = panel};
    attach_marks(table, &line);
    panel_lay_out(panel, line.follows);
}
