#include "cli/command.h"

#include "cli/options.h"
#include "cli/playing.h"
#include "run/reports/listing.h"

static bool list_traffic(Replay *replay, const Setup *asked, bool bytes_only, bool json,
                         Error *error)
{
    Run *run = replay_run(replay);
    const BoardConfig *config = &run->board.config;
    if (bytes_only && config->protocol != asked->protocol) {
        return fail_at(error, run->name, 0, "the %s is on the %s bus, not on %s",
                       config->chips[0].model->title, protocol_name(config->protocol),
                       protocol_name(asked->protocol));
    }
    if (!replay_play_prelude(replay, error)) {
        return false;
    }
    Listing listing = {.run = run,
                       .stream = stdout,
                       .json = json,
                       .explain = config->chip_count > 0 && (!bytes_only || asked->chip_count > 0)};
    listing_start(&listing);
    bool played = playing_play(replay, true, error);
    listing_finish(&listing);
    if (played && run->board.bus.transfers == 0) {
        run_remark(run, "no transfers were found");
    }
    if (played) {
        playing_print_remarks(run);
    }
    return played;
}

int command_decode(int argc, char **argv)
{
    typedef struct {
        ReplayOptions replay;
        bool json;
    } Choices;
    static const Option own_options[] = {
        {"--bus", "NAME", "Bytes only, with no chip: i2c, two-wire or four-wire", take_bus,
         offsetof(Choices, replay.setup)},
        {"--json", NULL, "Print a JSON line for each transfer", take_flag, offsetof(Choices, json)},
        {0},
    };
    Choices choices = {.replay.chip_is_optional = true};
    Setup *setup = &choices.replay.setup;
    const Syntax syntax = {"decode",
                           "FILE [OPTION...]",
                           "Lists the traffic in a trace or capture. With a chip, named or "
                           "recognised, it says what each byte means in the "
                           "datasheet's terms. How the file was read goes to standard error.",
                           "  segsim decode capture.sr\n"
                           "  segsim decode capture.sr --bus i2c --json\n",
                           {{"The listing", own_options, &choices},
                            board_options(setup),
                            capture_options(&choices.replay)}};
    Operands files;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &files, &status)) {
        return status;
    }
    if (files.count != 1) {
        return usage_error(&syntax, "name one trace or capture to decode");
    }
    bool bytes_only = setup->bus_only;
    Error error;
    Replay *replay = playing_open(files.items[0], &choices.replay, &error);
    bool listed = replay && list_traffic(replay, setup, bytes_only, choices.json, &error);
    replay_close(replay);
    return listed ? EXIT_PASSED : complain(&error);
}
