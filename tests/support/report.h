#pragma once

/* Running the program on a trace, and looking into its JSON report. */

#include "support/shell.h"
#include "support/suite.h"

#include <cjson/cJSON.h>

/* Writes text in which ' stands for ", so that JSON reads well inside C. */
void write_quoted(const char *path, const char *text);
/* Writes t.json: line 1 is the header, with `header` among its members, and line 2 the steps.
 * They start after a wait of 5 ms. */
void write_trace(const char *header, const char *steps);

/* Runs `segsim replay --json ARGUMENTS`, asserts its exit status, and keeps the report. */
void replay(const char *arguments, int status);
/* The same for any command that printed a JSON report. */
void keep_report(ShellResult result, int status);

/* The value at a path in that report, such as "chips/0/ram". NULL if there is none. */
const cJSON *reported(const char *path);
/* The same as compact JSON, with ' for ". Valid until the next call. */
const char *reported_text(const char *path);
/* The findings' rules, with spaces between. */
const char *reported_rules(void);

#define assert_reported(path, text) ck_assert_str_eq(reported_text(path), text)

/* Asserts exit status 2, nothing on standard output, and one line that holds `message`. */
void assert_refused(ShellResult result, const char *message);
