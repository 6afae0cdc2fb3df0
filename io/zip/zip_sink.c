#include "io/zip/zip_sink.h"

#include <errno.h>

static zip_int64_t failed(ZipSink *sink, int code, int system_code)
{
    zip_error_set(&sink->cause, code, system_code);
    return -1;
}

static zip_int64_t serve(void *context, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
    ZipSink *sink = context;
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
        return zip_error_to_data(&sink->cause, data, size);
    default:
        return 0;
    }
}

zip_t *zip_sink_open(ZipSink *sink, FILE *stream)
{
    sink->stream = stream;
    zip_error_init(&sink->cause);
    zip_source_t *source = zip_source_function_create(serve, sink, &sink->cause);
    zip_t *zip =
        source ? zip_open_from_source(source, ZIP_CREATE | ZIP_TRUNCATE, &sink->cause) : NULL;
    if (!zip) {
        zip_source_free(source);
    }
    return zip;
}
