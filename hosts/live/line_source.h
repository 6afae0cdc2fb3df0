#pragma once

/* Lines from a pipe whose writer may be waiting for an answer, so it is never read ahead. */

#include "io/error.h"

#include <stddef.h>

/* Zero it, then set the first two members. */
typedef struct {
    int file;
    const char *name;
    long number; /* of the last line given */
    char *buffer;
    size_t start, searched, end, capacity;
    bool at_end;
} LineSource;

typedef enum { LINE_READY, LINE_NOT_YET, LINE_END, LINE_FAILED } LineResult;

/* Passes over blank lines. `*line` is valid until the next call. */
LineResult line_source_next(LineSource *source, int milliseconds, char **line, Error *error);
void line_source_free(LineSource *source);
