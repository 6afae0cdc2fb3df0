#include "traces/replay.h"

#include "traces/captures/capture.h"
#include "traces/captures/formats/formats.h"

#include <stdlib.h>

enum { SAMPLES_A_BATCH = 4096 };

/* Between the prelude's last edge and the file's first, so that no limit spans the two. */
#define PRELUDE_GAP TIME_MS

struct Replay {
    const ReplayOptions *options;
    Input *input;
    Trace *trace; /* or else `capture` */
    Capture *capture;
    Input *prelude_input;
    Trace *prelude;
    bool prelude_played;
    Setup setup;
    SimTime power_on; /* when the supplies are yet to come up, or TIME_NEVER */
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

static bool open_capture(Replay *replay, Error *error)
{
    const ReplayOptions *options = replay->options;
    Setup *setup = &replay->setup;
    setup_overlay(setup, &options->setup);
    if (setup->chip_count == 0 && !setup->bus_only) {
        /* The file may be unreadable too, which is the more useful thing to hear. */
        return format_detect(replay->input, error) &&
               fail_at(error, input_name(replay->input), 0,
                       "this is not a JSON trace, and a capture does not say which chip it is for; "
                       "add --chip with one of %s",
                       setup_chip_names().text);
    }
    Protocol protocol = setup->chip_count > 0 ? setup->chips[0].model->protocol : setup->protocol;
    replay->capture = capture_open(replay->input, &(CaptureRequest){protocol, options->map}, error);
    if (!replay->capture) {
        return false;
    }
    SimTime power_on = options->power_on + capture_info(replay->capture)->epoch;
    setup->powered_for = options->has_power_on ? time_max(-power_on, 0) : BOARD_SETTLED;
    if (options->has_power_on && power_on > 0) {
        replay->power_on = power_on;
    }
    return true;
}

static bool create_run(Replay *replay, Error *error)
{
    Setup setup = replay->setup;
    if (replay->power_on != TIME_NEVER) {
        setup.has_vdd = true;
        setup.vdd = setup.vlcd = 0;
    }
    replay->run = run_create(input_name(replay->input), &setup, error);
    if (replay->run) {
        replay->run->policy = replay->options->policy;
    }
    return replay->run != NULL;
}

Replay *replay_open_input(Input *input, const ReplayOptions *options, Error *error)
{
    Replay *replay = calloc(1, sizeof *replay);
    if (!replay) {
        fail_at(error, input_name(input), 0, "out of memory");
        input_close(input);
        return NULL;
    }
    *replay = (Replay){.options = options, .input = input, .power_on = TIME_NEVER};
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
    if (replay->capture) {
        capture_close(replay->capture);
    }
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
        board_now(&run->board) + (replay->capture ? capture_info(replay->capture)->epoch : 0);
    return true;
}

static void describe_capture(Run *run, const CaptureInfo *info, bool host_only)
{
    if (info->decoded) {
        run_remark(run, "%s: %s. It has no true edge times, so the timing rules are off",
                   info->format, info->channels);
    } else if (info->resolution > TIME_NS) {
        run_remark(run, "%s, sampled at %s: %s", info->format,
                   frequency_text(1 / time_seconds(info->resolution - info->rounding)).text,
                   info->channels);
    } else {
        run_remark(run, "%s: %s", info->format, info->channels);
    }
    if (host_only) {
        run_remark(run, "host only: ACKs and read data are the model's");
    }
}

/* Brings the supplies up, if that is due by `time`. */
static void power_up_by(Replay *replay, SimTime time)
{
    Board *board = &replay->run->board;
    const Setup *setup = &replay->setup;
    if (replay->power_on > time || board->config.chip_count == 0) {
        return;
    }
    board_advance(board, replay->power_on);
    board_set_supply(board, SUPPLY_VDD,
                     setup->has_vdd ? setup->vdd : setup->chips[0].model->power.default_vdd, 0);
    if (setup->has_vlcd) {
        board_set_supply(board, SUPPLY_VLCD, setup->vlcd, 0);
    }
    replay->power_on = TIME_NEVER;
}

static void play_samples(Replay *replay, const PinSample *samples, size_t count, SimTime offset)
{
    size_t played = 0;
    for (; played < count && replay->power_on != TIME_NEVER; played++) {
        power_up_by(replay, samples[played].time);
        board_play(&replay->run->board, &samples[played], 1, offset);
    }
    board_play(&replay->run->board, samples + played, count - played, offset);
}

static bool play_capture(Replay *replay, Progress progress, Error *error)
{
    Board *board = &replay->run->board;
    const CaptureInfo *info = capture_info(replay->capture);
    bool host_only = replay->options->host_only;
    SimTime offset = board_now(board);
    describe_capture(replay->run, info, host_only);
    Source timed = host_only ? SOURCE_HOST_ONLY : SOURCE_CAPTURE;
    Source untimed = host_only ? SOURCE_DECODED_HOST_ONLY : SOURCE_DECODED;
    board_set_source(board, info->decoded ? untimed : timed, info->resolution, info->initial);
    PinSample samples[SAMPLES_A_BATCH];
    size_t count = 0;
    do {
        if (!capture_read(replay->capture, samples, SAMPLES_A_BATCH, &count, error) ||
            !progress_report(progress, capture_progress(replay->capture), error)) {
            return false;
        }
        play_samples(replay, samples, count, offset);
    } while (count > 0);
    power_up_by(replay, capture_end(replay->capture));
    board_advance(board, offset + capture_end(replay->capture));
    return true;
}

bool replay_play(Replay *replay, Progress progress, Error *error)
{
    Run *run = replay->run;
    if (!replay_play_prelude(replay, error) ||
        !(replay->trace ? trace_play(replay->trace, run, progress, error)
                        : play_capture(replay, progress, error))) {
        return false;
    }
    board_settle(&run->board);
    run_conclude(run);
    return true;
}
