#include "run/glance.h"

void glance_at(const Board *board, size_t index, const Chip *chip, Sight *sight)
{
    const Panel *panel = board->config.panels[index];
    /* A stroke that learning has not seen may be on any pixel, so then all of them matter. */
    for (size_t i = 0; panel && i < panel->part_count; i++) {
        panel = panel->parts[i].unseen ? NULL : panel;
    }
    Curve curve = board_curve(board, index);
    Multiplex drive = board_multiplex(board, index);
    bool on_shows = curve_darkness(curve, multiplex_rms_on(drive)) >= DARKNESS_VISIBLE;
    bool off_shows = chip_status(chip).display &&
                     curve_darkness(curve, multiplex_rms_off(drive)) >= DARKNESS_SOLID;
    *sight = (Sight){0};
    size_t count = panel ? panel->segment_count : (size_t)drive.duty * MAX_SEGS;
    for (size_t i = 0; i < count; i++) {
        unsigned com = panel ? panel->segments[i].com : (unsigned)(i / MAX_SEGS);
        unsigned seg = panel ? panel->segments[i].seg : (unsigned)(i % MAX_SEGS);
        Pixel pixel = chip_pixel(chip, com, seg);
        if (pixel == PIXEL_ABSENT) {
            sight->absent[com] |= SEG_BIT(seg);
        } else if (pixel == PIXEL_OFF ? off_shows : on_shows) {
            (pixel == PIXEL_UNDEFINED ? sight->undefined : sight->lit)[com] |= SEG_BIT(seg);
        }
    }
    for (unsigned com = drive.duty; com < MAX_COMS; com++) {
        sight->absent[com] = ~(SegMask)0;
    }
}

bool sight_is_blank(const Sight *sight)
{
    SegMask any = 0;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        any |= sight->lit[com] | sight->undefined[com];
    }
    return !any;
}
