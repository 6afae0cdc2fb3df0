#include "conform/reports/report.h"

#include "io/utf8.h"
#include "run/reports/prose.h"

#include <string.h>

enum { NAME_WIDTH = 21, RULER_STEP = 10 };

static const struct {
    const char *word;
    Style style;
} VERDICTS[] = {
    [VERDICT_PASS] = {"pass", STYLE_GREEN},      [VERDICT_FAIL] = {"FAIL", STYLE_RED},
    [VERDICT_ADVICE] = {"advice", STYLE_YELLOW}, [VERDICT_ALLOWED] = {"allowed", STYLE_DIM},
    [VERDICT_SKIP] = {"skip", STYLE_DIM},
};

static void write_field(FILE *stream, const char *name, const char *text)
{
    char label[32] = "";
    if (text && *text) {
        char copy[MAX_PATH_TEXT] = "";
        APPEND(copy, "%s", text);
        utf8_make_printable(copy);
        APPEND(label, "        %-10s", name);
        prose_wrap(stream, label, copy);
    }
}

/* For a line that is to be copied, and so is not wrapped. */
static void write_printable(FILE *stream, const char *text)
{
    char copy[MAX_PATH_TEXT] = "";
    APPEND(copy, "%s", text);
    utf8_make_printable(copy);
    fputs(copy, stream);
}

void report_heading(const Suite *suite, FILE *stream)
{
    const Plan *plan = &suite->bench.plan;
    write_printable(stream, suite->launch.name);
    fprintf(stream, " on the %s (%s, %g V)\n", plan->model->title, plan->usual.package->name,
            volts(plan->usual.vdd));
    write_printable(stream, suite->pins.text);
    fputs(suite->pins.text[0] ? "\n\n" : "\n", stream);
}

/* ---- A failure ---- */

static int com_width(const Failure *failure)
{
    return failure->rows > RULER_STEP ? 2 : 1;
}

static void write_rows(FILE *stream, const char *name, const Failure *failure, const ChipText *rows)
{
    bool colour = prose_has_colour(stream);
    for (unsigned com = 0; com < failure->rows; com++) {
        fprintf(stream, "        %-10sCOM%-*u ", com == 0 ? name : "", com_width(failure), com);
        for (size_t seg = 0; rows[com].text[seg]; seg++) {
            char pixel = rows[com].text[seg];
            bool marked =
                colour && failure->expected[com].text[seg] != failure->actual[com].text[seg];
            fprintf(stream, "%s%c%s", prose_style(marked, STYLE_RED),
                    pixel == PIXEL_ON    ? '#'
                    : pixel == PIXEL_OFF ? '.'
                                         : pixel,
                    prose_style(marked, STYLE_PLAIN));
        }
        fputc('\n', stream);
    }
}

static void write_pixels(FILE *stream, const Failure *failure)
{
    size_t segs = strlen(failure->expected[0].text);
    fprintf(stream, "        %-10sSEG %*s0", "", com_width(failure), "");
    for (size_t seg = RULER_STEP; seg < segs; seg += RULER_STEP) {
        fprintf(stream, "%*zu", seg == RULER_STEP ? RULER_STEP + 1 : RULER_STEP, seg);
    }
    fputc('\n', stream);
    write_rows(stream, "expected", failure, failure->expected);
    write_rows(stream, "actual", failure, failure->actual);
}

const char *report_advice(const Result *result)
{
    const Failure *failure = &result->failure;
    if (failure->kind == FAILURE_HANG) {
        return "Bound every wait and retry. Delays must be segsim's, since no other time is "
               "simulated. For a driver that is only slow, raise --timeout.";
    }
    if (failure->kind == FAILURE_CRASH) {
        return failure->is_explained
                   ? NULL
                   : "Build the adapter with -g -fsanitize=address,undefined to see where.";
    }
    if (failure->advice[0]) {
        return failure->advice;
    }
    bool is_plain_mistake = is_unprovoked(failure) || (failure->pattern && !failure->situation[0]);
    return result->in_baseline || is_plain_mistake ? NULL : result->check->advice;
}

void report_failure(const Result *result, FILE *stream)
{
    const Failure *failure = &result->failure;
    write_field(stream, "when", failure->situation);
    write_field(stream, "calls", failure->calls);
    write_field(stream, "problem", failure->message);
    if (failure->rows > 0) {
        write_pixels(stream, failure);
    }
    write_field(stream, "pattern", failure->explanation);
    if (failure->has_finding) {
        const Finding *finding = &failure->finding;
        char text[2 * sizeof finding->message + 64] = "";
        APPEND(text, "%s: %s. %s", rule_info(finding->rule)->name, finding->message,
               finding->hint[0] ? finding->hint : rule_info(finding->rule)->hint);
        write_field(stream, "finding", text);
    }
    write_field(stream, "note", result->remark);
    write_field(stream, "advice", report_advice(result));
    fprintf(stream, "        %-10s%s", "trace", result->trace[0] ? "segsim view " : "not saved: ");
    write_printable(stream, result->trace[0] ? result->trace : result->trace_problem.text);
    fputc('\n', stream);
}

