#include "conform/suite.h"

#include "conform/bench/calls.h"
#include "conform/bench/words.h"
#include "conform/checks/corners.h"
#include "conform/evidence.h"
#include "conform/probe.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool meet_adapter(Suite *suite, Error *error)
{
    Bench *bench = &suite->bench;
    Subject *subject = &bench->subject;
    const char *name = suite->options.name;
    Error cause;
    if (!subject_launch(subject, error)) {
        return subject->could_not_start
                   ? false
                   : fail_at(error, name, 0,
                             "%s without opening a chip; `segsim conform --init FILE` writes an "
                             "adapter",
                             error->text);
    }
    LinkHello hello = subject->hello;
    if (!plan_take_hello(&bench->plan, &hello, &cause)) {
        return fail_at(error, name, 0, "%s", cause.text);
    }
    Setup setup = plan_setup(&bench->plan, &bench->plan.usual);
    setup.has_vlcd = false;
    bench->run = run_create(name, &setup, error);
    if (!bench->run) {
        return false;
    }
    if (!subject_attach(subject, bench->run, &bench->plan.mcu, &cause)) {
        return fail_at(error, name, 0,
                       "%s without calling segsim_conform(); `segsim conform --init FILE` writes "
                       "an adapter",
                       cause.text);
    }
    if (!plan_take_intent(&bench->plan, suite->options.intent, &subject->declaration, &hello,
                          &cause)) {
        return fail_at(error, name, 0, "%s", cause.text);
    }
    return bench_power_on(bench, bench->plan.usual) || fail(error, "%s", bench->failure.message);
}

static bool is_chosen(const Suite *suite, size_t index)
{
    const bool *chosen = suite->options.chosen;
    const Check *check = check_at(index);
    return (chosen[index] || !memchr(chosen, true, sizeof suite->options.chosen)) &&
           (!check->applies || check->applies(suite->bench.plan.model));
}

static bool has_work(const Suite *suite, Error *error)
{
    for (size_t i = 0; check_at(i); i++) {
        if (is_chosen(suite, i)) {
            return true;
        }
    }
    return fail(error, "none of the checks named by --only applies to the %s",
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
    suite->bench.subject = (Subject){.command = options->command, .timeout = options->timeout};
    suite->bench.plan = (Plan){.model = options->model,
                               .vlcd = options->vlcd,
                               .oscin = options->oscin,
                               .mcu = options->mcu,
                               .policy = options->policy};
    if (!meet_adapter(suite, error) || !has_work(suite, error)) {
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
        free(suite);
    }
}

/* The folders on the way to `file`. One that cannot be made shows when the file is opened. */
static void make_folders(char *file)
{
    for (char *slash = strchr(file + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(file, S_IRWXU | S_IRWXG | S_IRWXO);
        *slash = '/';
    }
}

static void save_trace(const Suite *suite, Result *result)
{
    const char *name = result->check->name;
    APPEND(result->trace, "%s/%s-%s.json", suite->options.trace_folder,
           suite->bench.plan.model->name, name);
    make_folders(result->trace);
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
    if (bench->failure.kind != FAILURE_OUTCOME && bench->failure.call > CALL_FLUSH) {
        bench->retired |= CALL_BIT(bench->failure.call);
    }
    Pattern pattern = probe_for_pattern(bench);
    result->failure.pattern = pattern.name;
    APPEND(result->failure.explanation, "%s", pattern.explanation);
}

static bool lacks_callback(Trial *trial, const Check *check)
{
    for (Call call = 0; call < CALL_COUNT; call++) {
        if (check->needs & CALL_BIT(call) && !plan_has(&trial->bench->plan, call)) {
            trial->skipped = true;
            APPEND(trial->remark, "the adapter has no %s", call_name(call));
        }
    }
    return trial->skipped;
}

static void run_check(Suite *suite, size_t index, Result *result)
{
    const Check *check = result->check = check_at(index);
    Trial trial = {.bench = &suite->bench, .figures = &suite->figures};
    bool passed = lacks_callback(&trial, check);
    if (!passed) {
        result->in_baseline = !check->from_scratch && !bench_baseline(&suite->bench);
        passed = !result->in_baseline && check->run(&trial);
    }
    APPEND(result->remark, "%s", trial.remark);
    if (passed) {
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

const Result *suite_run_next(Suite *suite)
{
    while (check_at(suite->next_check)) {
        size_t index = suite->next_check++;
        if (is_chosen(suite, index)) {
            Result *result = &suite->results[suite->result_count++];
            run_check(suite, index, result);
            return result;
        }
    }
    subject_stop(&suite->bench.subject);
    return NULL;
}

size_t suite_count(const Suite *suite, Verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < suite->result_count; i++) {
        count += suite->results[i].verdict == verdict;
    }
    return count;
}
