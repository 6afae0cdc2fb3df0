/* A sigrok session, version 2. Each member's samples are made as they are packed. */

#include "io/zip/packer.h"
#include "traces/captures/capture.h"
#include "traces/waves/writers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { METADATA_BYTES = 256 + 48 * (MAX_LOGIC_SIGNALS + MAX_VOLTAGES) };

/* A board has one protocol, and its four pins, /IRQ and the buzzer fit a byte. */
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
    PackedMember members[2 + 1 + MAX_VOLTAGES];
    char metadata[METADATA_BYTES];

    /* One track is packed at a time. */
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

static void rewind_session(Session *session)
{
    playback_start(&session->playback, session->timeline, session->rate, session->timeline->from);
    session->more = playback_next(&session->playback);
    session->written = 0;
}

static void fill_track(void *context, uint64_t start, uint8_t *bytes, size_t size)
{
    const Track *track = context;
    Session *session = track->session;
    uint64_t end = start + size;
    if (start == 0) {
        rewind_session(session);
    }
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

static size_t list_members(Session *session)
{
    const Signals *signals = &session->timeline->signals;
    PackedMember *member = session->members;
    *member++ = (PackedMember){"version", .text = "2"};
    *member++ = (PackedMember){"metadata", .text = session->metadata};
    for (size_t i = 0; i <= signals->voltage_count; i++, member++) {
        Track *track = &session->tracks[i];
        *track = (Track){session, i > 0 ? i - 1 : LOGIC_TRACK};
        *member = (PackedMember){"logic-1-1", NULL, track_size(track), track, fill_track};
        if (i > 0) {
            snprintf(member->name, sizeof member->name, "analog-1-%zu-1", signals->logic_count + i);
        }
    }
    return (size_t)(member - session->members);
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
    bool ok = pack_zip(stream, timeline->name, session->members, list_members(session), error);
    free(session);
    return ok;
}
