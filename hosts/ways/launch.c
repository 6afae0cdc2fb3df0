#include "hosts/ways/launch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void launch_extend(Launch *launch, const char *variable, const char *item)
{
    size_t index = 0;
    while (index < launch->variable_count &&
           strcmp(launch->environment[2 * index], variable) != 0) {
        index++;
    }
    const char *old = index < launch->variable_count ? launch->values[index] : getenv(variable);
    old = old ? old : "";
    size_t size = strlen(old) + strlen(":") + strlen(item) + 1;
    char *value = malloc(size);
    if (!value || index == MAX_LAUNCH_VARIABLES) {
        abort();
    }
    snprintf(value, size, "%s%s%s", old, *old ? ":" : "", item);
    free(launch->values[index]);
    launch->environment[2 * index] = variable;
    launch->environment[2 * index + 1] = launch->values[index] = value;
    launch->variable_count += index == launch->variable_count;
}

void launch_preload(Launch *launch, const char *library)
{
    /* LD_PRELOAD cannot hold a path with a space in it, but the search path can. */
    if (strchr(library, ' ')) {
        char folder[MAX_PATH_TEXT];
        const char *slash = strrchr(library, '/');
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - library), library);
        launch_extend(launch, "LD_LIBRARY_PATH", folder);
        library = slash + 1;
    }
    launch_extend(launch, "LD_PRELOAD", library);
    /* ASan refuses to run behind a preloaded library, although ours leave malloc alone. */
    launch_extend(launch, "ASAN_OPTIONS", "verify_asan_link_order=0");
}

void launch_discard(Launch *launch)
{
    for (size_t i = 0; i < launch->variable_count; i++) {
        free(launch->values[i]);
    }
    if (launch->is_built) {
        executable_discard(&launch->build.executable);
    }
    *launch = (Launch){0};
}
