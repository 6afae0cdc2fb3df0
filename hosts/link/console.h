#pragma once

/* What firmware prints, as lines in simulated time, and what is typed to it. */

#include "hosts/link/firmware.h"
#include "sim/time.h"

#include <stdio.h>

typedef struct Console Console;

enum { CONSOLE_LINES = 1000, CONSOLE_COLUMNS = 160 };

typedef struct {
    SimTime time; /* of its first character */
    char text[CONSOLE_COLUMNS +
              1]; /* the firmware's own bytes. A longer line goes on in the next. */
} ConsoleLine;

/* All that is printed is also copied to `echo`. */
Console *console_open(FILE *echo, Error *error);
/* Ends an unfinished line, so that the report starts on its own. */
void console_finish(Console *console);
/* Accepts NULL. */
void console_close(Console *console);

/* Serial output. */
void console_print(Console *console, SimTime time, const void *bytes, size_t count);

/* Gives the command a standard input that console_type() feeds, as does segsim's own, and a
 * standard output that is heard here. Without this it has segsim's streams. */
bool console_take_streams(Console *console, FirmwareCommand *command, Error *error);
/* Moves what is waiting, either way, and never blocks. */
void console_pump(Console *console, SimTime now);
/* What the firmware has no room for is lost, as on a serial line. */
void console_type(Console *console, const char *bytes, size_t count);

/* Of all lines so far. The last may still grow. */
size_t console_count(const Console *console);
/* NULL for one that is not among the last CONSOLE_LINES. */
const ConsoleLine *console_line(const Console *console, size_t index);
