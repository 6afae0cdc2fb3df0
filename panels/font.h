#pragma once

/* How a character may be drawn on a digit, if need be as another that looks like it. */

#include "glass/glyphs.h"

enum { MAX_FONT_DRAWINGS = 3 * MAX_DRAWINGS };

/* The best first. Returns how many there are: none for an M on seven segments. */
size_t font_drawings(DigitKind kind, unsigned char character, Strokes drawings[MAX_FONT_DRAWINGS]);
