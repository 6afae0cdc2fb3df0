/* A pin table says nothing of places, so: the icons in rows, and under them the digits in a line.
 */

#include "glass/icons.h"
#include "io/utf8.h"
#include "panels/tables/cells.h"
#include "panels/tables/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MARGIN = 6,
    NARROWEST = 90,
    DIGIT_WIDTH = 18,
    STARBURST_WIDTH = 21,
    DIGIT_HEIGHT = 32,
    DIGIT_GAP = 4,
    DOT = 3,
    COLON_WIDTH = 4,
    COLON_HEIGHT = 15,
    ICON_SIZE = 3,
    ICON_GAP = 4,
    LETTER_WIDTH = 3,
};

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

/* Places the line of digits from 0, 0, and returns its width. */
static double place_digits(const Line *line)
{
    Panel *panel = line->panel;
    double x = 0;
    for (Part *digit = panel->parts; digit < panel->parts + line->digit_count; digit++) {
        double width = digit->digit == DIGIT_7 ? DIGIT_WIDTH : STARBURST_WIDTH;
        digit->frame = (Frame){x, 0, width, DIGIT_HEIGHT};
        x += width;
        bool has_colon = place_taken(line, digit, PART_COLON);
        for (size_t i = 0; i < panel->part_count; i++) {
            if (line->follows[i] == digit) {
                panel->parts[i].frame = panel->parts[i].kind == PART_POINT
                                            ? (Frame){x - 1, DIGIT_HEIGHT - DOT, DOT, DOT}
                                            : (Frame){x + 2, (DIGIT_HEIGHT - COLON_HEIGHT) / 2.0,
                                                      COLON_WIDTH, COLON_HEIGHT};
            }
        }
        x += DIGIT_GAP + (has_colon ? COLON_WIDTH : 0);
    }
    return fmax(0, x - DIGIT_GAP);
}

static double icon_width(const Part *part)
{
    if (part->kind == PART_ICON) {
        return ceil((double)ICON_SIZE * icon_named(part->text)->width / ICON_HEIGHT);
    }
    return LETTER_WIDTH * (double)utf8_length(part->text);
}

/* Shorter names first, so that T2 comes before T10. */
static int by_name(const void *one, const void *other)
{
    const char *left = (*(Part *const *)one)->name;
    const char *right = (*(Part *const *)other)->name;
    size_t stem = strcspn(left, "0123456789");
    if (strncmp(left, right, stem) == 0 && stem == strcspn(right, "0123456789") &&
        strlen(left) != strlen(right)) {
        return strlen(left) < strlen(right) ? -1 : 1;
    }
    return strcmp(left, right);
}

/* In centred rows from the top margin. Returns where the next row would start. */
static double place_icons(Part **icons, size_t count, double width)
{
    double y = MARGIN;
    for (size_t first = 0, end = 0; first < count; first = end, y += ICON_SIZE + ICON_GAP) {
        double used = icon_width(icons[end++]);
        for (; end < count && used + ICON_GAP + icon_width(icons[end]) <= width; end++) {
            used += ICON_GAP + icon_width(icons[end]);
        }
        double x = MARGIN + floor((width - used) / 2);
        for (size_t i = first; i < end; i++) {
            icons[i]->frame = (Frame){x, y, icon_width(icons[i]), ICON_SIZE};
            x += icons[i]->frame.width + ICON_GAP;
        }
    }
    return y;
}

static void attach_marks(Table *table, Line *line)
{
    Panel *panel = line->panel;
    for (size_t i = 0; i < panel->part_count; i++) {
        line->digit_count += panel->parts[i].kind == PART_DIGIT;
        line->colon_count += panel->parts[i].kind == PART_COLON;
    }
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        const Part *part = &panel->parts[segment->part];
        if (part->kind == PART_POINT || part->kind == PART_COLON) {
            attach_mark(line, segment);
        }
        if (part->kind == PART_COLON) {
            table_note(table, " %s is placed after digit %s.", part->name,
                       line->follows[segment->part]->name);
        }
    }
}

void table_lay_out(Table *table)
{
    Panel *panel = table->panel;
    Line line = {.panel = panel};
    attach_marks(table, &line);
    double line_width = place_digits(&line);

    Part *icons[MAX_PARTS];
    size_t icon_total = 0;
    double width = line_width;
    for (Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        if (part->kind == PART_ICON || part->kind == PART_LABEL) {
            icons[icon_total++] = part;
            width = fmax(width, fmax(NARROWEST, icon_width(part)));
        }
    }
    qsort(icons, icon_total, sizeof(Part *), by_name);
    double top = place_icons(icons, icon_total, width);

    for (size_t i = 0; i < panel->part_count; i++) {
        if (i < line.digit_count || line.follows[i]) {
            panel->parts[i].frame.x += MARGIN + floor((width - line_width) / 2);
            panel->parts[i].frame.y += top;
        }
    }
    panel->width = width + 2 * MARGIN;
    panel->height = top + (line.digit_count ? DIGIT_HEIGHT : -ICON_GAP) + MARGIN;
}
