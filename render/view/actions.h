#pragma once

/* Everything that a button or a key can do. One table serves buttons, tooltips, keys and help. */

#include <stdbool.h>

typedef struct View View;

typedef enum {
    ACTION_NONE,
    ACTION_PLAY,
    ACTION_PREVIOUS_EDGE,
    ACTION_NEXT_EDGE,
    ACTION_PREVIOUS_TRANSFER,
    ACTION_NEXT_TRANSFER,
    ACTION_PREVIOUS_READING,
    ACTION_NEXT_READING,
    ACTION_TO_START,
    ACTION_TO_END,
    ACTION_SLOWER,
    ACTION_FASTER,
    ACTION_REAL_TIME,
    ACTION_NEXT_FINDING,
    ACTION_LAST_WRITE,

    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_ZOOM_ALL,
    ACTION_ZOOM_FRAMES,
    ACTION_CURSORS,
    ACTION_CURSOR_A,
    ACTION_CURSOR_B,
    ACTION_ALL_COMS,
    ACTION_MATRIX,
    ACTION_INSTANT,
    ACTION_LARGE_GLASS,
    ACTION_NEXT_CHIP,
    ACTION_FILTER,
    ACTION_ONLY_CHANGES,
    ACTION_FOLD,

    ACTION_OPEN,
    ACTION_RECENT,
    ACTION_EXAMPLES,
    ACTION_CHOOSE_CHIP,
    ACTION_BOARD,
    ACTION_PANEL,
    ACTION_LABEL,
    ACTION_SAVE_PANEL,
    ACTION_RUN,
    ACTION_RELOAD,
    ACTION_POWER,
    ACTION_SHARE,
    ACTION_FILM,
    ACTION_COPY_COMMAND,
    ACTION_SCREENSHOT,
    ACTION_PRINT_STATE,
    ACTION_HELP,
    ACTION_BACK,
    ACTION_QUIT,
    ACTION_COUNT,

    FIRST_LOOK_ACTION = ACTION_ZOOM_IN,
    FIRST_WINDOW_ACTION = ACTION_OPEN,
} Action;

typedef struct {
    const char *key; /* as SDL names it, after any "Ctrl+"; empty for none */
    const char *label;
    const char *purpose;
} ActionInfo;

const ActionInfo *action_info(Action action);
/* ACTION_NONE for a key that does nothing. */
Action action_for_key(const char *key);

const char *action_label(const View *view, Action action);
bool action_enabled(const View *view, Action action);
/* For those that switch something on and off. */
bool action_engaged(const View *view, Action action);
/* Does nothing unless it is enabled. */
void action_perform(View *view, Action action);
