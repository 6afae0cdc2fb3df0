#pragma once

/* Trace steps as JSON Lines on standard input, each answered by a line on standard output. */

#include "hosts/live/live.h"

/* Waits for the first line, which may be a header. Borrows the options. `*refused` counts the bad
 * lines for as long as the run lasts. */
bool dialogue_open(Live *live, const LiveOptions *options, long *refused, Error *error);
