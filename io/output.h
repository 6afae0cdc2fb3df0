#pragma once

/* A file that is written whole or not at all: it takes its name only when it is committed. */

#include "io/guard.h"

#include <stdio.h>

typedef struct Output Output;

/* "-" is standard output. Devices and pipes are written in place. */
Output *output_open(const char *path, Error *error);
FILE *output_stream(const Output *output);

/* Both free the output. Committing reports any write that failed on the way. */
bool output_commit(Output *output, Error *error);
void output_discard(Output *output);

/* Turns a closed pipe or a file size limit into a failed write. output_open() does this too. */
void output_survive_failed_writes(void);
