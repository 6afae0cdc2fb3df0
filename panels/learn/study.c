#include "panels/learn/study.h"

#include "io/utf8.h"
#include "panels/formats.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char BETWEEN_NAMES[] = " \t,;|";

Note *study_note(Study *study, NoteKind kind, long row, const char *format, ...)
{
    Lesson *lesson = study->lesson;
    lesson->contradicted |= kind == NOTE_CONTRADICTION;
    if (lesson->note_count == MAX_NOTES) {
        return NULL;
    }
    Note *note = &lesson->notes[lesson->note_count++];
    *note = (Note){.kind = kind, .row = row, .time = TIME_NEVER};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note->text, sizeof note->text, format, arguments);
    va_end(arguments);
    utf8_make_printable(note->text);
    return note;
}

/* Moves `*list` past the next name. One that is too long fills `name`. */
static bool next_name(const char **list, char name[MAX_NAME + 1])
{
    *list += strspn(*list, BETWEEN_NAMES);
    size_t length = strcspn(*list, BETWEEN_NAMES);
    snprintf(name, MAX_NAME + 1, "%.*s", (int)(length < MAX_NAME ? length : MAX_NAME), *list);
    *list += length;
    return length > 0;
}

static bool names(const char *list, const char *wanted)
{
    char name[MAX_NAME + 1];
    while (next_name(&list, name)) {
        if (strcasecmp(name, wanted) == 0) {
            return true;
        }
    }
    return false;
}

static bool add_icon(Study *study, const char *name, Error *error)
{
    for (size_t i = 0; i < study->icon_count; i++) {
        if (strcasecmp(study->icons[i].name, name) == 0) {
            return true;
        }
    }
    if (!is_plain_text(name, MAX_NAME) || strchr(name, '?')) {
        return fail(error, "\"%s\" cannot name an icon; use up to %d bytes, and no '?'", name,
                    MAX_NAME - 1);
    }
    if (study->icon_count == MAX_LEARNT_ICONS) {
        return fail(error, "the labels name more than %d icons", MAX_LEARNT_ICONS);
    }
    memcpy(study->icons[study->icon_count++].name, name, strlen(name) + 1);
    return true;
}

bool study_list_icons(Study *study, long *row, Error *error)
{
    for (size_t i = 0; i < study->solver.clue_count; i++) {
        const Label *label = study->solver.clues[i].label;
        char name[MAX_NAME + 1];
        *row = label->row;
        for (const char *list = label->lit; list && next_name(&list, name);) {
            if (!add_icon(study, name, error)) {
                return false;
            }
        }
    }
    return true;
}

/* An icon that was overlooked costs its name, but not the label's digits. */
static void blame_icon(Study *study, const NamedIcon *icon, const Want *wants)
{
    const Solver *solver = &study->solver;
    double blame[MAX_LABELS] = {0};
    solver_blame(solver, wants, blame);
    for (size_t i = 0; i < solver->clue_count; i++) {
        if (blame[i] > 0) {
            study_note(study, NOTE_CONTRADICTION, solver->clues[i].label->row,
                       "\"%s\" is %s here, and no pixel agrees with both this and the other rows; "
                       "name it in every row where it is lit",
                       icon->name, wants[i].lit ? "lit" : "not lit");
        }
    }
}

void study_find_icons(Study *study)
{
    const Solver *solver = &study->solver;
    for (NamedIcon *icon = study->icons; icon < study->icons + study->icon_count; icon++) {
        Want wants[MAX_LABELS] = {0};
        for (size_t i = 0; i < solver->clue_count; i++) {
            const char *list = solver->clues[i].label->lit;
            bool lit = list && names(list, icon->name);
            wants[i] = (Want){lit, list && !lit};
        }
        icon->pixels = solver_match(solver, wants);
        if (pixels_count(&icon->pixels) == 0) {
            blame_icon(study, icon, wants);
        } else if (!role_seen(&icon->pixels)) {
            icon->pixels = (Pixels){0};
        }
    }
}
