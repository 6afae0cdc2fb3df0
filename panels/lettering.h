#pragma once

/* Which letter a maker gives to which stroke of a digit. */

#include "glass/panel.h"
#include "io/error.h"

/* A stroke's letter in lower case, and the 1 or 2 after it in "3G1". */
typedef struct {
    char text[3];
} Letter;

/* A digit of blocks is read as seven segments, and has six more where those meet. */
enum { JOINT_COUNT = 6, BLOCK_LETTERS = DIGIT_7 + JOINT_COUNT };

typedef struct {
    DigitKind kind;
    unsigned count;
    Letter letters[DIGIT_16]; /* in the order of digit_strokes(), and then any joints by rows */
    const char *pins[2];      /* if not NULL, it is known only by these letters sharing pins */
} Lettering;

extern const Lettering SEVEN_LETTERS;

/* "1-tl" for joint 0, at the top left of digit 1, to "1-br". */
void joint_name(const char *digit, unsigned joint, char name[MAX_NAME]);

/* From the user: the failure gives the cause alone. */
bool lettering_parse(const char *text, Lettering *lettering, Error *error);

/* A bit for each of the lettering's places that has this letter. */
unsigned lettering_places(const Lettering *lettering, Letter letter);

/* The letters that one digit has, and the pin of each. */
enum { MAX_DIGIT_LETTERS = 32 };
typedef struct {
    size_t count;
    Letter letters[MAX_DIGIT_LETTERS];
    unsigned pins[MAX_DIGIT_LETTERS];
} DigitLetters;

void letters_add(DigitLetters *digit, Letter letter, unsigned pin);
/* How many of the lettering's places the digit fills. */
unsigned letters_filled(const DigitLetters *digit, const Lettering *lettering);
/* Whether it has so many past G that it cannot be seven segments with some icons. */
bool letters_go_past_seven(const DigitLetters *digit);
/* The known lettering of more than seven that the digit has whole, or NULL. */
const Lettering *lettering_known(const DigitLetters *digit);
/* Whether the digit has it, but for a stroke or two. */
bool lettering_suits(const Lettering *lettering, const DigitLetters *digit);

/* Sentences that say where its letters are taken to be, and how to state another. */
void lettering_describe(const Lettering *lettering, char *text, size_t size);
#define LETTERING_ADVICE                                                                           \
    "give --lettering the letters of the middle bars, the upper three inner strokes and the "      \
    "lower three, each from the left, such as G1,G2,H,I,J,K,L,M"
