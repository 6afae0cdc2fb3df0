#pragma once

/* When the run is over: did the traffic reach the chips, and if not, why? Each check here leaves
 * alone what one above it has explained. */

#include "bus/bus.h"

/* Fewer edges than one byte's clock are pin set-up, not traffic. */
enum { LEAST_TRAFFIC_EDGES = 16 };

void check_swapped(const Bus *bus, Sim *sim);
void check_stuck(const Bus *bus, Sim *sim);
void check_silent(const Bus *bus, Sim *sim);
void check_reached(const Bus *bus, Sim *sim, int chip);

/* These two are of the present recording, not of a prelude. */
static inline uint64_t transfers_seen(const Bus *bus)
{
    return bus->transfers - bus->earlier_transfers;
}

static inline uint64_t edges_seen(const Bus *bus)
{
    uint64_t edges = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        edges += bus->edges[pin];
    }
    return edges;
}
