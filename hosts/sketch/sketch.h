#pragma once

/* Builds an Arduino sketch and its libraries as the IDE would: for the host, or with the real core
 * for an AVR. */

#include "hosts/build/build.h"
#include "hosts/link/message.h"

enum { MAX_LIBRARY_OPTIONS = 32 };

typedef struct {
    const char *path; /* a .ino file, or its folder */
    const char *libraries[MAX_LIBRARY_OPTIONS];
    size_t library_count;
    const char *output; /* where to keep the program; NULL for nowhere */
    const LinkMcu *mcu; /* NULL for the host */
    bool sanitize;      /* where that is possible */
} Sketch;

/* It holds pointers into itself, so do not copy it. */
typedef struct {
    char *argv[4]; /* the command that runs it */
    bool sanitized;
    Executable executable;
    char emulator[MAX_PATH_TEXT];
} SketchBuild;

/* Whether it is a folder that holds a .ino file of its own name. */
bool sketch_is_folder(const char *path);
/* Whether its MCU is an AVR part, and not one of the boards that the host stands in for. */
bool sketch_is_for_avr(const Sketch *sketch);

/* The compiler's messages go to standard error. */
bool sketch_build(const Sketch *sketch, SketchBuild *build, Error *error);
