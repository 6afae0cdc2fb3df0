#pragma once

#include "sim/macros.h"

#include <stddef.h>
#include <stdint.h>

/* Adds to the text as much as fits in its `size` bytes. */
void phrase_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
