#pragma once

/* Most firmware spends its life in a loop, waiting for a tick or a flag. If a turn of that leaves
 * the registers and the RAM as they were, so will every turn until something else changes, and
 * those turns need only be counted. */

#include "hosts/arm/soc/soc.h"

/* Zero it to start. */
typedef struct {
    uint64_t patience; /* cycles between one look for such a loop and the next */
    uint64_t waited;
    SimTime judge_at; /* when next to ask whether the wait is a mistake */
    bool has_told;
} Idle;

/* Runs the CPU, whose count of cycles is 0, until `limit` at most. It may go further while the
 * firmware only waits, though never past an event. */
Stop idle_run(Idle *idle, Soc *soc, SimTime limit);
