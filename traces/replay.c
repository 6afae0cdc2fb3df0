#include "traces/replay.h"

#include "traces/capture_player.h"
#include "traces/identify/identify.h"
#include "traces/identify/verdict.h"

#include <stdlib.h>

/* Between the prelude's last edge and the file's first, so that no limit spans the two. */
#define PRELUDE_GAP TIME_MS

struct Replay {
    const ReplayOptions *options;
    Input *input;
    Trace *trace; /* or else the player has a capture */
    CapturePlayer player;
    Identification found;
    Input *prelude_input;
    Trace *prelude;
    bool prelude_played;
    Setup setup;
    Run *run;
};

static bool open_prelude(Replay *replay, Error *error)
{
    const char *path = replay->options->prelude;
    if (replay->options->has_power_on) {
        return fail_at(error, path, 0,
                       "a prelude begins at power-on, so --power-on cannot place that elsewhere; "
                       "use one of them");
    }
    replay->prelude_input = input_open(path, error);
    if (replay->prelude_input && !trace_sniff(replay->prelude_input)) {
        return fail_at(error, path, 0,
                       "a prelude is a JSON trace; `segsim convert` makes one "
                       "from a capture");
    }
    replay->prelude = replay->prelude_input ? trace_open(replay->prelude_input, error) : NULL;
    if (replay->prelude) {
        setup_overlay(&replay->setup, trace_setup(replay->prelude));
        replay->setup.powered_for = BOARD_SETTLED;
    }
    return replay->prelude != NULL;
}

static bool open_trace(Replay *replay, Error *error)
{
    replay->trace = trace_open(replay->input, error);
    if (replay->trace) {
        setup_overlay(&replay->setup, trace_setup(replay->trace));
        setup_overlay(&replay->setup, &replay->options->setup);
    }
    return replay->trace != NULL;
}

/* The named chips' addresses, or else those of all that there are. */
static AddressSet likely_addresses(const Setup *setup)
{
    AddressSet set = {{false}};
    size_t count = setup->chip_count > 0 ? setup->chip_count : chip_model_count();
    for (size_t i = 0; i < count; i++) {
        const ChipModel *model = setup->chip_count > 0 ? setup->chips[i].model : chip_model_at(i);
        if (model->protocol == PROTOCOL_I2C) {
            set.has[model->address] = set.has[model->address + model->cascades] = true;
        }
    }
    return set;
}

/* Where the bytes alone will do, I2C is the bus to fall back on. */
static bool find_chip(Replay *replay, CaptureRequest request, Error *error)
{
    Identification *found = &replay->found;
    Setup *setup = &replay->setup;
    bool optional = replay->options->chip_is_optional;
    if (!identify(replay->input, request, setup, found, error)) {
        Error ignored;
        found->capture = optional ? capture_open(replay->input, &request, &ignored) : NULL;
    }
    replay->player.capture = found->capture;
    if (!found->capture || found->identified.chip) {
        return found->capture;
    }
    setup->bus_only = true;
    setup->protocol = capture_info(found->capture)->protocol;
    return optional || fail_at(error, input_name(replay->input), 0, "%s", found->question.text);
}

static bool open_capture(Replay *replay, Error *error)
{
    const ReplayOptions *options = replay->options;
    CapturePlayer *player = &replay->player;
    Setup *setup = &replay->setup;
    setup_overlay(setup, &options->setup);
    CaptureRequest request = {.protocol = setup->chip_count > 0 ? setup->chips[0].model->protocol
                                                                : setup->protocol,
                              .map = options->map,
                              .likely_addresses = likely_addresses(setup),
                              .opening = options->opening};
    if (setup->chip_count > 0 || setup->bus_only) {
        player->capture = capture_open(replay->input, &request, error);
    } else if (!find_chip(replay, request, error)) {
        return false;
    }
    player->host_only = options->host_only;
    player->power_on = options->has_power_on ? &options->power_on : NULL;
    return player->capture &&
           capture_player_prepare(player, input_name(replay->input), replay->prelude, setup, error);
}

static bool create_run(Replay *replay, Error *error)
{
    replay->setup.bus_only |= replay->options->chip_is_optional;
    Run *run = replay->run = run_create(input_name(replay->input), &replay->setup, error);
    if (!run) {
        return false;
    }
    run->policy = replay->options->policy;
    run->identified = replay->found.identified;
    if (run->identified.chip) {
        verdict_remark(run);
    } else if (*replay->found.question.text) {
        run_remark(run, "%s", replay->found.question.text);
    }
    return true;
}

Replay *replay_open_input(Input *input, const ReplayOptions *options, Error *error)
{
    Replay *replay = calloc(1, sizeof *replay);
    if (!replay) {
        fail_at(error, input_name(input), 0, "out of memory");
        input_close(input);
        return NULL;
    }
    *replay = (Replay){.options = options, .input = input};
    if ((options->prelude && !open_prelude(replay, error)) ||
        !(trace_sniff(input) ? open_trace(replay, error) : open_capture(replay, error)) ||
        !create_run(replay, error)) {
        replay_close(replay);
        return NULL;
    }
    return replay;
}

Replay *replay_open(const char *path, const ReplayOptions *options, Error *error)
{
    Input *input = input_open(path, error);
    return input ? replay_open_input(input, options, error) : NULL;
}

void replay_close(Replay *replay)
{
    if (!replay) {
        return;
    }
    run_free(replay->run);
    trace_close(replay->trace);
    trace_close(replay->prelude);
    capture_close(replay->player.capture);
    if (replay->prelude_input) {
        input_close(replay->prelude_input);
    }
    input_close(replay->input);
    free(replay);
}

Run *replay_run(const Replay *replay)
{
    return replay->run;
}

bool replay_play_prelude(Replay *replay, Error *error)
{
    Run *run = replay->run;
    if (replay->prelude_played) {
        return true;
    }
    replay->prelude_played = true;
    if (replay->prelude) {
        const Setup *own = trace_setup(replay->prelude);
        host_set_clock(&run->host, own->clock ? own->clock : run->clock);
        if (!trace_play(replay->prelude, run, (Progress){0}, error)) {
            return false;
        }
        host_set_clock(&run->host, run->clock);
        board_advance(&run->board, (board_now(&run->board) / PRELUDE_GAP + 2) * PRELUDE_GAP);
        run_remark(run, "after the prelude %s, whose times are negative", replay->options->prelude);
    }
    run->epoch =
        board_now(&run->board) + (replay->trace ? 0 : capture_info(replay->player.capture)->epoch);
    return true;
}

bool replay_play(Replay *replay, Progress progress, Error *error)
{
    Run *run = replay->run;
    if (!replay_play_prelude(replay, error) ||
        !(replay->trace ? trace_play(replay->trace, run, progress, error)
                        : capture_player_play(&replay->player, run, progress, error))) {
        return false;
    }
    board_settle(&run->board);
    run_conclude(run);
    return true;
}
