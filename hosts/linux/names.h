#pragma once

#include <stdbool.h>

/* Whether `path`, from the open `folder` or AT_FDCWD, is /dev/i2c-1 or /dev/i2c/1. */
bool names_bus(int folder, const char *volatile path);
