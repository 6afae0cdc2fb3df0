#include "traces/captures/formats/sessions/tracks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A session has one rate, so channels of very different lengths cannot be laid side by side. A
 * capture that was stopped leaves them a little uneven. */
bool tracks_check(Tracks *tracks, Recording *recording, Error *error)
{
    uint64_t fewest = tracks->logic ? tracks->logic->size / tracks->sample_size : UINT64_MAX;
    uint64_t most = tracks->logic ? fewest : 0;
    FOR_EACH_WIRE (slot, recording->analog) {
        uint64_t count = tracks->analog[slot].size / sizeof(float);
        fewest = count < fewest ? count : fewest;
        most = count > most ? count : most;
    }
    tracks->sample_count = (int64_t)fewest;
    if (fewest < most - most / 4) {
        return recording_fail(recording, error, 0,
                              "its channels differ greatly in length, so their samples cannot be "
                              "matched; use --map to keep to the logic or the analog ones");
    }
    return tracks->sample_count < tracks->rate.most_samples ||
           recording_too_long(recording, 0, error);
}

static bool read_block(Tracks *tracks, const Recording *recording, Error *error)
{
    size_t got = 0;
    FOR_EACH_WIRE (slot, recording->analog) {
        if (!parts_read(&tracks->analog[slot], tracks->floats[slot], sizeof tracks->floats[slot],
                        &got, error)) {
            return false;
        }
    }
    return !tracks->logic || parts_read(tracks->logic, tracks->bytes,
                                        (size_t)TRACK_BLOCK * tracks->sample_size, &got, error);
}

/* Where there is no number, the last one holds. */
static void take_float(const uint8_t bytes[sizeof(float)], float *level)
{
    const float beyond_any_range = 1e6F;
    uint32_t bits = (uint32_t)(bytes[0] | bytes[1] << 8 | bytes[2] << 16) | (uint32_t)bytes[3]
                                                                                << 24;
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    *level = fabsf(value) < beyond_any_range ? value : *level;
}

static void put_sample(Tracks *tracks, Recording *recording, size_t place)
{
    PinMask levels = ~0U;
    FOR_EACH_WIRE (slot, recording->selection.used) {
        if (recording->analog >> slot & 1U) {
            take_float(&tracks->floats[slot][place * sizeof(float)], &tracks->volts[slot]);
        } else {
            uint64_t bit = recording_selected(recording, slot)->source;
            uint8_t byte = tracks->bytes[place * tracks->sample_size + bit / 8];
            levels = levels_with(levels, 1U << slot, byte >> bit % 8 & 1);
        }
    }
    recording_put_volts(recording, rate_time_of(&tracks->rate, tracks->sample), levels,
                        tracks->volts);
}

bool tracks_read(Tracks *tracks, Recording *recording, Error *error)
{
    int64_t pause = tracks->sample + TRACK_BLOCK;
    for (; tracks->sample < pause && !recording_is_full(recording); tracks->sample++) {
        size_t place = (size_t)(tracks->sample % TRACK_BLOCK);
        if (place == 0 && !read_block(tracks, recording, error)) {
            return false;
        }
        if (tracks->sample == tracks->sample_count) {
            recording_finish(recording, rate_time_of(&tracks->rate, tracks->sample));
            return true;
        }
        put_sample(tracks, recording, place);
    }
    recording->progress = (double)tracks->sample / (double)tracks->sample_count;
    return true;
}

void tracks_free(Tracks *tracks)
{
    for (size_t slot = 0; tracks && slot < MAX_WIRES; slot++) {
        parts_close(&tracks->analog[slot]);
    }
    free(tracks);
}
