#pragma once

/* The suite's results as text, JSON and JUnit. docs/conformance.md describes them. */

#include "conform/suite.h"
#include "run/reports/junit.h"

#include <stdio.h>

/* The text comes in three parts, so that each result can be printed as it is known. */
void report_heading(const Suite *suite, FILE *stream);
void report_result(const Suite *suite, const Result *result, FILE *stream);
void report_summary(const Suite *suite, FILE *stream);

/* What the text says under a failed check. */
void report_failure(const Result *result, FILE *stream);
/* The check's advice, unless the failure is not the one that it is written for. May be NULL. */
const char *report_advice(const Result *result);
/* Clock pulses as bytes: nine to one where there is an ACK, and else eight. */
double report_bytes(const Suite *suite, uint64_t clocks);
/* Lists every check. */
void report_checks(FILE *stream);

/* One line. False only when memory runs out. */
bool report_json(const Suite *suite, FILE *stream);
void report_junit(const Suite *suite, Junit *junit);
