#pragma once

/* A new ZIP file, written by libzip to a stream of ours. */

#include <stdio.h>
#include <zip.h>

typedef struct {
    FILE *stream;
    zip_error_t cause;
} ZipSink;

/* On failure, `cause` says why. Either way, pass it to zip_error_fini() afterwards. */
zip_t *zip_sink_open(ZipSink *sink, FILE *stream);
