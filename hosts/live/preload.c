#include "hosts/live/preload.h"

#include "io/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Adds to a list separated by colons. */
static void append(Preload *preload, const char *name, const char *item)
{
    const char *old = getenv(name);
    old = old ? old : "";
    size_t size = strlen(old) + strlen(":") + strlen(item) + 1;
    char *value = malloc(size);
    if (!value) {
        abort();
    }
    snprintf(value, size, "%s%s%s", old, *old ? ":" : "", item);
    preload->environment[2 * preload->count] = name;
    preload->environment[2 * preload->count + 1] = value;
    preload->values[preload->count++] = value;
}

void preload_prepare(Preload *preload)
{
    char path[MAX_PATH_TEXT];
    if (!support_find(SUPPORT_I2C_DEV, path)) {
        return;
    }
    /* LD_PRELOAD cannot hold a path with a space in it, but the search path can. */
    if (strchr(path, ' ')) {
        *strrchr(path, '/') = '\0';
        append(preload, "LD_LIBRARY_PATH", path);
        append(preload, "LD_PRELOAD", SUPPORT_I2C_DEV);
    } else {
        append(preload, "LD_PRELOAD", path);
    }
    /* ASan refuses to run behind a preloaded library, although this one leaves malloc alone. */
    append(preload, "ASAN_OPTIONS", "verify_asan_link_order=0");
}

void preload_free(Preload *preload)
{
    for (int i = 0; i < preload->count; i++) {
        free(preload->values[i]);
    }
}
