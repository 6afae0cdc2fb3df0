#pragma once

/* A command as the firmware: it, or any process that it starts, reaches the board by the link. */

#include "hosts/live/live.h"

typedef struct {
    const char *name; /* for the report */
    char *const *argv;
    const char *const *environment; /* as for FirmwareCommand */
    bool has_mcu; /* it is ours, has pins to be found, and explains its own failure to start */
} Program;

/* Starts it, and waits until it asks for a chip. If --map leaves pins open, it is first run in
 * silence to find them. Borrows the name. */
bool program_open(Live *live, const Program *program, const LiveOptions *options, Error *error);
