#include "support/suite.h"
#include "traces/captures/loading.h"
#include "traces/captures/making.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { HERTZ = 10000000, HEADER_BYTES = 51, CHUNK_HEADER_BYTES = 48 };

typedef struct {
    uint8_t bytes[512];
    size_t size;
} Bin;

static void put(Bin *bin, uint64_t value, size_t size)
{
    for (; size > 0; size--, value >>= 8) {
        bin->bytes[bin->size++] = (uint8_t)value;
    }
}

/* `first_kept` of 0 leaves the trim range out. */
static Bin bin_header(uint64_t chunks, uint64_t first_kept)
{
    Bin bin = {"<SALEAE>", 8};
    put(&bin, 1, 4);
    put(&bin, 100, 4);
    put(&bin, 1, 1);
    union {
        double hertz;
        uint64_t bits;
    } rate = {HERTZ};
    put(&bin, rate.bits, 8);
    put(&bin, 0, 16);
    put(&bin, first_kept > 0, 1);
    put(&bin, first_kept, first_kept > 0 ? 8 : 0);
    put(&bin, 0, 1);
    put(&bin, chunks, 8);
    return bin;
}

static void put_chunk(Bin *bin, uint64_t first, uint64_t end, int level, const char *runs)
{
    const uint64_t header[] = {first, end, end - first, HERTZ, 1, strlen(runs)};
    for (int i = 0; i < COUNT(header); i++) {
        put(bin, header[i], 8);
    }
    for (; *runs; runs++) {
        put(bin, (uint8_t)*runs, 1);
    }
    put(bin, 1, 8);
    put(bin, 0, 16);
    put(bin, level, 4);
}

/* High for 10 samples, low for 200, high for 20000 over two chunks, then low. */
static Bin clock_bin(uint64_t first_kept)
{
    Bin bin = bin_header(3, first_kept);
    put_chunk(&bin, 0, 220, 1, "\x09\x41\x47\x09");
    put_chunk(&bin, 220, 20210, 1, "\x41\x9C\x15");
    put_chunk(&bin, 20210, 20220, 0, "\x09");
    return bin;
}

/* High for 5 samples, low for 5, high for 20210. */
static void save_capture(const Bin *clock, const char *begin, const char *end)
{
    Bin data = bin_header(1, 0);
    put_chunk(&data, 0, 20220, 1, "\x04\x04\x41\x9D\x71");
    char meta[512];
    snprintf(
        meta, sizeof meta,
        "{\"data\": {\"captureProgress\": {\"processedInterval\": {\"begin\": %s, \"end\": %s}},"
        "\"rowsSettings\": [{\"name\": \"SDA\", \"channel\": {\"type\": \"Analog\", "
        "\"deviceChannel\": 3}}, {\"name\": \"SCL\", \"channel\": {\"type\": \"Digital\", "
        "\"deviceChannel\": 3}}]}}",
        begin, end);
    save_zip("s", (ZipMember[]){{"digital-6.bin", data.bytes, data.size},
                                {"digital-3.bin", clock->bytes, clock->size},
                                {"meta.json", meta},
                                {0}});
}

START_TEST(runs_of_two_channels_are_merged)
{
    Bin clock = clock_bin(0);
    save_capture(&clock, "-1e-6", "1");
    const Loaded *loaded = load("s", PROTOCOL_I2C, "sda=6");
    ck_assert_str_eq(edges_of(loaded), "11 500:10 1000:01 21000:11 2021000:01");
    ck_assert_str_eq(loaded->info.channels, "sda = Channel 6, by --map; scl = SCL, by its name");
    ck_assert_int_eq(loaded->info.resolution, 100 * TIME_NS);
    ck_assert_int_eq(loaded->end, 2022 * TIME_US);
}
END_TEST

START_TEST(only_the_kept_span_counts)
{
    Bin clock = clock_bin(0);
    save_capture(&clock, "7e-7", "1e-3");
    ck_assert_str_eq(edges_of(load("s", PROTOCOL_I2C, "sda=6")), "10 1000:01 21000:11");
    clock = clock_bin(100);
    save_capture(&clock, "0", "1e-3");
    const Loaded *loaded = load("s", PROTOCOL_I2C, "sda=6");
    ck_assert_str_eq(edges_of(loaded), "01 21000:11");
    ck_assert_int_eq(loaded->end, TIME_MS);
}
END_TEST

static void put_newer_chunk(Bin *bin, uint64_t first, uint64_t end, int level, const char *runs)
{
    put(bin, first, 8);
    put(bin, end, 8);
    put(bin, level, 2);
    put(bin, strlen(runs), 8);
    for (; *runs; runs++) {
        put(bin, (uint8_t)*runs, 1);
    }
}

