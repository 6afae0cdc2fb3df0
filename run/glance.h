#pragma once

#include "board/glass.h"

/* As board_sight(), but from the RMS formulas rather than the waveforms, so that it is quick enough
 * to ask after every write. With a panel, only its pixels are filled in. `chip` is the board's own
 * at `index`, or a copy with other RAM. */
void glance_at(const Board *board, size_t index, const Chip *chip, Sight *sight);

bool sight_is_blank(const Sight *sight);
