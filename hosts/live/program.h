#pragma once

/* A command as the firmware: it, or any process that it starts, reaches the board by the link. */

#include "hosts/live/live.h"

typedef struct {
    const char *name; /* for the report */
    char *const *argv;
    bool is_bridge; /* it is ours, needs no /dev/i2c-1, and explains its own failure to start */
} Program;

/* Starts it, and waits until it asks for a chip. Borrows the name and the options. */
bool program_open(Live *live, const Program *program, const LiveOptions *options, Error *error);
