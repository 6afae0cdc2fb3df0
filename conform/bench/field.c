#include "conform/bench/field.h"

#include "conform/bench/words.h"
#include "glass/glyphs.h"
#include "glass/reading.h"

#include <string.h>
#include <strings.h>

enum { NUMERALS = 10 };

Picture part_pixels(const Panel *panel, const Part *part)
{
    Picture pixels = {0};
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        if (&panel->parts[segment->part] == part && !segment->open) {
            picture_set(&pixels, (Spot){segment->com, segment->seg}, true);
        }
    }
    return pixels;
}

/* Only numbers are printed, so a drawing that could be a numeral is one. */
static char read_strokes(const Part *digit, Strokes lit)
{
    Glyph glyph = glyph_read(digit->digit, lit);
    switch (glyph.doubt) {
    case DOUBT_O_OR_0:
        return '0';
    case DOUBT_S_OR_5:
        return '5';
    case DOUBT_B_OR_6:
        return '6';
    case DOUBT_L_OR_1:
    case DOUBT_STEM:
        return '1';
    default:
        return (char)(glyph.character == GLYPH_DEGREE ? GLYPH_UNREADABLE : glyph.character);
    }
}

static Sight sight_of(const Picture *lit, const Picture *undefined)
{
    Sight sight = {0};
    memcpy(sight.lit, lit->rows, sizeof sight.lit);
    memcpy(sight.undefined, undefined->rows, sizeof sight.undefined);
    return sight;
}

/* A half digit lacks strokes, and a clock's first may have several on one pixel. */
static bool can_show(const Field *field, const Part *digit, char character)
{
    const Panel *panel = field->panel;
    Strokes drawings[MAX_DRAWINGS] = {0};
    Picture lit = {0};
    glyph_drawings(digit->digit, (unsigned char)character, drawings);
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        if (&panel->parts[segment->part] == digit && segment->strokes & drawings[0]) {
            picture_set(&lit, (Spot){segment->com, segment->seg}, true);
        }
    }
    Sight sight = sight_of(&lit, &(Picture){0});
    return read_strokes(digit, sight_part(&sight, panel, digit).lit) == character;
}

static bool has_numerals(const Field *field, const Part *digit)
{
    bool has = false;
    for (char numeral = '0'; numeral <= '9' && !has; numeral++) {
        has = can_show(field, digit, numeral);
    }
    return has;
}

/* ---- Choosing the digits ---- */

typedef struct {
    size_t first, count;
} Span;

/* Returns the longest row, and the count of all the digits. */
static Span survey_rows(const Panel *panel, const ReadingOrder *order, size_t *digits)
{
    Span longest = {0};
    Span row = {0};
    *digits = 0;
    for (size_t i = 0; i < order->count; i++) {
        row = order->items[i].starts_row ? (Span){*digits, 0} : row;
        if (panel->parts[order->items[i].part].kind == PART_DIGIT) {
            ++*digits;
            longest = ++row.count > longest.count ? row : longest;
        }
    }
    return longest;
}

static bool is_minus(const Part *part)
{
    static const char *const names[] = {"minus", "-", "neg", "negative", "sign"};
    bool named = false;
    for (size_t i = 0; i < LENGTH(names); i++) {
        named |= strcasecmp(part->name, names[i]) == 0 || strcasecmp(part->text, names[i]) == 0;
    }
    return named && part->kind != PART_DIGIT && !part->printed;
}

static const Part *take_part(Field *field, const Part *part)
{
    Picture pixels = part_pixels(field->panel, part);
    field->pixels = picture_with(&field->pixels, &pixels);
    return part;
}

static void take_span(Field *field, const ReadingOrder *order, Span span)
{
    const Panel *panel = field->panel;
    size_t digits = 0;
    for (size_t i = 0; i < order->count; i++) {
        const Part *part = &panel->parts[order->items[i].part];
        digits += part->kind == PART_DIGIT;
        if (digits <= span.first || digits > span.first + span.count) {
            continue;
        }
        /* One with no numeral, such as a unit's C or F, is as good as an icon. */
        if (part->kind == PART_DIGIT && has_numerals(field, part)) {
            field->places[field->count++].digit = take_part(field, part);
        } else if (part->kind == PART_POINT && !part->printed && !order->items[i].starts_row &&
                   field->count > 0) {
            field->places[field->count - 1].point = take_part(field, part);
        }
    }
    for (size_t i = 0; i < panel->part_count && !field->minus; i++) {
        field->minus = is_minus(&panel->parts[i]) ? take_part(field, &panel->parts[i]) : NULL;
    }
}

