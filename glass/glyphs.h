#pragma once

/* The ways in which firmware draws characters. */

#include "glass/strokes.h"

/* The degree sign is Latin-1's, and the only character beyond ASCII. */
enum { GLYPH_DEGREE = 0xB0, GLYPH_UNREADABLE = '?' };

/* Some drawings can be read only from their neighbours. */
typedef enum {
    DOUBT_NONE,
    DOUBT_O_OR_0,
    DOUBT_S_OR_5,
    DOUBT_L_OR_1,
    DOUBT_STEM, /* the centre line: a colon, a 1 or an l */
    DOUBT_X_CASE,
    DOUBT_B_OR_6, /* the only one on 7 segments, where a numeral otherwise wins */
} Doubt;

typedef struct {
    unsigned char character;
    unsigned char doubt; /* a Doubt */
} Glyph;

Glyph glyph_read(DigitKind kind, Strokes lit);

enum { MAX_DRAWINGS = 6 };

/* The ways to draw exactly this character, the most usual first. Returns how many there are. */
size_t glyph_drawings(DigitKind kind, unsigned char character, Strokes drawings[MAX_DRAWINGS]);

/* Decides each doubt in a line of glyphs, as a reader would. */
void glyphs_settle(Glyph *line, size_t count);
