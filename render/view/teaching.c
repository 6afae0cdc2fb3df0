#include "render/view/teaching.h"

#include "panels/panel_file.h"
#include "render/view/travel.h"
#include "run/glance.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static size_t label_of(const Teaching *teaching, const Sight *sight)
{
    size_t index = 0;
    while (index < teaching->count &&
           memcmp(teaching->labels[index].sight.lit, sight->lit, sizeof sight->lit) != 0) {
        index++;
    }
    return index;
}

static Sight sight_at(View *view, SimTime time)
{
    Sight sight;
    travel_to(view, time);
    view_refresh(view);
    glance_at(&view->board, 0, &view->board.chips[0], &sight);
    return sight;
}

static bool goes_to_unlabelled(View *view, SimTime time)
{
    Sight sight = sight_at(view, time);
    size_t index = label_of(&view->teaching, &sight);
    return index == view->teaching.count || !*view->teaching.labels[index].text;
}

static void go_to_next_moment(View *view)
{
    const Lesson *lesson = view->teaching.lesson;
    SimTime here = view->now;
    Chosen chosen = {0};
    for (size_t i = 0; lesson && i < lesson->next_count; i++) {
        if (goes_to_unlabelled(view, lesson->next[i])) {
            return;
        }
    }
    if (!lesson || !lesson->panel) {
        moments_choose_first(view->session->moments, &chosen);
    }
    for (size_t i = 0; i < chosen.count; i++) {
        if (goes_to_unlabelled(view, moment_time(chosen.items[i]))) {
            return;
        }
    }
    travel_to(view, here);
}

static bool relearn(View *view)
{
    Teaching *teaching = &view->teaching;
    Error problem = {""};
    session_collect_moments(view->session);
    Lesson *lesson = teaching->count > 0 ? learn(view->session->moments, teaching->labels,
                                                 teaching->count, "learnt", &problem)
                                         : NULL;
    view->toast = problem;
    if (lesson || teaching->count == 0) {
        view_forget_lesson(view);
        teaching->lesson = lesson;
    }
    return !problem.text[0];
}

void teaching_toggle(View *view)
{
    Teaching *teaching = &view->teaching;
    teaching->active = !teaching->active;
    view_focus(view, teaching->active ? FIELD_LABEL : NO_FIELD, "");
    if (teaching->active) {
        view->instant = view->stale = true;
        relearn(view);
        go_to_next_moment(view);
    }
}

void teaching_label(View *view, const char *typed)
{
    Teaching *teaching = &view->teaching;
    Sight sight = sight_at(view, view->now);
    size_t index = label_of(teaching, &sight);
    if (index == MAX_TAUGHT) {
        fail(&view->toast, "That is the limit of %d labels; `segsim learn` takes more", MAX_TAUGHT);
        return;
    }
    char *text = teaching->texts[index];
    snprintf(text, TAUGHT_TEXT, "%s", typed);
    char *comma = strchr(text, ',');
    if (comma) {
        *comma = '\0';
    }
    teaching->labels[index] = (Label){(long)index + 1, text, comma ? comma + 1 : NULL, sight};
    teaching->count += index == teaching->count && *typed;
    if (!relearn(view)) {
        teaching->labels[index].text = "";
        teaching->labels[index].lit = NULL;
        return;
    }
    view_focus(view, FIELD_LABEL, "");
    view_select_chip(view, 0);
    if (*typed) {
        go_to_next_moment(view);
    }
}

bool teaching_save(View *view, const char *path, Error *error)
{
    if (access(path, F_OK) == 0) {
        return fail_at(error, path, 0, "is there already; choose another name");
    }
    Panel *panel = view->teaching.lesson->panel;
    panel_name_after(panel, path);
    if (!panel_save(panel, path, error)) {
        return false;
    }
    if (view_has_knob(view, KNOB_PANEL)) {
        view_turn_knob(view, KNOB_PANEL, path);
    }
    return true;
}

Text teaching_status(const View *view)
{
    const Lesson *lesson = view->teaching.lesson;
    if (!lesson) {
        return text_of(
            "Type what the real display read at the playhead, with a space for a blank digit. "
            "Icons go after a comma: \" 12.5, kg\".");
    }
    Text text =
        text_of("%zu of %zu digits are settled.", lesson->settled_digits, lesson->digit_count);
    const Note *worst = NULL;
    for (const Note *note = lesson->notes; note < lesson->notes + lesson->note_count; note++) {
        worst = note->kind != NOTE_TAKEN && (!worst || note->kind < worst->kind) ? note : worst;
    }
    if (worst && worst->kind == NOTE_CONTRADICTION && worst->row > 0) {
        text_add(&text, " \"%s\" is not used: %s", view->teaching.texts[worst->row - 1],
                 worst->text);
    } else if (lesson->wants_labels) {
        text_add(&text, " The playhead is at a moment that would tell more.");
    } else if (worst) {
        text_add(&text, " %s", worst->text);
    }
    return text;
}
