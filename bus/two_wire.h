#pragma once

/* I2C, and the FZH1691's dialect of it. Edges arrive filtered, with the time of the raw edge. */

#include "bus/bus.h"

enum { HALF_BYTE = 4, ACK_SLOT = 8 };

void two_wire_reset(Bus *bus);
void two_wire_clock(Bus *bus, const BusLink *link, SimTime time);
void two_wire_data(Bus *bus, const BusLink *link, SimTime time, bool by_host);

/* Whether SDA is passing between host and chip, when a recording cannot tell whose edge is whose.
 */
bool two_wire_changing_hands(const Bus *bus);
