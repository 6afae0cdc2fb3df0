#include "hosts/link/tell.h"

#include <string.h>

void tell_once(Run *run, const char *text)
{
    for (size_t i = 0; i < run->remark_count; i++) {
        if (strcmp(run->remarks[i].text, text) == 0) {
            return;
        }
    }
    run_remark(run, "%s", text);
}

void tell_blame(Run *run, Severity severity, const char *what, const char *hint)
{
    Sim *sim = &run->board.sim;
    Finding *finding = sim_raise(sim, RULE_FIRMWARE_FAILED, NO_CHIP);
    if (!finding) {
        /* The rule has one finding, which is the graver. The other is kept as a remark. */
        finding = findings_get(&sim->findings, RULE_FIRMWARE_FAILED, NO_CHIP);
        if (!finding || finding->severity >= severity) {
            Error line;
            fail(&line, "the firmware %s", what);
            if (finding && strcmp(line.text, finding->message) != 0) {
                tell_once(run, line.text);
            }
            return;
        }
        tell_once(run, finding->message);
        finding->time = sim->now;
    }
    finding_grade(finding, severity);
    finding_describe(finding, "the firmware %s", what);
    finding_advise(finding, "%s", hint ? hint : rule_info(RULE_FIRMWARE_FAILED)->hint);
}

void tell_failure(Run *run, const LinkMessage *message, const char *words)
{
    size_t size = strlen(words) + 1;
    bool has_hint = memchr(words + size, '\0', message->length - size) && words[size];
    tell_blame(run, link_kind(message) == LINK_WARN ? SEVERITY_WARNING : SEVERITY_ERROR, words,
               has_hint ? words + size : NULL);
}

static bool follows_the_clock(Rule rule)
{
    return rule == RULE_TIMING_CLOCK_RATE || rule == RULE_TIMING_CLOCK_LOW ||
           rule == RULE_TIMING_CLOCK_HIGH || rule == RULE_TIMING_START_SETUP ||
           rule == RULE_TIMING_START_HOLD || rule == RULE_TIMING_STOP_SETUP ||
           rule == RULE_TIMING_BUS_FREE;
}

/* A hint may go on after the rule's own words, and that part is kept. */
void tell_advice(Findings *findings, const char *advice)
{
    for (Finding *each = findings->items; each < findings->items + findings->count; each++) {
        const char *usual = rule_info(each->rule)->hint;
        if (follows_the_clock(each->rule) && strncmp(each->hint, usual, strlen(usual)) == 0) {
            Error rest;
            fail(&rest, "%s", each->hint + strlen(usual));
            finding_advise(each, "%s%s", advice, rest.text);
        }
    }
}
