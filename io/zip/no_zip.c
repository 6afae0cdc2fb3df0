/* Stands in for the rest of the folder in a library built without libzip. No archive ever opens. */

#include "io/zip/archive.h"

/* NOLINTBEGIN(misc-unused-parameters, readability-non-const-parameter) */
#pragma GCC diagnostic ignored "-Wunused-parameter"

Archive *archive_open(Input *input, Error *error)
{
    fail_at(error, input_name(input), 0,
            "is a ZIP file, and this build has no libzip; install libzip-dev and build again");
    return NULL;
}

/* clang-format off */
void archive_close(Archive *archive) {}
size_t archive_count(const Archive *archive) { return 0; }
const char *archive_name(const Archive *archive, size_t index) { return ""; }
uint64_t archive_size(const Archive *archive, size_t index) { return 0; }
bool archive_find(const Archive *archive, const char *name, size_t *index) { return false; }
bool archive_has(const Archive *archive, const char *name) { return false; }
char *archive_read_text(Archive *archive, const char *name, Error *error) { return NULL; }
Member *member_open(Archive *archive, size_t index, Error *error) { return NULL; }
void member_close(Member *member) {}
bool member_read(Member *member, void *buffer, size_t size, size_t *got, Error *error) { return false; }
/* clang-format on */
/* NOLINTEND(misc-unused-parameters, readability-non-const-parameter) */
