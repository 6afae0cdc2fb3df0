#pragma once

/* Firmware that is ready to start: its command, its environment, and what was built for it. */

#include "hosts/sketch/sketch.h"

enum { MAX_LAUNCH_WORDS = 4 + MAX_LIBRARY_OPTIONS, MAX_LAUNCH_VARIABLES = 6 };

/* It holds pointers into itself, so do not copy it. */
typedef struct {
    const char *name;
    char *const *argv;                                     /* for FirmwareCommand */
    const char *environment[2 * MAX_LAUNCH_VARIABLES + 1]; /* likewise */
    bool has_mcu; /* it is ours, and explains its own failure to start */

    char *words[MAX_LAUNCH_WORDS + 1];
    char *values[MAX_LAUNCH_VARIABLES];
    size_t variable_count;
    char helper[MAX_PATH_TEXT];
    SketchBuild build;
    bool is_built;
} Launch;

/* Adds an item to a variable that is a list separated by colons. */
void launch_extend(Launch *launch, const char *variable, const char *item);
/* Has the library loaded into the command, and into all that it starts. */
void launch_preload(Launch *launch, const char *library);

/* A program that is running does not mind. Accepts one that is zeroed, or discarded already. */
void launch_discard(Launch *launch);
