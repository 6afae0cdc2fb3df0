/* sigrok sessions (.sr), versions 1 and 2: a ZIP of INI metadata and raw samples. */

#include "io/text.h"
#include "io/units.h"
#include "io/zip/archive.h"
#include "traces/captures/formats/sessions/dense.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NEWEST_VERSION = 2, MOST_PROBES = 8 * LIMIT_SAMPLE_BYTES };

/* The first device's, pointing into the text. */
typedef struct {
    const char *capture_file, *sample_rate, *unit_size, *total_probes;
    const char *probes[MOST_PROBES];
} Metadata;

typedef struct {
    uint64_t number;
    size_t index; /* in the archive */
} Chunk;

typedef struct {
    Archive *archive;
    SampleRate rate;
    unsigned sample_size;
    Chunk *chunks;
    size_t chunk_count, next_chunk;
    uint64_t total_bytes;
    Member *member;
    Dense dense;
} Session;

static bool sniff(const Glimpse *glimpse)
{
    return archive_has(glimpse->archive, "metadata");
}

/* The number that follows `prefix` and ends the text, or 0. */
static uint64_t number_after(const char *text, const char *prefix)
{
    Error ignored;
    uint64_t number = 0;
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 &&
                   parse_count(text + length, UINT32_MAX, &number, &ignored)
               ? number
               : 0;
}

