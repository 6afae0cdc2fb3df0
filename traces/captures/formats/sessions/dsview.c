/* DSView sessions (.dsl), versions 2 and 3: a ZIP of an INI `header`, the saved `decoders`, and for
 * each probe the blocks `L-PROBE/BLOCK`, a bit a sample with the earliest lowest. */

#include "traces/captures/formats/sessions/ini.h"
#include "traces/captures/formats/sessions/parts.h"
#include "traces/captures/recording/rate.h"

#include <cjson/cJSON.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    OLDEST_VERSION = 2,
    NEWEST_VERSION = 3,
    MOST_PROBES = 64,
    WORD_SAMPLES = 64,
    BLOCK_WORDS = 4096,
};

static const char EXPORT_ADVICE[] = "in DSView, use File > Export and choose CSV";

typedef struct {
    Parts parts;
    unsigned slot;
    uint64_t last; /* the sample before the next word */
    uint8_t block[BLOCK_WORDS][sizeof(uint64_t)];
} Probe;

typedef struct {
    SampleRate rate;
    uint64_t sample_count, sample;
    uint64_t block_count; /* 0 if the header leaves it out */
    Probe *probes;        /* those selected */
    size_t probe_count;
    PinMask levels;
} DsView;

typedef struct {
    uint64_t version, mode;
    const char *rate;
    const char *probes[MOST_PROBES];
} Header;

static Header parse_header(Ini ini, DsView *dsview)
{
    Header header = {.rate = ""};
    while (ini_next(&ini)) {
        uint64_t probe = 0;
        if (number_after(ini.key, "probe", &probe) && probe < MOST_PROBES) {
            header.probes[probe] = ini.value;
        } else if (strcmp(ini.key, "version") == 0) {
            number_after(ini.value, "", &header.version);
        } else if (strcmp(ini.key, "device mode") == 0) {
            number_after(ini.value, "", &header.mode);
        } else if (strcmp(ini.key, "total samples") == 0) {
            number_after(ini.value, "", &dsview->sample_count);
        } else if (strcmp(ini.key, "total blocks") == 0) {
            number_after(ini.value, "", &dsview->block_count);
        } else if (strcmp(ini.key, "samplerate") == 0) {
            header.rate = ini.value;
        }
    }
    return header;
}

static bool take_header(Recording *recording, const Header *header, Error *error)
{
    DsView *dsview = recording->state;
    const char *surprise = header->version < OLDEST_VERSION || header->version > NEWEST_VERSION
                               ? "is not of version 2 or 3"
                           : header->mode != 0 ? "is an oscilloscope's, not a logic capture"
                           : !rate_from_text(header->rate, &dsview->rate) ? "has no sample rate"
                           : dsview->sample_count == 0                    ? "has no samples"
                                                                          : NULL;
    if (surprise) {
        return recording_fail(recording, error, 0, "this DSView session %s; %s", surprise,
                              EXPORT_ADVICE);
    }
    if (dsview->sample_count >= (uint64_t)dsview->rate.most_samples) {
        return recording_too_long(recording, 0, error);
    }
    recording->resolution = rate_period(&dsview->rate);
    for (int number = 0; number < MOST_PROBES; number++) {
        char text[32];
        snprintf(text, sizeof text, "L-%d/0", number);
        if (archive_has(recording->archive, text) &&
            !recording_add_input(recording, number, header->probes[number], "", (uint64_t)number,
                                 error)) {
            return false;
        }
    }
    return recording->channel_count > 0 ||
           recording_fail(recording, error, 0, "this DSView session has no logic channels; %s",
                          EXPORT_ADVICE);
}

/* A decoder's `id` is such as "1:i2c", and its `channel` such as [{"sda": 0}, {"scl": 1}]. */
static double probe_of(const cJSON *decoder, const char *bus, const char *role)
{
    const char *id = cJSON_GetStringValue(cJSON_GetObjectItem(decoder, "id"));
    const char *colon = id ? strchr(id, ':') : NULL;
    const cJSON *channels = id && strcmp(colon ? colon + 1 : id, bus) == 0
                                ? cJSON_GetObjectItem(decoder, "channel")
                                : NULL;
    const cJSON *each = NULL;
    cJSON_ArrayForEach(each, channels)
    {
        if (cJSON_IsNumber(cJSON_GetObjectItem(each, role))) {
            return cJSON_GetNumberValue(cJSON_GetObjectItem(each, role));
        }
    }
    return NO_NUMBER;
}

/* They are only a help in choosing channels, so any that cannot be read, or that disagree as those
 * of two buses do, are passed over. */
static void take_decoders(Recording *recording)
{
    static const struct {
        const char *bus, *role;
        Pin pin;
    } roles[] = {{"spi", "cs", PIN_CS},
                 {"spi", "clk", PIN_WR},
                 {"spi", "mosi", PIN_DATA},
                 {"i2c", "scl", PIN_SCL},
                 {"i2c", "sda", PIN_SDA}};
    Error ignored;
    char *text = archive_read_text(recording->archive, "decoders", &ignored);
    cJSON *decoders = text ? cJSON_Parse(text) : NULL;
    for (size_t i = 0; i < LENGTH(roles); i++) {
        double probe = NO_NUMBER;
        bool agreed = true;
        const cJSON *decoder = NULL;
        cJSON_ArrayForEach(decoder, decoders)
        {
            double each = probe_of(decoder, roles[i].bus, roles[i].role);
            agreed &= each == NO_NUMBER || probe == NO_NUMBER || each == probe;
            probe = each == NO_NUMBER ? probe : each;
        }
        for (size_t k = 0; agreed && k < recording->channel_count; k++) {
            if (recording->channels[k].number == probe) {
                recording->channels[k].decoded_as = (int)roles[i].pin;
            }
        }
    }
    cJSON_Delete(decoders);
    free(text);
}

