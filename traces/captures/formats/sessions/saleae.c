/* Saleae Logic 2 captures (.sal): a ZIP of `meta.json` and a file for each channel. */

#include "traces/captures/formats/sessions/saleae_channel.h"
#include "traces/captures/recording/rate.h"
#include "traces/captures/recording/recording.h"

#include <cjson/cJSON.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_INPUTS = 64 };

static const char META[] = "meta.json";

typedef struct {
    bool has_span;
    double begin_seconds, end_seconds;

    SampleRate rate;
    int64_t first, last; /* the samples that count */
    SaleaeChannel channels[MAX_WIRES];
    PinMask slots[MAX_WIRES];
    size_t count;
    PinMask levels;
} Saleae;

static bool surprise(const Recording *recording, const char *part, const char *what, Error *error)
{
    return saleae_surprise(input_name(recording->input), part, what, error);
}

static bool is_digital(const cJSON *channel, int number)
{
    const char *type = cJSON_GetStringValue(cJSON_GetObjectItem(channel, "type"));
    const cJSON *index = cJSON_GetObjectItem(channel, "deviceChannel");
    index = index ? index : cJSON_GetObjectItem(channel, "index");
    return type && strcmp(type, "Digital") == 0 && cJSON_GetNumberValue(index) == number;
}

static const char *name_of(const cJSON *data, int number)
{
    const cJSON *rows = cJSON_GetObjectItem(data, "rowsSettings");
    const cJSON *row = NULL;
    cJSON_ArrayForEach(row, rows)
    {
        if (is_digital(cJSON_GetObjectItem(row, "channel"), number)) {
            return cJSON_GetStringValue(cJSON_GetObjectItem(row, "name"));
        }
    }
    return NULL;
}

static const char *file_of(const cJSON *meta, int number)
{
    const cJSON *files = cJSON_GetObjectItem(meta, "binData");
    const cJSON *each = NULL;
    cJSON_ArrayForEach(each, files)
    {
        const char *file = cJSON_GetStringValue(cJSON_GetObjectItem(each, "file"));
        if (file && is_digital(each, number)) {
            return strstr(file, "./") == file ? file + strlen("./") : file;
        }
    }
    return NULL;
}

/* The analysers' settings are no guide: they can name channels that were not recorded. */
static bool list_channels(Recording *recording, const cJSON *meta, Error *error)
{
    for (int number = 0; number < MOST_INPUTS; number++) {
        char text[32];
        size_t index = 0;
        snprintf(text, sizeof text, "digital-%d.bin", number);
        const char *file = file_of(meta, number);
        const char *name = name_of(cJSON_GetObjectItem(meta, "data"), number);
        if (archive_find(recording->archive, file ? file : text, &index) &&
            !recording_add_input(recording, number, name, "Channel ", index, error)) {
            return false;
        }
    }
    return recording->channel_count > 0 ||
           recording_fail(recording, error, 0, "this Saleae capture has no digital channels");
}

static bool take_span(Recording *recording, const cJSON *data, Error *error)
{
    Saleae *saleae = recording->state;
    const cJSON *span =
        cJSON_GetObjectItem(cJSON_GetObjectItem(data, "captureProgress"), "processedInterval");
    /* Newer captures have none, and count whole. */
    saleae->has_span = span;
    if (!span) {
        return true;
    }
    saleae->begin_seconds = cJSON_GetNumberValue(cJSON_GetObjectItem(span, "begin"));
    saleae->end_seconds = cJSON_GetNumberValue(cJSON_GetObjectItem(span, "end"));
    if (!(saleae->begin_seconds <= saleae->end_seconds && saleae->end_seconds >= 0)) {
        return surprise(recording, META, "no processedInterval", error);
    }
    return saleae->end_seconds < time_seconds(TIME_LIMIT) ||
           recording_too_long(recording, 0, error);
}

static bool open_capture(Recording *recording, Error *error)
{
    char *text = archive_read_text(recording->archive, META, error);
    if (!text) {
        return false;
    }
    cJSON *meta = cJSON_Parse(text);
    free(text);
    const cJSON *data = cJSON_GetObjectItem(meta, "data");
    bool ok = meta ? take_span(recording, data, error) && list_channels(recording, meta, error)
                   : surprise(recording, META, "not JSON", error);
    cJSON_Delete(meta);
    return ok;
}

