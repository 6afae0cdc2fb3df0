#include "cli/command.h"

#include "cli/reporter.h"
#include "cli/run_options.h"
#include "hosts/live/dialogue.h"
#include "hosts/live/program.h"
#include "io/support.h"
#include "render/window.h"
#include "traces/json/recorder.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    RunOptions options;
    Reporter reporter;
    char **command; /* NULL for a sketch, an AVR binary or steps */
    bool from_stdin;
    Live live;
    LiveState state;
    Error failure; /* when the state is LIVE_FAILED */
    TraceWriter recording;
    long refused_lines;
} Job;

/* ---- Starting ---- */

static const char *firmware_name(const Job *job)
{
    const RunOptions *options = &job->options;
    return job->command           ? job->command[0]
           : options->avr         ? options->avr
           : options->sketch.path ? options->sketch.path
                                  : "standard input";
}

static bool open_avr(Job *job, Error *error)
{
    char bridge[MAX_PATH_TEXT];
    if (!support_find(SUPPORT_AVR, bridge)) {
        return fail(error, "this segsim was built without --avr, which needs libsimavr and libelf");
    }
    Program program = {job->options.avr, (char *[]){bridge, (char *)job->options.avr, NULL}, true};
    return program_open(&job->live, &program, &job->options.live, error);
}

static bool open_sketch(Job *job, Error *error)
{
    SketchBuild build;
    if (!sketch_build(&job->options.sketch, &build, error)) {
        return false;
    }
    Program program = {job->options.sketch.path, (char *[]){build.program, NULL}, true};
    bool opened = program_open(&job->live, &program, &job->options.live, error);
    sketch_discard(&build);
    return opened;
}

static bool open_firmware(Job *job, Error *error)
{
    if (job->from_stdin) {
        return dialogue_open(&job->live, &job->options.live, &job->refused_lines, error);
    }
    if (job->command) {
        Program program = {job->command[0], job->command, false};
        return program_open(&job->live, &program, &job->options.live, error);
    }
    return job->options.avr ? open_avr(job, error) : open_sketch(job, error);
}

static bool check_outputs(const Job *job, const Run *run, Error *error)
{
    const Reporter *reporter = &job->reporter;
    const char *record = job->options.record;
    const char *others[] = {reporter->junit_path, reporter->png_path, reporter->waves_path};
    for (size_t i = 0; record && i < LENGTH(others); i++) {
        if (others[i] && strcmp(record, others[i]) == 0) {
            return fail_at(error, record, 0, "two outputs have this one name");
        }
    }
    if (record && strcmp(record, "-") == 0) {
        return fail(error, "standard output is taken by the report; name a file instead of -");
    }
    ReplayOptions inputs = {.setup = job->options.live.setup};
    const char *file = job->from_stdin ? "-" : firmware_name(job);
    return reporter_check_paths(reporter, file, &inputs, run, error) &&
           spares_inputs(record, file, &inputs, run, error) &&
           spares_inputs(job->options.sketch.output, file, &inputs, run, error);
}

/* What can be refused before anything is built or started. */
static bool check_early(const Job *job, Error *error)
{
    if (!check_outputs(job, NULL, error) || (job->options.view && !window_available(error))) {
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

static FeedState pump_for_window(void *context, SimTime until, Error *error)
{
    static const FeedState states[] = {
        [LIVE_RUNNING] = FEED_RUNNING, [LIVE_ENDED] = FEED_ENDED, [LIVE_FAILED] = FEED_FAILED};
    Job *job = context;
    job->state = job->live.pump(job->live.context, until, &job->failure);
    if (job->state == LIVE_FAILED) {
        *error = job->failure;
    }
    return states[job->state];
}

static bool drive(Job *job, Error *error)
{
    Live *live = &job->live;
    if (job->options.view) {
        Feed feed = {.run = live->run, .context = job, .pump = pump_for_window};
        if (!window_follow(&feed, &(WindowOptions){0}, error)) {
            return false;
        }
    }
    while (!job->options.view && job->state == LIVE_RUNNING) {
        job->state = live->pump(live->context, TIME_NEVER, &job->failure);
    }
    *error = job->failure;
    return job->state != LIVE_FAILED;
}

static bool watch(Job *job, Error *error)
{
    Run *run = job->live.run;
    const char *record = job->options.record;
    return check_outputs(job, run, error) && reporter_watch(&job->reporter, run, true, error) &&
           (!record || recorder_open(&job->recording, run, record, run->name, error));
}

static void mind_the_silence(Run *run)
{
    if (run->board.bus.transfers == 0 && run->board.sim.findings.count == 0) {
        finding_grade(live_blame(run, "never addressed the chip",
                                 "Check that --map names the pins it uses, and that --for leaves "
                                 "it time to get there."),
                      SEVERITY_WARNING);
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
        finding_grade(live_blame(run, "was still polling SDA in the middle of a transfer", hint),
                      SEVERITY_WARNING);
    }
}

static bool report(Job *job, Error *error)
{
    Run *run = job->live.run;
    if (job->refused_lines > 0) {
        live_blame(run, "sent lines that are not steps", "The answer to each line says why.");
    }
    if (!job->from_stdin) {
        mind_the_silence(run);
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
    Run *run = job->live.run;
    bool watched = watch(job, &error);
    bool ran = watched && drive(job, &error);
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
    int ways = (words->count > 0) + (job->options.avr != NULL) + (job->options.sketch.path != NULL);
    job->from_stdin = has_dash || (ways == 0 && !isatty(STDIN_FILENO));
    job->command = words->count > 0 && !has_dash ? words->items : NULL;
    if (ways > 1 || (ways == 0 && !job->from_stdin)) {
        return fail(error, "name one firmware: -- COMMAND, --sketch, --avr, or - for steps");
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
        "[OPTION...] (-- COMMAND... | --sketch PATH | --avr FILE | -)",
        "Runs firmware against the chip, then reports as replay does. A COMMAND reaches the chip "
        "through segsim.h or /dev/i2c-1. With -, trace steps come as JSON Lines on standard "
        "input, and each is answered by a line.",
        "  segsim run --view -- ./my_driver_test\n"
        "  segsim run --chip vk0256c --sketch Clock --map cs=10,wr=11,data=12 --mcu esp32\n"
        "  segsim run --chip aip16c22 --avr firmware.elf --for 2s --record run.jsonl\n"
        "  segsim run --chip aip16c23 -- i2cdetect -y 1\n",
        {firmware_options(&job.options), session_options(&job.options), board_options(&live->setup),
         policy_options(&live->policy), report_options(&job.reporter),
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
