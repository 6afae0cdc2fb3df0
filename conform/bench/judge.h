#pragma once

/* Judging outcomes: the glass, the chip's state and the findings, never the traffic behind them. */

#include "conform/bench/bench.h"

Look judge_look(const Bench *bench);

/* "is lit". */
const char *pixel_words(Pixel pixel);
/* The panel shows the bench's `drawn`. */
bool expect_pixels(Bench *bench);
bool expect_display(Bench *bench, bool on);
/* `key` is the report's name for the quantity, and `words` is the reader's. */
bool expect_number(Bench *bench, const char *key, const char *words, double expected,
                   double actual);
/* All of the look that can be seen on the glass. */
bool expect_look(Bench *bench, const Look *expected);
bool expect_irq(Bench *bench, bool high);

/* No finding is this severe, unless it is excused. */
bool expect_no_finding(Bench *bench, Severity least);
bool expect_rule_kept(Bench *bench, Rule rule);

static inline bool is_timing(Rule rule)
{
    return rule <= RULE_TIMING_UNRESOLVED;
}

/* Adds to the failure the finding, if any, that is most likely to explain it. */
void judge_explain(Bench *bench);
