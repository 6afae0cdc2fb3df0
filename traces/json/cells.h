#pragma once

/* Expected RAM or read data: a list of numbers, or a string like "AF 06 ?? ...". */

#include "io/json.h"

bool cells_validate(const JsonContext *context, const cJSON *value);

/* `actual` is in the report's notation. With `prefix`, or a closing "...", further cells in it do
 * not matter. */
bool cells_match(const cJSON *expected, const char *actual, bool prefix);
