#pragma once

/* A file of any kind, run against the chips that it or the user names, or that its traffic shows.
 */

#include "traces/json/trace.h"

/* The strings are borrowed. */
typedef struct {
    Setup setup; /* overrides the file's */
    Policy policy;
    const char *prelude;
    const char *map;
    bool chip_is_optional; /* with none named or recognised, follow the bus alone */
    bool host_only;
    bool has_power_on;
    SimTime power_on; /* on the capture's own time axis */
    Progress opening; /* of the passes over a file that come before it plays */
} ReplayOptions;

typedef struct Replay Replay;

/* Reads as far as the header and builds the board, so that observers can be added before
 * replay_play(). Borrows the options. */
Replay *replay_open(const char *path, const ReplayOptions *options, Error *error);
/* The same for an input, which the replay owns from here on, even on failure. */
Replay *replay_open_input(Input *input, const ReplayOptions *options, Error *error);
/* Accepts NULL. */
void replay_close(Replay *replay);

Run *replay_run(const Replay *replay);

/* Plays the prelude, if there is one, and so fixes `run->epoch`. replay_play() does this too. */
bool replay_play_prelude(Replay *replay, Error *error);
/* Plays to the end, and concludes the run. */
bool replay_play(Replay *replay, Progress progress, Error *error);
