/* Decides which names are a digit's strokes, points, colons or icons, and makes the parts. */

#include "panels/layout.h"
#include "panels/tables/cells.h"
#include "panels/tables/table.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* One maker's letters for a digit's strokes, in the order of digit_strokes(). */
typedef struct {
    DigitKind kind;
    const char *letters[DIGIT_16];
} Lettering;

/* ASSUMED: makers who use the same letters put them in the same places. The note says which. */
static const Lettering LETTERINGS[] = {
    {DIGIT_16,
     {"a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m"}},
    {DIGIT_16,
     {"a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n"}},
    {DIGIT_16, {"a", "b", "c", "d", "f", "e", "g", "h", "u", "p", "k", "m", "n", "t", "s", "r"}},
    {DIGIT_14, {"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m"}},
    {DIGIT_14, {"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n"}},
    {DIGIT_14, {"a", "b", "c", "d", "e", "f", "g", "m", "h", "j", "k", "q", "p", "n"}},
};

static const Lettering SEVEN_LETTERS = {DIGIT_7, {"a", "b", "c", "d", "e", "f", "g"}};

enum {
    FEWEST_STROKES = 2,       /* the leading 1 of a 3 1/2-digit display; one alone is like "5A" */
    FEWEST_INNER_STROKES = 5, /* fewer letters past G are icons like K1, S1 and T1 */
};

typedef struct {
    CellName name;
    const Crossing *crossing;
} Entry;

typedef struct {
    Table *table;
    size_t count;
    Entry entries[MAX_DRAWN];
    Form style; /* of the strokes' names */
    const Lettering *letterings[MAX_DIGIT_NUMBER + 1];
    Part *digits[MAX_DIGIT_NUMBER + 1];
} Naming;

static int stroke_index(const Lettering *lettering, Letter letter)
{
    for (int i = 0; i < (int)lettering->kind; i++) {
        if (strcmp(lettering->letters[i], letter.text) == 0) {
            return i;
        }
    }
    return -1;
}

static bool list_names(Naming *naming)
{
    Table *table = naming->table;
    naming->count = 0;
    for (const Crossing *crossing = table->crossings;
         crossing < table->crossings + table->crossing_count; crossing++) {
        CellName names[MAX_NAMES_IN_CELL];
        size_t count = cell_names(crossing->cell->text, naming->style, names);
        if (naming->count + count > MAX_DRAWN) {
            return fail_at(table->error, table->file, crossing->cell->line,
                           "a panel may have at most %d segments", MAX_DRAWN);
        }
        for (size_t i = 0; i < count; i++) {
            naming->entries[naming->count++] = (Entry){names[i], crossing};
        }
    }
    return true;
}

/* How many names have this form and a letter of the lettering. NO_NUMBER counts every digit's. */
static int count_strokes(const Naming *naming, Form form, int number, const Lettering *lettering)
{
    int count = 0;
    for (size_t i = 0; i < naming->count; i++) {
        const CellName *name = &naming->entries[i].name;
        count += name->form == form && (number == NO_NUMBER || name->number == number) &&
                 stroke_index(lettering, name->letter) >= 0;
    }
    return count;
}

static const Entry *inner_strokes(const Naming *naming, int number, int *count)
{
    const Entry *last = NULL;
    for (const Entry *entry = naming->entries; entry < naming->entries + naming->count; entry++) {
        if (entry->name.form == naming->style && entry->name.number == number &&
            stroke_index(&SEVEN_LETTERS, entry->name.letter) < 0 &&
            entry->name.letter.text[0] <= 'u') {
            (*count)++;
            last = entry;
        }
    }
    return last;
}

static bool choose_lettering(Naming *naming, int number)
{
    for (size_t i = 0; i < LENGTH(LETTERINGS); i++) {
        if (count_strokes(naming, naming->style, number, &LETTERINGS[i]) >=
            (int)LETTERINGS[i].kind) {
            naming->letterings[number] = &LETTERINGS[i];
            return true;
        }
    }
    if (count_strokes(naming, naming->style, number, &SEVEN_LETTERS) < FEWEST_STROKES) {
        return true;
    }
    int inner = 0;
    const Entry *last = inner_strokes(naming, number, &inner);
    if (last && inner >= FEWEST_INNER_STROKES && naming->style == FORM_NUMBER_FIRST) {
        return fail_at(naming->table->error, naming->table->file, last->crossing->cell->line,
                       "digit %d has more than 7 segments, and its letters do not say which is "
                       "where; call the middle bars G1 and G2, the upper three H, I and J, and the "
                       "lower three K, L and M, each from the left",
                       number);
    }
    naming->letterings[number] = &SEVEN_LETTERS;
    return true;
}

static void note_lettering(Table *table, const Lettering *lettering)
{
    const char *const *inner = lettering->letters + lettering->kind - 8;
    table_note(table,
               " From the left, the middle bars are taken to be %s %s, the upper inner segments "
               "%s %s %s and the lower %s %s %s; they are renamed g1 g2, h i j and k l m.",
               inner[0], inner[1], inner[2], inner[3], inner[4], inner[5], inner[6], inner[7]);
}

static bool choose_style(Naming *naming)
{
    naming->style = FORM_NUMBER_FIRST;
    if (!list_names(naming)) {
        return false;
    }
    if (count_strokes(naming, FORM_LETTER_FIRST, NO_NUMBER, &SEVEN_LETTERS) <=
        count_strokes(naming, FORM_NUMBER_FIRST, NO_NUMBER, &SEVEN_LETTERS)) {
        return true;
    }
    naming->style = FORM_LETTER_FIRST;
    return list_names(naming);
}

