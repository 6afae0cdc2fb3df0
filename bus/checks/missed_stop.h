#pragma once

/* The FZH1691 ignores a STOP and a START inside its ninth clock, so a host that leaves that clock
 * out runs two transfers together. A host may also just move SDA up and down in there. What tells
 * them apart is time: its ninth clocks are then all alike, and one that holds a STOP, a pause and a
 * START stands out. */

#include "bus/bus.h"

/* For each edge that the host makes on SDA while the ninth clock is high. */
void missed_stop_data(Bus *bus, SimTime time);
/* As the ninth clock falls. */
void missed_stop_clock(Bus *bus, Sim *sim, SimTime time);
void missed_stop_conclude(const Bus *bus, Sim *sim);
