#pragma once

/* Shared by the files behind board/board.h. */

#include "board/board.h"

BusLink board_link(Board *board);

void supplies_aim(Board *board, const BusLink *link, const BoardInput *input);
void supplies_step(Board *board, const BusLink *link, Supply supply);
/* Tells the bus and the chips the rails' present levels. */
void supplies_deliver(Board *board, const BusLink *link);
/* Judges their ranges, unless one is still ramping. They came to these levels at `since`. */
void supplies_check(Board *board, SimTime since);
