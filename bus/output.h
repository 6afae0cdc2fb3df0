#pragma once

/* The chips' drive of the data line, which follows a clock edge by the output delay. */

#include "bus/bus.h"

/* `asked` is the clock edge that calls for the bit, or ends it. */
void output_answer(Bus *bus, Sim *sim, Drive drive, SimTime asked);
void output_release(Bus *bus, Sim *sim, SimTime asked);
/* As output_release(), with no delay. */
void output_let_go(Bus *bus, Sim *sim);

/* Judges the host's last read of the present bit. */
void output_check_read(const Bus *bus, Sim *sim);
