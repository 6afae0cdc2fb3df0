#pragma once

/* The pull-ups that would do, and the limits that bound them. */

#include "bus/checks/figures.h"

typedef struct {
    char text[200];
} Advice;

Quantity ohms_text(double ohms);
/* The highest that the chip's own low should be: VOL, or on the four-wire bus VIL. */
double sound_low(const Case *c);
SimTime slow_period(const Case *c, const EdgeLimit *limit);
/* That of the slowest column whose clock rate the chip's last transfer kept. */
SimTime edge_limit(const Case *c, const EdgeLimit *limit);
/* The four-wire chips limit the edges of their clocks alone. */
PinMask timed_pins(const Case *c);
double pullup_least_ohms(const Case *c);
/* The longest RC, in seconds, that keeps the rise time and every interval seen so far. */
double pullup_longest_tau(const Case *c);
Advice pullup_advice(const Case *c, double farads, double tau);
/* Adds to the timing hints what the slow edges cost. */
void pullup_blame_slow_edges(const Case *c);
