#include "panels/tables/cells.h"

#include "panels/tables/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char NUMERALS[] = "0123456789";
static const char STROKES[] = "abcdefgABCDEFG";
static const char SEPARATORS[] = "/,+& ";

static char lower_letter(char character)
{
    char lower = (char)(character | ('a' ^ 'A'));
    return (char)(lower >= 'a' && lower <= 'z' ? lower : 0);
}

/* The text after a leading digit number, or NULL if there is none. */
static const char *after_number(const char *text, int *number)
{
    size_t numerals = strspn(text, NUMERALS);
    if (numerals == 0 || strtoul(text, NULL, 10) > MAX_DIGIT_NUMBER) {
        return NULL;
    }
    *number = (int)strtoul(text, NULL, 10);
    return text + numerals + (text[numerals] && strchr("-_ ", text[numerals]));
}

static bool is_word(const char *text, const char *word, int *number)
{
    unsigned after = 0;
    int before = NO_NUMBER;
    const char *rest = after_number(text, &before);
    if (strcasecmp(rest ? rest : text, word) == 0) {
        *number = before;
        return true;
    }
    if (table_numbered(text, word, &after) && after <= MAX_DIGIT_NUMBER) {
        *number = (int)after;
        return true;
    }
    return false;
}

static bool is_letter_and_half(const char *text, Letter *letter)
{
    if (!lower_letter(text[0]) || (text[1] && (!strchr("12", text[1]) || text[2]))) {
        return false;
    }
    *letter = (Letter){{lower_letter(text[0]), text[1]}};
    return true;
}

CellName cell_name(const char *text)
{
    static const struct {
        const char *word;
        Form form;
    } words[] = {{"DP", FORM_POINT},  {"DOT", FORM_POINT},   {".", FORM_POINT},
                 {"COL", FORM_COLON}, {"COLON", FORM_COLON}, {":", FORM_COLON}};
    CellName name = {.form = FORM_OTHER, .number = NO_NUMBER};
    snprintf(name.text, sizeof name.text, "%s", text);
    for (size_t i = 0; i < LENGTH(words); i++) {
        if (is_word(text, words[i].word, &name.number)) {
            name.form = words[i].form;
            return name;
        }
    }
    const char *rest = after_number(text, &name.number);
    Letter first = {{lower_letter(text[0])}};
    if (rest && is_letter_and_half(rest, &name.letter)) {
        name.form = FORM_NUMBER_FIRST;
    } else if (first.text[0] && text[1] && !rest && is_word(text, first.text, &name.number)) {
        name.form = FORM_LETTER_FIRST;
        name.letter = first;
    }
    return name;
}

/* "1ADEG" and "1B1C"; in the other style, "ADEG1" and "B1C1". Letters alone take `number`. Returns
 * 0 for anything else. */
static size_t read_run(const char *text, Form style, int number, CellName *names, size_t room)
{
    size_t count = 0;
    while (*text) {
        const char *letters = style == FORM_NUMBER_FIRST ? after_number(text, &number) : NULL;
        letters = letters ? letters : text;
        size_t length = strspn(letters, STROKES);
        text = letters + length;
        const char *rest = style == FORM_LETTER_FIRST ? after_number(text, &number) : NULL;
        text = rest ? rest : text;
        if (length == 0 || number == NO_NUMBER || count + length > room) {
            return 0;
        }
        for (size_t i = 0; i < length; i++) {
            char one[MAX_NAME];
            if (style == FORM_NUMBER_FIRST) {
                snprintf(one, sizeof one, "%d%c", number, letters[i]);
            } else {
                snprintf(one, sizeof one, "%c%d", letters[i], number);
            }
            names[count++] = cell_name(one);
        }
    }
    return count;
}

/* The digit of a bare letter: the one before it in "1B,C", and the one after it in "B,C1". */
static int borrowed_number(const char *rest, Form style, const CellName *previous)
{
    int number = previous && previous->form == FORM_NUMBER_FIRST ? previous->number : NO_NUMBER;
    if (style == FORM_LETTER_FIRST) {
        number = NO_NUMBER;
        after_number(rest + strcspn(rest, NUMERALS), &number);
    }
    return number;
}

/* Pieces are split only if one is a digit's, so that "km/h" stays whole. */
size_t cell_names(const char *cell, Form style, CellName names[MAX_NAMES_IN_CELL])
{
    names[0] = cell_name(cell);
    size_t count = names[0].form != FORM_OTHER
                       ? 1
                       : read_run(cell, style, NO_NUMBER, names, MAX_NAMES_IN_CELL);
    if (count > 0) {
        return count;
    }
    char pieces[MAX_NAME];
    snprintf(pieces, sizeof pieces, "%s", cell);
    size_t known = 0;
    char *state = NULL;
    for (char *piece = strtok_r(pieces, SEPARATORS, &state); piece && count < MAX_NAMES_IN_CELL;
         piece = strtok_r(NULL, SEPARATORS, &state)) {
        int number =
            borrowed_number(cell + (piece - pieces), style, count ? &names[count - 1] : NULL);
        size_t run = read_run(piece, style, number, names + count, MAX_NAMES_IN_CELL - count);
        if (!run) {
            names[count] = cell_name(piece);
        }
        known += names[count].form != FORM_OTHER;
        count += run ? run : 1;
    }
    if (!known) {
        names[0] = cell_name(cell);
    }
    return known ? count : 1;
}
