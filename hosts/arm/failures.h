#pragma once

/* Telling the user how the firmware has come to grief. */

#include "hosts/arm/soc/soc.h"

/* For the CPU's fault. */
_Noreturn void failure_hard_fault(Soc *soc);

/* The firmware is in a loop, so many cycles long, that only an event can end. This says so if that
 * is a mistake, and does not return if the firmware has failed. `*has_told` keeps it to once. */
void failure_judge_wait(Soc *soc, uint64_t cycles, bool *has_told);
