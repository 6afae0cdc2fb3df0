#include "io/zip/packer.h"

#include "io/zip/libraries.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { FASTEST_DEFLATE = 1 };

typedef struct {
    FILE *stream;
    zip_error_t cause;
} Sink;

typedef struct {
    const PackedMember *member;
    uint64_t size, offset;
} Supply;

static zip_int64_t failed(Sink *sink, int code, int system_code)
{
    zips.zip_error_set(&sink->cause, code, system_code);
    return -1;
}

static zip_int64_t serve_sink(void *context, void *data, zip_uint64_t size,
                              zip_source_cmd_t command)
{
    Sink *sink = context;
    const zip_source_args_seek_t *seek = data;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_WRITABLE;
    case ZIP_SOURCE_STAT:
        /* Which is how libzip is told that there is no archive yet. */
        return failed(sink, ZIP_ER_READ, ENOENT);
    case ZIP_SOURCE_WRITE:
        return fwrite(data, 1, (size_t)size, sink->stream) == size
                   ? (zip_int64_t)size
                   : failed(sink, ZIP_ER_WRITE, errno);
    case ZIP_SOURCE_SEEK_WRITE:
        return fseeko(sink->stream, seek->offset, seek->whence) == 0
                   ? 0
                   : failed(sink, ZIP_ER_WRITE, errno);
    case ZIP_SOURCE_TELL_WRITE: {
        off_t offset = ftello(sink->stream);
        return offset >= 0 ? offset : failed(sink, ZIP_ER_TELL, errno);
    }
    case ZIP_SOURCE_ERROR:
        return zips.zip_error_to_data(&sink->cause, data, size);
    default:
        return 0;
    }
}

static zip_int64_t serve_member(void *context, void *data, zip_uint64_t size,
                                zip_source_cmd_t command)
{
    Supply *supply = context;
    const PackedMember *member = supply->member;
    uint64_t left = supply->size - supply->offset;
    size_t count = (size_t)(size < left ? size : left);
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_READABLE;
    case ZIP_SOURCE_OPEN:
        supply->offset = 0;
        return 0;
    case ZIP_SOURCE_READ:
        if (member->text) {
            memcpy(data, member->text + supply->offset, count);
        } else {
            member->fill(member->context, supply->offset, data, count);
        }
        supply->offset += count;
        return (zip_int64_t)count;
    case ZIP_SOURCE_STAT:
        ((zip_stat_t *)data)->size = supply->size;
        ((zip_stat_t *)data)->valid |= ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
    default:
        return 0;
    }
}

static bool add_member(zip_t *zip, const PackedMember *member, Supply *supply)
{
    *supply = (Supply){member, member->text ? strlen(member->text) : member->size, 0};
    zip_source_t *source = zips.zip_source_function_create(serve_member, supply, NULL);
    zip_int64_t index = source ? zips.zip_file_add(zip, member->name, source, 0) : -1;
    if (index < 0) {
        zips.zip_source_free(source);
        return false;
    }
    return zips.zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_DEFLATE,
                                         FASTEST_DEFLATE) == 0;
}

bool pack_zip(FILE *stream, const char *file, const PackedMember *members, size_t count,
              Error *error)
{
    if (!zip_libraries_load(file, error)) {
        return false;
    }
    Supply *supplies = calloc(count, sizeof *supplies);
    if (!supplies) {
        return fail_at(error, file, 0, "out of memory");
    }
    Sink sink = {.stream = stream};
    zips.zip_error_init(&sink.cause);
    zip_source_t *source = zips.zip_source_function_create(serve_sink, &sink, &sink.cause);
    zip_t *zip =
        source ? zips.zip_open_from_source(source, ZIP_CREATE | ZIP_TRUNCATE, &sink.cause) : NULL;
    bool ok = zip;
    for (size_t i = 0; ok && i < count; i++) {
        ok = add_member(zip, &members[i], &supplies[i]);
    }
    ok = ok && zips.zip_close(zip) == 0;
    if (!ok) {
        fail_at(error, file, 0, "cannot write: %s",
                zip ? zips.zip_strerror(zip) : zips.zip_error_strerror(&sink.cause));
        zips.zip_source_free(zip ? NULL : source);
        zips.zip_discard(zip);
    }
    zips.zip_error_fini(&sink.cause);
    free(supplies);
    return ok;
}
