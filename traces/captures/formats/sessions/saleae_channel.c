#include "traces/captures/formats/sessions/saleae_channel.h"

#include "io/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    INDEXED_VERSION = 1,
    NEWEST_VERSION = 2, /* its chunks have their first level, and no length, rate or index */
    DIGITAL_TYPE = 100,
    START_TIME_BYTES = 16,
    FIRST_BYTE_MORE = 0x40,
    LATER_BYTE_MORE = 0x80,
};

/* Far beyond any run, and small enough to add. */
#define MOST_SAMPLES (INT64_C(1) << 61)

typedef struct {
    uint64_t first, end, length, rate, rate_divisor, size;
} ChunkHeader;

bool saleae_surprise(const char *file, const char *part, const char *surprise, Error *error)
{
    return fail_at(error, file, 0,
                   "this Saleae capture is not laid out as segsim expects (%.60s: %s); in Logic 2, "
                   "use File > Export Raw Data, choose CSV, and give segsim digital.csv",
                   part, surprise);
}

static bool expect(const SaleaeChannel *channel, bool holds, const char *otherwise, Error *error)
{
    return holds || saleae_surprise(channel->file, channel->name, otherwise, error);
}

static bool read_bytes(SaleaeChannel *channel, void *bytes, size_t size, Error *error)
{
    size_t got = 0;
    return member_read(channel->member, bytes, size, &got, error) &&
           expect(channel, got == size, "it ends early", error);
}

static uint64_t little_endian(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    while (size > 0) {
        value = value << 8 | bytes[--size];
    }
    return value;
}

static bool read_number(SaleaeChannel *channel, size_t size, uint64_t *value, Error *error)
{
    uint8_t bytes[sizeof *value] = {0};
    bool ok = read_bytes(channel, bytes, size, error);
    *value = little_endian(bytes, size);
    return ok;
}

static bool read_optional_sample(SaleaeChannel *channel, int64_t *sample, Error *error)
{
    uint64_t present = 0;
    uint64_t value = (uint64_t)*sample;
    bool ok = read_number(channel, 1, &present, error) &&
              (!present || read_number(channel, sizeof value, &value, error)) &&
              expect(channel, present <= 1 && value <= MOST_SAMPLES, "an odd trim range", error);
    *sample = ok ? (int64_t)value : 0;
    return ok;
}

static bool read_file_header(SaleaeChannel *channel, Error *error)
{
    struct {
        uint8_t magic[8], version[4], type[4], flag, rate[8], start_time[START_TIME_BYTES];
    } header;
    if (!read_bytes(channel, &header, sizeof header, error)) {
        return false;
    }
    uint64_t rate_bits = little_endian(header.rate, sizeof header.rate);
    memcpy(&channel->hertz, &rate_bits, sizeof channel->hertz);
    uint64_t version = little_endian(header.version, sizeof header.version);
    channel->indexed = version == INDEXED_VERSION;
    bool known = memcmp(header.magic, "<SALEAE>", sizeof header.magic) == 0 &&
                 (channel->indexed || version == NEWEST_VERSION) &&
                 little_endian(header.type, sizeof header.type) == DIGITAL_TYPE;
    channel->last_kept = MOST_SAMPLES;
    return expect(channel, known, "an unknown version", error) &&
           read_optional_sample(channel, &channel->first_kept, error) &&
           read_optional_sample(channel, &channel->last_kept, error) &&
           read_number(channel, sizeof(uint64_t), &channel->chunk_count, error) &&
           expect(channel, channel->chunk_count > 0, "no samples", error);
}

static bool read_chunk_fields(SaleaeChannel *channel, ChunkHeader *header, Error *error)
{
    const size_t wide = sizeof(uint64_t);
    if (!read_number(channel, wide, &header->first, error) ||
        !read_number(channel, wide, &header->end, error)) {
        return false;
    }
    if (channel->indexed) {
        return read_number(channel, wide, &header->length, error) &&
               read_number(channel, wide, &header->rate, error) &&
               read_number(channel, wide, &header->rate_divisor, error) &&
               read_number(channel, wide, &header->size, error);
    }
    uint64_t level = 0;
    header->length = header->end - header->first;
    bool ok = read_number(channel, sizeof(uint16_t), &level, error) &&
              expect(channel, level <= 1, "an odd level", error) &&
              read_number(channel, wide, &header->size, error);
    channel->level = level;
    return ok;
}

