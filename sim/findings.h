#pragma once

#include "sim/macros.h"
#include "sim/rules.h"
#include "sim/time.h"

#include <stddef.h>

enum { NO_CHIP = -1 };

/* One rule broken on one chip, however often. */
typedef struct {
    Rule rule;
    Severity severity;
    int chip; /* its place on the board, or NO_CHIP */
    uint64_t count;
    SimTime time;      /* of the first */
    uint64_t transfer; /* of the first, counted from 1; 0 outside a transfer */
    const char *unit;  /* of the next two ("ns", "Hz", "V"), or NULL if nothing was measured */
    double measured;   /* the worst */
    double limit;
    char message[400];
    char hint[400];
} Finding;

/* Room for every rule, and as many again for further chips. */
enum { MAX_FINDINGS = 2 * RULE_COUNT };

/* In the order in which they were raised. */
typedef struct {
    size_t count;
    Finding items[MAX_FINDINGS];
} Findings;

/* Counts one occurrence. Returns the finding, to be described, if it is the first; else NULL.
 * The finding_* setters accept that NULL, so a repeat costs no formatting. */
Finding *findings_raise(Findings *findings, Rule rule, int chip, SimTime time, uint64_t transfer);
/* For a repeat: its finding if this value is further past the limit than any before, else NULL. */
Finding *findings_if_worse(Findings *findings, Rule rule, int chip, double measured, double limit);

/* The finding of a rule on a chip, or on any chip if `chip` is NO_CHIP; NULL if there is none. */
Finding *findings_get(Findings *findings, Rule rule, int chip);
const Finding *findings_find(const Findings *findings, Rule rule);
size_t findings_count(const Findings *findings, Severity severity);

/* Worst first, then earliest first. */
void findings_sort(Findings *findings);

void finding_describe(Finding *finding, const char *format, ...) PRINTF_LIKE(2, 3);
void finding_advise(Finding *finding, const char *format, ...) PRINTF_LIKE(2, 3);
void finding_measure(Finding *finding, double measured, double limit, const char *unit);
void finding_grade(Finding *finding, Severity severity);
