#pragma once

/* A label's text as a row of digits, and what each must light. */

#include "io/error.h"
#include "panels/learn/label.h"

/* What a digit's pixels do: strokes a to g come first. */
enum { ROLE_POINT = DIGIT_7, ROLE_COLON, ROLES_PER_DIGIT };

/* A bit for each of a digit's roles. One that is in neither may be lit or dark. */
typedef struct {
    uint16_t lit, dark;
} Demand;

typedef struct {
    unsigned char character;
    bool point, colon; /* after it */
} Spelt;

typedef struct {
    size_t count; /* 0 if the label has no text */
    Spelt digits[MAX_LEARNT_DIGITS];
} Spelling;

/* The failure gives the cause alone. */
bool spell(const char *text, Spelling *spelling, Error *error);

/* Takes blank digits off the left, and then the right, until there are no more than `most`. */
void spelling_trim(Spelling *spelling, size_t most);
/* Takes out the minus before a number, and returns whether there was one. */
bool spelling_take_sign(Spelling *spelling);

/* A font is a set of these departures from the plainest one. */
enum {
    FONT_OPEN_6 = 1,   /* with no top bar */
    FONT_HOOKED_7 = 2, /* with stroke f */
    FONT_OPEN_9 = 4,   /* with no bottom bar */
    FONT_MIXED = 8,    /* alone: any of them, anywhere */
    FONT_COUNT,
};

/* For the strokes only. A character that seven segments cannot show demands nothing. */
Demand character_demand(unsigned char character, unsigned font);
