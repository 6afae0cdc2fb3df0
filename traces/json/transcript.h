#pragma once

/* Turns a run's traffic into a short trace of whole transfers, ready to be edited into a test. */

#include "traces/json/writer.h"

typedef struct Transcript Transcript;

/* Starts observing the run. A path that ends in ".jsonl" gets JSON Lines. */
Transcript *transcript_open(Run *run, const char *path, Error *error);

/* Writes all the transfers so far, so that the caller can add steps of its own. */
TraceWriter *transcript_writer(Transcript *transcript);
/* The same at the end of the run, with a transfer that is still open. */
TraceWriter *transcript_end(Transcript *transcript);

/* These three free the transcript. The first ends the trace by expecting the state that the run
 * ended in; the second follows transcript_end(), and adds nothing. */
bool transcript_finish(Transcript *transcript, Error *error);
bool transcript_commit(Transcript *transcript, Error *error);
void transcript_discard(Transcript *transcript);
