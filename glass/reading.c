#include "glass/reading.h"

#include "glass/glyphs.h"
#include "sim/macros.h"

#include <math.h>
#include <string.h>

static const char DEGREE_SIGN[] = "\xC2\xB0";

SegmentState sight_segment(const Sight *sight, const Segment *segment)
{
    if (sight->undefined[segment->com] & SEG_BIT(segment->seg)) {
        return SEGMENT_UNDEFINED;
    }
    return sight->lit[segment->com] & SEG_BIT(segment->seg) ? SEGMENT_LIT : SEGMENT_DARK;
}

static bool lights_unwired_pixel(const Sight *sight, const Panel *panel)
{
    SegMask wired[MAX_COMS];
    panel_wired(panel, wired);
    SegMask stray = 0;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        stray |= sight->lit[com] & ~sight->undefined[com] & ~wired[com];
    }
    return stray != 0;
}

PartSight sight_part(const Sight *sight, const Panel *panel, const Part *part)
{
    PartSight seen = {part->printed ? UINT16_MAX : 0, part->unknown ? UINT16_MAX : 0};
    Strokes dark = part->unseen;
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        if (&panel->parts[segment->part] == part) {
            Strokes strokes = segment->strokes ? segment->strokes : UINT16_MAX;
            SegmentState state = sight_segment(sight, segment);
            seen.lit |= state == SEGMENT_LIT ? strokes : 0;
            seen.undefined |= state == SEGMENT_UNDEFINED ? strokes : 0;
            dark |= state == SEGMENT_DARK ? strokes : 0;
        }
    }
    /* A stroke that may be on several pixels is known only while they agree. */
    seen.undefined |= seen.lit & dark;
    seen.undefined |= part->unseen && lights_unwired_pixel(sight, panel) ? part->unseen : 0;
    seen.lit &= (Strokes)~seen.undefined;
    return seen;
}

bool panel_has_digits(const Panel *panel)
{
    for (size_t i = 0; i < panel->part_count; i++) {
        if (panel->parts[i].kind == PART_DIGIT) {
            return true;
        }
    }
    return false;
}

static Vertex centre(const Part *part)
{
    return (Vertex){part->frame.x + part->frame.width / 2, part->frame.y + part->frame.height / 2};
}

static double gap_to(const Frame *frame, Vertex point)
{
    return hypot(fmax(0, fmax(frame->x - point.x, point.x - frame->x - frame->width)),
                 fmax(0, fmax(frame->y - point.y, point.y - frame->y - frame->height)));
}

/* Digits are in one row if either's middle is level with the other. A row is known by the
 * middle of its tallest digit. */
static double row_level(const Panel *panel, const Part *digit)
{
    const Part *tallest = digit;
    double middle = centre(digit).y;
    for (size_t i = 0; i < panel->part_count; i++) {
        const Part *other = &panel->parts[i];
        bool level = middle >= other->frame.y && middle <= other->frame.y + other->frame.height;
        bool taller = other->frame.height > tallest->frame.height ||
                      (other->frame.height == tallest->frame.height && other < tallest);
        if (other->kind == PART_DIGIT && level && taller) {
            tallest = other;
        }
    }
    return centre(tallest).y;
}

/* A point or colon is read with the digit nearest to it. */
static const Part *nearest_digit(const Panel *panel, const Part *part)
{
    const Part *nearest = NULL;
    for (size_t i = 0; i < panel->part_count; i++) {
        const Part *digit = &panel->parts[i];
        if (digit->kind == PART_DIGIT && (!nearest || gap_to(&digit->frame, centre(part)) <
                                                          gap_to(&nearest->frame, centre(part)))) {
            nearest = digit;
        }
    }
    return nearest;
}

void panel_reading_order(const Panel *panel, ReadingOrder *order)
{
    Vertex places[MAX_PARTS];
    order->count = 0;
    for (size_t i = 0; i < panel->part_count; i++) {
        const Part *part = &panel->parts[i];
        const Part *digit = part->kind == PART_DIGIT ? part
                            : part->kind == PART_POINT || part->kind == PART_COLON
                                ? nearest_digit(panel, part)
                                : NULL;
        if (!digit) {
            continue;
        }
        Vertex place = {centre(part).x, row_level(panel, digit)};
        size_t at = order->count++;
        for (; at > 0 && (places[at - 1].y > place.y ||
                          (places[at - 1].y == place.y && places[at - 1].x > place.x));
             at--) {
            places[at] = places[at - 1];
            order->items[at] = order->items[at - 1];
        }
        places[at] = place;
        order->items[at].part = (uint16_t)i;
    }
    for (size_t at = 0; at < order->count; at++) {
        order->items[at].starts_row = at == 0 || places[at].y != places[at - 1].y;
    }
}

/* The character is 0 for a point or colon that is dark. */
static Glyph read_part(const Panel *panel, const Sight *sight, const Part *part)
{
    PartSight seen = sight_part(sight, panel, part);
    if (seen.undefined) {
        return (Glyph){.character = GLYPH_UNREADABLE};
    }
    if (part->kind == PART_DIGIT) {
        return glyph_read(part->digit, seen.lit);
    }
    return (Glyph){.character = !seen.lit ? 0 : part->kind == PART_POINT ? '.' : ':'};
}

void panel_text(const Panel *panel, const Sight *sight, char *text, size_t size)
{
    ReadingOrder order;
    panel_reading_order(panel, &order);
    Glyph line[2 * MAX_PARTS];
    size_t count = 0;
    for (size_t i = 0; i < order.count; i++) {
        if (i > 0 && order.items[i].starts_row) {
            line[count++] = (Glyph){.character = ' '};
        }
        line[count] = read_part(panel, sight, &panel->parts[order.items[i].part]);
        count += line[count].character != 0;
    }
    glyphs_settle(line, count);

    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        char plain[] = {(char)line[i].character, '\0'};
        const char *bytes = line[i].character == GLYPH_DEGREE ? DEGREE_SIGN : plain;
        if (length + strlen(bytes) >= size) {
            break;
        }
        length = (size_t)(stpcpy(text + length, bytes) - text);
    }
    if (size > 0) {
        text[length] = '\0';
    }
}

/* Characters that some digit draws alike. A 7-segment 6 without its tail is a b, and a 9 a q. */
static bool look_alike(char shown, char expected)
{
    static const char *const groups[] = {"0Oo", "1Iil|", "5Ss", "6b", "9gq", "C["};
    const char case_bit = 'a' ^ 'A';
    char lower = (char)(shown | case_bit);
    if (shown == expected || (lower >= 'a' && lower <= 'z' && (shown ^ case_bit) == expected)) {
        return true;
    }
    for (size_t i = 0; i < LENGTH(groups); i++) {
        if (strchr(groups[i], shown) && strchr(groups[i], expected)) {
            return true;
        }
    }
    return false;
}

bool panel_text_matches(const char *actual, const char *expected)
{
    while (*actual && *expected && look_alike(*actual, *expected)) {
        actual++;
        expected++;
    }
    return !*actual && !*expected;
}
