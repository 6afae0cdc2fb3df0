#pragma once

/* Standard input, for the window. JSON Lines in a pipe is followed as it is written. */

#include "hosts/live/line_source.h"
#include "render/feed.h"
#include "traces/json/step.h"

/* Zero it to start. */
typedef struct {
    LineSource lines;
    cJSON *header; /* NULL unless it is a stream to follow */
    Player player;
} Stream;

/* Waits for the first line. Anything but a stream is read to its end, and left so that "-" can be
 * opened as a file. */
bool stream_identify(Stream *stream, Error *error);

/* For one that has a header. `overrides` are the user's. The feed borrows the stream. */
bool stream_open(Stream *stream, const Setup *overrides, Opening *opening, Error *error);
