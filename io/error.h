#pragma once

#include "sim/macros.h"

#include <stdbool.h>

/* One message for the user: "FILE:LINE: cause", then what to do about it. */
typedef struct {
    char text[1024];
} Error;

/* Both return false, so that a function can end with `return fail(...)`. Control characters and
 * broken UTF-8 from the user's files are replaced, so the text is safe on a terminal. */
bool fail(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* A line of 0 is left out. */
bool fail_at(Error *error, const char *file, long line, const char *format, ...) PRINTF_LIKE(4, 5);
