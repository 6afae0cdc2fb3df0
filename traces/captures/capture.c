#include "traces/captures/capture.h"

#include "io/utf8.h"
#include "traces/captures/choice.h"
#include "traces/captures/formats/formats.h"
#include "traces/captures/recording/rate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Capture {
    Recording *recording;
    CaptureInfo info;
    size_t taken; /* of the recording's present batch */
    SimTime last_time;
};

static void settle_resolution(Capture *capture)
{
    Recording *recording = capture->recording;
    const Changes *first = &recording->changes;
    /* The opening levels have no edge, so their time may be off the grid. */
    if (recording->timing == TIMING_SAMPLED && first->count > 0) {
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

/* Reads the first batch, which has the opening levels and is what the rest is inferred from. */
static bool begin(Capture *capture, const CaptureRequest *request, Error *error)
{
    Recording *recording = capture->recording;
    CaptureInfo *info = &capture->info;
    Choice choice;
    if (!choice_make(recording, request, &choice, error) ||
        !recording_select(recording, &choice.selection, error) ||
        !recording_read(recording, error)) {
        return false;
    }
    if (recording->changes.count == 0) {
        return recording_fail(recording, error, 0, "holds no samples");
    }
    const PinSample *opening = &recording->changes.samples[capture->taken++];
    info->format = recording->format->name;
    info->initial = opening->levels & ALL_PINS;
    info->epoch = time_max(-opening->time, 0);
    settle_resolution(capture);
    choice_describe(recording, request->protocol, &choice, info->channels, sizeof info->channels);
    size_t used = strlen(info->channels);
    snprintf(info->channels + used, sizeof info->channels - used, "%s", recording->notes);
    utf8_make_printable(info->channels);
    return true;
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
        recording_close(capture->recording);
    }
    free(capture);
}

const CaptureInfo *capture_info(const Capture *capture)
{
    return &capture->info;
}

bool capture_read(Capture *capture, PinSample *samples, size_t capacity, size_t *count,
                  Error *error)
{
    Recording *recording = capture->recording;
    const Changes *batch = &recording->changes;
    *count = 0;
    if (capture->taken == batch->count) {
        capture->taken = 0;
        if (!recording_read(recording, error)) {
            return false;
        }
    }
    const PinSample *next = batch->samples + capture->taken;
    size_t left = batch->count - capture->taken;
    size_t taking = left < capacity ? left : capacity;
    SimTime epoch = capture->info.epoch;
    for (size_t i = 0; i < taking; i++) {
        samples[i] = (PinSample){next[i].time + epoch, next[i].levels & ALL_PINS};
    }
    capture->taken += taking;
    capture->last_time = taking > 0 ? samples[taking - 1].time : capture->last_time;
    if (capture_end(capture) >= TIME_LIMIT) {
        return recording_too_long(recording, 0, error);
    }
    *count = taking;
    return true;
}

SimTime capture_end(const Capture *capture)
{
    const Recording *recording = capture->recording;
    return time_max(capture->last_time,
                    recording->finished ? recording->end + capture->info.epoch : 0);
}

double capture_progress(const Capture *capture)
{
    return capture->recording->progress;
}
