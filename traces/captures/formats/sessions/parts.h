#pragma once

/* The numbered members of a session that hold one run of samples, read as one. */

#include "traces/captures/recording/recording.h"

typedef struct {
    uint64_t number;
    size_t index; /* in the archive */
} Part;

typedef struct {
    Archive *archive;
    Part *list;
    size_t count, next;
    uint64_t size; /* of them all */
    Member *member;
} Parts;

/* The member called `stem`, or else those that add `joint` and a number from `first` up, in any
 * order. There may be none. `parts` starts zeroed, and is to be closed even if this fails. */
bool parts_open(Parts *parts, const Recording *recording, const char *stem, char joint,
                unsigned first, Error *error);
void parts_close(Parts *parts);

/* `*got` falls short of `size` only at the end, by when every member has been checked. */
bool parts_read(Parts *parts, void *buffer, size_t size, size_t *got, Error *error);
