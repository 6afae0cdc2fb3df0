#pragma once

/* The one guard on users' files: no output replaces anything that the command reads, builds or
 * runs, nor another output, under any spelling or link. A command declares its outputs before it
 * reads anything. input_open() declares what it opens, and output_commit() asks before it writes.
 */

#include "io/error.h"

/* "-" is standard output, and devices always pass. Declare each output once. Borrows the path. */
bool guard_output(const char *path, Error *error);
/* For an output that is a report or a recording. What a program imports or a shell script runs is
 * out of our sight, so this also refuses to replace any file that is plainly source or a program.
 */
bool guard_report(const char *path, Error *error);

/* For a file that is read or run without input_open(). If it is also an output, this fails, and
 * that output is never written. */
bool guard_input(const char *path, Error *error);

/* For an output that is named late: fails if it has been read, or is another output. */
bool guard_spares(const char *path, Error *error);

/* Fails for an output that has turned out to be an input. */
bool guard_permits(const char *path, Error *error);

/* The test behind these: whether the two are, by any name, different files. */
bool output_spares(const char *output_path, const char *input_path, Error *error);
