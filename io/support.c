#include "io/support.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(MAX_PATH_TEXT >= PATH_MAX, "realpath() needs the room");

bool support_find(const char *name, char path[MAX_PATH_TEXT])
{
    char folder[MAX_PATH_TEXT] = "";
    if (realpath("/proc/self/exe", folder)) {
        *strrchr(folder, '/') = '\0';
    }
    /* CMake gives these. The last is for a system with no /proc. */
    const char *const places[][2] = {{folder, SUPPORT_IN_BUILD_TREE},
                                     {folder, SUPPORT_FROM_BINDIR},
                                     {folder, "."},
                                     {"", SUPPORT_INSTALLED}};
    for (size_t i = 0; i < LENGTH(places); i++) {
        char guess[2 * MAX_PATH_TEXT];
        snprintf(guess, sizeof guess, "%s/%s/%s", places[i][0], places[i][1], name);
        if (realpath(guess, path)) {
            return true;
        }
    }
    return false;
}

void *support_load(const char *name, const char *symbol, const char *feature, const char *packages,
                   Error *error)
{
    char path[MAX_PATH_TEXT];
    void *module = dlopen(support_find(name, path) ? path : name, RTLD_NOW);
    void *found = module ? dlsym(module, symbol) : NULL;
    if (!found) {
        fail(error, "%s is not available (%s); install %s, then build and install segsim again",
             feature, dlerror(), packages);
    }
    return found;
}
