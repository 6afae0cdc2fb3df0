#include "conform/bench/bench.h"

#include "conform/bench/calls.h"
#include "conform/bench/words.h"

#include <segsim_conform.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define PAUSE (5 * TIME_MS)

bool bench_fail(Bench *bench, const char *format, ...)
{
    Failure *failure = &bench->failure;
    *failure = (Failure){.until = TIME_NEVER, .edges_from = bench->edges_from};
    REWRITE(failure->situation, "%s", bench->situation);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
    return false;
}

static bool fail_fatally(Bench *bench, Call call, const char *where, const Error *how)
{
    bench_fail(bench, "In %s, the driver %s", where, how->text);
    bench->failure.kind = bench->subject.timed_out ? FAILURE_HANG : FAILURE_CRASH;
    bench->failure.call = call;
    bench->failure.is_explained = bench->subject.said_why;
    return false;
}

void bench_free(Bench *bench)
{
    subject_stop(&bench->subject);
    run_free(bench->run);
    journal_free(&bench->journal);
    plan_free(&bench->plan);
}

/* ---- The board and the MCU ---- */

bool bench_power_on(Bench *bench, Conditions conditions)
{
    Error error;
    Setup setup = plan_setup(&bench->plan, &conditions);
    Run *run = run_create(bench->subject.command[0], &setup, &error);
    if (!run) {
        return bench_fail(bench, "%s", error.text);
    }
    run_free(bench->run);
    bench->run = run;
    bench->conditions = conditions;
    bench->situation[0] = '\0';
    memcpy(bench->excused, bench->plan.policy.allowed, sizeof bench->excused);
    bench->faulty = bench->error_returned = bench->init_failed = bench->demands_idle_bus = false;
    bench->edges_from = TIME_NEVER;
    journal_start(&bench->journal, &run->board);
    return true;
}

void bench_pause(Bench *bench)
{
    board_wait(bench_board(bench), PAUSE);
}

bool bench_power_up(Bench *bench, Conditions conditions)
{
    bool is_on = bench_power_on(bench, conditions);
    if (is_on) {
        bench_pause(bench);
    }
    return is_on;
}

bool bench_boot(Bench *bench)
{
    Error how;
    LinkMcu mcu = bench->plan.mcu;
    mcu.pin_time = bench->conditions.pin_time;
    return subject_boot(&bench->subject, bench->run, &mcu, &how) ||
           fail_fatally(bench, CALL_INIT, "its start-up before init", &how);
}

/* ---- The driver ---- */

bool bench_was_supported(const Bench *bench)
{
    return bench->response.result != SEGSIM_UNSUPPORTED;
}

static bool judge_response(Bench *bench, const Request *request)
{
    int result = bench->response.result;
    bench->init_failed = request->call == CALL_INIT && result != 0;
    bool may_decline = request->call > CALL_FLUSH && request->call != CALL_WRITE_RAM;
    if (result != 0 && (bench_was_supported(bench) || !may_decline)) {
        bench->error_returned = true;
        if (!bench->faulty) {
            bench_fail(bench, "%s returned %d, and not 0 for success", call_text(request).text,
                       result);
            bench->failure.kind = FAILURE_ERROR_RESULT;
            bench->failure.call = request->call;
            return false;
        }
    }
    if (bench->demands_idle_bus && bench_board(bench)->bus.announced) {
        bench->edges_from = journal_call_before(&bench->journal, TIME_NEVER);
        return bench_fail(bench, "%s returned in the middle of a transfer",
                          call_text(request).text);
    }
    return true;
}

bool bench_call(Bench *bench, Request request)
{
    Error how;
    bench->response = (Response){.result = SEGSIM_UNSUPPORTED};
    if (!plan_has(&bench->plan, request.call) || bench->retired & CALL_BIT(request.call)) {
        return true;
    }
    if (bench->init_failed && request.call != CALL_INIT) {
        bench->response.result = 0;
        return true;
    }
    journal_add_call(&bench->journal, bench_board(bench), &request);
    if (!subject_call(&bench->subject, bench->run, &request, &bench->response, &how)) {
        return fail_fatally(bench, request.call, call_text(&request).text, &how);
    }
    board_settle(bench_board(bench));
    return judge_response(bench, &request);
}

bool bench_flush(Bench *bench)
{
    return bench_call(bench, (Request){.call = CALL_FLUSH});
}

bool bench_send(Bench *bench, Request request)
{
    if (!bench_call(bench, request)) {
        return false;
    }
    Response response = bench->response;
    bool flushed = !bench_was_supported(bench) || bench_flush(bench);
    bench->response = response;
    return flushed;
}

bool bench_set(Bench *bench, Call call, int first, int second)
{
    return bench_send(bench, (Request){.call = call, {first, second}});
}
