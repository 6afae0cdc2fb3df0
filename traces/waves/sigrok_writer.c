/* A sigrok session, version 2. Each member's samples are made as libzip asks for them. */

#include "io/zip/zip_sink.h"
#include "traces/captures/capture.h"
#include "traces/waves/writers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FASTEST_DEFLATE = 1, METADATA_BYTES = 256 + 48 * (MAX_LOGIC_SIGNALS + MAX_VOLTAGES) };

/* A board has one protocol, and only a chip that is alone on its bus has /IRQ. */
typedef uint8_t LogicSample;

#define LOGIC_TRACK SIZE_MAX

typedef struct Session Session;

typedef struct {
    Session *session;
    size_t voltage; /* or LOGIC_TRACK */
} Track;

struct Session {
    Timeline *timeline;
    Frequency rate;
    int64_t sample_count;
    Track tracks[1 + MAX_VOLTAGES];
    char metadata[METADATA_BYTES];

    /* libzip reads one track at a time. */
    Playback playback;
    bool more;        /* the playback holds a moment not yet applied */
    uint64_t written; /* bytes */
    uint8_t value[sizeof(float)];
};

static size_t sample_size(const Track *track)
{
    return track->voltage == LOGIC_TRACK ? sizeof(LogicSample) : sizeof(float);
}

static uint64_t track_size(const Track *track)
{
    return (uint64_t)track->session->sample_count * sample_size(track);
}

static void apply_moment(const Track *track)
{
    Session *session = track->session;
    const Signals *signals = &session->timeline->signals;
    const Moment *moment = &session->playback.moment;
    if (track->voltage == LOGIC_TRACK) {
        session->value[0] = 0;
        for (size_t i = 0; i < signals->logic_count; i++) {
            session->value[0] |= (uint8_t)(((moment->levels & signals->logic[i].bit) != 0) << i);
        }
    }
    for (size_t i = 0; i < moment->step_count; i++) {
        if (moment->steps[i].index == track->voltage) {
            memcpy(session->value, &moment->steps[i].volts, sizeof(float));
        }
    }
}

/* A request may begin and end inside a sample. */
static void repeat_value(const Track *track, uint8_t *bytes, size_t count)
{
    const Session *session = track->session;
    size_t size = sample_size(track);
    size_t filled = 0;
    for (; filled < size && filled < count; filled++) {
        bytes[filled] = session->value[(session->written + filled) % size];
    }
    for (; filled < count; filled *= 2) {
        memcpy(bytes + filled, bytes, filled < count - filled ? filled : count - filled);
    }
}

static zip_int64_t read_track(const Track *track, uint8_t *bytes, uint64_t room)
{
    Session *session = track->session;
    uint64_t start = session->written;
    uint64_t end = track_size(track) - start < room ? track_size(track) : start + room;
    while (session->written < end) {
        uint64_t change =
            session->more ? (uint64_t)session->playback.tick * sample_size(track) : end;
        if (change <= session->written) {
            apply_moment(track);
            session->more = playback_next(&session->playback);
            continue;
        }
        size_t count = (size_t)((change < end ? change : end) - session->written);
        repeat_value(track, bytes + (session->written - start), count);
        session->written += count;
    }
    return (zip_int64_t)(end - start);
}

static void rewind_session(Session *session)
{
    playback_start(&session->playback, session->timeline, session->rate, session->timeline->from);
    session->more = playback_next(&session->playback);
    session->written = 0;
}

static zip_int64_t serve(void *context, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
    const Track *track = context;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_READABLE;
    case ZIP_SOURCE_OPEN:
        rewind_session(track->session);
        return 0;
    case ZIP_SOURCE_READ:
        return read_track(track, data, size);
    case ZIP_SOURCE_STAT:
        ((zip_stat_t *)data)->size = track_size(track);
        ((zip_stat_t *)data)->valid |= ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
    default:
        return 0;
    }
}

static void describe(Session *session)
{
    const Signals *signals = &session->timeline->signals;
    char *end = session->metadata;
    if (!source_is_timed(session->timeline->source)) {
        end = stpcpy(end, "# From decoded traffic: " MADE_UP_TIMING "\n");
    }
    end += sprintf(end,
                   "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
                   "total probes=%zu\nsamplerate=%" PRId64 " Hz\ntotal analog=%zu\n",
                   signals->logic_count, session->rate / FREQUENCY_HZ, signals->voltage_count);
    for (size_t i = 0; i < signals->logic_count; i++) {
        end += sprintf(end, "probe%zu=%s\n", i + 1, signals->logic[i].name);
    }
    for (size_t i = 0; i < signals->voltage_count; i++) {
        end +=
            sprintf(end, "analog%zu=%s\n", signals->logic_count + i + 1, signals->voltages[i].name);
    }
    sprintf(end, "unitsize=%zu\n", sizeof(LogicSample));
}

static bool add_member(zip_t *zip, const char *name, zip_source_t *source, zip_uint32_t effort)
{
    zip_int64_t index = source ? zip_file_add(zip, name, source, 0) : -1;
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    return zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_DEFLATE, effort) == 0;
}

static bool add_text(zip_t *zip, const char *name, const char *text)
{
    return add_member(zip, name, zip_source_buffer(zip, text, strlen(text), 0), 0);
}

static bool add_members(zip_t *zip, Session *session)
{
    const Signals *signals = &session->timeline->signals;
    bool ok = add_text(zip, "version", "2") && add_text(zip, "metadata", session->metadata);
    for (size_t i = 0; ok && i <= signals->voltage_count; i++) {
        char name[48] = "logic-1-1";
        if (i > 0) {
            snprintf(name, sizeof name, "analog-1-%zu-1", signals->logic_count + i);
        }
        session->tracks[i] = (Track){session, i > 0 ? i - 1 : LOGIC_TRACK};
        ok = add_member(zip, name, zip_source_function(zip, serve, &session->tracks[i]),
                        FASTEST_DEFLATE);
    }
    return ok;
}

bool write_sigrok(Timeline *timeline, Frequency rate, FILE *stream, Error *error)
{
    if (!settle_sample_rate(timeline, &rate, error)) {
        return false;
    }
    Session *session = calloc(1, sizeof *session);
    if (!session) {
        return fail_at(error, timeline->name, 0, "out of memory");
    }
    session->timeline = timeline;
    session->rate = rate;
    for (rewind_session(session); session->more;) {
        session->more = playback_next(&session->playback);
    }
    session->sample_count = playback_end_tick(&session->playback);
    describe(session);

    ZipSink sink;
    zip_t *zip = zip_sink_open(&sink, stream);
    bool ok = zip && add_members(zip, session) && zip_close(zip) == 0;
    if (!ok) {
        fail_at(error, timeline->name, 0, "cannot write: %s",
                zip ? zip_strerror(zip) : zip_error_strerror(&sink.cause));
        zip_discard(zip);
    }
    zip_error_fini(&sink.cause);
    free(session);
    return ok;
}
