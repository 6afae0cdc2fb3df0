#pragma once

/* Works out which pixel is which stroke, point and icon, from labelled frames. */

#include "io/error.h"
#include "panels/learn/label.h"
#include "panels/learn/moments.h"

typedef enum {
    NOTE_CONTRADICTION, /* a label that was not used */
    NOTE_OPEN,
    NOTE_TAKEN, /* how the labels were understood */
} NoteKind;

typedef struct {
    NoteKind kind;
    long row;     /* of the label that it is about, or 0 */
    SimTime time; /* a moment whose label would help, or TIME_NEVER */
    char text[256];
} Note;

enum { MAX_NOTES = 128 };

typedef struct {
    /* Where the wiring is open, it reads '?'. NULL if nothing was learnt. */
    Panel *panel;
    size_t digit_count, settled_digits;
    bool contradicted;
    bool wants_labels; /* other moments would settle more of what the labels name */
    size_t note_count;
    Note notes[MAX_NOTES];
    size_t next_count;
    SimTime next[MAX_CHOSEN]; /* the moments to label next */
} Lesson;

/* `moments` has the labels' frames and all others. `name` is the panel's, and starts each failure,
 * with the row of a label that cannot be read. */
Lesson *learn(const Moments *moments, const Label *labels, size_t label_count, const char *name,
              Error *error);
/* Frees its panel too, unless the caller has set that to NULL. Accepts NULL. */
void lesson_free(Lesson *lesson);
