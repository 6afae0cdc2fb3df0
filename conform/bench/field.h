#pragma once

/* The digits of a panel that a driver prints on, and what they read. */

#include "conform/bench/picture.h"
#include "conform/wire.h"
#include "glass/panel.h"
#include "io/error.h"

/* Each takes up to two characters of a call's text, and a sign and a null take the rest. */
enum { MAX_PLACES = MAX_CALL_TEXT / 2 - 1 };

typedef struct {
    const Part *digit;
    const Part *point; /* the one after it, or NULL */
} Place;

typedef struct {
    const Panel *panel;
    Place places[MAX_PLACES]; /* from the left */
    size_t count;
    const Part *minus; /* a sign of its own, or NULL */
    Picture pixels;    /* of all those */
    bool is_whole;     /* it is the panel's one row */
} Field;

/* Numerals, with leading spaces, a '-' and a '.' perhaps. A point takes no place of its own. */
typedef struct {
    char text[MAX_CALL_TEXT];
} FieldText;

/* The digits that the adapter declares. If it does not, they are all of them for text, and the
 * longest row for numbers. */
bool field_choose(Field *field, const Panel *panel, const Declaration *adapter, Error *error);

/* Blank for NULL. */
Picture part_pixels(const Panel *panel, const Part *part);

/* A '?' for a digit that is no character, or that shows unwritten RAM. */
FieldText field_read(const Field *field, const Chip *chip);

/* Whether the glass has the strokes and points for this text, at its right or its left end. */
bool field_fits(const Field *field, const char *text, bool at_left);
/* Numerals for the last `length` places, from `first` in steps of `step`. A place that lacks the
 * strokes for its numeral gets the next that it can show. */
FieldText field_numerals(const Field *field, size_t length, unsigned first, unsigned step);
/* With spaces in front, so that it ends in the last place. */
FieldText field_pad(const Field *field, const char *text);

FieldText text_with_point(const char *numerals, size_t decimals);
