#include "board/glass.h"

#include "glass/crystal.h"

#include <string.h>

Multiplex board_multiplex(const Board *board, size_t chip)
{
    ChipStatus status = chip_status(&board->chips[chip]);
    return (Multiplex){.vop = status.vop, .duty = status.duty, .bias = status.bias};
}

Curve board_curve(const Board *board, size_t chip)
{
    const Panel *panel = board->config.panels[chip];
    Rating rating = panel ? panel->rating : (Rating){.known = false};
    return curve_rated_for(rating_drive(rating, board_multiplex(board, chip)));
}

void board_exposure(const Board *board, size_t chip, Exposure *exposure)
{
    Chip steady;
    Meter meter = {0};
    SimTime end = chip_steady_copy(&board->chips[chip], board->sim.now, &steady);
    for (SimTime time = board->sim.now; time < end;) {
        Outputs outputs;
        chip_outputs(&steady, time, &outputs);
        SimTime until = time_min(outputs.until, end);
        meter_add(&meter, &outputs, until - time);
        time = until;
    }
    meter_read(&meter, exposure);
}

/* An on pixel counts as soon as it can be made out and an off one only when it is solid, so that
 * faint or ghosting glass still reads as it would to a person. */
void board_sight(const Board *board, size_t chip, Sight *sight)
{
    Exposure exposure;
    board_exposure(board, chip, &exposure);
    Curve curve = board_curve(board, chip);
    double on_darkness = curve_darkness(curve, multiplex_rms_on(board_multiplex(board, chip)));
    *sight = (Sight){0};
    for (unsigned com = 0; com < MAX_COMS; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            Pixel pixel = chip_pixel(&board->chips[chip], com, seg);
            if (pixel == PIXEL_ABSENT) {
                sight->absent[com] |= SEG_BIT(seg);
            } else if (pixel == PIXEL_UNDEFINED) {
                sight->undefined[com] |= on_darkness >= DARKNESS_VISIBLE ? SEG_BIT(seg) : 0;
            } else if (curve_darkness(curve, exposure.rms[com][seg]) >=
                       (pixel == PIXEL_ON ? DARKNESS_VISIBLE : DARKNESS_SOLID)) {
                sight->lit[com] |= SEG_BIT(seg);
            }
        }
    }
}

SegmentState board_segment_state(const Board *board, size_t chip, const Segment *segment)
{
    Sight sight;
    board_sight(board, chip, &sight);
    return sight_segment(&sight, segment);
}

bool board_text(const Board *board, size_t chip, char *text, size_t size)
{
    const Panel *panel = board->config.panels[chip];
    if (!panel || !panel_has_digits(panel)) {
        if (size > 0) {
            text[0] = '\0';
        }
        return false;
    }
    Sight sight;
    board_sight(board, chip, &sight);
    panel_text(panel, &sight, text, size);
    return true;
}

void board_darkness(const Board *board, size_t chip, const Panel *panel, float *darkness)
{
    Exposure exposure;
    board_exposure(board, chip, &exposure);
    Crystal crystal;
    crystal_settle(&crystal, panel, board_curve(board, chip), &exposure);
    memcpy(darkness, crystal.darkness, panel->segment_count * sizeof *darkness);
}
