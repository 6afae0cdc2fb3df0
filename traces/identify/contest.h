#pragma once

/* Tries every model that could be on a bus, and ranks them by how well they explain its traffic. */

#include "run/setup.h"
#include "traces/identify/trial.h"

enum { MAX_TRIALS = 48 };

typedef enum {
    OUTCOME_NO_DISPLAY,
    OUTCOME_UNDECIDED, /* the best would show different pictures */
    OUTCOME_DOUBTFUL,
    OUTCOME_CLEAR,
} Outcome;

typedef struct {
    Protocol protocol;
    Census census;            /* empty on four wires */
    PinMask held_low;         /* of two wires, at the end */
    Trial trials[MAX_TRIALS]; /* those that could be a display's, the best first */
    size_t count;
    size_t equals;      /* how many of the first fit as well as each other */
    const Trial *rival; /* one that fits almost as well, and would show something else */
    Outcome outcome;
    Board board; /* room to work in */
} Contest;

/* Two wires are given as I2C. What `asked` says of the board, such as a package, rules parts out.
 */
void contest_hold(Contest *contest, Protocol protocol, const Setup *asked, const Excerpt *excerpt);

/* Whether more of the same capture could hardly change the outcome. */
bool contest_is_over(const Contest *contest);
