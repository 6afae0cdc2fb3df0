/* Decides which names are a digit's strokes, points, colons or icons, and makes the parts. */

#include "panels/layout.h"
#include "panels/tables/cells.h"
#include "panels/tables/table.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* The leading 1 of a 3 1/2-digit display; one alone is like "5A". */
enum { FEWEST_STROKES = 2 };

typedef struct {
    CellName name;
    const Crossing *crossing;
} Entry;

typedef struct {
    Table *table;
    size_t count;
    Entry entries[MAX_DRAWN];
    int lines[MAX_DRAWN]; /* of the panel's segments */
    Form style;           /* of the strokes' names */
    const Lettering *letterings[MAX_DIGIT_NUMBER + 1];
    Part *digits[MAX_DIGIT_NUMBER + 1];
} Naming;

static bool is_of_seven(Letter letter)
{
    return lettering_places(&SEVEN_LETTERS, letter) != 0;
}

static bool list_names(Naming *naming)
{
    Table *table = naming->table;
    naming->count = 0;
    for (const Crossing *crossing = table->crossings;
         crossing < table->crossings + table->crossing_count; crossing++) {
        CellName names[MAX_NAMES_IN_CELL];
        size_t count = cell_names(crossing->cell.text, naming->style, names);
        if (naming->count + count > MAX_DRAWN) {
            return fail_at(table->error, table->file, crossing->cell.line,
                           "a panel may have at most %d segments", MAX_DRAWN);
        }
        for (size_t i = 0; i < count; i++) {
            naming->entries[naming->count++] = (Entry){names[i], crossing};
        }
    }
    return true;
}

/* How many names have this form and a letter from A to G. */
static int count_strokes(const Naming *naming, Form form)
{
    int count = 0;
    for (size_t i = 0; i < naming->count; i++) {
        count +=
            naming->entries[i].name.form == form && is_of_seven(naming->entries[i].name.letter);
    }
    return count;
}

/* Returns the last of them, or NULL. */
static const Entry *list_letters(const Naming *naming, int number, DigitLetters *letters)
{
    const Entry *last = NULL;
    letters->count = 0;
    for (const Entry *entry = naming->entries; entry < naming->entries + naming->count; entry++) {
        if (entry->name.form == naming->style && entry->name.number == number) {
            letters_add(letters, entry->name.letter, entry->crossing->seg);
            last = entry;
        }
    }
    return last;
}

/* `usual` is the user's, or else one that some digit has whole. */
static bool choose_lettering(Naming *naming, int number, const Lettering *usual)
{
    DigitLetters letters;
    const Entry *last = list_letters(naming, number, &letters);
    const Lettering *known = lettering_known(&letters);
    if (usual && lettering_suits(usual, &letters) && (!known || naming->table->lettering)) {
        known = usual;
    }
    if (known || !last || letters_filled(&letters, &SEVEN_LETTERS) < FEWEST_STROKES) {
        naming->letterings[number] = known;
        return true;
    }
    if (letters_go_past_seven(&letters) && naming->style == FORM_NUMBER_FIRST) {
        return fail_at(naming->table->error, naming->table->file, last->crossing->cell.line,
                       "digit %d has more than 7 segments, and its letters do not say which is "
                       "where%s; " LETTERING_ADVICE,
                       number, naming->table->lettering ? ", nor are they those given" : "");
    }
    naming->letterings[number] = &SEVEN_LETTERS;
    return true;
}

static bool choose_style(Naming *naming)
{
    naming->style = FORM_NUMBER_FIRST;
    if (!list_names(naming)) {
        return false;
    }
    if (count_strokes(naming, FORM_LETTER_FIRST) <= count_strokes(naming, FORM_NUMBER_FIRST)) {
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
        if (strlen(text) == 1 && is_of_seven(strokes[count].letter)) {
            places[count++] = i;
        }
    }
    if (count < DIGIT_7 || count_strokes(naming, naming->style) > 0) {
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
                is_of_seven(other->name.letter)) {
                point->name.number = other->name.number;
                snprintf(point->name.text, sizeof point->name.text, "DP%d", other->name.number);
            }
        }
    }
}

static bool make_digits(Naming *naming)
{
    const Lettering *usual = naming->table->lettering;
    for (int number = 0; number <= MAX_DIGIT_NUMBER && !usual; number++) {
        DigitLetters letters;
        list_letters(naming, number, &letters);
        usual = lettering_known(&letters);
    }
    const Lettering *starburst = NULL;
    for (int number = 0; number <= MAX_DIGIT_NUMBER; number++) {
        if (!choose_lettering(naming, number, usual)) {
            return false;
        }
        const Lettering *lettering = naming->letterings[number];
        if (lettering) {
            char name[MAX_NAME];
            snprintf(name, sizeof name, "%d", number);
            naming->digits[number] =
                panel_add_part(naming->table->panel, PART_DIGIT, name, (Frame){0});
            naming->digits[number]->digit = lettering->kind;
            starburst = lettering == &SEVEN_LETTERS ? starburst : lettering;
        }
    }
    if (naming->table->panel->part_count > 1) {
        panel_note(naming->table->panel, " Digits count from the left.");
    }
    if (starburst) {
        char description[MAX_NOTE];
        lettering_describe(starburst, description, sizeof description);
        panel_note(naming->table->panel, "%s", description);
    }
    if (naming->table->lettering && starburst != naming->table->lettering) {
        table_warn(naming->table, "not every digit has the letters given to --lettering.");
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

/* `place` is in the digit's lettering, or -1 outside a digit. */
static bool make_segment(Naming *naming, const Entry *entry, int place)
{
    Table *table = naming->table;
    Panel *panel = table->panel;
    const CellName *name = &entry->name;
    const Crossing *crossing = entry->crossing;
    const Part *part = place < 0 ? make_part(naming, name) : naming->digits[name->number];
    const StrokeName *stroke = NULL;
    if (place >= 0 && place < (int)part->digit) {
        stroke = &digit_strokes(part->digit)[place];
    } else if (place >= 0) {
        part = panel_add_joint(panel, part, (unsigned)place - DIGIT_7);
    }
    const Segment *segment =
        part ? panel_add_segment(panel, part, stroke, crossing->com, crossing->seg) : NULL;
    if (!segment) {
        return fail_at(table->error, table->file, crossing->cell.line,
                       "a panel may have at most %d parts or segments", MAX_DRAWN);
    }
    naming->lines[segment - panel->segments] = crossing->cell.line;
    const Segment *first = panel_find_segment(panel, segment->name);
    return first == segment ||
           fail_at(table->error, table->file, crossing->cell.line,
                   "\"%s\" names a segment that line %d already has; each needs a name of its own",
                   name->text, naming->lines[first - panel->segments]);
}

static bool make_segments(Naming *naming, const Entry *entry)
{
    const CellName *name = &entry->name;
    const Lettering *lettering =
        name->form == naming->style ? naming->letterings[name->number] : NULL;
    unsigned places = lettering ? lettering_places(lettering, name->letter) : 0;
    bool made = places || make_segment(naming, entry, -1);
    for (int place = 0; made && places >> place; place++) {
        made = !(places >> place & 1) || make_segment(naming, entry, place);
    }
    return made;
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
        if (!make_segments(&naming, &naming.entries[i])) {
            return false;
        }
    }
    return true;
}
