#pragma once

/* The report that scripts read. docs/report.md describes its fields. */

#include "run/run.h"

#include <cjson/cJSON.h>
#include <stdio.h>

enum { REPORT_VERSION = 1 };

/* One line, as of the last run_conclude(). False only when memory runs out. */
bool json_report_write(const Run *run, FILE *stream);

/* The fields of a chip that cost little to work out. Free it with cJSON_Delete(). */
cJSON *json_report_chip_state(const Board *board, size_t index);
/* "rms_on", "rms_off" and "dc", from the waveforms. */
void json_report_add_levels(cJSON *object, const Board *board, size_t index);
cJSON *json_report_finding(const Run *run, const Finding *finding);
