#pragma once

/* A spike on SDA while SCL is high is a START and a STOP, and ends the transfer. Inside a cell that
 * drops bits. On a cell's first bit it looks like an orderly end, and only the clock gives it away:
 * the host goes on to the end of a byte. */

#include "bus/bus.h"

/* Call for each edge that the host makes on SDA while SCL is high, before it takes effect. */
void spike_watch(Bus *bus, Sim *sim, SimTime time);
