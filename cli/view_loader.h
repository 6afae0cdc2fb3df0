#pragma once

/* Turns what the window asks for into runs. */

#include "render/feed.h"
#include "traces/replay/replay.h"

typedef struct {
    const char *path; /* from the command line, or NULL */
    ReplayOptions options;
} ViewFiles;

/* Borrows `files`. */
Loader view_loader(ViewFiles *files);
