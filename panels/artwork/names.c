/* Decides which shapes are a digit's strokes, points or colons, and which another panel wires. */

#include "io/text.h"
#include "panels/artwork/drawing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char NUMERALS[] = "0123456789";
static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/* With no number in their names, fewer are more likely a row of icons. */
enum { FEWEST_STROKES = 2, FEWEST_UNNUMBERED = 5, NO_NUMBER = -1 };

/* A name as a digit's and a stroke's. */
typedef struct {
    char digit[MAX_NAME]; /* empty if it has not that form */
    Letter letter;
    bool done;
} Split;

static char lower(char letter)
{
    return (char)(letter | ('a' ^ 'A'));
}

/* "1a", "hour_2_A" and "3g1"; or just "a", in a group that is the digit. */
static Split split_letter_last(const Shape *shape)
{
    Split split = {0};
    const char *name = shape->name;
    size_t length = strlen(name);
    size_t half = length > 1 && strchr("12", name[length - 1]);
    size_t at = length - 1 - half;
    if (!strchr(LETTERS, name[at]) || (at > 0 && !strchr("0123456789_-. ", name[at - 1]))) {
        return split;
    }
    split.letter = (Letter){{lower(name[at]), name[at + 1]}};
    memcpy(split.digit, name, at);
    if (at == 0 && shape->node->parent->parent) {
        node_name(shape->node->parent, split.digit);
    }
    return split;
}

/* "A1" */
static Split split_letter_first(const Shape *shape)
{
    Split split = {.letter = {{lower(shape->name[0])}}};
    const char *rest = shape->name + 1;
    if (strchr(LETTERS, shape->name[0]) && !rest[strspn(rest, NUMERALS)]) {
        memcpy(split.digit, rest, strlen(rest));
    }
    return split;
}

static void split_all(const Drawing *drawing, Split *splits)
{
    long balance = 0;
    for (size_t i = 0; i < drawing->count; i++) {
        Split last = split_letter_last(&drawing->shapes[i]);
        Split first = split_letter_first(&drawing->shapes[i]);
        balance += last.digit[0] && lettering_places(&SEVEN_LETTERS, last.letter);
        /* In a digit's group, "a1" may be half of its top bar. */
        bool half = last.digit[0] && strchr("adg", last.letter.text[0]);
        balance -= first.digit[0] && !half && lettering_places(&SEVEN_LETTERS, first.letter);
    }
    for (size_t i = 0; i < drawing->count; i++) {
        splits[i] = (balance < 0 ? split_letter_first : split_letter_last)(&drawing->shapes[i]);
    }
}

static void note_once(const Drawing *drawing, const char *text)
{
    if (!strstr(drawing->panel->note, text)) {
        panel_note(drawing->panel, "%s", text);
    }
}

static const Lettering *choose_lettering(const Drawing *drawing, const DigitLetters *letters,
                                         const char *digit)
{
    const Lettering *stated = drawing->source->lettering;
    const Lettering *found =
        stated && lettering_suits(stated, letters) ? stated : lettering_known(letters);
    if (found) {
        char description[MAX_NOTE];
        lettering_describe(found, description, sizeof description);
        note_once(drawing, description);
        return found;
    }
    unsigned fewest = strpbrk(digit, NUMERALS) ? FEWEST_STROKES : FEWEST_UNNUMBERED;
    if (letters_filled(letters, &SEVEN_LETTERS) < fewest) {
        return NULL;
    }
    if (letters_go_past_seven(letters)) {
        note_once(drawing, " Some digits' letters do not say which stroke is where, so they are "
                           "not read; " LETTERING_ADVICE ".");
        return NULL;
    }
    return &SEVEN_LETTERS;
}

static void name_stroke(Shape *shape, const Split *split, const Lettering *lettering)
{
    unsigned places = lettering_places(lettering, split->letter);
    for (unsigned place = 0; place < lettering->count; place++) {
        if (places >> place & 1 && place < (unsigned)lettering->kind) {
            memcpy(shape->part, split->digit, MAX_NAME);
            shape->kind = PART_DIGIT;
            shape->digit = lettering->kind;
            shape->strokes |= digit_strokes(lettering->kind)[place].strokes;
        } else if (places >> place & 1) {
            joint_name(split->digit, place - DIGIT_7, shape->part);
        }
    }
}

