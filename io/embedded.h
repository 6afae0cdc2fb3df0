#pragma once

#include <stddef.h>

/* A file compiled into the program by segsim_embed(). */
typedef struct {
    const char *name; /* without folder or extension */
    const char *text; /* null-terminated */
    size_t size;
} EmbeddedFile;
