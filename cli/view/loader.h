#pragma once

/* Turns what the window asks for into runs. */

#include "cli/view/stream.h"
#include "traces/replay.h"

typedef struct {
    const char *path; /* from the command line, or NULL */
    ReplayOptions options;
    Stream stream;
} ViewFiles;

/* Borrows `files`. */
Loader view_loader(ViewFiles *files);
