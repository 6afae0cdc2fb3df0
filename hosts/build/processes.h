#pragma once

/* Runs a build's tools, as many at once as there are processors. */

#include "hosts/build/list.h"

#include <stdio.h>

typedef enum { TOOL_WAITING, TOOL_SUCCEEDED, TOOL_FAILED, TOOL_MISSING } ToolState;

typedef struct {
    List command;
    ToolState state;
} Tool;

/* Between these two, a signal that ends a program only stops the tools. The second raises it. */
void processes_hold_signals(void);
void processes_release_signals(void);
bool processes_interrupted(void);

/* Runs those that are waiting, and starts no more after a failure. Their temporary files go in
 * `folder`, and what each says is added to `messages` in one piece. */
void processes_run(Tool *tools, size_t count, const char *folder, FILE *messages);
