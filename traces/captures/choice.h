#pragma once

/* Which channel is which pin: by --map, a saved decoder, clear names or the edges, in that order.
 */

#include "traces/captures/survey.h"

typedef enum {
    BY_MAP,
    BY_DECODER,
    BY_NAME,
    BY_EDGES,
    BY_ELIMINATION,
    BY_ORDER,
    REASON_COUNT
} Reason;

/* The first two say what to look for, and the rest start zeroed. */
typedef struct {
    bool briefly;
    Protocol protocol;   /* ANY_BUS if that was asked for and none was found */
    Selection selection; /* each pin at its own number, and then the supply */
    Reason reasons[SUPPLY_SLOT + 1];
    bool nothing_moves; /* in the whole recording, as far as a survey showed */
} Choice;

/* `map` may be NULL. Succeeds with pins left open when nothing settles them. */
bool choice_make(Recording *recording, const char *map, Choice *choice, Error *error);

/* The pins that the bus needs, and that have no channel. */
PinMask choice_open_pins(const Choice *choice);
