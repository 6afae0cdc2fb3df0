#pragma once

/* A second copy of segsim's board, in the firmware's process. Waiting on segsim for each ACK would
 * take longer than emulating a CPU, so levels come from the twin, which is given the same inputs.
 * Only the programs that ship with segsim ask for one, so its description may change freely. */

#include "hosts/link/message.h"
#include "run/run.h"

/* The reply to LINK_TWIN. */
void twin_describe(const Board *board, LinkReply *reply);
/* Has no glass. Returns NULL if there is no memory. */
Run *twin_create(const LinkReply *reply);
