#include "panels/learn/study.h"

#include "panels/panel_file.h"

#include <stdlib.h>

static bool take_labels(Study *study, const Label *labels, const char *name, Error *error)
{
    Solver *solver = &study->solver;
    long row = 0;
    bool taken = true;
    for (size_t i = 0; taken && i < solver->clue_count; i++) {
        Clue *clue = &solver->clues[i];
        *clue = (Clue){.label = &labels[i], .pattern = pattern_of(&labels[i].sight)};
        pixels_add(&solver->universe, &clue->pattern.lit);
        row = labels[i].row;
        taken = spell(labels[i].text, &clue->typed, error);
    }
    return (taken && study_list_icons(study, &row, error)) ||
           fail_at(error, name, row, "%s", error->text);
}

static void note_refusal(Study *study, const Clue *clue)
{
    const Label *label = clue->label;
    const Panel *panel = study->lesson->panel;
    if (pixels_count(&clue->pattern.lit) == 0) {
        study_note(study, NOTE_CONTRADICTION, label->row,
                   "\"%.40s\" contradicts the glass, which is blank then; check the time",
                   label->text);
    } else if (clue->rival) {
        study_note(study, NOTE_CONTRADICTION, label->row,
                   "\"%.40s\" and row %ld contradict each other, so neither was used", label->text,
                   clue->rival->row);
    } else {
        char text[MAX_PANEL_TEXT] = "";
        if (panel) {
            panel_text(panel, &label->sight, text, sizeof text);
        }
        study_note(study, NOTE_CONTRADICTION, label->row,
                   "\"%.40s\" contradicts the other labels%s%.100s%s", label->text,
                   *text ? ", which read that moment as \"" : "", text, *text ? "\"" : "");
    }
}

static void note_choices(Study *study)
{
    const Solver *solver = &study->solver;
    bool has_short = false;
    for (size_t i = 0; i < solver->clue_count; i++) {
        has_short |= solver->clues[i].is_short;
    }
    if (has_short) {
        study_note(study, NOTE_TAKEN, 0, "labels with fewer than %zu digits are aligned %s",
                   solver->digit_count - solver->alignment.own_sign,
                   solver->alignment.from_left ? "left" : "right");
    }
    if (solver->alignment.own_sign) {
        study_note(study, NOTE_TAKEN, 0, "the minus has a place of its own, as digit 1");
    }
    if (solver->fonts >> FONT_MIXED & 1) {
        study_note(study, NOTE_TAKEN, 0, "6, 7 or 9 is drawn in more than one way");
    }
}

static bool conclude(Study *study, const Moments *moments, const char *name, Error *error)
{
    const Solver *solver = &study->solver;
    Lesson *lesson = study->lesson;
    for (const Clue *clue = solver->clues; clue < solver->clues + solver->clue_count; clue++) {
        if (!clue->refused) {
            pixels_add(&study->explained, &clue->pattern.lit);
        }
    }
    study_find_icons(study);
    study_use_unlabelled(study, moments);
    lesson->digit_count = solver->digit_count;
    lesson->panel = panel_create(name, error);
    if (!lesson->panel) {
        return false;
    }
    snprintf(lesson->panel->note, MAX_NOTE,
             "Learnt from labelled readings; the layout is made up.");
    study_make_panel(study, moments, lesson->panel);
    if (lesson->panel->segment_count == 0) {
        panel_free(lesson->panel);
        lesson->panel = NULL;
    }
    note_choices(study);
    return study_list_open(study, moments) || fail(error, "out of memory");
}

static bool run_study(Study *study, const Moments *moments, const Label *labels, const char *name,
                      Error *error)
{
    Solver *solver = &study->solver;
    solver->universe = *moments_lit(moments);
    pixels_put(&solver->universe, NOWHERE);
    if (!take_labels(study, labels, name, error)) {
        return false;
    }
    if (!solver_solve(solver)) {
        study_note(study, NOTE_CONTRADICTION, 0,
                   "too many labels contradict each other, and the worst follow; check the times, "
                   "give a space for each blank digit, and '?' for any that is not 7-segment");
    } else if (!conclude(study, moments, name, error)) {
        return false;
    }
    for (const Clue *clue = solver->clues; clue < solver->clues + solver->clue_count; clue++) {
        if (clue->refused) {
            note_refusal(study, clue);
        }
    }
    return true;
}

Lesson *learn(const Moments *moments, const Label *labels, size_t label_count, const char *name,
              Error *error)
{
    if (label_count > MAX_LABELS) {
        fail_at(error, name, labels[MAX_LABELS].row, "there may be at most %d labels", MAX_LABELS);
        return NULL;
    }
    Lesson *lesson = calloc(1, sizeof *lesson);
    Study *study = calloc(1, sizeof *study);
    Clue *clues = calloc(label_count + 1, sizeof *clues);
    bool done = lesson && study && clues;
    if (done) {
        study->lesson = lesson;
        study->solver.clues = clues;
        study->solver.clue_count = label_count;
    }
    done = done ? run_study(study, moments, labels, name, error) : fail(error, "out of memory");
    free(clues);
    free(study);
    if (!done) {
        lesson_free(lesson);
        return NULL;
    }
    return lesson;
}

void lesson_free(Lesson *lesson)
{
    if (lesson) {
        panel_free(lesson->panel);
    }
    free(lesson);
}
