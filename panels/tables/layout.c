/* Decides which digit each point and colon of a pin table follows. */

#include "panels/layout.h"
#include "panels/tables/cells.h"
#include "panels/tables/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The digits are the first parts, in order. */
typedef struct {
    Panel *panel;
    size_t digit_count;
    size_t colon_count, point_count;
    bool points_counted;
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

/* The one digit that has `*strokes` on the segment's pin, among the same four COMs; else NULL. */
static const Part *digit_beside(const Line *line, const Segment *segment, Strokes *strokes)
{
    const Panel *panel = line->panel;
    const Part *digit = NULL;
    *strokes = 0;
    for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count; at++) {
        if (at->strokes && at->seg == segment->seg && at->com / 4 == segment->com / 4) {
            if (digit && digit != &panel->parts[at->part]) {
                return NULL;
            }
            digit = &panel->parts[at->part];
            *strokes |= at->strokes;
        }
    }
    return digit;
}

/* Glass with few points may call them P1, P2 wherever they are. Their pins show it: these go along
 * the digits in order, none is that of the point's own number, and some are far from it. */
static bool are_points_counted(const Line *line)
{
    const Part *previous = line->panel->parts;
    bool far = false;
    for (size_t number = 1; number <= line->point_count; number++) {
        char name[MAX_NAME];
        snprintf(name, sizeof name, "P%zu", number);
        const Segment *point = panel_find_segment(line->panel, name);
        const Part *namesake = digit_numbered(line, (int)number);
        Strokes strokes = 0;
        const Part *digit = point ? digit_beside(line, point, &strokes) : NULL;
        if (!digit || !namesake || digit <= namesake || digit < previous) {
            return false;
        }
        far |= digit - namesake > 1;
        previous = digit;
    }
    return far;
}

static const Part *digit_before_point(const Line *line, const Segment *segment)
{
    int number = number_in(&line->panel->parts[segment->part]);
    if (!line->points_counted) {
        return number == NO_NUMBER ? digit_on_same_pin(line, segment)
                                   : digit_numbered(line, number);
    }
    /* ASSUMED: it is on the side of the digit whose strokes share its pin. */
    Strokes strokes = 0;
    const Part *digit = digit_beside(line, segment, &strokes);
    return strokes & (STROKE_B | STROKE_C) ? digit : digit - 1;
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
    const Part *digit = part->kind == PART_COLON ? digit_before_colon(line, segment)
                                                 : digit_before_point(line, segment);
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
        line->point_count += panel->parts[i].kind == PART_POINT;
    }
    line->points_counted = are_points_counted(line);
    panel_note(panel, "%s",
               line->points_counted ? " The points seem only counted, so they go by their pins."
                                    : "");
    bool doubted = line->points_counted;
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
        if (part->kind == PART_COLON || (part->kind == PART_POINT && line->points_counted)) {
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
