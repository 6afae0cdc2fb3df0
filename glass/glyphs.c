#include "glass/glyphs.h"

#include "sim/macros.h"

#include <stdbool.h>

enum {
    A = STROKE_A,
    A1 = STROKE_A1,
    A2 = STROKE_A2,
    B = STROKE_B,
    C = STROKE_C,
    D = STROKE_D,
    D1 = STROKE_D1,
    D2 = STROKE_D2,
    E = STROKE_E,
    F = STROKE_F,
    G = STROKE_G,
    G1 = STROKE_G1,
    G2 = STROKE_G2,
    H = STROKE_H,
    I = STROKE_I,
    J = STROKE_J,
    K = STROKE_K,
    L = STROKE_L,
    M = STROKE_M,
    RING = A | B | C | D | E | F,
    SIDES = B | C | E | F,
    STEM = I | L,
};

typedef struct {
    unsigned char character;
    Strokes drawings[MAX_DRAWINGS];
} Character;

/* In both tables, the first character with a drawing has it. */
static const Character SEVEN_SEGMENT[] = {
    {'0', {RING}},
    {'1', {B | C, E | F}},
    {'2', {A | B | G | E | D}},
    {'3', {A | B | G | C | D}},
    {'4', {F | G | B | C}},
    {'5', {A | F | G | C | D}},
    {'6', {A | F | G | E | C | D}},
    {'7', {A | B | C, F | A | B | C}},
    {'8', {RING | G}},
    {'9', {A | F | B | G | C | D, A | F | B | G | C}},
    {'A', {A | SIDES | G}},
    {'a', {A | B | G | E | C | D}},
    {'b', {F | E | G | C | D}},
    {'C', {A | F | E | D}},
    {'c', {G | E | D}},
    {'d', {B | C | G | E | D}},
    {'E', {A | F | G | E | D}},
    {'e', {A | B | F | G | E | D}},
    {'F', {A | F | G | E}},
    {'G', {A | F | E | D | C}},
    {'H', {SIDES | G}},
    {'h', {F | E | G | C}},
    {'i', {C, E}},
    {'J', {B | C | D | E, B | C | D}},
    {'L', {F | E | D}},
    {'N', {A | SIDES}},
    {'n', {E | G | C}},
    {'o', {E | G | C | D}},
    {'P', {A | B | G | F | E}},
    {'r', {E | G}},
    {'t', {F | E | G | D}},
    {'U', {SIDES | D}},
    {'u', {E | D | C}},
    {'y', {F | G | B | C | D}},
    {'-', {G}},
    {'_', {D}},
    {'=', {G | D}},
    {'"', {F | B}},
    {'\'', {F, B}},
    {']', {A | B | C | D}},
    {GLYPH_DEGREE, {A | B | G | F}},
};

