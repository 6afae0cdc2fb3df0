#pragma once

/* What earlier builds made, kept in $SEGSIM_CACHE or ~/.cache/segsim. An entry is one file, which
 * takes its name only when it is whole, so runs share the folder with no lock. It lists what was
 * read to make it, and serves only while all of that is unchanged. */

#include "hosts/build/files.h"

#include <stdint.h>
#include <time.h>

typedef uint64_t Digest;

typedef struct {
    Digest path, contents;
} Sight;

typedef struct {
    Path folder;         /* empty if there is nowhere to keep anything */
    const char *scratch; /* the build's own folder, whose name is new each time */
    struct timespec opened;
    bool has_grown;
    Sight *seen; /* files and folders, each looked at once */
    size_t seen_count, seen_room;
    List headers; /* that those folders hold, for the caller to take */
} Cache;

void cache_open(Cache *cache, const char *scratch);
/* Drops the entries that were used longest ago, if the rest have outgrown the limit. */
void cache_close(Cache *cache);

Digest cache_digest_path(const Cache *cache, const char *path);
/* Stands for a command: its words, the programs and files that they name, and which headers are in
 * the folders that it searches, since a new one may hide an old. */
Digest cache_key(Cache *cache, const List *command);

/* Writes `product` and adds to `read` what it was made from, or returns false. */
bool cache_fetch(Cache *cache, Digest key, const char *product, List *read);
/* Failing to store is no error. */
void cache_store(Cache *cache, Digest key, const char *product, const List *read);
