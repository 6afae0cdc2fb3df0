#pragma once

#include "run/run.h"

/* What a user whose display is wrong should conclude from a run with no error or warning. It claims
 * only what was checked. As of the last run_conclude(). */
Error all_clear(const Run *run);
