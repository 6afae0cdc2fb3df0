#pragma once

/* The files that --source comes to. */

#include "hosts/build/build.h"

/* Zero it to start. */
typedef struct {
    List sources, headers;
    List folders; /* where to look for headers */
    List texts;   /* of the sources and the headers */
} Project;

/* A file brings the headers beside it. A folder brings all below it, but for the vendor's own. */
bool project_gather(Project *project, const List *paths, Error *error);
void project_free(Project *project);

/* `pattern` is an extended regular expression. */
bool project_mentions(const Project *project, const char *pattern);

/* Code written on Windows may include "lcd.h" for LCD.h. This makes a header of each such name. */
bool project_forgive_case(const Project *project, Build *build, Toolchain *tools, Error *error);
