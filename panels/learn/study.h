#pragma once

/* What the steps of learn() share: the digits, the icons, the panel, and what is open. */

#include "panels/learn/learn.h"
#include "panels/learn/solver.h"

typedef struct {
    char name[MAX_NAME];
    Pixels pixels; /* where it may be; none if the labels contradict each other */
} NamedIcon;

typedef struct {
    Solver solver;
    Pixels by_labels[MAX_ROLES]; /* the roles, before the other frames narrow them */
    size_t icon_count;
    NamedIcon icons[MAX_LEARNT_ICONS];
    Pixels explained; /* lit in a labelled frame */
    Lesson *lesson;
} Study;

/* NULL once the lesson has no room. */
Note *study_note(Study *study, NoteKind kind, long row, const char *format, ...) PRINTF_LIKE(4, 5);

/* The failure gives the cause alone, and sets `*row`. */
bool study_list_icons(Study *study, long *row, Error *error);
void study_find_icons(Study *study);
void study_use_unlabelled(Study *study, const Moments *moments);

/* Whether a label has needed the role lit. */
static inline bool role_seen(const Pixels *role)
{
    return !pixels_have(role, NOWHERE);
}

void study_make_panel(const Study *study, const Moments *moments, Panel *panel);
/* False if memory runs out. */
bool study_list_open(Study *study, const Moments *moments);
