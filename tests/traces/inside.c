#include "traces/inside.h"

#include "support/report.h"

#include "run/reports/json_report.h"
#include "traces/replay.h"
#include "traces/waves/waves.h"

#include <stdlib.h>

void replay_inside(const char *path, const char *chip)
{
    Error error;
    ReplayOptions options = {.setup.chip_count = chip != NULL};
    options.setup.chips[0].model = chip ? chip_model_named(chip) : NULL;
    Replay *played = replay_open(path, &options, &error);
    ck_assert_msg(played && replay_play(played, (Progress){0}, &error), "%s", error.text);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    ck_assert(json_report_write(replay_run(played), stream));
    fclose(stream);
    keep_report((ShellResult){!run_passed(replay_run(played)), text, ""}, 0);
    free(text);
    replay_close(played);
}

void convert_inside(const char *trace, const char *path)
{
    Error error;
    const ReplayOptions options = {.chip_is_optional = true};
    Replay *played = replay_open(trace, &options, &error);
    ck_assert_msg(played, "%s", error.text);
    Board *board = &replay_run(played)->board;
    Waves *waves = waves_open(board, &(WavesRequest){.path = path, .to = TIME_NEVER}, &error);
    ck_assert_msg(waves && replay_play(played, (Progress){0}, &error) &&
                      waves_finish(waves, board, &error),
                  "%s", error.text);
    replay_close(played);
}