static const Character STARBURST[] = {
    {'0', {RING | J | K, RING | H | M, RING | J, RING | K}},
    {'O', {RING}},
    {'1', {B | C, B | C | J, E | F, STEM, A1 | STEM | D, A1 | STEM}},
    {'2', {A | B | G | E | D, A | B | G2 | K | D}},
    {'3', {A | B | G | C | D, A | B | G2 | C | D, A | J | G2 | C | D}},
    {'4', {F | G | B | C, F | G | STEM}},
    {'5', {A | F | G1 | M | D}},
    {'S', {A | F | G | C | D, A | H | G2 | C | D, A | H | M | D}},
    {'6', {A | F | G | E | C | D, A1 | F | G | E | C | D, F | G | E | C | D}},
    {'7', {A | B | C, F | A | B | C, A | J | K, A | J | L}},
    {'8', {RING | G}},
    {'9', {A | F | B | G | C | D, A | F | B | G | C | D2, A | F | B | G | C}},
    {'A', {A | SIDES | G, K | J | B | C | G2}},
    {'B', {A | B | C | D | STEM | G2}},
    {'C', {A | F | E | D}},
    {'D', {A | B | C | D | STEM}},
    {'E', {A | F | G1 | E | D, A | F | G | E | D}},
    {'F', {A | F | G1 | E, A | F | G | E}},
    {'G', {A | F | E | D | C | G2}},
    {'H', {SIDES | G}},
    {'I', {A | STEM | D}},
    {'J', {B | C | D | E, B | C | D}},
    {'K', {F | E | G1 | J | M}},
    {'L', {F | E | D}},
    {'M', {SIDES | H | J}},
    {'N', {SIDES | H | M}},
    {'P', {A | B | G | F | E}},
    {'Q', {RING | M}},
    {'R', {A | B | G | F | E | M}},
    {'T', {A | STEM}},
    {'U', {SIDES | D}},
    {'V', {F | E | K | J, H | M | B | C}},
    {'W', {SIDES | K | M}},
    {'X', {H | J | K | M}},
    {'Y', {H | J | L, F | G | B | L, F | G | B | C | D}},
    {'Z', {A | J | K | D, A | J | K | D | G}},
    {'a', {G1 | E | L | D, G1 | E | L | D1 | M, G1 | E | L | D | H, A | B | G | E | C | D}},
    {'b', {F | E | G1 | L | D1, F | E | G1 | M | D}},
    {'c', {G1 | E | D1, G | E | D}},
    {'d', {STEM | G1 | E | D1, B | C | G2 | L | D2, B | C | G2 | K | D, B | C | G | E | D}},
    {'e', {G1 | E | K | D1}},
    {'f', {A2 | STEM | G, J | L | G}},
    {'g', {A1 | F | G1 | STEM | D1, J | G2 | B | C | D}},
    {'h', {F | E | G1 | L, F | E | G | C}},
    {'i', {L, L | A2}},
    {'j', {A2 | STEM | D1, STEM | D1 | E, I | K | E}},
    {'k', {STEM | J | M}},
    {'l', {STEM | D2}},
    {'m', {E | G | L | C}},
    {'n', {E | G1 | L, L | G2 | C, E | G | C}},
    {'o', {E | G1 | L | D1, E | G | C | D}},
    {'p', {A1 | I | G1 | F | E, F | E | H | G1}},
    {'q', {A1 | F | G1 | STEM, J | G2 | B | C}},
    {'r', {E | G1, E | G}},
    {'s', {A1 | F | G1 | L | D1, K | L | D1, G2 | M | D2}},
    {'t', {F | E | G1 | D1, STEM | G | D2, F | E | G | D}},
    {'u', {E | D1 | L, E | D | C}},
    {'v', {E | K, M | C}},
    {'w', {E | K | M | C}},
    {'y', {H | J | K, I | G2 | B | C | D2}},
    {'z', {G1 | K | D1}},
    {'!', {STEM | D1}},
    {'"', {I | B, F | I, F | B}},
    {'#', {STEM | B | C | G | D}},
    {'$', {A | F | G | C | D | STEM}},
    {'%', {A1 | F | G | STEM | J | K | C | D2, F | J | K | C, F | G | C | H | J | K | M}},
    {'&', {A1 | H | I | G1 | E | D | M}},
    {'\'', {I, J}},
    {'(', {J | M}},
    {')', {H | K}},
    {'*', {G | STEM | H | J | K | M}},
    {'+', {G | STEM}},
    {',', {K}},
    {'-', {G, G1, G2}},
    {'_', {D}},
    {'.', {D1, M}},
    {'/', {J | K}},
    {';', {I | K}},
    {'<', {G1 | J | M}},
    {'=', {G | D}},
    {'>', {G2 | H | K}},
    {'?', {A | B | G2 | L}},
    {'@', {A | B | D | E | F | G2 | I, A | B | D | E | F | G2 | J}},
    {'[', {A2 | STEM | D2}},
    {'\\', {H | M}},
    {']', {A1 | STEM | D1, A | B | C | D}},
    {'^', {K | M}},
    {'`', {H}},
    {'{', {A2 | STEM | D2 | G1}},
    {'}', {A1 | STEM | D1 | G2}},
    {'~', {H | J, K | G | J}},
    {GLYPH_DEGREE, {A | B | G | F, A1 | I | G1 | F, A2 | B | G2 | I}},
};

