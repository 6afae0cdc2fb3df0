#include "io/support.h"

#include "sim/macros.h"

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
    const char *const places[][2] = {
        {folder, SUPPORT_IN_BUILD_TREE}, {folder, SUPPORT_FROM_BINDIR}, {"", SUPPORT_INSTALLED}};
    for (size_t i = 0; i < LENGTH(places); i++) {
        char guess[2 * MAX_PATH_TEXT];
        snprintf(guess, sizeof guess, "%s/%s/%s", places[i][0], places[i][1], name);
        if (realpath(guess, path)) {
            return true;
        }
    }
    return false;
}
