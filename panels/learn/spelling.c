#include "panels/learn/spelling.h"

#include "io/utf8.h"
#include "panels/font.h"

#include <string.h>

enum { ALL_STROKES = (1 << DIGIT_7) - 1, MINUS_SIGN = 0x2212, EN_DASH = 0x2013 };

static unsigned char next_character(const char **text)
{
    uint32_t code_point = utf8_narrow(utf8_next(text));
    if (code_point == MINUS_SIGN || code_point == EN_DASH) {
        return '-';
    }
    if (code_point == ',') {
        return '.';
    }
    return code_point <= '~' || code_point == GLYPH_DEGREE ? (unsigned char)code_point : '?';
}

bool spell(const char *text, Spelling *spelling, Error *error)
{
    spelling->count = 0;
    for (const char *rest = text ? text : ""; *rest;) {
        unsigned char character = next_character(&rest);
        bool mark = character == '.' || character == ':';
        if (!mark || spelling->count == 0) {
            /* One place is kept for a sign. */
            if (spelling->count + 1 == MAX_LEARNT_DIGITS) {
                return fail(error, "\"%.60s\" has more than %d digits", text,
                            MAX_LEARNT_DIGITS - 1);
            }
            spelling->digits[spelling->count++] = (Spelt){.character = mark ? ' ' : character};
        }
        spelling->digits[spelling->count - 1].point |= character == '.';
        spelling->digits[spelling->count - 1].colon |= character == ':';
    }
    return true;
}

static bool is_blank(Spelt digit)
{
    return digit.character == ' ' && !digit.point && !digit.colon;
}

static void take_out(Spelling *spelling, size_t index)
{
    spelling->count--;
    memmove(&spelling->digits[index], &spelling->digits[index + 1],
            (spelling->count - index) * sizeof(Spelt));
}

void spelling_trim(Spelling *spelling, size_t most)
{
    while (spelling->count > most && is_blank(spelling->digits[0])) {
        take_out(spelling, 0);
    }
    while (spelling->count > most && is_blank(spelling->digits[spelling->count - 1])) {
        spelling->count--;
    }
}

static size_t skip_blanks(const Spelling *spelling, size_t index)
{
    while (index < spelling->count && spelling->digits[index].character == ' ') {
        index++;
    }
    return index;
}

bool spelling_take_sign(Spelling *spelling)
{
    size_t sign = skip_blanks(spelling, 0);
    size_t next = skip_blanks(spelling, sign + 1);
    if (next >= spelling->count || spelling->digits[sign].character != '-' ||
        spelling->digits[next].character < '0' || spelling->digits[next].character > '9') {
        return false;
    }
    spelling->digits[sign].character = ' ';
    if (is_blank(spelling->digits[sign])) {
        take_out(spelling, sign);
    }
    return true;
}

static uint16_t as_roles(Strokes drawing)
{
    unsigned roles = 0;
    for (unsigned i = 0; i < DIGIT_7; i++) {
        roles |= drawing & digit_strokes(DIGIT_7)[i].strokes ? 1U << i : 0;
    }
    return (uint16_t)roles;
}

Demand character_demand(unsigned char character, unsigned font)
{
    static const struct {
        unsigned char numeral;
        unsigned font;
        Strokes stroke;
    } departures[] = {
        {'6', FONT_OPEN_6, STROKE_A}, {'7', FONT_HOOKED_7, STROKE_F}, {'9', FONT_OPEN_9, STROKE_D}};
    Strokes drawings[MAX_FONT_DRAWINGS];
    size_t count = font_drawings(DIGIT_7, character, drawings);
    count = character >= '0' && character <= '9' ? 1 : count;
    for (size_t i = 0; i < LENGTH(departures); i++) {
        if (character == departures[i].numeral && font == FONT_MIXED) {
            drawings[count++] = drawings[0] ^ departures[i].stroke;
        } else if (character == departures[i].numeral && font & departures[i].font) {
            drawings[0] ^= departures[i].stroke;
        }
    }
    Demand demand = {count ? ALL_STROKES : 0, count ? ALL_STROKES : 0};
    for (size_t i = 0; i < count; i++) {
        demand.lit &= as_roles(drawings[i]);
        demand.dark &= (uint16_t)~as_roles(drawings[i]);
    }
    return demand;
}
