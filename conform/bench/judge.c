#include "conform/bench/judge.h"

#include "conform/bench/words.h"

#include <math.h>
#include <string.h>

/* As in a trace's expectations. */
#define RELATIVE_TOLERANCE 0.005

/* Enough to finish the first byte, before which timing is not judged. */
enum { INPUTS_AFTER_A_FAULT = 64 };

Look judge_look(const Bench *bench)
{
    const Chip *chip = bench_chip(bench);
    return (Look){chip_status(chip), chip->mode.clock};
}

/* ---- The glass ---- */

/* In the expectation, pixels off the panel are as the chip has them. */
static void keep_pixels(Bench *bench)
{
    const Chip *chip = bench_chip(bench);
    Failure *failure = &bench->failure;
    unsigned duty = chip_status(chip).duty;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        failure->rows = bench->panel.rows[com] ? com + 1 : failure->rows;
    }
    APPEND(failure->expectation, "\"pixels\": [");
    for (unsigned com = 0; com < duty || com < failure->rows; com++) {
        ChipText whole = chip_pixel_row(chip, com);
        for (unsigned seg = 0; whole.text[seg]; seg++) {
            Spot spot = {com, seg};
            bool judged = picture_has(&bench->panel, spot);
            char wanted = picture_has(&bench->drawn, spot) ? PIXEL_ON : PIXEL_OFF;
            failure->expected[com].text[seg] = (char)(judged ? wanted : PIXEL_ABSENT);
            failure->actual[com].text[seg] = (char)(judged ? whole.text[seg] : PIXEL_ABSENT);
            whole.text[seg] = (char)(judged ? wanted : whole.text[seg]);
        }
        APPEND(failure->expectation, "%s\"%s\"", com > 0 ? ", " : "", whole.text);
    }
    APPEND(failure->expectation, "]");
}

const char *pixel_words(Pixel pixel)
{
    static const char *const states[] = {[PIXEL_OFF] = "is dark",
                                         [PIXEL_ON] = "is lit",
                                         [PIXEL_UNDEFINED] = "shows RAM that was never written",
                                         [PIXEL_ABSENT] = "is not driven in this mode"};
    return states[pixel];
}

static bool fail_picture(Bench *bench, const Spots *wrong)
{
    Spot first = wrong->items[0];
    bench_fail(bench, "%zu pixel%s wrong: COM%u SEG%u should be %s, and %s", wrong->count,
               wrong->count == 1 ? " is" : "s are", first.com, first.seg,
               picture_has(&bench->drawn, first) ? "lit" : "dark",
               pixel_words(chip_pixel(bench_chip(bench), first.com, first.seg)));
    keep_pixels(bench);
    return false;
}

bool expect_pixels(Bench *bench)
{
    const Chip *chip = bench_chip(bench);
    Picture dark = picture_without(&bench->panel, &bench->drawn);
    Picture lit = picture_showing(chip, &bench->drawn, PIXEL_ON);
    dark = picture_showing(chip, &dark, PIXEL_OFF);
    Picture right = picture_with(&lit, &dark);
    Picture wrong = picture_without(&bench->panel, &right);
    if (picture_is_blank(&wrong)) {
        return true;
    }
    Spots spots;
    picture_list(&wrong, &spots);
    return expect_display(bench, true) && fail_picture(bench, &spots);
}

/* ---- The chip's state ---- */

bool expect_display(Bench *bench, bool on)
{
    const Chip *chip = bench_chip(bench);
    if (chip_status(chip).display == on) {
        return true;
    }
    bool lacks_clock = on && chip->mode.enabled;
    bench_fail(bench, "The display is %s%s", on ? "not running" : "on, and should be off",
               lacks_clock ? ": the external clock is selected, and there is none" : "");
    APPEND(bench->failure.expectation, "\"display\": %s", on ? "true" : "false");
    return false;
}

bool expect_number(Bench *bench, const char *key, const char *words, double expected, double actual)
{
    if (fabs(actual - expected) <= RELATIVE_TOLERANCE * expected) {
        return true;
    }
    const char *prefix = strcmp(key, "duty") == 0 || strcmp(key, "bias") == 0 ? "1/" : "";
    const char *unit = strstr(key, "_hz") ? " Hz" : *prefix ? "" : " V";
    bench_fail(bench, "The %s is %s%.3g%s, and should be %s%.3g%s", words, prefix, actual, unit,
               prefix, expected, unit);
    APPEND(bench->failure.expectation, "\"%s\": %g", key, expected);
    return false;
}