/* Drawings that stand for one character among numerals and for another among letters. */
static const struct {
    Strokes drawing;
    Doubt doubt;
} DOUBTS[] = {
    {RING, DOUBT_O_OR_0}, {A | F | G | C | D, DOUBT_S_OR_5}, {E | F, DOUBT_L_OR_1},
    {STEM, DOUBT_STEM},   {H | J | K | M, DOUBT_X_CASE},
};

/* A drawing is taken for the one character that is a single stroke away, if it has enough
 * strokes for that to mean something. */
enum { FEWEST_STROKES_TO_GUESS = 4 };

/* On a 14-segment digit, half of the top or bottom bar is all of it. */
static Strokes as_drawn_on(DigitKind kind, Strokes drawing)
{
    if (kind != DIGIT_14) {
        return drawing;
    }
    return (Strokes)(drawing | (drawing & A ? A : 0) | (drawing & D ? D : 0));
}

static int distance(DigitKind kind, Strokes one, Strokes other)
{
    unsigned differing = one ^ other;
    return __builtin_popcount(kind == DIGIT_14 ? differing & ~(unsigned)(A2 | D2) : differing);
}

static bool drawn_within(const Character *character, DigitKind kind, Strokes lit, int most)
{
    for (size_t i = 0; i < MAX_DRAWINGS && character->drawings[i]; i++) {
        if (distance(kind, as_drawn_on(kind, character->drawings[i]), lit) <= most) {
            return true;
        }
    }
    return false;
}

static unsigned char exact(const Character *table, size_t count, DigitKind kind, Strokes lit)
{
    for (size_t i = 0; i < count; i++) {
        if (drawn_within(&table[i], kind, lit, 0)) {
            return table[i].character;
        }
    }
    return 0;
}

static unsigned char nearest(DigitKind kind, Strokes lit)
{
    unsigned char found = 0;
    if (distance(kind, lit, 0) < FEWEST_STROKES_TO_GUESS) {
        return 0;
    }
    for (size_t i = 0; i < LENGTH(STARBURST); i++) {
        if (drawn_within(&STARBURST[i], kind, lit, 1)) {
            if (found) {
                return 0;
            }
            found = STARBURST[i].character;
        }
    }
    return found;
}

static Glyph read_seven(Strokes lit)
{
    unsigned char character = exact(SEVEN_SEGMENT, LENGTH(SEVEN_SEGMENT), DIGIT_7, lit);
    return (Glyph){character, character == 'b' ? DOUBT_B_OR_6 : DOUBT_NONE};
}

static Glyph read_starburst(DigitKind kind, Strokes lit)
{
    /* A drawing that needs no joining of half bars comes before one that does. */
    Glyph glyph = {.character = exact(STARBURST, LENGTH(STARBURST), DIGIT_16, lit)};
    if (!glyph.character) {
        glyph.character = exact(STARBURST, LENGTH(STARBURST), kind, lit);
    }
    if (!glyph.character) {
        glyph.character = nearest(kind, lit);
    }
    for (size_t i = 0; i < LENGTH(DOUBTS); i++) {
        if (DOUBTS[i].drawing == lit) {
            glyph.doubt = (unsigned char)DOUBTS[i].doubt;
        }
    }
    return glyph;
}

Glyph glyph_read(DigitKind kind, Strokes lit)
{
    if (!lit) {
        return (Glyph){.character = ' '};
    }
    Glyph glyph = kind == DIGIT_7 ? read_seven(lit) : read_starburst(kind, lit);
    if (!glyph.character) {
        glyph.character = GLYPH_UNREADABLE;
    }
    return glyph;
}

size_t glyph_drawings(DigitKind kind, unsigned char character, Strokes drawings[MAX_DRAWINGS])
{
    const Character *row = kind == DIGIT_7 ? SEVEN_SEGMENT : STARBURST;
    const Character *end = row + (kind == DIGIT_7 ? LENGTH(SEVEN_SEGMENT) : LENGTH(STARBURST));
    while (row < end && row->character != character) {
        row++;
    }
    size_t count = 0;
    for (; row < end && count < MAX_DRAWINGS && row->drawings[count]; count++) {
        drawings[count] = as_drawn_on(kind, row->drawings[count]);
    }
    return count;
}
