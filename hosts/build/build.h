#pragma once

/* Builds firmware from source. Every step's result is cached, and every file that a step reads is
 * guarded against being overwritten. The tools' messages go to standard error. */

#include "hosts/build/toolchain.h"
#include "io/error.h"
#include "io/limits.h"

typedef struct Build Build;

/* What a build leaves: a temporary file. */
typedef struct {
    char path[MAX_PATH_TEXT];
    const char *temporary; /* for io/temporary.h */
} Executable;

/* Errors begin with `name`, and any `hint` follows "it does not build". Until build_close(), a
 * signal that would end segsim stops the tools instead, and takes effect once their files are gone.
 */
Build *build_open(const char *name, const char *hint, Error *error);
/* Accepts NULL. */
void build_close(Build *build);

/* A path in the build's temporary folder, whose subfolders are made. Valid until build_close(). */
const char *build_path(Build *build, const char *name);
/* Writes a file there, and returns its path, or NULL on failure. */
const char *build_write(Build *build, const char *name, const char *text, Error *error);
/* All that the tools have said, for a closer look at a failure. */
const char *build_messages(const Build *build);
/* Keeps them from standard error, for a step that may well fail. */
void build_hush(Build *build, bool is_hushed);
/* Tells the guard of files that a build may fail before it reads. */
bool build_guard(const List *paths, Error *error);

/* Whether the C++ compiler builds a program with these flags. */
bool build_supports(Build *build, const Toolchain *tools, const char *flags);
/* Has the tools check every access to memory, and returns true, if that works on this machine. */
bool build_sanitize(Build *build, Toolchain *tools);

/* Compiles the C, C++ and assembly among `files`, several at once, and adds to `objects`. */
bool build_compile(Build *build, const Toolchain *tools, const List *files, List *objects,
                   Error *error);
bool build_preprocess(Build *build, const Toolchain *tools, const char *source, const char *output,
                      Error *error);
bool build_archive(Build *build, const Toolchain *tools, const List *objects, const char *output,
                   Error *error);
/* `words` are objects, libraries and flags. Name a library by its path, since a link with -l or -L
 * cannot be cached. A copy of the program goes to `keep`, unless that is NULL. */
bool build_link(Build *build, const Toolchain *tools, const List *words, const char *keep,
                Executable *program, Error *error);

/* A program that is running does not mind. */
void executable_discard(const Executable *program);
