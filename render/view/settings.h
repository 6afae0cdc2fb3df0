#pragma once

/* What the window remembers from one day to the next. */

#include "io/limits.h"

#include <stddef.h>

/* The borders between panes, each of which can be dragged. */
typedef enum {
    SPLIT_SIDE,
    SPLIT_TOP,
    SPLIT_CHIP,
    SPLIT_FINDINGS,
    SPLIT_CONSOLE,
    SPLIT_COUNT
} Split;

enum { MAX_RECENT = 8 };

/* Zero it for the defaults. */
typedef struct {
    double splits[SPLIT_COUNT]; /* the named pane's part of its room; 0 for the usual */
    size_t recent_count;
    char recent[MAX_RECENT][MAX_PATH_TEXT]; /* absolute, and the latest first */
} Settings;

/* Neither ever complains: whatever is damaged is ignored, and settings that cannot be kept are
 * lost. */
void settings_load(Settings *settings);
void settings_save(const Settings *settings);

void settings_note_recent(Settings *settings, const char *path);
