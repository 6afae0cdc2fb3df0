#include "io/zip/archive.h"

#include "io/limits.h"
#include "io/zip/libraries.h"

#include <errno.h>
#include <stdlib.h>

struct Archive {
    Input *input;
    zip_t *zip;
    uint64_t position;
    zip_error_t source_error;
};

static zip_int64_t read_source(Archive *archive, void *data, zip_uint64_t size)
{
    Error ignored;
    size_t got = 0;
    if (!input_read_at(archive->input, archive->position, data, (size_t)size, &got, &ignored)) {
        zips.zip_error_set(&archive->source_error, ZIP_ER_READ, EIO);
        return -1;
    }
    archive->position += got;
    return (zip_int64_t)got;
}

/* Presents the input to libzip. */
static zip_int64_t serve(void *context, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
    Archive *archive = context;
    zip_int64_t position = 0;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_OPEN:
        archive->position = 0;
        return 0;
    case ZIP_SOURCE_READ:
        return read_source(archive, data, size);
    case ZIP_SOURCE_SEEK:
        position = zips.zip_source_seek_compute_offset(
            archive->position, input_size(archive->input), data, size, &archive->source_error);
        archive->position = position < 0 ? archive->position : (uint64_t)position;
        return position < 0 ? -1 : 0;
    case ZIP_SOURCE_TELL:
        return (zip_int64_t)archive->position;
    case ZIP_SOURCE_STAT:
        ((zip_stat_t *)data)->size = input_size(archive->input);
        ((zip_stat_t *)data)->valid |= ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
    case ZIP_SOURCE_ERROR:
        return zips.zip_error_to_data(&archive->source_error, data, size);
    default:
        return 0;
    }
}

bool archive_damaged(const Archive *archive, const char *part, const char *cause, Error *error)
{
    return fail_at(error, input_name(archive->input), 0,
                   "is damaged or cut short (%.60s: %s); save or copy it again", part, cause);
}

/* Deflate packs at most about a thousand to one, which bounds the work that a file can ask for,
 * as long as its members do not share their bytes. */
static bool check_members(const Archive *archive, Error *error)
{
    uint64_t packed_room = input_size(archive->input);
    uint64_t unpacked_room = (uint64_t)LIMIT_UNZIPPED_GIB << 30;
    for (size_t i = 0; i < archive_count(archive); i++) {
        zip_stat_t member;
        if (zips.zip_stat_index(archive->zip, i, 0, &member) != 0) {
            return archive_damaged(archive, "its ZIP directory", zips.zip_strerror(archive->zip),
                                   error);
        }
        if (member.encryption_method != ZIP_EM_NONE ||
            (member.comp_method != ZIP_CM_STORE && member.comp_method != ZIP_CM_DEFLATE)) {
            return archive_damaged(archive, member.name, "encrypted, or not deflated", error);
        }
        if (member.comp_size > packed_room) {
            return archive_damaged(archive, member.name, "larger than the file", error);
        }
        if (member.size > unpacked_room) {
            return fail_at(error, input_name(archive->input), 0,
                           "unpacks to more than the limit of %d GiB", LIMIT_UNZIPPED_GIB);
        }
        packed_room -= member.comp_size;
        unpacked_room -= member.size;
    }
    return true;
}

Archive *archive_open(Input *input, Error *error)
{
    if (!zip_libraries_load(input_name(input), error)) {
        return NULL;
    }
    Archive *archive = calloc(1, sizeof *archive);
    if (!archive) {
        fail_at(error, input_name(input), 0, "out of memory");
        return NULL;
    }
    archive->input = input;
    zips.zip_error_init(&archive->source_error);
    zip_error_t cause;
    zips.zip_error_init(&cause);
    zip_source_t *source = zips.zip_source_function_create(serve, archive, &cause);
    archive->zip = source ? zips.zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (!archive->zip) {
        bool endless = zips.zip_error_code_zip(&cause) == ZIP_ER_NOZIP;
        archive_damaged(archive, "its ZIP directory",
                        endless ? "missing" : zips.zip_error_strerror(&cause), error);
        zips.zip_source_free(source);
    }
    zips.zip_error_fini(&cause);
    if (!archive->zip || !check_members(archive, error)) {
        archive_close(archive);
        return NULL;
    }
    return archive;
}

void archive_close(Archive *archive)
{
    if (archive) {
        zips.zip_discard(archive->zip);
        zips.zip_error_fini(&archive->source_error);
    }
    free(archive);
}

const char *archive_file(const Archive *archive)
{
    return input_name(archive->input);
}

struct zip *archive_zip(const Archive *archive)
{
    return archive->zip;
}

size_t archive_count(const Archive *archive)
{
    return (size_t)zips.zip_get_num_entries(archive->zip, 0);
}

const char *archive_name(const Archive *archive, size_t index)
{
    const char *name = zips.zip_get_name(archive->zip, index, 0);
    return name ? name : "";
}

uint64_t archive_size(const Archive *archive, size_t index)
{
    zip_stat_t member;
    return zips.zip_stat_index(archive->zip, index, 0, &member) == 0 ? member.size : 0;
}

bool archive_find(const Archive *archive, const char *name, size_t *index)
{
    zip_int64_t found = zips.zip_name_locate(archive->zip, name, 0);
    *index = (size_t)found;
    return found >= 0;
}

bool archive_has(const Archive *archive, const char *name)
{
    size_t index = 0;
    return archive && archive_find(archive, name, &index);
}
