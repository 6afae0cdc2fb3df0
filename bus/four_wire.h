#pragma once

#include "bus/bus.h"

/* Forgets any frame. `now` is when the present levels were taken over. */
void four_wire_reset(Bus *bus, SimTime now);
void four_wire_edge(Bus *bus, const BusLink *link, Pin pin, bool by_host);
