#include "run/reports/drive_levels.h"

#include <math.h>

DriveLevels drive_levels(const Board *board, size_t chip)
{
    /* Sums of doubles that should cancel leave this much behind. */
    const double rounding = 1e-9;
    DriveLevels levels = {-1, -1, 0};
    Exposure exposure;
    board_exposure(board, chip, &exposure);
    for (unsigned com = 0; com < MAX_COMS; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            Pixel pixel = chip_pixel(&board->chips[chip], com, seg);
            double rms = exposure.rms[com][seg];
            if (pixel == PIXEL_ON) {
                levels.weakest_on = levels.weakest_on < 0 ? rms : fmin(levels.weakest_on, rms);
            } else if (pixel == PIXEL_OFF) {
                levels.strongest_off = fmax(levels.strongest_off, rms);
            }
            levels.dc = fmax(levels.dc, fabs(exposure.dc[com][seg]));
        }
    }
    levels.dc = levels.dc < rounding ? 0 : levels.dc;
    return levels;
}
