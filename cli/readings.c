#include "cli/command.h"

#include "cli/options.h"
#include "cli/playing.h"
#include "io/output.h"
#include "io/path.h"
#include "run/reports/reading_log.h"

typedef struct {
    ReplayOptions replay;
    ReadingLog log;
    const char *output;
} Choices;

static bool write_log(Replay *replay, Choices *choices, Error *error)
{
    Output *output = output_open(choices->output ? choices->output : "-", error);
    if (!output) {
        return false;
    }
    ReadingLog *log = &choices->log;
    log->run = replay_run(replay);
    log->stream = output_stream(output);
    log->json |= choices->output && path_has_suffix(choices->output, ".json .jsonl");
    bool played = replay_play_prelude(replay, error) && reading_log_start(log, error) &&
                  playing_play(replay, !choices->output, error);
    reading_log_finish(log);
    if (!played) {
        output_discard(output);
        return false;
    }
    playing_print_remarks(log->run);
    return output_commit(output, error);
}

int command_readings(int argc, char **argv)
{
    static const Option options[] = {
        {"--json", NULL, "JSON Lines instead of CSV", take_flag, offsetof(Choices, log.json)},
        {"-o|--output", "FILE", "Instead of standard output", take_output,
         offsetof(Choices, output)},
        {"--settle", "TIME", "A picture that lasts less is part of a redraw (default: 25ms)",
         take_time, offsetof(Choices, log.settling)},
        {0},
    };
    Choices choices = {0};
    const Syntax syntax = {
        "readings",
        "FILE --panel PANEL [OPTION...]",
        "Logs what the display said, and when: a row each time that the settled glass changes. For "
        "live firmware, use `segsim run --readings FILE`.",
        "  segsim readings scale.sr --panel scale.json >weights.csv\n",
        {{"The log", options, &choices},
         board_options(&choices.replay.setup),
         capture_options(&choices.replay)}};
    Operands files;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &files, &status)) {
        return status;
    }
    if (files.count != 1) {
        return usage_error(&syntax, "name one trace or capture");
    }
    Error error;
    Replay *replay = playing_open(files.items[0], &choices.replay, &error);
    bool written = replay && write_log(replay, &choices, &error);
    replay_close(replay);
    return written ? EXIT_PASSED : complain(&error);
}
