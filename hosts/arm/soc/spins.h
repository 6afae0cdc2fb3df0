#pragma once

/* Lets firmware go on that waits for a register which is not modelled. Once one instruction has
 * read it many times running, each further read finds another bit changed, until the loop ends.
 * That change stays, and the report says that it was assumed. */

#include "hosts/arm/soc/soc.h"

enum { MAX_SPINS = 64 };

typedef struct {
    Block *block;
    unsigned offset;
    uint32_t from, caller;
    SimTime read_at, turn; /* the last read, and how long after the one before */
    unsigned reads;        /* running */
    unsigned answer;       /* the trial that worked last time, from 1 */
    bool is_hopeless;
} Spin;

typedef struct {
    Spin sites[MAX_SPINS];
    size_t count;
    Spin *tried; /* the one under trial, or NULL */
    unsigned trial;
    uint32_t original;
} Spins;

/* Before the firmware reads such a register. */
void spins_note_read(Spins *spins, Block *block, unsigned offset);
/* Now and then, and with `has_moved_on` before a write, to see whether the loop has ended. */
void spins_settle(Spins *spins, Soc *soc, bool has_moved_on);
