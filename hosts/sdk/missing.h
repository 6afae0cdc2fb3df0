#pragma once

#include "io/error.h"

/* Rewrites `error` to name what the compiler's or linker's `messages` say is missing, if any is. */
void missing_explain(const char *messages, const char *name, const char *sdk, Error *error);
