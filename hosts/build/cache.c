#include "hosts/build/cache.h"

#include "io/grow.h"
#include "io/path.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An entry is a record for each file that was read, then one with an empty name for the product,
 * whose bytes follow. A record is a Digest and a name. Change the ending with the format. */
#define ENTRY_ENDING ".made"
#define SCRATCH_MARK "\n"

enum { DEFAULT_LIMIT_MIB = 256, MIB_SHIFT = 20, DECIMAL = 10 };

/* ---- Digests, which need only tell accidents apart ---- */

static const Digest EMPTY = 1, UNKNOWABLE = 0;

/* The finaliser of SplitMix64, in which each bit moves all the others. */
static Digest stir(Digest value)
{
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
}

static Digest digest_bytes(Digest digest, const void *bytes, size_t size)
{
    Digest word = 0;
    size_t whole = size - size % sizeof word;
    for (size_t at = 0; at < whole; at += sizeof word) {
        memcpy(&word, (const char *)bytes + at, sizeof word);
        digest = stir(digest ^ word);
    }
    word = 0;
    memcpy(&word, (const char *)bytes + whole, size - whole);
    return stir(stir(digest ^ word) + size + 1);
}

static Digest digest_text(Digest digest, const char *text)
{
    return digest_bytes(digest, text ? text : "", text ? strlen(text) + 1 : 1);
}

/* What follows the scratch folder's name in a path inside it, or else NULL. */
static const char *in_scratch(const Cache *cache, const char *path)
{
    size_t length = strlen(cache->scratch);
    return strncmp(path, cache->scratch, length) == 0 ? path + length : NULL;
}

Digest cache_digest_path(const Cache *cache, const char *path)
{
    const char *inside = in_scratch(cache, path);
    return digest_text(EMPTY, inside ? inside : path);
}

/* What is made from a source that asks for the time is out of date at once. */
static bool tells_the_time(const char *path, const char *text)
{
    return is_code(path) &&
           (strstr(text, "__DATE__") || strstr(text, "__TIME__") || strstr(text, "__TIMESTAMP__"));
}

static Digest digest_file(const char *path)
{
    size_t size = 0;
    char *bytes = file_contents(path, &size);
    Digest digest =
        bytes && !tells_the_time(path, bytes) ? digest_bytes(EMPTY, bytes, size) : UNKNOWABLE;
    free(bytes);
    return digest;
}

/* Libraries and the system's headers are too much to read each time, as a compiler is. */
static bool is_installed(const char *path)
{
    return path_has_suffix(path, ".a .so") ||
           strncmp(path, "/usr/include/", strlen("/usr/include/")) == 0 ||
           strncmp(path, "/usr/lib/", strlen("/usr/lib/")) == 0;
}

static Digest digest_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return UNKNOWABLE;
    }
    int64_t stamp[] = {status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
    return digest_bytes(EMPTY, stamp, sizeof stamp);
}

static Digest digest_folder(Cache *cache, const char *folder)
{
    List headers = {0};
    Digest digest = EMPTY;
    list_folder(&headers, folder, is_header, 1);
    for (size_t i = 0; i < headers.count; i++) {
        digest = digest_text(digest, headers.items[i] + strlen(folder));
    }
    list_extend(&cache->headers, &headers);
    list_free(&headers);
    return digest;
}

static Digest look_at(Cache *cache, const char *path)
{
    if (in_scratch(cache, path)) {
        return path_is_folder(path) ? digest_folder(cache, path) : digest_file(path);
    }
    Sight sight = {.path = digest_text(EMPTY, path)};
    for (size_t i = 0; i < cache->seen_count; i++) {
        if (cache->seen[i].path == sight.path) {
            return cache->seen[i].contents;
        }
    }
    sight.contents = path_is_folder(path) ? digest_folder(cache, path)
                     : is_installed(path) ? digest_stamp(path)
                                          : digest_file(path);
    Sight *seen = grow_array(cache->seen, &cache->seen_room, cache->seen_count + 1, sizeof sight);
    if (seen) {
        cache->seen = seen;
        seen[cache->seen_count++] = sight;
    }
    return sight.contents;
}