static bool read_chunk_header(SaleaeChannel *channel, ChunkHeader *header, Error *error)
{
    if (!read_chunk_fields(channel, header, error)) {
        return false;
    }
    bool first_chunk = channel->runs == NULL;
    return expect(channel,
                  header->first < header->end && header->end <= MOST_SAMPLES &&
                      header->length == header->end - header->first,
                  "a chunk's length is wrong", error) &&
           expect(channel, first_chunk || header->first == (uint64_t)channel->chunk_end,
                  "a gap between chunks", error) &&
           expect(channel,
                  !channel->indexed || (header->rate_divisor == 1 &&
                                        fabs((double)header->rate - channel->hertz) < 1),
                  "the sample rate changes", error) &&
           expect(channel, header->size > 0 && header->size <= LIMIT_SALEAE_CHUNK_BYTES,
                  "a chunk is empty or over the limit of its size", error);
}

/* Only the first entry is needed: it has the chunk's starting level. */
static bool read_index(SaleaeChannel *channel, const ChunkHeader *header, Error *error)
{
    uint64_t count = 0;
    if (!read_number(channel, sizeof count, &count, error) ||
        !expect(channel, count > 0 && count <= header->size + 1, "an odd index", error)) {
        return false;
    }
    for (uint64_t i = 0; i < count; i++) {
        struct {
            uint8_t sample[8], byte[8], level[4];
        } entry;
        if (!read_bytes(channel, &entry, sizeof entry, error)) {
            return false;
        }
        uint64_t level = little_endian(entry.level, sizeof entry.level);
        bool at_start = little_endian(entry.sample, sizeof entry.sample) == 0 &&
                        little_endian(entry.byte, sizeof entry.byte) == 0;
        if (!expect(channel, level <= 1 && (i > 0 || at_start), "an odd index", error)) {
            return false;
        }
        channel->level = i == 0 ? level : channel->level;
    }
    return true;
}

static bool read_chunk(SaleaeChannel *channel, Error *error)
{
    ChunkHeader header = {0};
    if (!read_chunk_header(channel, &header, error)) {
        return false;
    }
    if (header.size > channel->runs_capacity) {
        free(channel->runs);
        channel->runs_capacity = (size_t)header.size;
        if (!(channel->runs = malloc(channel->runs_capacity))) {
            return fail_at(error, channel->file, 0, "out of memory");
        }
    }
    channel->chunks_read++;
    channel->runs_size = (size_t)header.size;
    channel->runs_used = 0;
    channel->run_end = (int64_t)header.first;
    channel->chunk_end = (int64_t)header.end;
    return read_bytes(channel, channel->runs, channel->runs_size, error) &&
           (!channel->indexed || read_index(channel, &header, error));
}

static bool take_run(SaleaeChannel *channel, Error *error)
{
    uint8_t byte = channel->runs[channel->runs_used++];
    bool valid = byte < LATER_BYTE_MORE;
    bool more = byte & FIRST_BYTE_MORE;
    int64_t less_one = byte & (FIRST_BYTE_MORE - 1);
    while (more && channel->runs_used < channel->runs_size && less_one < MOST_SAMPLES >> 7) {
        byte = channel->runs[channel->runs_used++];
        more = byte & LATER_BYTE_MORE;
        less_one = less_one << 7 | (byte & (LATER_BYTE_MORE - 1));
    }
    channel->run_start = channel->run_end;
    channel->run_end += less_one + 1;
    bool adds_up = channel->runs_used == channel->runs_size ? channel->run_end == channel->chunk_end
                                                            : channel->run_end < channel->chunk_end;
    return expect(channel, valid && !more && adds_up, "its runs do not add up", error);
}

bool saleae_channel_next_run(SaleaeChannel *channel, Error *error)
{
    if (channel->runs_used < channel->runs_size) {
        channel->level = !channel->level;
        return take_run(channel, error);
    }
    if (channel->chunks_read < channel->chunk_count) {
        return read_chunk(channel, error) && take_run(channel, error);
    }
    channel->ended = true;
    uint8_t extra = 0;
    size_t got = 0;
    return member_read(channel->member, &extra, 1, &got, error) &&
           expect(channel, got == 0, "data follows the last chunk", error);
}

bool saleae_channel_open(SaleaeChannel *channel, Archive *archive, size_t index, const char *file,
                         Error *error)
{
    channel->file = file;
    channel->name = archive_name(archive, index);
    channel->member = member_open(archive, index, error);
    return channel->member && read_file_header(channel, error) &&
           saleae_channel_next_run(channel, error);
}

void saleae_channel_close(SaleaeChannel *channel)
{
    member_close(channel->member);
    free(channel->runs);
}
