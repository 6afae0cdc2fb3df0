#pragma once

/* What a person would read off the glass. */

#include "glass/panel.h"

/* How each pixel looks once the crystal has settled. */
typedef struct {
    SegMask lit[MAX_COMS];
    SegMask undefined[MAX_COMS]; /* lit or not as the power-on garbage has it */
    SegMask absent[MAX_COMS];    /* the chip has no such pixel in its present mode */
} Sight;

typedef enum { SEGMENT_DARK, SEGMENT_LIT, SEGMENT_UNDEFINED } SegmentState;

SegmentState sight_segment(const Sight *sight, const Segment *segment);

/* What shows of one part. Outside a digit, the part counts as all strokes. */
typedef struct {
    Strokes lit;
    Strokes undefined;
} PartSight;

PartSight sight_part(const Sight *sight, const Panel *panel, const Part *part);

/* The digits, points and colons in reading order: rows from the top, each from the left. */
typedef struct {
    size_t count;
    struct {
        uint16_t part;
        bool starts_row;
    } items[MAX_PARTS];
} ReadingOrder;

void panel_reading_order(const Panel *panel, ReadingOrder *order);
bool panel_has_digits(const Panel *panel);

/* Enough for any panel's text. */
enum { MAX_PANEL_TEXT = 3 * MAX_PARTS };

/* UTF-8: a space for a blank digit and between rows, '?' for a digit that is undefined or
 * unreadable, '.' and ':' for lit points and colons. */
void panel_text(const Panel *panel, const Sight *sight, char *text, size_t size);

/* Equality, but for what the glass cannot tell apart: letter case, 0 and O, 5 and S, and so on. */
bool panel_text_matches(const char *actual, const char *expected);
