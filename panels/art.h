#pragma once

/* The glass as text, for a terminal or a README. */

#include "glass/reading.h"

#include <stdio.h>

/* Writes whole lines of UTF-8, each after `indent`: the digits in a frame, then the names of the
 * other segments that are lit. A matrix is a row of dots for each COM. */
void panel_art(FILE *stream, const char *indent, const Panel *panel, const Sight *sight);
