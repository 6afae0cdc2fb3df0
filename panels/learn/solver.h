#pragma once

/* A stroke's pixel is lit in every frame whose label needs that stroke, and dark in the rest. So
 * each label strikes pixels off each role's list, and the true pixel is never struck off. Nothing
 * else is inferred, not even that two roles have two pixels: makers do tie segments together. */

#include "panels/learn/pixels.h"
#include "panels/learn/spelling.h"

enum { MAX_ROLES = MAX_LEARNT_DIGITS * ROLES_PER_DIGIT };

/* How labels that leave out the blank digits are put on the glass. */
typedef struct {
    bool from_left;
    bool own_sign; /* the minus has a place of its own, before the first digit */
} Alignment;

typedef struct {
    const Label *label;
    Pattern pattern;
    Spelling typed;
    Spelling placed; /* with as many digits as the glass */
    bool is_short;
    bool too_long;      /* refused, and longer than any other */
    bool refused;       /* it contradicts the others */
    const Label *rival; /* or else this one does */
} Clue;

typedef struct {
    Pixels universe; /* those ever lit, and NOWHERE */
    size_t clue_count;
    Clue *clues;
    Demand demands[FONT_COUNT][UINT8_MAX + 1];

    Alignment alignment;
    size_t digit_count;
    unsigned fonts;          /* a bit for each that fits */
    Pixels roles[MAX_ROLES]; /* where each may be, in any of those fonts */
} Solver;

/* Takes the universe, and the clues as typed. False if too many labels contradict the others for
 * those to be trusted; the worst are then marked. */
bool solver_solve(Solver *solver);

/* Whether a clue has a role lit, dark, or neither. */
typedef struct {
    bool lit, dark;
} Want;

/* The pixels that do what each clue wants, of those not refused. */
Pixels solver_match(const Solver *solver, const Want *wants);
/* For a role that has no such pixel, adds to each clue's `blame` its share in ruling out the
 * nearest ones, and returns how many clues each of those fails. */
unsigned solver_blame(const Solver *solver, const Want *wants, double *blame);
