#include "io/zip/libraries.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

ZipLibraries zips;

static bool has_libzip;

static bool find(void *library, const char *name, void *function)
{
    void *address = library ? dlsym(library, name) : NULL;
    memcpy(function, &address, sizeof address);
    return address;
}

#define FIND(name) has_libzip &= find(library, "zip_" #name, &zips.zip_##name);

static void load(void)
{
    void *library = dlopen(SEGSIM_ZIP_LIBRARY, RTLD_LAZY);
    has_libzip = true;
    LIBZIP_FUNCTIONS(FIND)
#ifdef SEGSIM_ISAL_LIBRARY
    library = dlopen(SEGSIM_ISAL_LIBRARY, RTLD_LAZY);
    if (find(library, "isal_inflate_init", &zips.isal_inflate_init)) {
        find(library, "isal_inflate", &zips.isal_inflate);
    }
#endif
}

bool zip_libraries_load(const char *file, Error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return has_libzip || fail_at(error, file, 0,
                                 "a ZIP file needs %s, which is not installed; install the "
                                 "libzip-dev package",
                                 SEGSIM_ZIP_LIBRARY);
}
