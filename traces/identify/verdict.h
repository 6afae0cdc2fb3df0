#pragma once

/* A contest's outcome, put into words. */

#include "run/run.h"
#include "traces/identify/contest.h"

/* For a contest that has a winner. */
Identified verdict_identified(const Contest *contest);
/* For any other: says what is on the bus, and asks for --chip. */
void verdict_ask(const Contest *contest, bool whole_file, Error *question);

/* For people: which chip, why, and which others fit as well. */
void verdict_remark(Run *run);
