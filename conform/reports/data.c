/* The reports that programs read. */

#include "conform/reports/report.h"

#include "io/json.h"
#include "io/utf8.h"

#include <cjson/cJSON.h>
#include <math.h>
#include <stdlib.h>

enum { REPORT_VERSION = 1 };

static const char *const VERDICT_NAMES[] = {
    [VERDICT_PASS] = "pass",       [VERDICT_FAIL] = "fail", [VERDICT_ADVICE] = "advice",
    [VERDICT_ALLOWED] = "allowed", [VERDICT_SKIP] = "skip", [VERDICT_NOT_RUN] = "not-run"};

static void add_text(cJSON *object, const char *key, const char *text)
{
    cJSON *item = text && *text ? cJSON_AddStringToObject(object, key, text) : NULL;
    if (item) {
        utf8_make_printable(item->valuestring);
    }
}

static void add_rows(cJSON *object, const char *key, const ChipText *rows, unsigned count)
{
    cJSON *list = count > 0 ? cJSON_AddArrayToObject(object, key) : NULL;
    for (unsigned com = 0; list && com < count; com++) {
        cJSON_AddItemToArray(list, cJSON_CreateString(rows[com].text));
    }
}

static void add_failure(cJSON *object, const Result *result)
{
    const Failure *failure = &result->failure;
    add_text(object, "when", failure->situation);
    add_text(object, "calls", failure->calls);
    add_text(object, "message", failure->message);
    cJSON_AddBoolToObject(object, "in_baseline", result->in_baseline);
    add_rows(object, "expected", failure->expected, failure->rows);
    add_rows(object, "actual", failure->actual, failure->rows);
    add_text(object, "pattern", failure->pattern);
    add_text(object, "explanation", failure->explanation);
    if (failure->has_finding) {
        cJSON *finding = cJSON_AddObjectToObject(object, "finding");
        add_text(finding, "rule", rule_info(failure->finding.rule)->name);
        add_text(finding, "message", failure->finding.message);
        add_text(finding, "hint", failure->finding.hint);
    }
    add_text(object, "hint", report_advice(result));
    add_text(object, "trace", result->trace);
}

static void add_range(cJSON *object, const char *key, Range range, double unit)
{
    const double ends[] = {(double)range.least / unit, (double)range.most / unit};
    if (object && range.most) {
        cJSON_AddItemToObject(object, key, cJSON_CreateDoubleArray(ends, LENGTH(ends)));
    }
}

static void add_margins(cJSON *sound, const Figures *figures)
{
    const Wiring *bus = &figures->slowest_bus;
    const double picofarads_a_farad = 1e12;
    if (figures->least_host_level == 0) {
        return;
    }
    cJSON_AddNumberToObject(sound, "host_volts", volts(figures->least_host_level));
    cJSON_AddNumberToObject(sound, "capacitance_pf", round(bus->capacitance * picofarads_a_farad));
    if (bus->pullup > 0) {
        cJSON_AddNumberToObject(sound, "pullup_ohms", bus->pullup);
        cJSON_AddNumberToObject(sound, "rise_ns",
                                round((double)rise_time(bus->pullup, bus->capacitance) / TIME_NS));
    }
}

static void add_figures(cJSON *report, const Suite *suite)
{
    const Figures *figures = &suite->figures;
    const Millivolts one_volt = 1000;
    cJSON *sound = cJSON_AddObjectToObject(report, "sound");
    add_range(sound, "vdd", figures->vdd, one_volt);
    add_range(sound, "pin_ns", figures->pin_time, TIME_NS);
    cJSON *packages = figures->tried_packages ? cJSON_AddArrayToObject(sound, "packages") : NULL;
    for (size_t i = 0; packages && i < MAX_PACKAGES; i++) {
        if (figures->sound_package[i]) {
            cJSON_AddItemToArray(packages,
                                 cJSON_CreateString(suite->bench.plan.model->packages[i].name));
        }
    }
    add_margins(sound, figures);
    cJSON *costs = cJSON_AddArrayToObject(report, "cost");
    for (size_t i = 0; i < LENGTH(figures->costs) && figures->costs[i].name; i++) {
        const BusCost *cost = &figures->costs[i];
        cJSON *object = json_append_object(costs);
        add_text(object, "name", cost->name);
        cJSON_AddNumberToObject(object, "bytes", report_bytes(suite, cost->clocks));
        cJSON_AddNumberToObject(object, "time_ns", (double)cost->time / TIME_NS);
        cJSON_AddNumberToObject(object, "least_bytes", report_bytes(suite, cost->least_clocks));
        cJSON_AddNumberToObject(object, "least_time_ns", (double)cost->least_time / TIME_NS);
    }
}

bool report_json(const Suite *suite, FILE *stream)
{
    const Plan *plan = &suite->bench.plan;
    cJSON *report = cJSON_CreateObject();
    cJSON_AddNumberToObject(report, "segsim", REPORT_VERSION);
    add_text(report, "verdict",
             suite_count(suite, VERDICT_FAIL) > 0 || suite->cut_short ? "fail" : "pass");
    add_text(report, "cut_short", suite->cut_short);
    add_text(report, "chip", plan->model->name);
    add_text(report, "package", plan->usual.package->name);
    cJSON_AddNumberToObject(report, "vdd", volts(plan->usual.vdd));
    add_text(report, "pins", suite->pins.text);
    cJSON *checks = cJSON_AddArrayToObject(report, "checks");
    for (const Result *result = suite->results; result < suite->results + suite->result_count;
         result++) {
        cJSON *object = json_append_object(checks);
        add_text(object, "name", result->check->name);
        add_text(object, "level", result->check->level == LEVEL_MUST ? "must" : "should");
        add_text(object, "result", VERDICT_NAMES[result->verdict]);
        add_text(object, "remark", result->remark);
        if (result_has_failure(result)) {
            add_failure(object, result);
        }
    }
    add_figures(report, suite);
    char *text = cJSON_PrintUnformatted(report);
    bool written = text != NULL;
    if (written) {
        fprintf(stream, "%s\n", text);
    }
    cJSON_free(text);
    cJSON_Delete(report);
    return written;
}

/* JUnit has no word for advice, so that passes, with its text kept. */
void report_junit(const Suite *suite, Junit *junit)
{
    for (const Result *result = suite->results; result < suite->results + suite->result_count;
         result++) {
        char *detail = NULL;
        size_t size = 0;
        FILE *stream = result_has_failure(result) ? open_memstream(&detail, &size) : NULL;
        if (stream) {
            report_failure(result, stream);
            fclose(stream);
        }
        junit_add(junit, result->check->name,
                  result->verdict == VERDICT_FAIL      ? JUNIT_FAILED
                  : result->verdict == VERDICT_SKIP    ? JUNIT_SKIPPED
                  : result->verdict == VERDICT_NOT_RUN ? JUNIT_ERROR
                                                       : JUNIT_PASSED,
                  stream ? result->failure.message : result->remark, detail ? detail : "");
        free(detail);
    }
}
