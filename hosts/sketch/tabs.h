#pragma once

#include "hosts/build/build.h"

/* Joins a sketch's tabs and declares their functions. Returns the path of the C++ that they come
 * to, or NULL on failure. */
const char *tabs_join(Build *build, const Toolchain *tools, const List *tabs, Error *error);
