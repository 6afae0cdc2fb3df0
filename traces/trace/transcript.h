#pragma once

/* Turns a run's traffic into a short trace of whole transfers, ready to be edited into a test. */

#include "traces/run/run.h"

typedef struct Transcript Transcript;

/* Starts observing the run. A path that ends in ".jsonl" gets JSON Lines. */
Transcript *transcript_open(Run *run, const char *path, Error *error);

/* Ends the trace by expecting the state that the run ended in. Both free the transcript. */
bool transcript_finish(Transcript *transcript, Error *error);
void transcript_discard(Transcript *transcript);
