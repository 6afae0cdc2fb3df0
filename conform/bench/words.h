#pragma once

/* Building messages in arrays of fixed size. What does not fit is cut. */

#include "sim/macros.h"

#include <stddef.h>

void words_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

#define APPEND(array, ...) words_append(array, sizeof(array), __VA_ARGS__)
#define REWRITE(array, ...) ((array)[0] = '\0', APPEND(array, __VA_ARGS__))
