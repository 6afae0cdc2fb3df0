#include "glass/glyphs.h"

#include "sim/macros.h"

#include <stdbool.h>

typedef struct {
    const Glyph *glyphs;
    size_t count;
    size_t at;
    /* A font with a 0, 5 or 6 of its own means a letter by the plain shape. */
    bool has_own_0, has_own_5, has_own_6;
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

static bool beside_letter(Place place)
{
    return is_letter(neighbour(place, -1)) || is_letter(neighbour(place, 1));
}

/* Not in a word that starts with a letter, like "H2O". */
static bool ring_is_zero(Place place)
{
    Place word = place;
    while (word.at > 0 && (is_letter(word.glyphs[word.at - 1].character) ||
                           is_numeral(word.glyphs[word.at - 1].character))) {
        word.at--;
    }
    Glyph first = word.glyphs[word.at];
    if (place.has_own_0 || (!first.doubt && is_letter(first.character)) || among_letters(place)) {
        return false;
    }
    return is_numeral(neighbour(place, -1)) || is_numeral(neighbour(place, 1));
}

static bool is_five_volts(Place place)
{
    Place next = place;
    next.at++;
    return !is_letter(neighbour(place, -1)) && neighbour(place, 1) == 'V' &&
           !is_letter(neighbour(next, 1));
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

static unsigned char decide(Place place)
{
    switch (place.glyphs[place.at].doubt) {
    case DOUBT_O_OR_0:
        return ring_is_zero(place) ? '0' : 'O';
    case DOUBT_S_OR_5:
        return !place.has_own_5 && (!among_letters(place) || is_five_volts(place)) ? '5' : 'S';
    case DOUBT_L_OR_1:
        return among_letters(place) ? 'l' : '1';
    case DOUBT_B_OR_6:
        return place.has_own_6 || beside_letter(place) ? 'b' : '6';
    case DOUBT_STEM:
        return read_stem(place);
    default:
        return is_lower(neighbour(place, -1)) || is_lower(neighbour(place, 1)) ? 'x' : 'X';
    }
}

void glyphs_settle(Glyph *line, size_t count)
{
    /* The surest first, since each decision is evidence for the next. */
    static const Doubt order[] = {DOUBT_X_CASE, DOUBT_O_OR_0, DOUBT_S_OR_5,
                                  DOUBT_L_OR_1, DOUBT_STEM,   DOUBT_B_OR_6};
    Place place = {.glyphs = line, .count = count};
    for (size_t at = 0; at < count; at++) {
        place.has_own_0 |= line[at].character == '0';
        place.has_own_5 |= line[at].character == '5';
        place.has_own_6 |= line[at].character == '6';
    }
    for (size_t pass = 0; pass < LENGTH(order); pass++) {
        for (place.at = 0; place.at < count; place.at++) {
            if (line[place.at].doubt == order[pass]) {
                line[place.at] = (Glyph){.character = decide(place)};
            }
        }
    }
}