static bool share_cause(const Failure *a, const Failure *b)
{
    if (is_fatal(a) || is_fatal(b)) {
        return a->kind == b->kind && a->call == b->call;
    }
    if (a->pattern || b->pattern) {
        return strcmp(a->explanation, b->explanation) == 0;
    }
    if (a->has_finding && b->has_finding && a->rows == 0 && b->rows == 0) {
        return strcmp(a->finding.message, b->finding.message) == 0;
    }
    return strcmp(a->message, b->message) == 0 && strcmp(a->situation, b->situation) == 0;
}

static bool is_explained(const Result *result)
{
    return result->verdict == VERDICT_FAIL || result->verdict == VERDICT_ADVICE;
}

/* One mistake fails many checks, and is explained only once. */
static const Result *earlier_like(const Suite *suite, const Result *result)
{
    for (const Result *earlier = suite->results; earlier < result && is_explained(result);
         earlier++) {
        if (earlier->verdict == result->verdict &&
            share_cause(&earlier->failure, &result->failure)) {
            return earlier;
        }
    }
    return NULL;
}

void report_result(const Suite *suite, const Result *result, FILE *stream)
{
    bool colour = prose_has_colour(stream);
    if (earlier_like(suite, result)) {
        return;
    }
    fprintf(stream, "%s%-8s%s%-*s", prose_style(colour, VERDICTS[result->verdict].style),
            VERDICTS[result->verdict].word, prose_style(colour, STYLE_PLAIN), NAME_WIDTH,
            result->check->name);
    if (is_explained(result)) {
        fprintf(stream, "%s: %s\n", result->verdict == VERDICT_FAIL ? "required" : "advisable",
                result->check->summary);
        report_failure(result, stream);
        fputc('\n', stream);
    } else {
        write_printable(stream, result->verdict == VERDICT_ALLOWED ? result->failure.message
                                : result->remark[0]                ? result->remark
                                                                   : result->check->summary);
        fputc('\n', stream);
    }
    fflush(stream);
}

/* ---- The summary ---- */

static void write_repeats(const Suite *suite, FILE *stream)
{
    const Result *end = suite->results + suite->result_count;
    for (const Result *first = suite->results; first < end; first++) {
        char label[NAME_WIDTH] = "";
        char text[MAX_CHECKS * NAME_WIDTH] = "";
        for (const Result *result = first; result < end; result++) {
            if (earlier_like(suite, result) == first) {
                APPEND(text, "%s%s", text[0] ? ", " : "", result->check->name);
            }
        }
        if (text[0]) {
            APPEND(label, "%-8s", VERDICTS[first->verdict].word);
            APPEND(text, ": for the same reason as %s", first->check->name);
            prose_wrap(stream, label, text);
        }
    }
}

double report_bytes(const Suite *suite, uint64_t clocks)
{
    return (double)clocks / (acknowledges(suite->bench.plan.model) ? CLOCKS_A_BYTE : BYTE_BITS);
}

static void write_costs(const Suite *suite, FILE *stream)
{
    const BusCost *costs = suite->figures.costs;
    if (costs[0].name) {
        fprintf(stream, "\n%-14s%8s%12s%14s%12s\n", "bus cost", "bytes", "time", "least bytes",
                "least time");
    }
    for (const BusCost *cost = costs; cost < costs + LENGTH(suite->figures.costs) && cost->name;
         cost++) {
        fprintf(stream, "%-14s%8.5g%12s%14.5g%12s\n", cost->name, report_bytes(suite, cost->clocks),
                time_text(cost->time).text, report_bytes(suite, cost->least_clocks),
                time_text(cost->least_time).text);
    }
}

void report_summary(const Suite *suite, FILE *stream)
{
    static const char *const words[] = {
        [VERDICT_PASS] = "passed",        [VERDICT_FAIL] = "failed",
        [VERDICT_ADVICE] = "with advice", [VERDICT_ALLOWED] = "allowed to fail",
        [VERDICT_SKIP] = "skipped",       [VERDICT_NOT_RUN] = "not run"};
    bool colour = prose_has_colour(stream);
    bool failed = suite_count(suite, VERDICT_FAIL) > 0;
    write_repeats(suite, stream);
    write_costs(suite, stream);
    fprintf(stream, "\n%s%s%s",
            prose_style(colour, failed || suite->cut_short ? STYLE_RED : STYLE_GREEN),
            failed             ? "FAIL"
            : suite->cut_short ? "CUT SHORT"
                               : "PASS",
            prose_style(colour, STYLE_PLAIN));
    for (Verdict verdict = 0; verdict < LENGTH(words); verdict++) {
        size_t count = suite_count(suite, verdict);
        if (count > 0 || verdict == VERDICT_PASS) {
            fprintf(stream, "%s %zu %s", verdict == VERDICT_PASS ? ":" : ",", count,
                    words[verdict]);
        }
    }
    if (suite->cut_short) {
        fprintf(stream, ", as %s", suite->cut_short);
    }
    bool any_trace = false;
    for (size_t i = 0; i < suite->result_count; i++) {
        any_trace |= suite->results[i].trace[0] != '\0';
    }
    if (any_trace) {
        fputs("; traces are in ", stream);
        write_printable(stream, suite->options.trace_folder);
    }
    fputc('\n', stream);
}

void report_checks(FILE *stream)
{
    const Check *check = NULL;
    for (size_t i = 0; (check = check_at(i)); i++) {
        fprintf(stream, "%-*s%-8s%s\n", NAME_WIDTH + 1, check->name,
                check->level == LEVEL_MUST ? "must" : "should", check->summary);
    }
}
