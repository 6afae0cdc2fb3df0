#pragma once

/* libzip and ISA-L, loaded when the first ZIP file is met. libzip brings a crypto library with it,
 * which takes longer to load than a short trace takes to replay. */

#include "io/error.h"

#include <zip.h>

#ifdef SEGSIM_ISAL_LIBRARY
#include <isa-l/igzip_lib.h>
#endif

/* clang-format off */
#define LIBZIP_FUNCTIONS(X) \
    X(close) X(discard) X(error_code_zip) X(error_fini) X(error_init) X(error_set) \
    X(error_strerror) X(error_to_data) X(fclose) X(file_add) X(file_strerror) X(fopen_index) \
    X(fread) X(get_name) X(get_num_entries) X(name_locate) X(open_from_source) \
    X(set_file_compression) X(source_free) X(source_function_create) \
    X(source_seek_compute_offset) X(stat_index) X(strerror)
/* clang-format on */

#define LIBZIP_POINTER(name) __typeof__(zip_##name) *zip_##name;

typedef struct {
    LIBZIP_FUNCTIONS(LIBZIP_POINTER)
#ifdef SEGSIM_ISAL_LIBRARY
    /* NULL if it is not installed. */
    __typeof__(isal_inflate_init) *isal_inflate_init;
    __typeof__(isal_inflate) *isal_inflate;
#endif
} ZipLibraries;

/* Filled in by zip_libraries_load(). */
extern ZipLibraries zips;

/* `file` is for the message. */
bool zip_libraries_load(const char *file, Error *error);
