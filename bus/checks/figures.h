#pragma once

/* The levels and edges of the lines, calculated or measured, held against a limit. */

#include "bus/bus.h"

/* One chip's view of the lines. */
typedef struct {
    const Bus *bus;
    const BusLines *lines;
    Sim *sim;
    int chip;
    const TimingChecker *timing;
    const LevelTable *levels;
    SimTime time;
    bool counts; /* false for a second look at a transfer that has been judged */
} Case;

/* A level in volts or an edge in nanoseconds. */
typedef struct {
    bool known;
    bool measured;
    Pin pin;
    double value;
    double doubt;
} Figure;

/* Less than any meter shows, so that 0.7 x 5 V is 3.5 V. */
#define ROUNDING 1e-6

Case case_of(const Bus *bus, Sim *sim, int chip, bool counts);
Figure figure_of(const BusLines *lines, Pin pin, MeasureKind kind);
/* Among `pins`, the one that is most surely the highest, or with a `sign` of -1 the lowest. */
Figure figure_extreme(const BusLines *lines, PinMask pins, MeasureKind kind, double sign);
/* The finding to describe, if the figure is past the limit and either the first or the worst. One
 * that is past it by no more than its doubt gets a note. */
Finding *figure_breach(const Case *c, Rule rule, Figure figure, double limit, const char *unit);
