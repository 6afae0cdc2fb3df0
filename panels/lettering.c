#include "panels/lettering.h"

#include <stdio.h>
#include <string.h>

enum {
    OUTER_LETTERS = 6,
    INNER_LETTERS = 8,
    FEWEST_INNER = 5, /* fewer letters past G are icons like K1, S1 and T1 */
    MOST_LACKING = 2,
};

/* clang-format off */
#define RING {"a"}, {"b"}, {"c"}, {"d"}, {"e"}, {"f"}
#define SPLIT_RING {"a1"}, {"a2"}, {"b"}, {"c"}, {"d1"}, {"d2"}, {"e"}, {"f"}
#define INNER(a, b, c, d, e, f, g, h) {#a}, {#b}, {#c}, {#d}, {#e}, {#f}, {#g}, {#h}

const Lettering SEVEN_LETTERS = {DIGIT_7, 7, {RING, {"g"}}, {NULL}};

/* ASSUMED: makers who use the same letters put them in the same places. The note says which. */
static const Lettering KNOWN[] = {
    {DIGIT_16, 16, {SPLIT_RING, INNER(g1, g2, h, i, j, k, l, m)}, {NULL}},
    {DIGIT_16, 16, {SPLIT_RING, INNER(g1, g2, h, j, k, l, m, n)}, {NULL}},
    {DIGIT_16, 16, {INNER(a, b, c, d, f, e, g, h), INNER(u, p, k, m, n, t, s, r)}, {NULL}},
    {DIGIT_14, 14, {RING, INNER(g1, g2, h, i, j, k, l, m)}, {NULL}},
    {DIGIT_14, 14, {RING, INNER(g1, g2, h, j, k, l, m, n)}, {NULL}},
    {DIGIT_14, 14, {RING, INNER(g, m, h, j, k, q, p, n)}, {NULL}},
    /* Plain A to N is used in many ways. This is that of Varitronix's VIM-878. */
    {DIGIT_14, 14, {RING, INNER(j, n, i, h, g, k, l, m)}, {"ijkl", "ghmn"}},
    /* Three blocks by five, clockwise from the top middle, and M in the centre. */
    {DIGIT_7, BLOCK_LETTERS, {INNER(a, c, e, g, i, k, m, l), {"b"}, {"j"}, {"d"}, {"h"}, {"f"}},
     {"ijk", "hlm"}},
};
/* clang-format on */

void joint_name(const char *digit, unsigned joint, char name[MAX_NAME])
{
    static const char *const names[JOINT_COUNT] = {"tl", "tr", "ml", "mr", "bl", "br"};
    snprintf(name, MAX_NAME, "%.20s-%.2s", digit, names[joint]);
}

bool lettering_parse(const char *text, Lettering *lettering, Error *error)
{
    Letter letters[DIGIT_16] = {0};
    unsigned count = 0;
    const char *rest = text + strspn(text, ", ");
    for (; *rest && count < DIGIT_16; rest += strspn(rest, ", "), count++) {
        char lower = (char)(*rest | ('a' ^ 'A'));
        if (*rest != '-' && (lower < 'a' || lower > 'z')) {
            break;
        }
        letters[count].text[0] = (char)(*rest++ == '-' ? 0 : lower);
        letters[count].text[1] = (char)(*rest == '1' || *rest == '2' ? *rest++ : 0);
    }
    unsigned outer = count == INNER_LETTERS ? OUTER_LETTERS : 0;
    count += outer;
    if (*rest ||
        (count != DIGIT_7 && count != BLOCK_LETTERS && count != DIGIT_14 && count != DIGIT_16)) {
        return fail(error,
                    "\"%.60s\" is not a lettering; " LETTERING_ADVICE
                    ", or all 7, 14 or 16 from the top bar on",
                    text);
    }
    *lettering = SEVEN_LETTERS;
    lettering->kind = count == BLOCK_LETTERS ? DIGIT_7 : (DigitKind)count;
    lettering->count = count;
    memcpy(lettering->letters + outer, letters, (count - outer) * sizeof(Letter));
    return true;
}

unsigned lettering_places(const Lettering *lettering, Letter letter)
{
    unsigned places = 0;
    for (unsigned i = 0; i < lettering->count && letter.text[0]; i++) {
        places |= strcmp(lettering->letters[i].text, letter.text) == 0 ? 1U << i : 0;
    }
    return places;
}

void letters_add(DigitLetters *digit, Letter letter, unsigned pin)
{
    if (digit->count < MAX_DIGIT_LETTERS) {
        digit->letters[digit->count] = letter;
        digit->pins[digit->count++] = pin;
    }
}

unsigned letters_filled(const DigitLetters *digit, const Lettering *lettering)
{
    unsigned places = 0;
    for (size_t i = 0; i < digit->count; i++) {
        places |= lettering_places(lettering, digit->letters[i]);
    }
    return (unsigned)__builtin_popcount(places);
}

bool letters_go_past_seven(const DigitLetters *digit)
{
    unsigned inner = 0;
    for (const Letter *at = digit->letters; at < digit->letters + digit->count; at++) {
        inner += !lettering_places(&SEVEN_LETTERS, *at) && at->text[0] <= 'u';
    }
    return inner >= FEWEST_INNER;
}

static bool share_a_pin(const DigitLetters *digit, const char *letters)
{
    const unsigned *pin = NULL;
    for (size_t i = 0; letters && i < digit->count; i++) {
        if (strchr(letters, digit->letters[i].text[0])) {
            pin = pin ? pin : &digit->pins[i];
            if (*pin != digit->pins[i]) {
                return false;
            }
        }
    }
    return true;
}

const Lettering *lettering_known(const DigitLetters *digit)
{
    for (const Lettering *known = KNOWN; known < KNOWN + LENGTH(KNOWN); known++) {
        bool exact = !known->pins[0] || digit->count == known->count;
        if (letters_filled(digit, known) == known->count && exact &&
            share_a_pin(digit, known->pins[0]) && share_a_pin(digit, known->pins[1])) {
            return known;
        }
    }
    return NULL;
}

bool lettering_suits(const Lettering *lettering, const DigitLetters *digit)
{
    unsigned places = 0;
    for (unsigned i = 0; i < lettering->count; i++) {
        places += lettering->letters[i].text[0] != '\0';
    }
    unsigned filled = letters_filled(digit, lettering);
    return lettering->count == DIGIT_7 ? filled > 1 : filled + MOST_LACKING >= places && filled > 1;
}

void lettering_describe(const Lettering *lettering, char *text, size_t size)
{
    const char *at[DIGIT_16];
    for (unsigned i = 0; i < DIGIT_16; i++) {
        at[i] = lettering->letters[i].text[0] ? lettering->letters[i].text : "-";
    }
    const char *const *inner = at + (lettering->kind == DIGIT_16 ? 8 : OUTER_LETTERS);
    if (lettering->kind == DIGIT_7) {
        snprintf(text, size, " The strokes %s %s %s %s %s %s %s are taken to be a to g%s;", at[0],
                 at[1], at[2], at[3], at[4], at[5], at[6],
                 lettering->count == DIGIT_7 ? "" : ", and the rest blocks at their joints");
    } else {
        snprintf(text, size,
                 " From the left, the middle bars are taken to be %s %s, the upper inner segments "
                 "%s %s %s and the lower %s %s %s; they are renamed g1 g2, h i j and k l m;",
                 inner[0], inner[1], inner[2], inner[3], inner[4], inner[5], inner[6], inner[7]);
    }
    snprintf(text + strlen(text), size - strlen(text), " --lettering says otherwise.");
}