static void take_setting(Metadata *metadata, const char *key, const char *value)
{
    uint64_t probe = number_after(key, "probe");
    if (probe >= 1 && probe <= MOST_PROBES) {
        metadata->probes[probe - 1] = value;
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

/* The metadata is a GLib key file, which writes a leading space as \s and doubles a backslash. */
static char *unescape(char *value)
{
    static const char codes[] = "stnr\\";
    static const char characters[] = " \t\n\r\\";
    char *written = value;
    for (const char *at = value; *at; at++, written++) {
        const char *code = *at == '\\' && at[1] ? strchr(codes, at[1]) : NULL;
        *written = *(code ? &characters[code - codes] : at);
        at += code != NULL;
    }
    *written = '\0';
    return value;
}

static void parse_metadata(char *text, Metadata *metadata)
{
    int devices = 0;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        line = text_trim(line);
        devices += strstr(line, "[device") == line;
        char *equals = strchr(line, '=');
        if (equals && devices == 1) {
            *equals = '\0';
            take_setting(metadata, text_trim(line), text_trim(unescape(equals + 1)));
        }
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
    uint64_t total = metadata->total_probes ? number_after(metadata->total_probes, "") : 0;
    uint64_t size = metadata->unit_size ? number_after(metadata->unit_size, "") : (total + 7) / 8;
    if (size < 1 || size > LIMIT_SAMPLE_BYTES) {
        return recording_fail(recording, error, 0, "its unitsize is not from 1 to %d bytes",
                              LIMIT_SAMPLE_BYTES);
    }
    session->sample_size = (unsigned)size;
    bool named = false;
    for (size_t bit = 0; bit < 8 * size; bit++) {
        named |= metadata->probes[bit] != NULL;
    }
    for (int bit = 0; bit < 8 * (int)size; bit++) {
        /* A probe with no name was switched off, unless none has one. */
        if (named && !metadata->probes[bit]) {
            continue;
        }
        char number[16];
        snprintf(number, sizeof number, "%d", bit);
        const char *name = named && *metadata->probes[bit] ? metadata->probes[bit] : number;
        Channel *channel = recording_add_channel(recording, "", name, (uint64_t)bit, error);
        if (!channel) {
            return false;
        }
        channel->number = bit;
    }
    return true;
}

static int by_number(const void *a, const void *b)
{
    uint64_t left = ((const Chunk *)a)->number;
    uint64_t right = ((const Chunk *)b)->number;
    return (left > right) - (left < right);
}

/* "logic-1" alone, or "logic-1-1", "logic-1-2"... in any order. */
static bool list_chunks(Recording *recording, const char *stem, Error *error)
{
    Session *session = recording->state;
    size_t count = archive_count(session->archive);
    if (!(session->chunks = calloc(count, sizeof(Chunk)))) {
        return recording_out_of_memory(recording, error);
    }
    bool whole = archive_has(session->archive, stem);
    for (size_t i = 0; i < count; i++) {
        const char *name = archive_name(session->archive, i);
        if (strncmp(name, stem, strlen(stem)) != 0) {
            continue;
        }
        uint64_t number =
            whole ? name[strlen(stem)] == '\0' : number_after(name + strlen(stem), "-");
        if (number > 0) {
            session->chunks[session->chunk_count++] = (Chunk){number, i};
            session->total_bytes += archive_size(session->archive, i);
        }
    }
    qsort(session->chunks, session->chunk_count, sizeof(Chunk), by_number);
    for (size_t i = 0; i < session->chunk_count; i++) {
        if (session->chunks[i].number != i + 1) {
            return recording_fail(recording, error, 0,
                                  "is damaged: part %zu of its samples is missing or doubled",
                                  i + 1);
        }
    }
    return session->total_bytes > 0 ||
           recording_fail(recording, error, 0, "this sigrok session has no logic samples");
}

static bool check_version(Recording *recording, Error *error)
{
    Session *session = recording->state;
    char *text = archive_read_text(session->archive, "version", error);
    long version = text ? strtol(text, NULL, 10) : 0;
    bool known = version >= 1 && version <= NEWEST_VERSION;
    if (text && !known) {
        recording_fail(recording, error, 0,
                       "is a sigrok session of version %ld, and segsim reads 1 and 2; export it "
                       "as VCD",
                       version);
    }
    free(text);
    return known;
}

static bool open_session(Recording *recording, Error *error)
{
    Session *session = recording->state;
    if (!(session->archive = archive_open(recording->input, error)) ||
        !check_version(recording, error)) {
        return false;
    }
    char *text = archive_read_text(session->archive, "metadata", error);
    if (!text) {
        return false;
    }
    recording->timing = strstr(text, MADE_UP_TIMING) ? TIMING_UNKNOWN : TIMING_STATED;
    Metadata metadata = {.capture_file = "logic-1"};
    parse_metadata(text, &metadata);
    bool ok = list_chunks(recording, metadata.capture_file, error) &&
              take_rate(recording, metadata.sample_rate, error) &&
              take_probes(recording, &metadata, error);
    free(text);
    if (ok && session->total_bytes / session->sample_size >= (uint64_t)session->rate.most_samples) {
        return recording_too_long(recording, 0, error);
    }
    return ok;
}

static bool start(Recording *recording, Error *error)
{
    (void)error;
    Session *session = recording->state;
    dense_start(&session->dense, recording, session->rate, session->sample_size);
    return true;
}

static bool next_block(Session *session, Error *error)
{
    if (!session->member) {
        size_t index = session->chunks[session->next_chunk++].index;
        if (!(session->member = member_open(session->archive, index, error))) {
            return false;
        }
    }
    size_t got = 0;
    if (!member_read(session->member, dense_next_block(&session->dense), DENSE_BLOCK, &got,
                     error)) {
        return false;
    }
    dense_fill(&session->dense, got);
    if (got < DENSE_BLOCK) {
        member_close(session->member);
        session->member = NULL;
    }
    return true;
}

static bool read_changes(Recording *recording, Error *error)
{
    Session *session = recording->state;
    while (dense_scan(&session->dense, recording)) {
        if (!session->member && session->next_chunk == session->chunk_count) {
            int64_t samples = (int64_t)(session->total_bytes / session->sample_size);
            recording_finish(recording, rate_time_of(&session->rate, samples));
            return true;
        }
        if (!next_block(session, error)) {
            return false;
        }
    }
    recording->progress = (double)session->dense.offset / (double)session->total_bytes;
    return true;
}

static void close_session(Recording *recording)
{
    Session *session = recording->state;
    member_close(session->member);
    archive_close(session->archive);
    free(session->chunks);
}

const Format FORMAT_SIGROK = {
    .name = "sigrok session",
    .state_size = sizeof(Session),
    .sniff = sniff,
    .open = open_session,
    .start = start,
    .read = read_changes,
    .close = close_session,
};
