#pragma once

#include "traces/waves/timeline.h"

/* A failed write is left for the stream to report. */
void write_vcd(Timeline *timeline, FILE *stream);

/* A `rate` of 0 asks for one that keeps every edge. */
bool write_sigrok(Timeline *timeline, Frequency rate, FILE *stream, Error *error);

/* For write_sigrok(): checks the rate, or chooses one. */
bool settle_sample_rate(const Timeline *timeline, Frequency *rate, Error *error);
