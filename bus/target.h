#pragma once

/* What a bus needs from the chips on it. They deal in words; edges stay in the bus. */

#include "sim/sim.h"

enum { MAX_CHIPS = 8 };

typedef enum { ACCESS_WRITE, ACCESS_READ, ACCESS_COMMAND } Access;

/* A RAM cell on its way out. */
typedef struct {
    uint8_t value;
    uint8_t undefined;
} Cell;

typedef enum {
    ANSWER_YES,
    ANSWER_NOT_READY, /* unpowered or in reset, which the chip has reported */
    ANSWER_WRITE_ONLY,
} Answer;

/* `chips` is the owner's array, passed in with every call so that a bus holds no pointer into
 * its board and a snapshot stays a copy. */
typedef struct {
    Answer (*start)(void *chips, int chip, Sim *sim, Access access, SimTime started);
    void (*write)(void *chips, int chip, Sim *sim, uint8_t value);
    /* Offers a byte's first four bits. Returns whether the chip stored them. */
    bool (*write_half)(void *chips, int chip, Sim *sim, uint8_t nibble);
    Cell (*read)(void *chips, int chip, Sim *sim);
    void (*read_next)(void *chips, int chip);
    void (*stop)(void *chips, int chip, Sim *sim);
    /* Whether the chip acknowledges the byte just written. NULL if chips always do. */
    bool (*acknowledges)(void *chips, int chip);
} TargetOps;
