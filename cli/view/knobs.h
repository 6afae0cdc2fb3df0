#pragma once

/* The window's knobs are options, so they are applied, and written out, as options. */

#include "cli/options.h"
#include "render/feed.h"

/* `wiring` takes --map and --mcu. Borrows the request. */
bool knobs_apply(const Request *request, Setup *setup, OptionGroup wiring, Error *error);

/* Writes `opening->command`: the words of `start`, which ends with NULL; those that the user typed,
 * less `but`, if they apply; and the knobs. */
void knobs_write_command(const Request *request, const char *const *start, bool typed_applies,
                         const char *but, Opening *opening);
