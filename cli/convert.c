#include "cli/command.h"

#include "cli/playing.h"
#include "cli/reporter.h"
#include "io/path.h"
#include "traces/json/transcript.h"

#include <stdio.h>
#include <string.h>

static bool write_trace(Replay *replay, const char *path, Error *error)
{
    Transcript *transcript = transcript_open(replay_run(replay), path, error);
    if (transcript && !playing_play(replay, false, error)) {
        transcript_discard(transcript);
        return false;
    }
    return transcript && transcript_finish(transcript, error);
}

static bool write_waves(Replay *replay, Reporter *reporter, Error *error)
{
    Run *run = replay_run(replay);
    return replay_play_prelude(replay, error) && reporter_watch(reporter, run, false, error) &&
           playing_play(replay, false, error) && reporter_finish_waves(reporter, run, error);
}

static int convert(const char *path, const char *output, ReplayOptions *options, Reporter *reporter)
{
    Error error;
    Replay *replay =
        reporter_open(reporter, "", &error) ? playing_open(path, options, &error) : NULL;
    const Run *run = replay ? replay_run(replay) : NULL;
    bool written = run && (reporter->waves_path ? write_waves(replay, reporter, &error)
                                                : write_trace(replay, output, &error));
    if (written) {
        playing_print_remarks(run);
    }
    int status = written ? EXIT_PASSED : reporter_give_up(reporter, path, &error);
    replay_close(replay);
    return status;
}

int command_convert(int argc, char **argv)
{
    typedef struct {
        ReplayOptions replay;
        const char *output;
    } Choices;
    static const Option own_options[] = {
        {"-o|--output", "OUT",
         "A trace (.json, .jsonl, or - for standard output) or waves (.vcd, .sr)", take_output,
         offsetof(Choices, output)},
        {"--bus", "NAME", "With no chip: i2c, two-wire or four-wire", take_bus,
         offsetof(Choices, replay.setup)},
        {0},
    };
    Choices choices = {.replay.chip_is_optional = true};
    Reporter reporter = REPORTER_DEFAULTS;
    const Syntax syntax = {
        "convert",
        "FILE -o OUT [OPTION...]",
        "Writes a capture as a short JSON trace, a step a transfer, that ends by expecting the "
        "chip's state: a regression test, ready to edit. Or writes a trace's bus pins as .vcd or "
        ".sr.",
        "  segsim convert capture.sr --chip aip16c22 -o boot.json\n"
        "  segsim convert boot.json -o boot.sr\n",
        {{"The output", own_options, &choices},
         board_options(&choices.replay.setup),
         capture_options(&choices.replay),
         wave_range_options(&reporter)}};
    Operands files;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &files, &status)) {
        return status;
    }
    const char *output = choices.output;
    if (files.count != 1 || !output) {
        return usage_error(&syntax, "name one file to convert, and the output with -o");
    }
    if (path_has_suffix(output, ".vcd .sr")) {
        reporter.waves_path = output;
    } else if (!path_has_suffix(output, ".json .jsonl") && strcmp(output, "-") != 0 &&
               strncmp(output, "/dev/", strlen("/dev/")) != 0) {
        return usage_error(&syntax, "%s: the output must end in .json, .jsonl, .vcd or .sr",
                           output);
    }
    return convert(files.items[0], output, &choices.replay, &reporter);
}
