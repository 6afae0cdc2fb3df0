#pragma once

/* Recognises the classic mistakes in a RAM map, from where single pixels land. */

#include "conform/bench/picture.h"

/* A bit's place counts through the RAM: the address times the cell's width, plus the bit. */
enum { LANDED_NOWHERE = -1, LANDED_ALL_OVER = -2 };

/* What changed in the RAM when one pixel was turned on. */
typedef struct {
    Spot spot;
    int place; /* or one of the two above */
    bool went_on;
} Landing;

typedef struct {
    const char *name; /* "nibbles-swapped"; NULL if none fits */
    char explanation[300];
} Pattern;

Pattern pattern_recognise(const Chip *chip, const Landing *landings, size_t count);
