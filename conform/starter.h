#pragma once

/* Writes an adapter for the author to fill in. */

#include "chips/model.h"
#include "io/error.h"

#include <stdio.h>

/* Never overwrites. */
bool starter_write(const char *path, const ChipModel *model, bool arduino, Error *error);

/* The commands that build and run it. */
bool starter_explain(const char *path, const ChipModel *model, bool arduino, FILE *stream,
                     Error *error);
