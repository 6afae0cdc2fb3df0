#include "cli/command.h"

#include "cli/playing.h"
#include "cli/reporter.h"

#include <stdio.h>

static int replay_one(const char *path, ReplayOptions *options, Reporter *reporter)
{
    Error error;
    Replay *replay = playing_open(path, options, &error);
    Run *run = replay ? replay_run(replay) : NULL;
    bool played = run && replay_play_prelude(replay, &error) &&
                  reporter_watch(reporter, run, true, &error) &&
                  playing_play(replay, false, &error);
    int status = !played || !reporter_report(reporter, run, &error)
                     ? reporter_give_up(reporter, path, &error)
                 : run_passed(run) ? EXIT_PASSED
                                   : EXIT_FAILED;
    replay_close(replay);
    return status;
}

static int replay_all(const Operands *files, ReplayOptions *options, Reporter *reporter)
{
    int counts[EXIT_BAD_INPUT + 1] = {0};
    for (int i = 0; i < files->count; i++) {
        if (!ferror(stdout)) {
            counts[replay_one(files->items[i], options, reporter)]++;
        } else if (reporter->junit) {
            junit_add(reporter->junit, files->items[i], JUNIT_ERROR,
                      "not run: the report was cut short, as standard output could not be written",
                      "");
        }
    }
    if (files->count > 1 && !reporter->json) {
        printf("\nfiles: %d passed, %d failed", counts[EXIT_PASSED], counts[EXIT_FAILED]);
        printf(counts[EXIT_BAD_INPUT] ? ", %d unreadable\n" : "\n", counts[EXIT_BAD_INPUT]);
    }
    return counts[EXIT_BAD_INPUT] ? EXIT_BAD_INPUT
           : counts[EXIT_FAILED]  ? EXIT_FAILED
                                  : EXIT_PASSED;
}

int command_replay(int argc, char **argv)
{
    ReplayOptions options = {0};
    Reporter reporter = REPORTER_DEFAULTS;
    const Syntax syntax = {
        "replay",
        "FILE... [OPTION...]",
        "Runs JSON traces, or the captures of logic analysers and oscilloscopes, against the chip "
        "(which is identified from a capture's traffic unless --chip names it), and "
        "prints the glass, the chip's state and what is wrong. A FILE of - is standard input.",
        "  segsim replay capture.sr\n"
        "  segsim replay uno.vcd --chip vk0256c --vdd 5 --host-only --panel dm8ba10\n"
        "  segsim replay tests/*.json --strict --junit report.xml\n",
        {board_options(&options.setup), capture_options(&options), policy_options(&options.policy),
         report_options(&reporter), wave_range_options(&reporter)}};
    Operands files;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &files, &status)) {
        return status;
    }
    if (files.count == 0) {
        return usage_error(&syntax, "name a trace or a capture to replay");
    }
    if (files.count > 1 &&
        (reporter.png_path || reporter.gif_path || reporter.waves_path || reporter.readings_path)) {
        return usage_error(&syntax, "--png, --gif, --waves and --readings take one FILE at a time");
    }
    Error error;
    if (!reporter_open(&reporter, "segsim replay", &error)) {
        return complain(&error);
    }
    status = replay_all(&files, &options, &reporter);
    return reporter_close(&reporter, &error) ? status : complain(&error);
}
