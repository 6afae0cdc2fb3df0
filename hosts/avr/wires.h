#pragma once

/* The chip as the AVR sees it. Waiting on segsim for each ACK would take longer than simulating the
 * AVR, so levels come from a twin of segsim's board, which is given the same inputs. */

#include "board/board.h"
#include "hosts/link/client.h"
#include "io/error.h"

typedef struct {
    LinkClient link;
    LinkWelcome welcome;
    Board twin;
} Wires;

bool wires_open(Wires *wires, Error *error);

/* A time in the past counts as now. These exit when segsim's run is over. */
void wires_wait(Wires *wires, SimTime until);
void wires_drive(Wires *wires, SimTime time, Driver host);
PinMask wires_levels(Wires *wires, SimTime time);
/* The firmware has read the data pin, for `timing.read-early`. Unless that is `certain`, it may
 * have wanted another pin of the port, and is given the benefit of the doubt. */
void wires_sample(Wires *wires, SimTime time, bool certain);
/* `kind` is one that carries text. */
void wires_tell(Wires *wires, LinkKind kind, const char *format, ...) PRINTF_LIKE(3, 4);
