#pragma once

/* The `level.*` rules, and rise and fall times: from the wiring, or from what a scope measured. */

#include "bus/bus.h"

/* Call as a transfer ends. */
void electrical_judge(const Bus *bus, Sim *sim);
/* A clock or /CS is about to be pulled low again, and never reached the threshold. */
void electrical_lost_pulse(Bus *bus, Sim *sim, Pin pin);
/* Judges what no transfer has, and adds to the timing hints what the slow edges cost. */
void electrical_conclude(const Bus *bus, Sim *sim);