static void name_digits(Drawing *drawing, Split *splits)
{
    for (size_t first = 0; first < drawing->count; first++) {
        const char *digit = splits[first].digit;
        if (!*digit || splits[first].done) {
            continue;
        }
        DigitLetters letters = {0};
        for (size_t i = first; i < drawing->count; i++) {
            if (strcasecmp(splits[i].digit, digit) == 0) {
                letters_add(&letters, splits[i].letter, (unsigned)drawing->shapes[i].seg);
                splits[i].done = true;
            }
        }
        const Lettering *lettering = choose_lettering(drawing, &letters, digit);
        for (size_t i = first; lettering && i < drawing->count; i++) {
            if (strcasecmp(splits[i].digit, digit) == 0) {
                name_stroke(&drawing->shapes[i], &splits[i], lettering);
            }
        }
    }
}

/* Whether it is a point or a colon in the end depends on where it is too. */
static PartKind kind_by_name(const char *name)
{
    for (size_t length = 0; *(name += strcspn(name, LETTERS)); name += length) {
        char word[MAX_NAME] = "";
        length = strspn(name, LETTERS);
        memcpy(word, name, length);
        if (text_is_among(word, POINT_WORDS)) {
            return PART_POINT;
        }
        if (text_is_among(word, "col colon dots")) {
            return PART_COLON;
        }
    }
    return PART_BAR;
}

/* The only number in a name. */
static long number_in(const char *name)
{
    char *end = NULL;
    const char *start = strpbrk(name, NUMERALS);
    long number = start ? strtol(start, &end, 10) : NO_NUMBER;
    return start && !strpbrk(end, NUMERALS) ? number : NO_NUMBER;
}

/* "digit3" is digit 3 and "dp3" is "P3", unless "hour3" and "minute3" would both be. */
static bool has_number_to_itself(const Drawing *drawing, const Shape *shape)
{
    bool alone = (shape->kind == PART_DIGIT || shape->kind == PART_POINT) &&
                 number_in(shape->part) != NO_NUMBER;
    for (const Shape *other = drawing->shapes; alone && other < drawing->shapes + drawing->count;
         other++) {
        alone = other->kind != shape->kind || strcasecmp(other->part, shape->part) == 0 ||
                number_in(other->part) != number_in(shape->part);
    }
    return alone;
}

static void find_wiring(const Drawing *drawing, Shape *shape)
{
    const Panel *wiring = drawing->source->wiring;
    shape->wired_as = panel_find_part(wiring, shape->part, shape->kind == PART_DIGIT);
    bool by_number = !shape->wired_as && has_number_to_itself(drawing, shape);
    for (const Part *part = wiring->parts; by_number && part < wiring->parts + wiring->part_count;
         part++) {
        if (part->kind == shape->kind && !part->printed &&
            number_in(part->name) == number_in(shape->part)) {
            shape->wired_as = part;
        }
    }
    /* A stroke whose fellows are not drawn did not look like one. */
    const Segment *segment = shape->wired_as ? NULL : panel_segment_called(wiring, shape->name);
    if (segment) {
        shape->wired_as = &wiring->parts[segment->part];
        shape->strokes = segment->strokes;
    }
}

static bool is_inside_segment(const XmlNode *node)
{
    while ((node = node->parent) && !node->mark) {
    }
    return node != NULL;
}

static bool mark_segments(Drawing *drawing)
{
    const Shape *unwired = NULL;
    for (Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->count; shape++) {
        if (is_inside_segment(shape->node)) {
            continue;
        }
        if (drawing->source->wiring) {
            find_wiring(drawing, shape);
        }
        if (shape->wired_as || shape->com != NO_PIN) {
            shape->node->mark = shape;
            shape->number = drawing->used++;
        } else if (shape->kind == PART_DIGIT && !unwired) {
            unwired = shape;
        }
    }
    if (unwired) {
        panel_note(drawing->panel,
                   " \"%s\" is named like a stroke but not wired, so it always shows.",
                   unwired->name);
    }
    return drawing->used > 0 ||
           fail_at(drawing->error, drawing->file, 0, "%s",
                   drawing->source->wiring
                       ? "no shape's id or label is the name of a segment in the wiring"
                       : "no shape is wired; give each segment data-com and data-seg, or name the "
                         "shapes as a pin table or a panel does and give that to --panel-wiring");
}

bool drawing_name_shapes(Drawing *drawing)
{
    Split *splits = calloc(drawing->count + 1, sizeof *splits);
    if (!splits) {
        return fail(drawing->error, "out of memory");
    }
    drawing_name_copies(drawing);
    for (Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->count; shape++) {
        memcpy(shape->part, shape->name, MAX_NAME);
        shape->kind = kind_by_name(shape->name);
    }
    split_all(drawing, splits);
    name_digits(drawing, splits);
    free(splits);
    return mark_segments(drawing);
}
