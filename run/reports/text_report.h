#pragma once

#include "run/run.h"

#include <stdio.h>

/* The glass, each chip's state, the timing margins, the findings and the verdict, as of the last
 * run_conclude(). */
void text_report_write(const Run *run, FILE *stream);

/* Where it happened, the message and the hint. */
void text_report_finding(const Run *run, const Finding *finding, FILE *stream);
