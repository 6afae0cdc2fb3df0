/* sigrok sessions (.sr), versions 1 and 2: a ZIP of INI metadata and raw samples. */

#include "traces/captures/formats/sessions/dense.h"
#include "traces/captures/formats/sessions/ini.h"
#include "traces/captures/formats/sessions/tracks.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NEWEST_VERSION = 2, MOST_PROBES = 8 * LIMIT_SAMPLE_BYTES };

/* The first device's, pointing into the text. */
typedef struct {
    const char *capture_file, *sample_rate, *unit_size, *total_probes;
    const char *probes[MOST_PROBES], *analogs[MOST_PROBES];
    bool packed; /* the probes that are off take no bits */
} Metadata;

typedef struct {
    SampleRate rate;
    unsigned sample_size;
    Parts logic;
    Tracks *tracks; /* if an analog channel is selected, and otherwise: */
    Dense dense;
} Session;

static void take_setting(Metadata *metadata, const char *key, const char *value)
{
    uint64_t probe = 0;
    if (number_after(key, "probe", &probe) && probe >= 1 && probe <= MOST_PROBES) {
        metadata->probes[probe - 1] = value;
    } else if (number_after(key, "analog", &probe) && probe >= 1 && probe <= MOST_PROBES) {
        metadata->analogs[probe - 1] = value;
    } else if (strcmp(key, "capturefile") == 0) {
        metadata->capture_file = value;
    } else if (strcmp(key, "samplerate") == 0) {
        metadata->sample_rate = value;
    } else if (strcmp(key, "unitsize") == 0) {
        metadata->unit_size = value;
    } else if (strcmp(key, "total probes") == 0) {
        metadata->total_probes = value;
    }
}

static bool take_rate(Recording *recording, const char *text, Error *error)
{
    Session *session = recording->state;
    if (!text || *text == '\0' || strcmp(text, "0") == 0 || strcmp(text, "0 Hz") == 0) {
        recording_lacks_rate(recording);
        return rate_from_hertz(1 / time_seconds(UNKNOWN_PERIOD), &session->rate);
    }
    if (!rate_from_text(text, &session->rate)) {
        return recording_fail(recording, error, 0, "its samplerate, \"%.40s\", is not a rate",
                              text);
    }
    recording->resolution = rate_period(&session->rate);
    return true;
}

static bool take_probes(Recording *recording, const Metadata *metadata, Error *error)
{
    Session *session = recording->state;
    uint64_t size = 0;
    if (metadata->unit_size) {
        number_after(metadata->unit_size, "", &size);
    } else if (metadata->total_probes && number_after(metadata->total_probes, "", &size)) {
        size = (size + 7) / 8;
    }
    if (size < 1 || size > LIMIT_SAMPLE_BYTES) {
        return recording_fail(recording, error, 0, "its unitsize is not from 1 to %d bytes",
                              LIMIT_SAMPLE_BYTES);
    }
    session->sample_size = (unsigned)size;
    bool named = false;
    int probe_count = metadata->packed ? MOST_PROBES : 8 * (int)size;
    for (int probe = 0; probe < probe_count; probe++) {
        named |= metadata->probes[probe] != NULL;
    }
    for (int probe = 0; probe < probe_count && recording->channel_count < 8 * size; probe++) {
        /* A probe with no name was switched off, unless none has one. */
        const char *name = metadata->probes[probe];
        uint64_t bit = metadata->packed ? recording->channel_count : (uint64_t)probe;
        if ((name || !named) && !recording_add_input(recording, probe, name, "", bit, error)) {
            return false;
        }
    }
    return true;
}

/* Their sources follow those of the logic channels. */
static bool take_analog_channels(Recording *recording, const Metadata *metadata, Error *error)
{
    for (size_t i = 0; i < MOST_PROBES; i++) {
        const char *name = metadata->analogs[i];
        Channel *channel =
            name ? recording_add_channel(recording, "", name, MOST_PROBES + i + 1, error) : NULL;
        if (channel) {
            channel->kind = CHANNEL_ANALOG;
        } else if (name) {
            return false;
        }
    }
    return recording->channel_count > 0 ||
           recording_fail(recording, error, 0, "this sigrok session has no logic samples");
}

