#pragma once

#include "support/report.h"

#define EXAMPLES SOURCE_DIR "/examples/"
#define FIRMWARE SOURCE_DIR "/tests/hosts/firmware/"

/* Runs `segsim run --json ARGUMENTS`, asserts its exit status and keeps the report. Returns the
 * firmware's own output, which is valid until the next shell(). */
const char *run(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Asserts that a command succeeds, and returns its standard output. */
const char *must(ShellResult result);

/* Replays run.jsonl, and asserts that it gives the chips, reads and findings of the kept report. */
void assert_recording_replays(void);

/* The worst value of a timing parameter in the kept report, in nanoseconds. */
double worst_ns(const char *symbol);