START_TEST(binary_version_2_has_no_index_and_no_span)
{
    Bin clock = bin_header(2, 0);
    Bin data = bin_header(1, 0);
    clock.bytes[8] = data.bytes[8] = 2;
    put_newer_chunk(&clock, 0, 220, 1, "\x09\x41\x47\x09");
    put_newer_chunk(&clock, 220, 230, 0, "\x09");
    put_newer_chunk(&data, 0, 230, 1, "\x04\x04\x41\x5B");
    save_zip("s",
             (ZipMember[]){{"digital-0.bin", clock.bytes, clock.size},
                           {"other.bin", data.bytes, data.size},
                           {"meta.json", "{\"data\": {}, \"binData\": [{\"type\": \"Digital\", "
                                         "\"deviceChannel\": 4, \"file\": \"./other.bin\"}]}"},
                           {0}});
    const Loaded *loaded = load("s", PROTOCOL_I2C, "scl=0,sda=4");
    ck_assert_str_eq(edges_of(loaded), "11 500:10 1000:01 21000:11 22000:01");
    ck_assert_int_eq(loaded->end, 23 * TIME_US);
}
END_TEST

enum { FIRST_RUNS = HEADER_BYTES + CHUNK_HEADER_BYTES, SECOND_CHUNK = FIRST_RUNS + 4 + 8 + 20 };

static const struct {
    size_t offset;
    uint8_t value;
    const char *surprise;
} SURPRISES[] = {
    {8, 3, "an unknown version"},
    {12, 101, "an unknown version"},
    {HEADER_BYTES - 8, 4, "it ends early"},
    {HEADER_BYTES - 8, 2, "data follows the last chunk"},
    {HEADER_BYTES + 16, 1, "a chunk's length is wrong"},
    {HEADER_BYTES + 25, 1, "the sample rate changes"},
    {HEADER_BYTES + 47, 1, "over the limit"},
    {FIRST_RUNS, 8, "its runs do not add up"},
    {FIRST_RUNS + 3, 0x49, "its runs do not add up"},
    {SECOND_CHUNK - 4, 2, "an odd index"},
};

START_TEST(any_surprise_is_refused_with_advice)
{
    Bin clock = clock_bin(0);
    clock.bytes[SURPRISES[_i].offset] = SURPRISES[_i].value;
    save_capture(&clock, "0", "1");
    const char *message = refusal_of("s", "sda=6");
    assert_contains(message, SURPRISES[_i].surprise);
    assert_contains(message, "Export Raw Data");
}
END_TEST

START_TEST(a_gap_between_chunks_is_refused)
{
    Bin clock = bin_header(2, 0);
    put_chunk(&clock, 0, 10, 1, "\x09");
    put_chunk(&clock, 11, 21, 1, "\x09");
    save_capture(&clock, "0", "1");
    assert_contains(refusal_of("s", "sda=6"), "a gap between chunks");
}
END_TEST

/* Saleae's own sample, with its two exports; it is not ours to keep in the repository. */
#define SAMPLE SOURCE_DIR "/../shared/captures/saleae-cap1"

START_TEST(a_real_capture_matches_its_exports)
{
    static Loaded session;
    session = *load(SAMPLE ".sal", PROTOCOL_I2C, "scl=0,sda=1");
    const Loaded *export =
        load(_i ? SAMPLE ".csv" : SAMPLE "-iso.csv", PROTOCOL_I2C, "scl=0,sda=1");
    ck_assert_uint_gt(session.count, 1000);
    ck_assert_uint_eq(export->count, session.count);
    ck_assert_uint_eq(export->info.initial, session.info.initial);
    ck_assert_int_eq(export->info.resolution, session.info.resolution);
    ck_assert_int_eq(export->end, session.end);
    for (size_t i = 0; i < session.count; i++) {
        ck_assert_int_eq(export->changes[i].time, session.changes[i].time);
        ck_assert_uint_eq(export->changes[i].levels, session.changes[i].levels);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, runs_of_two_channels_are_merged);
    tcase_add_test(tests, only_the_kept_span_counts);
    tcase_add_test(tests, binary_version_2_has_no_index_and_no_span);
    tcase_add_loop_test(tests, any_surprise_is_refused_with_advice, 0, COUNT(SURPRISES));
    tcase_add_test(tests, a_gap_between_chunks_is_refused);
    if (access(SAMPLE ".sal", R_OK) == 0) {
        tcase_add_loop_test(tests, a_real_capture_matches_its_exports, 0, 2);
    }
}
