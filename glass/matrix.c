#include "glass/matrix.h"

#include <stdio.h>

enum {
    PITCH = 10,
    CELL = 8,
    MARGIN = 10,
    LABEL_HEIGHT = 5,
    COM_LABEL_WIDTH = 24,
    LEFT = MARGIN + COM_LABEL_WIDTH + 4,
    RULER = 10,
    BAND_GAP = 8,
    SEGS_PER_GROUP = 4,
    GROUP_GAP = 3,
    /* One long strip would leave the squares tiny, so it is folded into bands. */
    BANDS = 2,
};

static void print_label(Panel *panel, const char *prefix, unsigned number, Frame frame)
{
    char text[MAX_NAME];
    snprintf(text, sizeof text, "%s%u", prefix, number);
    Part *label = panel_add_part(panel, PART_LABEL, text, frame);
    snprintf(label->text, sizeof label->text, "%s", text);
    label->printed = true;
}

static double column_x(unsigned column)
{
    unsigned gaps = column / SEGS_PER_GROUP;
    return LEFT + column * PITCH + gaps * GROUP_GAP;
}

static void add_band(Panel *panel, double top, unsigned com_count, unsigned first, unsigned end)
{
    for (unsigned seg = first; seg < end; seg += SEGS_PER_GROUP) {
        Frame frame = {column_x(seg - first), top, SEGS_PER_GROUP * PITCH, LABEL_HEIGHT};
        print_label(panel, "SEG", seg, frame);
        panel->parts[panel->part_count - 1].flush_left = true;
    }
    for (unsigned com = 0; com < com_count; com++) {
        double y = top + RULER + com * PITCH;
        print_label(
            panel, "COM", com,
            (Frame){MARGIN, y + (CELL - LABEL_HEIGHT) / 2.0, COM_LABEL_WIDTH, LABEL_HEIGHT});
        for (unsigned seg = first; seg < end; seg++) {
            char name[MAX_NAME];
            snprintf(name, sizeof name, "com%u.seg%u", com, seg);
            Part *square = panel_add_part(panel, PART_BAR, name,
                                          (Frame){column_x(seg - first), y, CELL, CELL});
            panel_add_segment(panel, square, NULL, com, seg);
        }
    }
}

void panel_make_matrix(Panel *panel, unsigned com_count, unsigned first_seg, unsigned seg_end)
{
    unsigned groups = (seg_end - first_seg + SEGS_PER_GROUP - 1) / SEGS_PER_GROUP;
    unsigned columns = (groups + BANDS - 1) / BANDS * SEGS_PER_GROUP;
    double top = MARGIN;
    panel->origin = PANEL_MATRIX;
    for (unsigned first = first_seg; first < seg_end; first += columns) {
        add_band(panel, top, com_count, first,
                 first + columns < seg_end ? first + columns : seg_end);
        top += RULER + com_count * PITCH + BAND_GAP;
    }
    panel->width = column_x(columns - 1) + CELL + MARGIN;
    panel->height = top - BAND_GAP + MARGIN;
}
