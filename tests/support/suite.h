#pragma once

#include <check.h>

/* An old macro of Check's, which would hide io/error.h's function. */
#undef fail

/* Each test file defines this, and main() runs what it adds. Every test starts in an empty
 * scratch folder of its own. */
void add_tests(TCase *tests);

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

void assert_contains_at(const char *file, int line, const char *text, const char *part);
#define assert_contains(text, part) assert_contains_at(__FILE__, __LINE__, text, part)
