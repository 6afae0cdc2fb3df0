#pragma once

/* Plays a capture to a board: its edges, its supply, and what a scope measured of its lines. */

#include "traces/captures/capture.h"
#include "traces/json/trace.h"

/* The first three are the caller's to fill in. */
typedef struct {
    Capture *capture;
    bool host_only;
    const SimTime *power_on; /* on the capture's own time axis; NULL for long ago */

    Millivolts vdd;   /* when it is on, and no channel measures it */
    bool vdd_assumed; /* from the lines' high level */
    bool has_vlcd;
    Millivolts vlcd;
    SimTime power_due;      /* when the supplies are yet to come up, or TIME_NEVER */
    Millivolts measured_at; /* the supply that goes with the lines' measured levels */
} CapturePlayer;

/* Gives `setup` the supplies that the board starts with, unless a prelude has it running. */
bool capture_player_prepare(CapturePlayer *player, const char *file, bool after_prelude,
                            Setup *setup, Error *error);
bool capture_player_play(CapturePlayer *player, Run *run, Progress progress, Error *error);
