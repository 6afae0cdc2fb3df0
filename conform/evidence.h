#pragma once

/* What the bench's journal can add to a failure. */

#include "conform/bench/bench.h"

/* Fills in the failure's `calls`. */
void evidence_list_calls(Bench *bench);

/* Saves the run up to the failure as a trace that ends in an expectation that fails. It has whole
 * transfers as far as those replay to the same state, and otherwise every edge. */
bool evidence_save_trace(const Bench *bench, const char *check, const char *path, Error *error);