static bool find_span(Recording *recording, Error *error)
{
    Saleae *saleae = recording->state;
    double hertz = saleae->channels[0].hertz;
    if (!rate_from_hertz(hertz, &saleae->rate)) {
        return surprise(recording, saleae->channels[0].name, "an odd sample rate", error);
    }
    if (!saleae->has_span && saleae->channels[0].indexed) {
        return surprise(recording, META, "no processedInterval", error);
    }
    recording->resolution = rate_period(&saleae->rate);
    saleae->first = llround(fmax(saleae->begin_seconds, 0) * hertz);
    saleae->last =
        saleae->has_span ? llround(saleae->end_seconds * hertz) : saleae->rate.most_samples;
    for (const SaleaeChannel *each = saleae->channels; each < saleae->channels + saleae->count;
         each++) {
        if (each->hertz != hertz) {
            return surprise(recording, each->name, "the channels' rates differ", error);
        }
        saleae->first = time_max(saleae->first, time_max(each->first_kept, each->run_start));
        saleae->last = time_min(saleae->last, each->last_kept);
    }
    return saleae->first <= saleae->last ||
           surprise(recording, META, "no samples lie in the processedInterval", error);
}

static bool start(Recording *recording, Error *error)
{
    Saleae *saleae = recording->state;
    saleae->levels = ~0U;
    FOR_EACH_WIRE (slot, recording->selection.used) {
        const Channel *selected = recording_selected(recording, slot);
        saleae->slots[saleae->count] = 1U << slot;
        SaleaeChannel *channel = &saleae->channels[saleae->count++];
        if (!saleae_channel_open(channel, recording->archive, (size_t)selected->source,
                                 input_name(recording->input), error)) {
            return false;
        }
        saleae->levels = levels_with(saleae->levels, 1U << slot, channel->level);
    }
    if (!find_span(recording, error)) {
        return false;
    }
    changes_put(&recording->changes, rate_time_of(&saleae->rate, saleae->first), saleae->levels);
    return true;
}

/* The channel whose run ends first, or `count` when all have ended. */
static size_t next_to_change(const Saleae *saleae)
{
    size_t next = saleae->count;
    int64_t earliest = INT64_MAX;
    for (size_t i = 0; i < saleae->count; i++) {
        if (!saleae->channels[i].ended && saleae->channels[i].run_end < earliest) {
            earliest = saleae->channels[i].run_end;
            next = i;
        }
    }
    return next;
}

/* Reads every channel to its end, past the span too, so that all of it is checked. */
static bool read_changes(Recording *recording, Error *error)
{
    Saleae *saleae = recording->state;
    int64_t sample = saleae->first;
    while (!recording_is_full(recording)) {
        size_t next = next_to_change(saleae);
        if (next == saleae->count) {
            recording_finish(recording, rate_time_of(&saleae->rate, saleae->last));
            return saleae->last < saleae->rate.most_samples ||
                   recording_too_long(recording, 0, error);
        }
        SaleaeChannel *channel = &saleae->channels[next];
        sample = time_max(channel->run_end, saleae->first);
        if (!saleae_channel_next_run(channel, error)) {
            return false;
        }
        if (channel->ended) {
            saleae->last = time_min(saleae->last, sample);
        } else if (sample <= saleae->last) {
            saleae->levels = levels_with(saleae->levels, saleae->slots[next], channel->level);
            changes_put(&recording->changes, rate_time_of(&saleae->rate, sample), saleae->levels);
        }
    }
    const SaleaeChannel *any = saleae->channels;
    recording->progress = saleae->has_span ? (double)(sample - saleae->first) /
                                                 (double)(saleae->last - saleae->first + 1)
                                           : (double)any->chunks_read / (double)any->chunk_count;
    return true;
}

static void close_capture(Recording *recording)
{
    Saleae *saleae = recording->state;
    for (size_t i = 0; i < saleae->count; i++) {
        saleae_channel_close(&saleae->channels[i]);
    }
}

const Format FORMAT_SALEAE = {
    .name = "Saleae Logic 2 capture",
    .state_size = sizeof(Saleae),
    .member = META,
    .open = open_capture,
    .start = start,
    .read = read_changes,
    .close = close_capture,
};
