#pragma once

#include "board/board.h"

/* The worst of what the pixels feel, from the waveforms. An RMS is negative if no pixel is so. */
typedef struct {
    double weakest_on;
    double strongest_off;
    double dc;
} DriveLevels;

DriveLevels drive_levels(const Board *board, size_t chip);
