#pragma once

#include "fuzz.h"

/* Reads the bytes as a capture of two wires and of four, and holds the result to capture.h. */
void read_as_capture(const void *bytes, size_t size, const char *map);

/* The same for a ZIP file made from the bytes, so that its CRCs are right. Each member is written
 * as "@@NAME\n" and then its content. */
void read_as_zipped_capture(const uint8_t *bytes, size_t size);
