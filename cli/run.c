#include "cli/command.h"

#include "cli/reporter.h"
#include "cli/run_options.h"
#include "cli/view/firmware.h"
#include "hosts/link/tell.h"
#include "hosts/live/dialogue.h"
#include "hosts/live/program.h"
#include "io/guard.h"
#include "render/window.h"
#include "traces/json/recorder.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    RunOptions options;
    Reporter reporter;
    bool from_stdin;
    Live live;
    TraceWriter recording;
    long refused_lines;
} Job;

/* ---- Starting ---- */

static const char *firmware_name(const Job *job)
{
    return job->from_stdin ? "standard input" : way_name(&job->options.way);
}

static bool open_firmware(Job *job, Error *error)
{
    const RunOptions *options = &job->options;
    if (job->from_stdin) {
        return dialogue_open(&job->live, &options->live, &job->refused_lines, error);
    }
    Launch launch;
    if (!launch_prepare(&launch, &options->way, &options->live.mcu, error)) {
        return false;
    }
    Program program = {launch.name, launch.argv, launch.environment, launch.has_mcu};
    bool opened = program_open(&job->live, &program, &options->live, error);
    launch_discard(&launch);
    return opened;
}

/* What can be refused before anything is built or started. */
static bool check_early(const Job *job, Error *error)
{
    if (job->options.record && strcmp(job->options.record, "-") == 0) {
        return fail(error, "standard output is taken by the report; name a file instead of -");
    }
    if (!guard_input("-", error) || (job->options.view && !window_available(error))) {
        return false;
    }
    if (job->options.live.setup.chip_count == 0) {
        return true;
    }
    Run *trial = live_create_run(firmware_name(job), (Setup){0}, &job->options.live, error);
    run_free(trial);
    return trial != NULL;
}

/* ---- Running ---- */

static bool drive(Job *job, Error *error)
{
    Live *live = &job->live;
    const Reporter *reporter = &job->reporter;
    if (job->options.view) {
        /* These follow one run from its start. */
        bool is_followed = job->options.record || reporter->waves_path || reporter->readings_path ||
                           reporter->gif_path;
        return firmware_follow(live, &job->options, !is_followed && !job->from_stdin, error);
    }
    LiveState state = LIVE_RUNNING;
    while (state == LIVE_RUNNING) {
        state = live->pump(live->context, TIME_NEVER, error);
    }
    return state != LIVE_FAILED;
}

static bool watch(Job *job, Error *error)
{
    Run *run = job->live.run;
    const char *record = job->options.record;
    return reporter_watch(&job->reporter, run, true, error) &&
           (!record || recorder_open(&job->recording, run, record, run->name, error));
}

static void mind_the_silence(const Live *live)
{
    Run *run = live->run;
    Findings *findings = &run->board.sim.findings;
    Finding *cause = findings_get(findings, RULE_FIRMWARE_FAILED, NO_CHIP);
    /* A warning that explains a dead display is no pass. */
    if (cause && (live->is_unwired || run->board.bus.transfers == 0)) {
        finding_grade(cause, SEVERITY_ERROR);
    } else if (live->is_unwired) {
        tell_blame(run, SEVERITY_ERROR, "moved no pins as the chip's bus would",
                   "It may be waiting for a sensor, which --device supplies, or for input; then "
                   "give --map. If "
                   "it only starts late, raise --for.");
    } else if (run->board.bus.transfers == 0 && findings->count == 0) {
        tell_blame(run, SEVERITY_WARNING, "never addressed the chip",
                   "Check that --map names the pins it uses, and that --for leaves it time to "
                   "get there.");
    }
}

/* Far longer than any bit, or any driver's timeout for an ACK. */
#define LONGEST_POLL (100 * TIME_MS)

static void mind_the_polling(Run *run)
{
    const Bus *bus = &run->board.bus;
    if (bus_polled_for(bus) < LONGEST_POLL) {
        return;
    }
    const char *hint = bus->protocol == PROTOCOL_I2C
                           ? "It may be waiting for an ACK that did not come. Give that loop a "
                             "timeout, and check the address."
                           : "It may be waiting for an ACK. The FZH1691 ends its ACK as the ninth "
                             "clock rises, so read SDA before raising the clock.";
    if (!findings_find(&run->board.sim.findings, RULE_FIRMWARE_FAILED)) {
        tell_blame(run, SEVERITY_WARNING, "was still polling SDA in the middle of a transfer",
                   hint);
    }
}

