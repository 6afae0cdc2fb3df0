#pragma once

#include "traces/json/trace.h"

/* A bar on standard error, if that is a terminal and the file takes a while. Zero it to start. */
typedef struct {
    SimTime next_draw;
    bool drawn;
    bool hidden; /* for a command whose output is on the same terminal */
} ProgressBar;

/* It also stops the replay once standard output cannot be written. */
Progress progress_of(ProgressBar *bar);
void progress_clear(ProgressBar *bar);