/* 0 on failure. */
static long read_version(Recording *recording, Error *error)
{
    char *text = archive_read_text(recording->archive, "version", error);
    long version = text ? strtol(text, NULL, 10) : 0;
    bool known = version >= 1 && version <= NEWEST_VERSION;
    if (text && !known) {
        recording_fail(recording, error, 0,
                       "is a sigrok session of version %ld, and segsim reads 1 and 2; export it "
                       "as VCD",
                       version);
    }
    free(text);
    return known ? version : 0;
}

static bool open_session(Recording *recording, Error *error)
{
    Session *session = recording->state;
    long version = read_version(recording, error);
    char *text = version ? archive_read_text(recording->archive, "metadata", error) : NULL;
    if (!text) {
        return false;
    }
    recording->timing = strstr(text, MADE_UP_TIMING) ? TIMING_UNKNOWN : TIMING_STATED;
    Metadata metadata = {.capture_file = "logic-1"};
    for (Ini ini = {.rest = text}; ini_next(&ini);) {
        if (ini.devices == 1) {
            take_setting(&metadata, ini.key, ini.value);
        }
        /* DSView's export, which is all that tells it: the true libsigrok 0.2.0 wrote version 1. */
        metadata.packed |= version == 2 && strcmp(ini.key, "sigrok version") == 0 &&
                           strcmp(ini.value, "0.2.0") == 0;
    }
    Parts *logic = &session->logic;
    session->sample_size = 1;
    bool ok = parts_open(logic, recording, metadata.capture_file, '-', 1, error) &&
              take_rate(recording, metadata.sample_rate, error) &&
              (logic->size == 0 || take_probes(recording, &metadata, error)) &&
              take_analog_channels(recording, &metadata, error);
    free(text);
    if (ok && logic->size / session->sample_size >= (uint64_t)session->rate.most_samples) {
        return recording_too_long(recording, 0, error);
    }
    return ok;
}

static bool start(Recording *recording, Error *error)
{
    Session *session = recording->state;
    if (!recording->analog) {
        dense_start(&session->dense, recording, session->rate, session->sample_size);
        return true;
    }
    if (!(session->tracks = calloc(1, sizeof(Tracks)))) {
        return recording_out_of_memory(recording, error);
    }
    Tracks *tracks = session->tracks;
    tracks->rate = session->rate;
    tracks->sample_size = session->sample_size;
    tracks->logic = recording->selection.used & ~recording->analog ? &session->logic : NULL;
    FOR_EACH_WIRE (slot, recording->analog) {
        char stem[48];
        snprintf(stem, sizeof stem, "analog-1-%" PRIu64,
                 recording_selected(recording, slot)->source - MOST_PROBES);
        if (!parts_open(&tracks->analog[slot], recording, stem, '-', 1, error)) {
            return false;
        }
    }
    return tracks_check(tracks, recording, error);
}

static bool read_changes(Recording *recording, Error *error)
{
    Session *session = recording->state;
    if (session->tracks) {
        return tracks_read(session->tracks, recording, error);
    }
    if (dense_scan(&session->dense, recording)) {
        uint8_t *block = dense_next_block(&session->dense);
        if (!parts_read(&session->logic, block, DENSE_BLOCK, &session->dense.size, error)) {
            return false;
        }
        if (session->dense.size == 0) {
            int64_t samples = (int64_t)(session->logic.size / session->sample_size);
            recording_finish(recording, rate_time_of(&session->rate, samples));
            return true;
        }
    }
    recording->progress = (double)session->dense.offset / (double)session->logic.size;
    return true;
}

static void close_session(Recording *recording)
{
    Session *session = recording->state;
    tracks_free(session->tracks);
    parts_close(&session->logic);
}

const Format FORMAT_SIGROK = {
    .name = "sigrok session",
    .analog_name = "sigrok session, analog",
    .state_size = sizeof(Session),
    .member = "metadata",
    .open = open_session,
    .start = start,
    .read = read_changes,
    .close = close_session,
};