/* ---- Keys ---- */

static const char *without_option(const char *word)
{
    static const char *const options[] = {"-I", "-iquote", "-isystem", "-idirafter", "@"};
    for (size_t i = 0; i < LENGTH(options); i++) {
        if (strncmp(word, options[i], strlen(options[i])) == 0) {
            return word + strlen(options[i]);
        }
    }
    return word;
}

Digest cache_key(Cache *cache, const List *command)
{
    static const char *const variables[] = {"CPATH",         "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH",
                                            "COMPILER_PATH", "LIBRARY_PATH",   "SOURCE_DATE_EPOCH"};
    Digest key = EMPTY;
    for (size_t i = 0; i < LENGTH(variables); i++) {
        key = digest_text(key, getenv(variables[i]));
    }
    /* The second word is a program too, after one such as ccache. */
    for (size_t i = 0; i < 2 && i < command->count; i++) {
        const char *word = command->items[i];
        Digest stamp = in_scratch(cache, word) ? 0 : digest_stamp(path_of_program(word).text);
        key = digest_bytes(key, &stamp, sizeof stamp);
    }
    for (size_t i = 1; i < command->count; i++) {
        const char *word = command->items[i];
        const char *path = without_option(word);
        Digest parts[] = {
            digest_bytes(EMPTY, word, (size_t)(path - word)), cache_digest_path(cache, path),
            *path == '-' ? 0 : look_at(cache, path),
            is_code(path) && !in_scratch(cache, path) ? look_at(cache, path_folder(path).text) : 0};
        key = digest_bytes(key, parts, sizeof parts);
    }
    return key;
}

/* ---- Entries ---- */

static Path entry_path(const Cache *cache, Digest key, long writer)
{
    char name[sizeof "0123456789abcdef--9223372036854775808" ENTRY_ENDING];
    snprintf(name, sizeof name, "%016" PRIx64 "-%ld" ENTRY_ENDING, key, writer);
    return path_joined(cache->folder.text, name);
}

/* Returns the product's bytes, which reach to `end`, if the entry is whole and still holds. */
static const char *check_entry(Cache *cache, const char *at, const char *end, List *read)
{
    while (end - at > (ptrdiff_t)sizeof(Digest)) {
        Digest digest = 0;
        memcpy(&digest, at, sizeof digest);
        const char *name = at + sizeof digest;
        at = name + strlen(name) + 1;
        if (!*name) {
            return digest_bytes(EMPTY, at, (size_t)(end - at)) == digest ? at : NULL;
        }
        bool is_scratch = *name == *SCRATCH_MARK;
        const char *path =
            list_add(read, "%s%s", is_scratch ? cache->scratch : "", name + is_scratch);
        if (look_at(cache, path) != digest) {
            return NULL;
        }
    }
    return NULL;
}

bool cache_fetch(Cache *cache, Digest key, const char *product, List *read)
{
    Path path = entry_path(cache, key, 0);
    size_t size = 0;
    List listed = {0};
    char *entry = cache->folder.text[0] ? file_contents(path.text, &size) : NULL;
    const char *bytes = entry ? check_entry(cache, entry, entry + size, &listed) : NULL;
    bool fetched = bytes && file_write(product, bytes, size - (size_t)(bytes - entry));
    if (fetched) {
        utimensat(AT_FDCWD, path.text, NULL, 0);
        list_extend(read, &listed);
    }
    list_free(&listed);
    free(entry);
    return fetched;
}

/* There is no telling which text of such a file the compiler saw. */
static bool changed_while_building(const Cache *cache, const char *path)
{
    struct stat status;
    return stat(path, &status) != 0 || status.st_ctim.tv_sec > cache->opened.tv_sec ||
           (status.st_ctim.tv_sec == cache->opened.tv_sec &&
            status.st_ctim.tv_nsec > cache->opened.tv_nsec);
}

static void write_record(FILE *entry, Digest digest, const char *mark, const char *name)
{
    fwrite(&digest, sizeof digest, 1, entry);
    fprintf(entry, "%s%s%c", mark, name, '\0');
}

