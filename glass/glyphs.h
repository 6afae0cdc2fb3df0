#pragma once

/* The ways in which firmware draws characters. */

#include "glass/strokes.h"

/* Latin-1, the only character here beyond ASCII. */
enum { GLYPH_DEGREE = 0xB0, GLYPH_UNREADABLE = '?' };

typedef struct {
    unsigned char character;
    unsigned char letter; /* where the shape of a numeral is also a letter's; otherwise 0 */
} Glyph;

Glyph glyph_read(DigitKind kind, Strokes lit);
