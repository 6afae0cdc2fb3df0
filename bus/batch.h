#pragma once

/* A short way through a recording of I2C, with the same results as bus_drive() for each sample. */

#include "bus/bus.h"

/* Plays samples, the first of which is due now, for as long as nothing else can happen between
 * them. Returns how many. That is never all, as each needs the next one's time. */
size_t bus_play(Bus *bus, const BusLink *link, const PinSample *samples, size_t count,
                SimTime offset);
