#pragma once

#include "conform/bench/drawing.h"
#include "conform/patterns.h"

/* Looks for a pattern behind the bench's failure, which this overwrites. For wrong pixels, it has
 * the driver draw single ones, and sees where they land. */
Pattern probe_for_pattern(Bench *bench);
