#pragma once

/* Firmware in the window. */

#include "cli/run_options.h"
#include "render/feed.h"

/* Whether the name is that of a sketch, a script or a binary. */
bool firmware_is_named(const char *path);
/* Builds and starts one that the user has opened, if the request is trusted. */
bool firmware_open(const Request *request, const Setup *setup, Opening *opening, Error *error);

/* For `segsim run --view`. If it `may_restart`, `*live` ends as the last that was started, and the
 * earlier ones have been closed and their runs freed. Fails if the window or that firmware does. */
bool firmware_follow(Live *live, const RunOptions *options, bool may_restart, Error *error);
