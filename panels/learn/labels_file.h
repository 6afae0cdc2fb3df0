#pragma once

/* The CSV file of what the display read, and when. */

#include "io/input.h"
#include "panels/learn/label.h"

#include <stdio.h>

/* Rows that are not filled in are left out. The caller gives each label its sight. */
typedef struct {
    size_t count;
    Label items[MAX_LABELS];
    SimTime times[MAX_LABELS];
} Labels;

Labels *labels_read(Input *input, Error *error);
/* Accepts NULL. */
void labels_free(Labels *labels);

/* As the file has it: "12.5". */
Quantity label_time_text(SimTime time);
/* A file to fill in. */
void labels_write_blank(FILE *stream, const SimTime *times, size_t count);
