#pragma once

/* The desktop window. Only segsim-view has it: see cli/view/handover.c. */

#include "render/feed.h"

/* Zero it for the defaults. */
typedef struct {
    int width, height;
    double scale; /* of text and controls; 0 to suit the display and the window's size */
    bool has_at;
    SimTime at;             /* where the playhead starts, in the user's time */
    SimTime span;           /* how much the scope shows around it; 0 to suit the run */
    const char *screenshot; /* draw one frame into this PNG file, with no display, and return */
    const char *gif;        /* likewise, for an animation of the glass */
} WindowOptions;

/* Whether a window could open. Ask before starting firmware that would be left without one. */
bool window_available(Error *error);

/* Both return when the user closes the window, or on SIGINT or SIGTERM, whose handlers are put back
 * afterwards. They fail only if the window cannot be shown. */

/* Follows a live feed, paced to real time, and stays open once it has ended. The run is observed
 * from its present time until the return, and the feed's source may then still be running.
 * With `again` the user can restart it, which closes the feed before. The last is left in
 * `opening`. */
bool window_host(Opening *opening, const Loader *again, const WindowOptions *options, Error *error);

/* Opens `path`, or offers the examples if it is NULL, and then whatever the user drops on it. */
bool window_browse(const Loader *loader, const char *path, const WindowOptions *options,
                   Error *error);
