#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char path[1024];
    int index; /* of the face within the file */
} FontFile;

/* The installed font that best fits a fontconfig pattern, such as "DejaVu Sans,sans-serif:bold".
 * False if there is no scalable font at all. Takes some milliseconds, so keep the result. */
bool font_find(const char *pattern, FontFile *font);
