#pragma once

/* Files that we do not read, and what to export instead. */

#include "io/input.h"

/* By the file's first bytes; NULL if they give no sign. `unclaimed` is that no format takes it. */
const char *foreign_advice(const char *head, size_t size, const char *text, bool unclaimed);
/* Refuses a file whose content says nothing, with advice if its extension does. */
bool foreign_refuse(const Input *input, Error *error);
