#pragma once

/* Replaying a file from a terminal: work that takes a while shows a bar on standard error. */

#include "traces/replay.h"

/* replay_open(), with the bar. */
Replay *playing_open(const char *path, ReplayOptions *options, Error *error);
/* replay_play(), which also stops once standard output cannot be written. A command that `prints`
 * meanwhile gets no bar if that goes to a terminal too. */
bool playing_play(Replay *replay, bool prints, Error *error);
/* For a command whose output has no place for them. */
void playing_print_remarks(const Run *run);
