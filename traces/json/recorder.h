#pragma once

/* Saves every input of a live run as JSON Lines, which replays to the same state and findings. */

#include "traces/json/writer.h"

/* Starts observing the run, so the writer must stay where it is. To give up on the recording, use
 * output_discard() on its output. */
bool recorder_open(TraceWriter *writer, Run *run, const char *path, const char *note, Error *error);
bool recorder_finish(TraceWriter *writer, const Run *run, Error *error);