bool expect_look(Bench *bench, const Look *expected)
{
    Look look = judge_look(bench);
    const ChipStatus *wanted = &expected->status;
    return expect_display(bench, wanted->display) &&
           expect_number(bench, "duty", "duty", wanted->duty, look.status.duty) &&
           expect_number(bench, "bias", "bias", wanted->bias, look.status.bias) &&
           expect_number(bench, "vop", "drive voltage", wanted->vop, look.status.vop) &&
           expect_number(bench, "blink_hz", "blink rate", wanted->blink_hz, look.status.blink_hz) &&
           (look.clock != CLOCK_FROM_SCL || expected->clock == CLOCK_FROM_SCL ||
            bench_fail(bench, "The chip is in test mode, where only SCL moves the scan on"));
}

bool expect_irq(Bench *bench, bool high)
{
    if (chip_irq(bench_chip(bench), board_now(bench_board(bench)), NULL) == high) {
        return true;
    }
    bench_fail(bench, "/IRQ is %s", high ? "low, and should be high" : "high, and should be low");
    APPEND(bench->failure.expectation, "\"irq\": %d", high);
    return false;
}

/* ---- Findings ---- */

static const Findings *conclude(Bench *bench)
{
    run_conclude(bench->run);
    return &bench->run->ended.sim.findings;
}

/* Garbage has checks of its own, which know what pixels the panel has. */
static const Finding *worst_finding(Bench *bench, Severity least)
{
    const Findings *findings = conclude(bench);
    for (size_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        if (finding->severity >= least && !bench->excused[finding->rule] &&
            finding->rule != RULE_RAM_UNDEFINED) {
            return finding;
        }
    }
    return NULL;
}

/* Shortly after the finding was first raised, unless it was left to the close of the run. */
static SimTime time_to_show(const Bench *bench, const Finding *finding)
{
    const Journal *journal = &bench->journal;
    bool raised = findings_find(&bench_board(bench)->sim.findings, finding->rule);
    size_t later = 0;
    for (size_t i = 0; i < journal->count && raised && finding->transfer > 0; i++) {
        const Entry *entry = &journal->entries[i];
        if (entry->input.time > finding->time &&
            (entry->is_call || (is_timing(finding->rule) && ++later > INPUTS_AFTER_A_FAULT))) {
            return entry->input.time;
        }
    }
    return TIME_NEVER;
}

static void keep_finding(Bench *bench, const Finding *finding)
{
    Failure *failure = &bench->failure;
    failure->has_finding = true;
    failure->finding = *finding;
    if (is_timing(finding->rule) || finding->rule == RULE_BUS_CONTENTION) {
        failure->edges_from =
            time_min(failure->edges_from, journal_call_before(&bench->journal, finding->time));
    }
}

static bool fail_finding(Bench *bench, const Finding *finding)
{
    Failure *failure = &bench->failure;
    bench_fail(bench, "The driver breaks the rule %s", rule_info(finding->rule)->name);
    keep_finding(bench, finding);
    failure->until = time_to_show(bench, finding);
    if (finding->severity == SEVERITY_ERROR) {
        APPEND(failure->expectation, "\"verdict\": \"pass\"");
    } else if (findings_find(&bench_board(bench)->sim.findings, finding->rule)) {
        /* This does not see a warning that is left to the close of the run. */
        APPEND(failure->expectation, "\"findings\": []");
    }
    return false;
}

bool expect_no_finding(Bench *bench, Severity least)
{
    const Finding *finding = worst_finding(bench, least);
    return !finding || fail_finding(bench, finding);
}

bool expect_rule_kept(Bench *bench, Rule rule)
{
    const Finding *finding = findings_find(conclude(bench), rule);
    return !finding || bench->excused[rule] || fail_finding(bench, finding);
}

void judge_explain(Bench *bench)
{
    Failure *failure = &bench->failure;
    /* The model takes bits rightly whatever their timing, so that explains nothing. */
    for (Rule rule = 0; is_timing(rule); rule++) {
        bench->excused[rule] |= rule != RULE_TIMING_READ_EARLY;
    }
    const Finding *finding = failure->has_finding ? NULL : worst_finding(bench, SEVERITY_WARNING);
    if (finding) {
        keep_finding(bench, finding);
    }
}
