#pragma once

/* The ways in for firmware: what the user named, and the command that it comes to. */

#include "hosts/link/message.h"
#include "hosts/ways/launch.h"

enum { MAX_SOURCE_OPTIONS = 256 };

/* The strings are borrowed. */
typedef struct {
    char **command; /* ends with NULL */
    Sketch sketch;  /* its libraries and output serve --sdk and --python too */
    const char *avr, *arm, *python, *sdk;
    const char *sources[MAX_SOURCE_OPTIONS];
    size_t source_count;
} WayIn;

/* How many ways are named. The other functions need exactly one. */
int way_count(const WayIn *way);
/* The file or the command, for messages and the report. */
const char *way_name(const WayIn *way);
/* Whether it runs on the simulated MCU, and so needs --chip and has pins for --map. */
bool way_has_mcu(const WayIn *way);
/* Refuses the options that it would ignore. Accepts a `way` that names none. */
bool way_check(const WayIn *way, const LinkMcu *mcu, Error *error);

/* Builds what needs building, and tells the guard of each file that will be run. It may be started
 * any number of times. After a success, call launch_discard(). Borrows `way` and `mcu`. */
bool launch_prepare(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error);
