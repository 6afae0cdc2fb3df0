#include "sim/findings.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static size_t position(const Findings *findings, Rule rule, int chip)
{
    size_t i = 0;
    while (i < findings->count && (findings->items[i].rule != rule ||
                                   (chip != NO_CHIP && findings->items[i].chip != chip))) {
        i++;
    }
    return i;
}

Finding *findings_get(Findings *findings, Rule rule, int chip)
{
    size_t i = position(findings, rule, chip);
    return i < findings->count ? &findings->items[i] : NULL;
}

const Finding *findings_find(const Findings *findings, Rule rule)
{
    size_t i = position(findings, rule, NO_CHIP);
    return i < findings->count ? &findings->items[i] : NULL;
}

size_t findings_count(const Findings *findings, Severity severity)
{
    size_t count = 0;
    for (size_t i = 0; i < findings->count; i++) {
        count += findings->items[i].severity == severity;
    }
    return count;
}

Finding *findings_raise(Findings *findings, Rule rule, int chip, SimTime time, uint64_t transfer)
{
    /* When room runs short, chips share a rule's finding, so that no rule is ever lost. */
    bool crowded = findings->count >= MAX_FINDINGS - RULE_COUNT;
    Finding *finding = findings_get(findings, rule, chip);
    if (!finding && crowded) {
        finding = findings_get(findings, rule, NO_CHIP);
    }
    if (finding) {
        finding->count++;
        return NULL;
    }
    const RuleInfo *info = rule_info(rule);
    finding = &findings->items[findings->count++];
    *finding = (Finding){.rule = rule,
                         .severity = info->severity,
                         .chip = chip,
                         .count = 1,
                         .time = time,
                         .transfer = transfer};
    finding_describe(finding, "%s", info->summary);
    finding_advise(finding, "%s", info->hint);
    return finding;
}

Finding *findings_if_worse(Findings *findings, Rule rule, int chip, double measured, double limit)
{
    Finding *finding = findings_get(findings, rule, chip);
    bool worse = finding && fabs(measured - limit) > fabs(finding->measured - finding->limit);
    return worse ? finding : NULL;
}

static int compare(const void *left, const void *right)
{
    const Finding *a = left;
    const Finding *b = right;
    if (a->severity != b->severity) {
        return a->severity > b->severity ? -1 : 1;
    }
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return a->rule != b->rule ? (int)a->rule - (int)b->rule : a->chip - b->chip;
}

void findings_sort(Findings *findings)
{
    qsort(findings->items, findings->count, sizeof findings->items[0], compare);
}

void finding_describe(Finding *finding, const char *format, ...)
{
    if (finding) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(finding->message, sizeof finding->message, format, arguments);
        va_end(arguments);
    }
}

void finding_advise(Finding *finding, const char *format, ...)
{
    if (finding) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(finding->hint, sizeof finding->hint, format, arguments);
        va_end(arguments);
    }
}

void finding_measure(Finding *finding, double measured, double limit, const char *unit)
{
    if (finding) {
        finding->measured = measured;
        finding->limit = limit;
        finding->unit = unit;
    }
}

void finding_grade(Finding *finding, Severity severity)
{
    if (finding) {
        finding->severity = severity;
    }
}
