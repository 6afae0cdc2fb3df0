#pragma once

/* Writes what a board does as VCD or a sigrok session, by observing it. */

#include "board/board.h"
#include "io/error.h"

typedef struct Waves Waves;

typedef struct {
    const char *path; /* its extension picks the format */
    SimTime from;     /* board times; `to` may be TIME_NEVER */
    SimTime to;
    bool glass_pins;       /* voltages as well as logic: COM, SEG and the lines' curves */
    Frequency sample_rate; /* for .sr; 0 to choose one that keeps every edge */
} WavesRequest;

/* Starts observing the board, which must outlive the export. */
Waves *waves_open(Board *board, const WavesRequest *request, Error *error);

/* Both free the export. A `to` after the end of the run shows the board left alone until then. */
bool waves_finish(Waves *waves, const Board *board, Error *error);
void waves_discard(Waves *waves);