static bool write_entry(Cache *cache, FILE *entry, const char *product, const List *read)
{
    for (size_t i = 0; i < read->count; i++) {
        const char *path = read->items[i];
        const char *inside = in_scratch(cache, path);
        Digest digest = look_at(cache, path);
        if (digest == UNKNOWABLE || (!inside && changed_while_building(cache, path))) {
            return false;
        }
        write_record(entry, digest, inside ? SCRATCH_MARK : "", inside ? inside : path);
    }
    size_t size = 0;
    char *bytes = file_contents(product, &size);
    if (!bytes) {
        return false;
    }
    write_record(entry, digest_bytes(EMPTY, bytes, size), "", "");
    fwrite(bytes, 1, size, entry);
    free(bytes);
    return !ferror(entry);
}

void cache_store(Cache *cache, Digest key, const char *product, const List *read)
{
    Path draft = entry_path(cache, key, getpid());
    FILE *entry = cache->folder.text[0] ? fopen(draft.text, "wbx") : NULL;
    if (entry) {
        bool written = write_entry(cache, entry, product, read);
        if (fclose(entry) != 0 || !written ||
            rename(draft.text, entry_path(cache, key, 0).text) != 0) {
            unlink(draft.text);
        }
        cache->has_grown = true;
    }
}

/* ---- The folder ---- */

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static bool make_own_folder(char *path)
{
    path_make_folders(path, S_IRWXU);
    mkdir(path, S_IRWXU);
    /* Whoever can write an entry chooses the code that is run. */
    struct stat status;
    return stat(path, &status) == 0 && status.st_uid == geteuid() && !(status.st_mode & S_IWOTH);
}

void cache_open(Cache *cache, const char *scratch)
{
    *cache = (Cache){.scratch = scratch};
    clock_gettime(CLOCK_REALTIME, &cache->opened);
    const char *given = variable("SEGSIM_CACHE");
    if (given) {
        cache->folder = path_joined(given, "built");
    } else if (variable("XDG_CACHE_HOME")) {
        cache->folder = path_joined(variable("XDG_CACHE_HOME"), "segsim/built");
    } else if (variable("HOME")) {
        cache->folder = path_joined(variable("HOME"), ".cache/segsim/built");
    }
    if ((given && strcmp(given, "none") == 0) || !make_own_folder(cache->folder.text)) {
        cache->folder.text[0] = '\0';
    }
}

typedef struct {
    const char *path;
    struct stat status;
} Entry;

static bool is_entry(const char *path)
{
    return path_has_suffix(path, ENTRY_ENDING);
}

static int latest_first(const void *one, const void *other)
{
    struct timespec a = ((const Entry *)one)->status.st_mtim;
    struct timespec b = ((const Entry *)other)->status.st_mtim;
    return a.tv_sec != b.tv_sec ? (a.tv_sec < b.tv_sec) - (a.tv_sec > b.tv_sec)
                                : (a.tv_nsec < b.tv_nsec) - (a.tv_nsec > b.tv_nsec);
}

static void trim(const char *folder)
{
    enum { MOST_ENTRIES = 4000 };
    const char *given = variable("SEGSIM_CACHE_MIB");
    uint64_t limit_mib = given ? strtoull(given, NULL, DECIMAL) : DEFAULT_LIMIT_MIB;
    List paths = {0};
    list_folder(&paths, folder, is_entry, 0);
    Entry *entries = calloc(paths.count + 1, sizeof *entries);
    if (entries) {
        for (size_t i = 0; i < paths.count; i++) {
            entries[i].path = paths.items[i];
            stat(entries[i].path, &entries[i].status);
        }
        qsort(entries, paths.count, sizeof *entries, latest_first);
        uint64_t size = 0;
        for (size_t i = 0; i < paths.count; i++) {
            size += (uint64_t)entries[i].status.st_size;
            if (size >> MIB_SHIFT >= limit_mib || i >= MOST_ENTRIES) {
                unlink(entries[i].path);
            }
        }
    }
    free(entries);
    list_free(&paths);
}

void cache_close(Cache *cache)
{
    if (cache->has_grown) {
        trim(cache->folder.text);
    }
    list_free(&cache->headers);
    free(cache->seen);
}
