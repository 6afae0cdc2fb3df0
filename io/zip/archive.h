#pragma once

/* A ZIP file's members, streamed and checked against their sizes and CRCs. */

#include "io/input.h"

typedef struct Archive Archive;
typedef struct Member Member;

/* Borrows the input. */
Archive *archive_open(Input *input, Error *error);
void archive_close(Archive *archive);

size_t archive_count(const Archive *archive);
const char *archive_name(const Archive *archive, size_t index);
/* Unpacked. */
uint64_t archive_size(const Archive *archive, size_t index);
bool archive_find(const Archive *archive, const char *name, size_t *index);
/* `archive` may be NULL. */
bool archive_has(const Archive *archive, const char *name);

/* A small member as text, which the caller frees. */
char *archive_read_text(Archive *archive, const char *name, Error *error);

/* Several may be open at once. Close them before the archive. */
Member *member_open(Archive *archive, size_t index, Error *error);
void member_close(Member *member);
/* `*got` falls short of `size` only at the end, by when the member has been checked. */
bool member_read(Member *member, void *buffer, size_t size, size_t *got, Error *error);

/* For member.c. */
const char *archive_file(const Archive *archive);
struct zip *archive_zip(const Archive *archive);
bool archive_damaged(const Archive *archive, const char *part, const char *cause, Error *error);
