#pragma once

/* Building messages in arrays of fixed size. What does not fit is cut. */

#include "sim/phrase.h"

#define APPEND(array, ...) phrase_append(array, sizeof(array), __VA_ARGS__)
#define REWRITE(array, ...) ((array)[0] = '\0', APPEND(array, __VA_ARGS__))
