#include "panels/layout.h"

#include "glass/icons.h"
#include "io/utf8.h"
#include "panels/lettering.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

#define JOINT 4.4 /* as thick as a stroke */

static const Icon *icon_for(const char *name)
{
    static const char *const other_names[][2] = {
        {"bat", "battery"}, {"batt", "battery"},       {"lobat", "battery-low"},
        {"alarm", "bell"},  {"lowbat", "battery-low"}, {"ant", "antenna"},
    };
    for (size_t i = 0; i < LENGTH(other_names); i++) {
        if (strcasecmp(name, other_names[i][0]) == 0) {
            return icon_named(other_names[i][1]);
        }
    }
    return icon_named(name);
}

Part *panel_add_icon(Panel *panel, const char *name)
{
    const Icon *icon = icon_for(name);
    Part *part = panel_add_part(panel, icon ? PART_ICON : PART_LABEL, name, (Frame){0});
    if (part) {
        snprintf(part->text, sizeof part->text, "%s", icon ? icon->name : name);
    }
    return part;
}

Part *panel_add_joint(Panel *panel, const Part *digit, unsigned joint)
{
    char name[MAX_NAME];
    joint_name(digit->name, joint, name);
    unsigned row = joint / 2;
    panel->slant = 0;
    return panel_add_part(
        panel, PART_BAR, name,
        (Frame){joint % 2 * (DIGIT_WIDTH - JOINT), row * (DIGIT_HEIGHT - JOINT) / 2, JOINT, JOINT});
}

/* Places the line of digits from 0, 0, and returns its width. */
static double place_digits(Panel *panel, size_t digit_count, const Part *const *follows)
{
    double x = 0;
    for (Part *digit = panel->parts; digit < panel->parts + digit_count; digit++) {
        double width = digit->digit == DIGIT_7 ? DIGIT_WIDTH : STARBURST_WIDTH;
        digit->frame = (Frame){x, 0, width, DIGIT_HEIGHT};
        x += width;
        bool has_colon = false;
        for (size_t i = 0; i < panel->part_count; i++) {
            if (follows[i] == digit && panel->parts[i].kind == PART_BAR) {
                panel->parts[i].frame.x += digit->frame.x;
            } else if (follows[i] == digit) {
                has_colon |= panel->parts[i].kind == PART_COLON;
                panel->parts[i].frame =
                    panel->parts[i].kind == PART_POINT
                        ? (Frame){x + (panel->slant > 0 ? -1 : 0.5), DIGIT_HEIGHT - DOT, DOT, DOT}
                        : (Frame){x + 2, (DIGIT_HEIGHT - COLON_HEIGHT) / 2.0, COLON_WIDTH,
                                  COLON_HEIGHT};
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

void panel_lay_out(Panel *panel, const Part *const follows[MAX_PARTS])
{
    size_t digit_count = 0;
    while (digit_count < panel->part_count && panel->parts[digit_count].kind == PART_DIGIT) {
        digit_count++;
    }
    double line_width = place_digits(panel, digit_count, follows);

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
        if (i < digit_count || follows[i]) {
            panel->parts[i].frame.x += MARGIN + floor((width - line_width) / 2);
            panel->parts[i].frame.y += top;
        }
    }
    panel->width = width + 2 * MARGIN;
    panel->height = top + (digit_count ? DIGIT_HEIGHT : -ICON_GAP) + MARGIN;
}