/* Glass with one digit may call its strokes just A to G. */
static void number_a_lone_digit(Naming *naming)
{
    size_t places[DIGIT_7];
    CellName strokes[DIGIT_7];
    size_t count = 0;
    for (size_t i = 0; i < naming->count && count < DIGIT_7; i++) {
        const char *text = naming->entries[i].name.text;
        strokes[count] = cell_name((char[]){'1', text[0], '\0'});
        if (strlen(text) == 1 && stroke_index(&SEVEN_LETTERS, strokes[count].letter) >= 0) {
            places[count++] = i;
        }
    }
    if (count < DIGIT_7 || count_strokes(naming, naming->style, NO_NUMBER, &SEVEN_LETTERS) > 0) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        naming->entries[places[i]].name = strokes[i];
    }
}

static bool is_bare_point(const Entry *entry)
{
    return entry->name.form == FORM_POINT && entry->name.number == NO_NUMBER;
}

/* Where several points are all called DP, each takes the number of the digit on its pin. */
static void number_bare_points(Naming *naming)
{
    Entry *end = naming->entries + naming->count;
    size_t count = 0;
    for (const Entry *entry = naming->entries; entry < end; entry++) {
        count += is_bare_point(entry);
    }
    for (Entry *point = naming->entries; count > 1 && point < end; point++) {
        for (const Entry *other = naming->entries; other < end && is_bare_point(point); other++) {
            if (other->crossing->seg == point->crossing->seg && other->name.form == naming->style &&
                stroke_index(&SEVEN_LETTERS, other->name.letter) >= 0) {
                point->name.number = other->name.number;
                snprintf(point->name.text, sizeof point->name.text, "DP%d", other->name.number);
            }
        }
    }
}

static bool make_digits(Naming *naming)
{
    const Lettering *starburst = NULL;
    for (int number = 0; number <= MAX_DIGIT_NUMBER; number++) {
        if (!choose_lettering(naming, number)) {
            return false;
        }
        const Lettering *lettering = naming->letterings[number];
        if (lettering) {
            char name[MAX_NAME];
            snprintf(name, sizeof name, "%d", number);
            naming->digits[number] =
                panel_add_part(naming->table->panel, PART_DIGIT, name, (Frame){0});
            naming->digits[number]->digit = lettering->kind;
            starburst = lettering->kind == DIGIT_7 ? starburst : lettering;
        }
    }
    if (naming->table->panel->part_count > 1) {
        table_note(naming->table, " Digits count from the left.");
    }
    if (starburst) {
        note_lettering(naming->table, starburst);
    }
    return true;
}

static bool has_point(const Naming *naming, int number)
{
    for (size_t i = 0; i < naming->count; i++) {
        const CellName *name = &naming->entries[i].name;
        if (name->form == FORM_POINT && name->number == number) {
            return true;
        }
    }
    return false;
}

/* P1 or 1P is the point of digit 1. So is 1H, where the letters just run on from G. */
static PartKind kind_of(const Naming *naming, const CellName *name)
{
    bool has_digit = name->number != NO_NUMBER && naming->digits[name->number];
    bool lettered = name->form == FORM_NUMBER_FIRST || name->form == FORM_LETTER_FIRST;
    bool point_letter = strcmp(name->letter.text, "p") == 0 ||
                        (strcmp(name->letter.text, "h") == 0 && name->form == naming->style);
    if (name->form == FORM_COLON) {
        return PART_COLON;
    }
    if (name->form == FORM_POINT ||
        (lettered && has_digit && point_letter && !has_point(naming, name->number))) {
        return PART_POINT;
    }
    return PART_LABEL;
}

static const Part *make_part(const Naming *naming, const CellName *name)
{
    Panel *panel = naming->table->panel;
    PartKind kind = kind_of(naming, name);
    return kind == PART_LABEL ? panel_add_icon(panel, name->text)
                              : panel_add_part(panel, kind, name->text, (Frame){0});
}

static bool make_segment(const Naming *naming, const Entry *entry)
{
    Table *table = naming->table;
    const CellName *name = &entry->name;
    const Crossing *crossing = entry->crossing;
    const Part *digit = name->form == naming->style ? naming->digits[name->number] : NULL;
    int index = digit ? stroke_index(naming->letterings[name->number], name->letter) : -1;
    const Part *part = index >= 0 ? digit : make_part(naming, name);
    if (!part) {
        return fail_at(table->error, table->file, crossing->cell->line,
                       "a panel may have at most %d parts", MAX_DRAWN);
    }
    const StrokeName *stroke = index >= 0 ? &digit_strokes(digit->digit)[index] : NULL;
    const Segment *segment =
        panel_add_segment(table->panel, part, stroke, crossing->com, crossing->seg);
    const Segment *first = panel_find_segment(table->panel, segment->name);
    if (first != segment) {
        const Entry *twin = &naming->entries[first - table->panel->segments];
        return fail_at(
            table->error, table->file, crossing->cell->line,
            "\"%s\" names a segment that line %d already has; each needs a name of its own",
            name->text, twin->crossing->cell->line);
    }
    return true;
}

bool table_name_parts(Table *table)
{
    Naming naming = {.table = table};
    if (!choose_style(&naming)) {
        return false;
    }
    number_a_lone_digit(&naming);
    number_bare_points(&naming);
    if (!make_digits(&naming)) {
        return false;
    }
    for (size_t i = 0; i < naming.count; i++) {
        if (!make_segment(&naming, &naming.entries[i])) {
            return false;
        }
    }
    return true;
}