/* A panel that is still being learnt may not be. */
static bool is_wired(const Field *field, Error *error)
{
    const Panel *panel = field->panel;
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        const Part *part = &panel->parts[segment->part];
        bool is_read = part == field->minus;
        for (size_t k = 0; k < field->count; k++) {
            is_read |= part == field->places[k].digit || part == field->places[k].point;
        }
        if (is_read && segment->open) {
            return fail(error, "the panel does not say where \"%s\" is wired, so it cannot be read",
                        segment->name);
        }
    }
    return true;
}

bool field_choose(Field *field, const Panel *panel, const Declaration *adapter, Error *error)
{
    ReadingOrder order;
    size_t digits = 0;
    panel_reading_order(panel, &order);
    Span longest = survey_rows(panel, &order, &digits);
    Span span = {adapter->first_digit, adapter->digit_count};
    if (digits == 0) {
        return fail(error, "the adapter prints, but the panel has no digits");
    }
    if (span.first >= digits || span.count > digits - span.first) {
        return fail(error, "first_digit and digit_count go beyond the panel's %zu digits", digits);
    }
    if (span.count == 0) {
        bool by_row = span.first == 0 && adapter->calls & CALL_BIT(CALL_PRINT_NUMBER);
        span = by_row ? longest : (Span){span.first, digits - span.first};
    }
    if (span.count > MAX_PLACES) {
        return fail(error,
                    "at most %d digits can be checked at once; choose them with the adapter's "
                    "first_digit and digit_count",
                    MAX_PLACES);
    }
    *field = (Field){.panel = panel, .is_whole = span.count == digits && longest.count == digits};
    take_span(field, &order, span);
    field->is_whole &= field->count == digits;
    return field->count > 0 ? is_wired(field, error)
                            : fail(error, "none of the panel's digits can show a numeral");
}

/* ---- Reading ---- */

static const char *read_mark(const Field *field, const Sight *sight, const Part *part,
                             const char *mark)
{
    PartSight seen = part ? sight_part(sight, field->panel, part) : (PartSight){0};
    return seen.undefined ? "?" : seen.lit ? mark : "";
}

FieldText field_read(const Field *field, const Chip *chip)
{
    Picture lit = picture_showing(chip, &field->pixels, PIXEL_ON);
    Picture undefined = picture_showing(chip, &field->pixels, PIXEL_UNDEFINED);
    Sight sight = sight_of(&lit, &undefined);
    FieldText read = {""};
    APPEND(read.text, "%s", read_mark(field, &sight, field->minus, "-"));
    for (const Place *place = field->places; place < field->places + field->count; place++) {
        PartSight seen = sight_part(&sight, field->panel, place->digit);
        APPEND(read.text, "%c%s",
               seen.undefined ? GLYPH_UNREADABLE : read_strokes(place->digit, seen.lit),
               read_mark(field, &sight, place->point, "."));
    }
    return read;
}

/* ---- What can be printed ---- */

static size_t places_of(const char *text)
{
    return strlen(text) - (strchr(text, '.') != NULL);
}

bool field_fits(const Field *field, const char *text, bool at_left)
{
    bool fits = places_of(text) <= field->count;
    size_t next = at_left ? 0 : field->count - places_of(text);
    for (; *text && fits; text++) {
        if (*text == '.') {
            fits = field->places[next - 1].point != NULL;
        } else {
            fits = can_show(field, field->places[next++].digit, *text) ||
                   (*text == '-' && field->minus);
        }
    }
    return fits;
}

FieldText field_numerals(const Field *field, size_t length, unsigned first, unsigned step)
{
    FieldText numerals = {""};
    for (size_t i = 0; i < length; i++) {
        const Part *digit = field->places[field->count - length + i].digit;
        size_t numeral = first + step * i;
        while (!can_show(field, digit, (char)('0' + numeral % NUMERALS))) {
            numeral++;
        }
        numerals.text[i] = (char)('0' + numeral % NUMERALS);
    }
    return numerals;
}

FieldText field_pad(const Field *field, const char *text)
{
    FieldText padded = {""};
    APPEND(padded.text, "%*s", (int)(field->count + strlen(text) - places_of(text)), text);
    return padded;
}

FieldText text_with_point(const char *numerals, size_t decimals)
{
    FieldText result = {""};
    size_t whole = strlen(numerals) - decimals;
    APPEND(result.text, "%.*s%s%s", (int)whole, numerals, decimals ? "." : "", numerals + whole);
    return result;
}
