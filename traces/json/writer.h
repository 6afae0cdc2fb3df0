#pragma once

/* Writes a trace, one step a line. */

#include "io/output.h"
#include "run/run.h"

typedef struct {
    Output *output;
    FILE *stream;
    bool json_lines;
    uint64_t step_count;
} TraceWriter;

bool writer_open(TraceWriter *writer, const char *path, bool json_lines, Error *error);
/* A `clock` of 0 is left out. */
void writer_header(TraceWriter *writer, const Run *run, Frequency clock, const char *note);

/* Opens a step, with its "at" unless that is TIME_NEVER. The caller then prints its members, each
 * after ", " if there is an "at", and the closing brace. */
void writer_begin_step(TraceWriter *writer, SimTime at);
/* The step that repeats an input of the board. */
void writer_input(TraceWriter *writer, const Board *board, const BoardInput *input);

/* Commits the file, or else use output_discard(). */
bool writer_finish(TraceWriter *writer, Error *error);
