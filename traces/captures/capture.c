#include "traces/captures/capture.h"

#include "io/utf8.h"
#include "sim/phrase.h"
#include "traces/captures/account.h"
#include "traces/captures/ahead.h"
#include "traces/captures/formats/formats.h"
#include "traces/captures/recording/rate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Capture {
    Recording *recording;
    CaptureInfo info;
    PinMask supply_bits; /* of the levels */
    PinMask supply_now;

    PinSample *start; /* the batches that have been looked at ahead of their turn, joined */
    Batch batch;      /* what is left of the present one, its times counted from the epoch */
    Ahead *ahead;
    bool reading;
    SimTime last_time;
};

static void settle_resolution(Capture *capture)
{
    Recording *recording = capture->recording;
    const Changes *first = &recording->changes;
    if (recording->analog & ALL_PINS) {
        capture->info.measures = measures_of(recording);
        recording->rounding = capture->info.measures.jitter;
        recording->resolution = recording->slicer->period + recording->rounding;
        if (recording->selection.used & ~recording->analog & ALL_PINS) {
            recording_note(recording, "if the analog inputs lag the logic ones, bits are misread");
        }
    } else if (recording->timing == TIMING_SAMPLED) {
        /* The opening levels have no edge, so their time may be off the grid. */
        Grid grid = rate_infer_grid(first->samples + 1, first->count - 1);
        if (grid.period > recording->resolution) {
            recording->resolution = grid.period + grid.rounding;
            recording->rounding = grid.rounding;
            recording_note(recording, "the sample rate is inferred from the edges' times");
        }
    }
    capture->info.decoded = recording->timing == TIMING_UNKNOWN;
    capture->info.resolution = capture->info.decoded ? 0 : recording->resolution;
    capture->info.rounding = capture->info.decoded ? 0 : recording->rounding;
}

static Millivolts supply_in(const Capture *capture, PinMask levels)
{
    if (capture->info.supply_is_logic) {
        return levels & capture->supply_bits ? SUPPLY_IS_ON : 0;
    }
    return (Millivolts)(levels >> SUPPLY_SHIFT);
}

static bool count_from_epoch(const Capture *capture, Batch *batch, Error *error)
{
    SimTime epoch = capture->info.epoch;
    for (size_t i = 0; epoch != 0 && i < batch->count; i++) {
        batch->samples[i].time += epoch;
    }
    batch->end += epoch;
    SimTime latest = batch->count > 0 ? batch->samples[batch->count - 1].time : 0;
    return time_max(latest, batch->last ? batch->end : 0) < TIME_LIMIT ||
           recording_too_long(capture->recording, 0, error);
}

static bool add_to_start(Capture *capture, Batch *added, Error *error)
{
    size_t kept = capture->batch.count;
    PinSample *start = realloc(capture->start, (kept + added->count + 1) * sizeof *start);
    if (!start) {
        return recording_out_of_memory(capture->recording, error);
    }
    bool ok = count_from_epoch(capture, added, error);
    memcpy(start + kept, added->samples, added->count * sizeof *start);
    capture->batch = *added;
    capture->batch.samples = capture->start = start;
    capture->batch.count += kept;
    return ok;
}

/* A dead bus, seen for long enough, is for the rules to judge. */
static bool is_too_short(const Recording *recording, const Batch *first)
{
    const size_t changes_in_a_byte = 18;
    SimTime long_enough = first->count > 1 ? 10 * TIME_MS : 100 * TIME_US;
    return recording->analog & ALL_PINS && first->last && first->count < changes_in_a_byte &&
           first->end - first->samples[0].time < long_enough;
}

static void take_opening(Capture *capture, const Choice *choice, PinSample opening)
{
    const Recording *recording = capture->recording;
    CaptureInfo *info = &capture->info;
    info->format = recording->format->name;
    info->protocol = choice->protocol;
    info->initial = opening.levels & ALL_PINS;
    info->epoch = time_max(-opening.time, 0);
    info->has_supply = choice->selection.has_supply;
    if (info->has_supply) {
        info->supply_is_logic = recording_selected(recording, SUPPLY_SLOT)->kind == CHANNEL_LOGIC;
        capture->supply_bits = info->supply_is_logic ? 1U << SUPPLY_SLOT : ~0U << SUPPLY_SHIFT;
        capture->supply_now = opening.levels & capture->supply_bits;
        info->initial_supply = supply_in(capture, opening.levels);
    }
    if (recording->format->analog_name && recording->analog & ALL_PINS) {
        info->format = recording->format->analog_name;
    }
    settle_resolution(capture);
    account_for_choice(recording, choice, info->channels, sizeof info->channels, info->true_pins);
    phrase_append(info->channels, sizeof info->channels, "%s", recording->notes);
    utf8_make_printable(info->channels);
}