static bool open_session(Recording *recording, Error *error)
{
    DsView *dsview = recording->state;
    char *text = archive_read_text(recording->archive, "header", error);
    if (!text) {
        return false;
    }
    Header header = parse_header((Ini){.rest = text}, dsview);
    bool ok = take_header(recording, &header, error);
    free(text);
    if (ok) {
        take_decoders(recording);
    }
    return ok;
}

/* A part saved between cursors keeps the whole capture's `total samples`, and may be followed by
 * blocks that do not belong to it. Only `total blocks` tells where it ends. */
static bool is_whole(const DsView *dsview, Parts *parts)
{
    if (dsview->block_count == 0) {
        return parts->size >= dsview->sample_count / 8;
    }
    while (parts->count > dsview->block_count) {
        parts->size -= archive_size(parts->archive, parts->list[--parts->count].index);
    }
    return parts->count == dsview->block_count && parts->size == dsview->probes[0].parts.size;
}

static bool start(Recording *recording, Error *error)
{
    DsView *dsview = recording->state;
    dsview->levels = ~0U;
    dsview->probes = calloc((size_t)__builtin_popcount(recording->selection.used), sizeof(Probe));
    if (!dsview->probes) {
        return recording_out_of_memory(recording, error);
    }
    FOR_EACH_WIRE (slot, recording->selection.used) {
        const Channel *channel = recording_selected(recording, slot);
        Probe *probe = &dsview->probes[dsview->probe_count++];
        probe->slot = slot;
        probe->last = 1;
        char stem[32];
        snprintf(stem, sizeof stem, "L-%" PRIu64, channel->source);
        if (!parts_open(&probe->parts, recording, stem, '/', 0, error)) {
            return false;
        }
        if (!is_whole(dsview, &probe->parts)) {
            return recording_fail(recording, error, 0,
                                  "is damaged: channel %s has fewer samples than its header says",
                                  channel->name);
        }
    }
    uint64_t stored = 8 * dsview->probes[0].parts.size;
    if (stored / 8 < dsview->sample_count / 8) {
        recording_note(recording, "it is a part of a capture, and times count from its own start");
    }
    dsview->sample_count = stored < dsview->sample_count ? stored : dsview->sample_count;
    changes_put(&recording->changes, 0, dsview->levels);
    return true;
}

static uint64_t word_at(const uint8_t bytes[sizeof(uint64_t)])
{
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* Takes 64 samples of every probe, and looks only at those in which one changes. */
static void put_word(DsView *dsview, Changes *changes, size_t place)
{
    uint64_t flips[MAX_WIRES];
    uint64_t any = 0;
    for (size_t i = 0; i < dsview->probe_count; i++) {
        Probe *probe = &dsview->probes[i];
        uint64_t word = word_at(probe->block[place]);
        any |= flips[i] = word ^ (word << 1 | probe->last);
        probe->last = word >> (WORD_SAMPLES - 1);
    }
    uint64_t left = dsview->sample_count - dsview->sample;
    any &= left < WORD_SAMPLES ? (UINT64_C(1) << left) - 1 : UINT64_MAX;
    for (; any; any &= any - 1) {
        int bit = __builtin_ctzll(any);
        for (size_t i = 0; i < dsview->probe_count; i++) {
            dsview->levels ^= (PinMask)(flips[i] >> bit & 1U) << dsview->probes[i].slot;
        }
        changes_put(changes, rate_time_of(&dsview->rate, (int64_t)dsview->sample + bit),
                    dsview->levels);
    }
}

/* Reads on to the members' ends, where their CRCs are checked. */
static bool read_changes(Recording *recording, Error *error)
{
    DsView *dsview = recording->state;
    uint64_t pause = dsview->sample + (uint64_t)BLOCK_WORDS * WORD_SAMPLES;
    for (; dsview->sample < pause && !recording_is_full(recording);
         dsview->sample += WORD_SAMPLES) {
        size_t place = (size_t)(dsview->sample / WORD_SAMPLES % BLOCK_WORDS);
        bool ended = dsview->sample >= dsview->sample_count;
        for (size_t i = 0; (place == 0 || ended) && i < dsview->probe_count; i++) {
            Probe *probe = &dsview->probes[i];
            size_t got = 0;
            if (!parts_read(&probe->parts, probe->block, sizeof probe->block, &got, error)) {
                return false;
            }
        }
        if (ended) {
            recording_finish(recording, rate_time_of(&dsview->rate, (int64_t)dsview->sample_count));
            return true;
        }
        put_word(dsview, &recording->changes, place);
    }
    recording->progress = (double)dsview->sample / (double)(dsview->sample_count + WORD_SAMPLES);
    return true;
}

static void close_session(Recording *recording)
{
    DsView *dsview = recording->state;
    for (size_t i = 0; i < dsview->probe_count; i++) {
        parts_close(&dsview->probes[i].parts);
    }
    free(dsview->probes);
}

const Format FORMAT_DSVIEW = {
    .name = "DSView session",
    .state_size = sizeof(DsView),
    .member = "header",
    .open = open_session,
    .start = start,
    .read = read_changes,
    .close = close_session,
};