static bool report(Job *job, Error *error)
{
    Run *run = job->live.run;
    if (job->refused_lines > 0) {
        tell_blame(run, SEVERITY_ERROR, "sent lines that are not steps",
                   "The answer to each line says why.");
    }
    if (!job->from_stdin) {
        mind_the_silence(&job->live);
        mind_the_polling(run);
    } else if (!job->reporter.json) {
        /* Standard output is for JSON Lines alone. */
        fflush(stdout);
        clearerr(stdout);
        dup2(STDERR_FILENO, STDOUT_FILENO);
    }
    run_conclude(run);
    return reporter_report(&job->reporter, run, error);
}

static int run_job(Job *job)
{
    Error error;
    if (!open_firmware(job, &error)) {
        return reporter_give_up(&job->reporter, firmware_name(job), &error);
    }
    bool watched = watch(job, &error);
    bool ran = watched && drive(job, &error);
    Run *run = job->live.run;
    job->live.close(job->live.context);

    Error loss;
    bool saved = !watched || !job->options.record || recorder_finish(&job->recording, run, &loss);
    int status = !ran || !report(job, &error)
                     ? reporter_give_up(&job->reporter, firmware_name(job), &error)
                 : !saved             ? complain(&loss)
                 : job->refused_lines ? EXIT_BAD_INPUT
                 : run_passed(run)    ? EXIT_PASSED
                                      : EXIT_FAILED;
    run_free(run);
    return status;
}

static bool choose_firmware(Job *job, const Operands *words, Error *error)
{
    bool has_dash = words->count == 1 && strcmp(words->items[0], "-") == 0;
    WayIn *way = &job->options.way;
    way->command = words->count > 0 && !has_dash ? words->items : NULL;
    int ways = way_count(way) + has_dash;
    job->from_stdin = has_dash || (ways == 0 && !isatty(STDIN_FILENO));
    if (ways > 1 || (ways == 0 && !job->from_stdin)) {
        return fail(error, "name one firmware: -- COMMAND, --sketch, --avr, --arm, --sdk, "
                           "--python, or - for steps");
    }
    job->options.live.keeps_stdout = job->reporter.json;
    return run_options_complete(&job->options, job->from_stdin, error);
}

int command_run_firmware(int argc, char **argv)
{
    Job job = {.options = run_options_defaults(), .reporter = REPORTER_DEFAULTS};
    LiveOptions *live = &job.options.live;
    const Syntax syntax = {
        "run",
        "[OPTION...] (FIRMWARE | -- COMMAND... | -)",
        "Runs firmware against the chip, then reports as replay does. FIRMWARE is --sketch, --avr, "
        "--arm, --sdk or --python. A COMMAND reaches the chip "
        "through segsim.h or /dev/i2c-1. With -, trace steps come as JSON Lines on standard "
        "input, and each is answered by a line.",
        "  segsim run --chip ht1621 --panel pdc-6x1 --view --sketch Clock\n"
        "  segsim run --chip ht1621 --arm firmware.elf --mcu stm32f103 --device 0x44\n"
        "  segsim run --chip ht16c22 --sdk esp-idf --source main.c --source driver\n"
        "  segsim run --chip bu9796 --python code.py --for 2s --record run.jsonl\n"
        "  segsim run --view -- ./my_driver_test\n"
        "  segsim run --chip aip16c23 -- i2cdetect -y 1\n",
        {way_options(&job.options.way), mcu_options(&live->mcu), session_options(&job.options),
         board_options(&live->setup), policy_options(&live->policy), report_options(&job.reporter),
         wave_range_options(&job.reporter)}};
    Operands words;
    int status = EXIT_PASSED;
    Error error;
    if (!arguments_parse(&syntax, argc, argv, &words, &status)) {
        return status;
    }
    if (!choose_firmware(&job, &words, &error)) {
        return usage_error(&syntax, "%s", error.text);
    }
    live_catch_signals();
    if (!check_early(&job, &error) || !reporter_open(&job.reporter, "segsim run", &error)) {
        return complain(&error);
    }
    status = run_job(&job);
    return reporter_close(&job.reporter, &error) ? status : complain(&error);
}