/* Reads the first batch, which has the opening levels and is what the rest is inferred from. */
static bool begin(Capture *capture, const CaptureRequest *request, Error *error)
{
    Recording *recording = capture->recording;
    recording->likely_addresses = request->likely_addresses;
    recording->watcher = request->opening;
    Choice choice = {.protocol = request->any_bus ? ANY_BUS : request->protocol,
                     .briefly = request->briefly};
    if (!choice_make(recording, request->map, &choice, error)) {
        return false;
    }
    if (choice_open_pins(&choice)) {
        return account_for_no_bus(recording, &choice, error);
    }
    Batch first;
    if (!recording_select(recording, &choice.selection, error) ||
        !batch_read(recording, &first, error)) {
        return false;
    }
    if (first.count == 0) {
        return recording_fail(recording, error, 0, "holds no samples");
    }
    if (is_too_short(recording, &first)) {
        return account_for_short_record(recording, first.end - first.samples[0].time, error);
    }
    take_opening(capture, &choice, *first.samples++);
    first.count--;
    return add_to_start(capture, &first, error);
}

Capture *capture_open(Input *input, const CaptureRequest *request, Error *error)
{
    const Format *format = format_detect(input, error);
    if (!format) {
        return NULL;
    }
    Capture *capture = calloc(1, sizeof *capture);
    if (!capture) {
        fail_at(error, input_name(input), 0, "out of memory");
        return NULL;
    }
    capture->recording = recording_open(input, format, error);
    if (!capture->recording || !begin(capture, request, error)) {
        capture_close(capture);
        return NULL;
    }
    return capture;
}

void capture_close(Capture *capture)
{
    if (capture) {
        ahead_stop(capture->ahead);
        recording_close(capture->recording);
        free(capture->start);
    }
    free(capture);
}

const CaptureInfo *capture_info(const Capture *capture)
{
    return &capture->info;
}

bool capture_peek(Capture *capture, size_t wanted, Stretch *start, Error *error)
{
    while (capture->batch.count < wanted && !capture->batch.last) {
        Batch more;
        if (!batch_read(capture->recording, &more, error) || !add_to_start(capture, &more, error)) {
            return false;
        }
    }
    *start = (Stretch){.samples = capture->batch.samples, .count = capture->batch.count};
    return true;
}

/* Ends the stretch where the supply next changes. */
static void keep_to_one_supply(Capture *capture, Stretch *stretch)
{
    PinMask supply = stretch->samples[0].levels & capture->supply_bits;
    stretch->supply_changes = supply != capture->supply_now;
    stretch->supply = supply_in(capture, supply);
    capture->supply_now = supply;
    size_t same = 1;
    while (same < stretch->count &&
           (stretch->samples[same].levels & capture->supply_bits) == supply) {
        same++;
    }
    stretch->count = same;
}

bool capture_read(Capture *capture, Stretch *stretch, Error *error)
{
    Batch *batch = &capture->batch;
    if (!capture->reading && !batch->last) {
        capture->recording->watcher = (Progress){0};
        capture->ahead = ahead_start(capture->recording);
    }
    capture->reading = true;
    while (batch->count == 0 && !batch->last) {
        if (!(capture->ahead ? ahead_next(capture->ahead, batch, error)
                             : batch_read(capture->recording, batch, error)) ||
            !count_from_epoch(capture, batch, error)) {
            *batch = (Batch){.last = true};
            return false;
        }
    }
    *stretch = (Stretch){.samples = batch->samples, .count = batch->count};
    if (stretch->count == 0) {
        return true;
    }
    if (capture->supply_bits) {
        keep_to_one_supply(capture, stretch);
    }
    batch->samples += stretch->count;
    batch->count -= stretch->count;
    capture->last_time = batch->samples[-1].time;
    return true;
}

SimTime capture_end(const Capture *capture)
{
    return time_max(capture->last_time, capture->batch.last ? capture->batch.end : 0);
}

double capture_progress(const Capture *capture)
{
    return capture->batch.progress;
}
