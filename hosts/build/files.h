#pragma once

/* Finding, reading and writing the files of a build. */

#include "hosts/build/list.h"
#include "io/error.h"
#include "io/path.h"

typedef struct {
    char text[MAX_PATH_TEXT];
} Path;

/* Empty if it would be too long. */
Path path_joined(const char *folder, const char *name);
Path path_folder(const char *path);
/* Where the shell would find it. Empty if nowhere. */
Path path_of_program(const char *name);

/* All of it and a null, for the caller to free; NULL if it cannot be read. `size` may be NULL. */
char *file_contents(const char *path, size_t *size);
/* The same, less a byte-order mark. The bytes of a string are a program's data, so only UTF-16 and
 * UTF-32, which no compiler takes, are decoded. */
char *source_text(const char *path, size_t *size, Error *error);
/* For a build's own files. On failure, errno says why. */
bool file_write(const char *path, const void *bytes, size_t size);

bool is_file(const char *path);

/* By the name alone. */
bool is_c_source(const char *path);
bool is_cpp_source(const char *path);
bool is_assembly(const char *path);
bool is_header(const char *path);
bool is_code(const char *path); /* any of those */

/* Adds those that the list lacks, in the order of their names, going `depth` folders down. */
void list_folder(List *list, const char *folder, bool (*wanted)(const char *), int depth);
