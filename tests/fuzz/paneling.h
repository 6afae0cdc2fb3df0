#pragma once

#include "fuzz.h"

/* Reads the bytes as a panel. One that is accepted must draw, and load again once saved. */
void read_as_panel(const uint8_t *data, size_t size);
