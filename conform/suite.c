#include "conform/suite.h"

#include "conform/bench/calls.h"
#include "conform/bench/words.h"
#include "conform/checks/corners.h"
#include "conform/evidence.h"
#include "conform/meeting.h"
#include "conform/probe.h"
#include "hosts/live/live.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A call may cost an emulated MCU this much real time, and its hangs show in simulated time. */
#define EMULATED_TIMEOUT (20 * TIME_S)

static bool prepare(Suite *suite, Error *error)
{
    SuiteOptions *options = &suite->options;
    Sketch *sketch = &options->way.sketch;
    sketch->mcu = &options->mcu;
    sketch->sanitize = true;
    bool is_avr = sketch->path && sketch_is_for_avr(sketch);
    bool is_prepared = launch_prepare(&suite->launch, &options->way, &options->mcu, error);
    suite->bench.subject = (Subject){.command = suite->launch.argv,
                                     .environment = suite->launch.environment,
                                     .timeout = options->timeout ? options->timeout
                                                : is_avr         ? EMULATED_TIMEOUT
                                                                 : TIME_S};
    suite->bench.plan = (Plan){.board = options->board,
                               .mcu = options->mcu,
                               .has_mcu = suite->launch.has_mcu,
                               .is_avr = is_avr,
                               .has_own_speed = is_avr || options->way.sdk,
                               .policy = options->policy};
    return is_prepared;
}

static bool is_chosen(const Suite *suite, size_t index)
{
    const bool *chosen = suite->options.chosen;
    const Check *check = check_at(index);
    return (chosen[index] || !memchr(chosen, true, sizeof suite->options.chosen)) &&
           (!check->applies || check->applies(suite->bench.plan.model)) &&
           (!check->concerns || check->concerns & suite->bench.plan.adapter.calls);
}

static bool has_work(const Suite *suite, Error *error)
{
    for (size_t i = 0; check_at(i); i++) {
        if (is_chosen(suite, i)) {
            return true;
        }
    }
    return fail(error, "none of the checks named by --only applies to the %s with this adapter",
                suite->bench.plan.model->title);
}

Suite *suite_open(const SuiteOptions *options, Error *error)
{
    Suite *suite = calloc(1, sizeof *suite);
    if (!suite) {
        fail(error, "out of memory");
        return NULL;
    }
    suite->options = *options;
    if (!prepare(suite, error) ||
        !meet_adapter(&suite->bench, suite->launch.name, options->intent, &suite->pins, error) ||
        !has_work(suite, error)) {
        suite_close(suite);
        return NULL;
    }
    corners_choose_vdd(&suite->bench);
    return suite;
}

void suite_close(Suite *suite)
{
    if (suite) {
        bench_free(&suite->bench);
        launch_discard(&suite->launch);
        free(suite);
    }
}

static void save_trace(const Suite *suite, Result *result)
{
    const char *name = result->check->name;
    APPEND(result->trace, "%s/%s-%s.json", suite->options.trace_folder,
           suite->bench.plan.model->name, name);
    path_make_folders(result->trace, S_IRWXU | S_IRWXG | S_IRWXO);
    if (!evidence_save_trace(&suite->bench, name, result->trace, &result->trace_problem)) {
        result->trace[0] = '\0';
    }
}

static void investigate(Suite *suite, Result *result)
{
    Bench *bench = &suite->bench;
    judge_explain(bench);
    evidence_list_calls(bench);
    save_trace(suite, result);
    result->failure = bench->failure;
    if (bench->failure.kind != FAILURE_OUTCOME && call_is_setting(bench->failure.call)) {
        bench->retired |= CALL_BIT(bench->failure.call);
    }
    Pattern pattern = probe_for_pattern(bench);
    if (pattern.name) {
        result->failure.pattern = pattern.name;
        REWRITE(result->failure.explanation, "%s", pattern.explanation);
        if (bench->plan.is_avr && strcmp(pattern.name, "segs-missing") == 0) {
            APPEND(result->failure.explanation,
                   " An int has 16 bits here: for 1 << i, write 1UL << i.");
        }
    }
}

static bool is_skipped(Trial *trial, const Check *check)
{
    for (Call call = 0; call < CALL_COUNT; call++) {
        if (check->needs & CALL_BIT(call) && !plan_has(&trial->bench->plan, call)) {
            trial->skipped = true;
            APPEND(trial->remark, "the adapter has no %s", call_name(call));
        }
    }
    const char *lack = check->lacks ? check->lacks(&trial->bench->plan) : NULL;
    return trial->skipped || (lack && trial_skip(trial, lack));
}

static void run_check(Suite *suite, size_t index, Result *result)
{
    const Check *check = result->check = check_at(index);
    Trial trial = {.bench = &suite->bench, .figures = &suite->figures};
    bool passed = is_skipped(&trial, check);
    if (!passed) {
        result->in_baseline = !check->from_scratch && !bench_baseline(&suite->bench);
        passed = !result->in_baseline && check->run(&trial);
    }
    APPEND(result->remark, "%s", trial.remark);
    if (passed || live_interrupted()) {
        result->verdict = trial.skipped ? VERDICT_SKIP : VERDICT_PASS;
        return;
    }
    investigate(suite, result);
    bool is_advice = (check->level == LEVEL_SHOULD || trial.only_advice) && !result->in_baseline &&
                     !is_fatal(&result->failure) && !is_unprovoked(&result->failure) &&
                     !suite->options.policy.strict;
    result->verdict = suite->options.allowed[index] ? VERDICT_ALLOWED
                      : is_advice                   ? VERDICT_ADVICE
                                                    : VERDICT_FAIL;
}

static bool find_next(Suite *suite)
{
    while (check_at(suite->next_check) && !is_chosen(suite, suite->next_check)) {
        suite->next_check++;
    }
    return check_at(suite->next_check) != NULL;
}

const Result *suite_run_next(Suite *suite)
{
    if (find_next(suite)) {
        Result *result = &suite->results[suite->result_count];
        run_check(suite, suite->next_check, result);
        if (!live_interrupted()) {
            suite->next_check++;
            suite->result_count++;
            return result;
        }
        suite_cut_short(suite, "it was interrupted");
    }
    subject_stop(&suite->bench.subject);
    return NULL;
}

void suite_cut_short(Suite *suite, const char *why)
{
    while (find_next(suite)) {
        Result *result = &suite->results[suite->result_count++];
        *result = (Result){.check = check_at(suite->next_check++), .verdict = VERDICT_NOT_RUN};
        APPEND(result->remark, "not run: the suite was cut short, as %s", why);
        suite->cut_short = why;
    }
}

size_t suite_count(const Suite *suite, Verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < suite->result_count; i++) {
        count += suite->results[i].verdict == verdict;
    }
    return count;
}
