#pragma once

/* Which files make up a sketch: its own, and those of the libraries that it uses. */

#include "hosts/sketch/list.h"
#include "hosts/sketch/sketch.h"

/* All paths are absolute. Zero it to start. */
typedef struct {
    List tabs;    /* the .ino files, the main one first */
    List files;   /* every other source and header */
    List folders; /* the include path */
} Sources;

/* `core_headers` is the folder of the headers that need no library. */
bool sources_find(Sources *sources, const Sketch *sketch, const char *core_headers, Error *error);
void sources_free(Sources *sources);

bool is_c_source(const char *path);
bool is_cpp_source(const char *path);
