#pragma once

#include "board/board.h"

/* Raises `glass.unreadable` on a concluded board, for each panel whose digits are no character, and
 * names the usual mistake that would explain them, if one does. */
void unreadable_check(Board *ended);
