#pragma once

/* Which files make up a sketch: its own, and those of the libraries that it uses. The guard is told
 * of each. */

#include "hosts/build/files.h"
#include "hosts/sketch/core.h"
#include "hosts/sketch/sketch.h"

/* All paths are absolute. Zero it to start. */
typedef struct {
    Path home;
    List tabs;       /* the .ino files, the main one first */
    List files;      /* every other source and header */
    List neighbours; /* sources beside a loose sketch, which it may or may not need */
    List included;   /* those of them that come in by #include, and are not compiled again */
    List folders;    /* the include path */
    List shelf;      /* libraries that are used only if they are included */
    /* Windows and macOS ignore letter case, so code written there includes "arduino.h". */
    List aliases, aliased;
} Sources;

/* The sketch's files and those of each --library, and then those that they lead to. */
bool sources_find_own(Sources *sources, const Sketch *sketch, Error *error);
bool sources_find_included(Sources *sources, const Core *core, Error *error);
void sources_free(Sources *sources);
