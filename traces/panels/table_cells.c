#include "traces/panels/table_cells.h"

#include "traces/panels/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char NUMERALS[] = "0123456789";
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
    return text + numerals + (text[numerals] == '-' || text[numerals] == '_');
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

static CellName read_name(const char *text)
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

/* "1ADEG", or the "C" of "1B,C", whose number is the one before. Returns 0 for anything else. */
static size_t read_run(const char *text, int number, CellName *names, size_t room)
{
    const char *rest = after_number(text, &number);
    const char *letters = rest ? rest : text;
    size_t count = strlen(letters);
    if (number == NO_NUMBER || count > room || strspn(letters, "abcdefgABCDEFG") != count) {
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        char one[MAX_NAME];
        snprintf(one, sizeof one, "%d%c", number, letters[i]);
        names[i] = read_name(one);
    }
    return count;
}

/* Pieces are split only if one is a digit's, so that "km/h" stays whole. */
size_t cell_names(const char *cell, CellName names[MAX_NAMES_IN_CELL])
{
    char pieces[MAX_NAME];
    snprintf(pieces, sizeof pieces, "%s", cell);
    size_t count = 0;
    size_t known = 0;
    char *state = NULL;
    for (char *piece = strtok_r(pieces, SEPARATORS, &state); piece && count < MAX_NAMES_IN_CELL;
         piece = strtok_r(NULL, SEPARATORS, &state)) {
        int before = count && names[count - 1].form == FORM_NUMBER_FIRST ? names[count - 1].number
                                                                         : NO_NUMBER;
        size_t run = read_run(piece, before, names + count, MAX_NAMES_IN_CELL - count);
        if (!run) {
            names[count] = read_name(piece);
        }
        known += names[count].form != FORM_OTHER;
        count += run ? run : 1;
    }
    CellName whole = read_name(cell);
    if (whole.form != FORM_OTHER || !known) {
        names[0] = whole;
        return 1;
    }
    return count;
}
