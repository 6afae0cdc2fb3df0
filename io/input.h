#pragma once

/* A file being read: a path, "-" for standard input, or text held in memory. */

#include "io/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct Input Input;

#define STANDARD_INPUT "standard input"

/* A pipe is spooled to an unlinked temporary file, so that every input can be read twice. */
Input *input_open(const char *path, Error *error);
/* Copies the rest of standard input, after the `head` that has been read from it, to a temporary
 * file that takes its place. "-" can then be opened any number of times. */
bool input_keep_standard(const void *head, size_t size, Error *error);
/* Borrows `bytes`. */
Input *input_from_memory(const char *name, const void *bytes, size_t size, Error *error);
void input_close(Input *input);

/* For messages: the path, or "standard input". */
const char *input_name(const Input *input);
uint64_t input_size(const Input *input);

/* Raw bytes. `*got` falls short of `size` only at the end of the file. */
bool input_read_at(Input *input, uint64_t offset, void *buffer, size_t size, size_t *got,
                   Error *error);
