#include "panels/font.h"

#include <string.h>

static unsigned char other_case(unsigned char character)
{
    unsigned char lower = character | ('a' ^ 'A');
    return lower >= 'a' && lower <= 'z' ? character ^ ('a' ^ 'A') : 0;
}

/* What seven segments show in a character's stead, or 0. */
static unsigned char stand_in(unsigned char character)
{
    static const char wanted[] = "OIl|SsZzgqB[(";
    static const char shown[] = "0111552299bCC";
    const char *found = character ? strchr(wanted, character) : NULL;
    return found ? (unsigned char)shown[found - wanted] : 0;
}

size_t font_drawings(DigitKind kind, unsigned char character, Strokes drawings[MAX_FONT_DRAWINGS])
{
    if (character == ' ') {
        drawings[0] = 0;
        return 1;
    }
    size_t count = glyph_drawings(kind, character, drawings);
    if (kind == DIGIT_7) {
        count += glyph_drawings(kind, stand_in(character), drawings + count);
    }
    return count + glyph_drawings(kind, other_case(character), drawings + count);
}
