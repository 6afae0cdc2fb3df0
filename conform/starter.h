#pragma once

/* Writes an adapter for the author to fill in. */

#include "chips/model.h"
#include "io/error.h"

#include <stdio.h>

typedef struct {
    const char *path; /* its ending chooses between a sketch, Python and C */
    const ChipModel *model;
    const char *panel; /* for a driver that prints; NULL for one that sets pixels */
} Starter;

/* Never overwrites. */
bool starter_write(const Starter *starter, Error *error);

/* The commands that build and run it. */
bool starter_explain(const Starter *starter, FILE *stream, Error *error);
