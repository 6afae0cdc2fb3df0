#pragma once

/* What the glass in front of each chip shows, once it has settled and blinking aside. */

#include "board/board.h"
#include "glass/reading.h"

/* The drive that the chip's settings select. */
Multiplex board_multiplex(const Board *board, size_t chip);
/* The chip's panel as it is driven now. With no panel, glass that suits the drive. */
Curve board_curve(const Board *board, size_t chip);

void board_sight(const Board *board, size_t chip, Sight *sight);
SegmentState board_segment_state(const Board *board, size_t chip, const Segment *segment);

/* As panel_text(). Returns false, with empty text, if the chip has no panel with digits. */
bool board_text(const Board *board, size_t chip, char *text, size_t size);

/* From 0 to 1 for each segment of `panel`: the chip's own, or the matrix if it has none. */
void board_darkness(const Board *board, size_t chip, const Panel *panel, float *darkness);

/* Raises `glass.ghosting` and `glass.faint`. */
void board_check_glass(const Board *board, Sim *sim);
