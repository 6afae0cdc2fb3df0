#pragma once

/* Builds an Arduino sketch and its libraries into a program for the host, as the IDE would. */

#include "run/run.h"

enum { MAX_LIBRARY_OPTIONS = 32 };

typedef struct {
    const char *path; /* a .ino file, or its folder */
    const char *libraries[MAX_LIBRARY_OPTIONS];
    size_t library_count;
    const char *output; /* where to keep the program; NULL for nowhere */
} Sketch;

typedef struct {
    char folder[MAX_PATH_TEXT]; /* a temporary one */
    char program[MAX_PATH_TEXT];
} SketchBuild;

/* The compiler's messages go to standard error. It is $CXX or c++, and is given $CXXFLAGS. */
bool sketch_build(const Sketch *sketch, SketchBuild *build, Error *error);
/* After a build that succeeded. A program that is running does not mind. */
void sketch_discard(const SketchBuild *build);
