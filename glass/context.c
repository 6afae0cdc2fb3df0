#include "glass/glyphs.h"

#include "sim/macros.h"

#include <stdbool.h>

typedef struct {
    const Glyph *glyphs;
    size_t count;
    size_t at;
} Place;

/* Not those of <ctype.h>, which follow the host program's locale. */
static bool is_numeral(int character)
{
    return character >= '0' && character <= '9';
}

static bool is_lower(int character)
{
    return character >= 'a' && character <= 'z';
}

static bool is_letter(int character)
{
    return is_lower(character) || (character >= 'A' && character <= 'Z');
}

/* The nearest character of this word that is in no doubt, `step` at a time; else a space. */
static int neighbour(Place place, ptrdiff_t step)
{
    for (size_t at = place.at + (size_t)step; at < place.count; at += (size_t)step) {
        Glyph glyph = place.glyphs[at];
        if (!glyph.doubt && glyph.character != '.') {
            return glyph.character;
        }
    }
    return ' ';
}

static bool numeral_at(Place place, size_t at)
{
    if (at >= place.count) {
        return false;
    }
    Glyph glyph = place.glyphs[at];
    return is_numeral(glyph.character) || glyph.doubt == DOUBT_O_OR_0 ||
           glyph.doubt == DOUBT_S_OR_5;
}

static bool among_letters(Place place)
{
    int before = neighbour(place, -1);
    return is_letter(before) || (!is_numeral(before) && is_letter(neighbour(place, 1)));
}

/* A font that slashes its zeros means a letter by a plain ring. So does "H2O". */
static bool ring_is_zero(Place place, bool slashed_zeros)
{
    Place word = place;
    while (word.at > 0 && (is_letter(word.glyphs[word.at - 1].character) ||
                           is_numeral(word.glyphs[word.at - 1].character))) {
        word.at--;
    }
    Glyph first = word.glyphs[word.at];
    if (slashed_zeros || (!first.doubt && is_letter(first.character)) || among_letters(place)) {
        return false;
    }
    return is_numeral(neighbour(place, -1)) || is_numeral(neighbour(place, 1));
}

static unsigned char read_stem(Place place)
{
    int before = neighbour(place, -1);
    int after = neighbour(place, 1);
    bool follows_stem = place.at > 0 && place.glyphs[place.at - 1].character == ':';
    if (is_lower(after) || (is_lower(before) && !numeral_at(place, place.at + 1))) {
        return 'l';
    }
    bool in_a_time = is_numeral(before) && numeral_at(place, place.at + 1) &&
                     numeral_at(place, place.at + 2) && !place.glyphs[place.at - 1].doubt;
    return !follows_stem && (is_letter(before) || in_a_time) ? ':' : '1';
}

static unsigned char decide(Place place, bool slashed_zeros)
{
    switch (place.glyphs[place.at].doubt) {
    case DOUBT_O_OR_0:
        return ring_is_zero(place, slashed_zeros) ? '0' : 'O';
    case DOUBT_S_OR_5:
        return among_letters(place) ? 'S' : '5';
    case DOUBT_L_OR_1:
        return among_letters(place) ? 'l' : '1';
    case DOUBT_STEM:
        return read_stem(place);
    default:
        return is_lower(neighbour(place, -1)) || is_lower(neighbour(place, 1)) ? 'x' : 'X';
    }
}

void glyphs_settle(Glyph *line, size_t count)
{
    /* The surest first, since each decision is evidence for the next. */
    static const Doubt order[] = {DOUBT_X_CASE, DOUBT_O_OR_0, DOUBT_S_OR_5, DOUBT_L_OR_1,
                                  DOUBT_STEM};
    bool slashed_zeros = false;
    for (size_t at = 0; at < count; at++) {
        slashed_zeros |= line[at].character == '0';
    }
    for (size_t pass = 0; pass < LENGTH(order); pass++) {
        for (size_t at = 0; at < count; at++) {
            if (line[at].doubt == order[pass]) {
                line[at] = (Glyph){.character = decide((Place){line, count, at}, slashed_zeros)};
            }
        }
    }
}
