#include "sim/random.h"
#include "support/shell.h"
#include "support/suite.h"
#include "traces/captures/loading.h"
#include "traces/captures/making.h"

#include <stdio.h>
#include <stdlib.h>

#define PROBES "probe1=SCL\nprobe2=SDA\nunitsize=1\n"
#define DEVICE "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"

static void save_session(const char *metadata)
{
    save_zip("s", (ZipMember[]){
                      {"version", "2"}, {"metadata", metadata}, {"logic-1-1", "\3\3\1\2"}, {0}});
}

START_TEST(version_1_has_spaces_and_one_member)
{
    save_zip("s",
             (ZipMember[]){{"version", "1"},
                           {"logic-1", "\x60\x20\x40"},
                           {"metadata", "[global]\r\n[device 1]\r\ncapturefile = logic-1\r\n"
                                        "unitsize = 1\ntotal probes = 32\nsamplerate = 200 kHz\n"
                                        "probe6 = SCL\n trigger6 = 0\nprobe7 = SDA\n"},
                           {0}});
    const Loaded *loaded = load("s", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(loaded->info.format, "sigrok session");
    ck_assert_str_eq(edges_of(loaded), "11 5000:10 10000:01");
    ck_assert_int_eq(loaded->end, 15 * TIME_US);
    ck_assert_str_eq(edges_of(load("s", PROTOCOL_I2C, "scl=6,sda=5")), "11 5000:01 10000:10");
}
END_TEST

static const struct {
    const char *rate;
    const char *edges;
    SimTime resolution;
} RATES[] = {
    {"1MHz", "11 2000:10 3000:01", TIME_US},      {"2 mHz", "11 1000:10 1500:01", 500 * TIME_NS},
    {"2.4 MHz", "11 833.333:10 1250:01", 416667}, {"500000", "11 4000:10 6000:01", 2 * TIME_US},
    {"1 GHz", "11 2:10 3:01", TIME_NS},
};

START_TEST(a_rate_is_read_in_each_spelling)
{
    char metadata[256];
    snprintf(metadata, sizeof metadata, DEVICE PROBES "samplerate=%s\n", RATES[_i].rate);
    save_session(metadata);
    const Loaded *loaded = load("s", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(edges_of(loaded), RATES[_i].edges);
    ck_assert_int_eq(loaded->info.resolution, RATES[_i].resolution);
}
END_TEST

START_TEST(without_a_rate_timing_is_not_judged)
{
    save_session(DEVICE PROBES);
    const Loaded *loaded = load("s", PROTOCOL_I2C, NULL);
    ck_assert(loaded->info.decoded);
    assert_contains(loaded->info.channels, "no time scale");
}
END_TEST

START_TEST(names_are_unescaped_as_in_a_key_file)
{
    save_session(DEVICE "samplerate=1 MHz\nunitsize=1\nprobe1=\\sone\nprobe2=\\\\two\\\\s\n");
    const Loaded *loaded = load("s", PROTOCOL_I2C, "scl=one,sda=\\two\\s");
    ck_assert_str_eq(edges_of(loaded), "11 2000:10 3000:01");
}
END_TEST

/* Members out of order, cut inside samples, with noise on every other channel. */
static void save_noisy_session(const Sampled *sampled, size_t size, size_t sda_bit)
{
    enum { PARTS = 11 };
    size_t total = sampled->count * size;
    uint8_t *bytes = malloc(total);
    uint64_t seed = size;
    for (size_t i = 0; i < total; i++) {
        uint64_t sample = sampled->samples[i / size];
        unsigned byte = (uint8_t)random_next(&seed);
        byte = i % size == 0 ? (byte & ~1U) | (sample & 1U) : byte;
        bytes[i] = (uint8_t)(i % size == sda_bit / 8 ? (byte & 0x7F) | (sample & 2U) << 6 : byte);
    }
    char metadata[256];
    snprintf(metadata, sizeof metadata,
             DEVICE "samplerate=1 MHz\nunitsize=%zu\nprobe1=SCL\nprobe2=D1\nprobe%zu=SDA\n", size,
             sda_bit + 1);
    ZipMember members[PARTS + 3] = {{"version", "2"}, {"metadata", metadata}};
    char names[PARTS][16];
    for (size_t part = 0; part < PARTS; part++) {
        size_t start = total * part * part / PARTS / PARTS;
        size_t end = total * (part + 1) * (part + 1) / PARTS / PARTS;
        snprintf(names[part], sizeof names[part], "logic-1-%zu", part + 1);
        members[2 + part * 7 % PARTS] = (ZipMember){names[part], bytes + start, end - start};
    }
    save_zip("s", members);
    free(bytes);
}

static const size_t SAMPLE_SIZES[] = {1, 2, 3, 4, 9, 128};

START_TEST(every_change_is_found_at_any_sample_size)
{
    Sampled *sampled = sampled_new();
    for (uint64_t seed = 1; sampled->count < 30000;) {
        uint64_t chance = random_next(&seed);
        for (uint64_t run = chance % 512 == 0 ? 300 : 1; run > 0; run--) {
            sampled_put(sampled, (int)(chance >> 20 & 1U), chance >> 21 & 1U);
        }
    }
    save_noisy_session(sampled, SAMPLE_SIZES[_i], 8 * SAMPLE_SIZES[_i] - 1);
    const Loaded *loaded = load("s", PROTOCOL_I2C, NULL);
    size_t changes = 0;
    size_t right = 0;
    for (size_t i = 1; i < sampled->count; i++) {
        if (sampled->samples[i] != sampled->samples[i - 1]) {
            const PinSample *change = &loaded->changes[changes++];
            right += change->time == (SimTime)i * TIME_US &&
                     change->levels == (sampled->samples[i] & ALL_PINS);
        }
    }
    ck_assert_uint_eq(loaded->count, changes);
    ck_assert_uint_eq(right, changes);
    ck_assert_int_eq(loaded->end, (SimTime)sampled->count * TIME_US);
}
END_TEST

static const struct {
    ZipMember members[5];
    const char *message;
} REFUSALS[] = {
    {{{"version", "3"}, {"metadata", DEVICE PROBES}, {"logic-1-1", "\3"}}, "version 3"},
    {{{"version", "2"}, {"metadata", DEVICE PROBES}, {"analog-1-1-1", "1234"}}, "no logic samples"},
    {{{"version", "2"}, {"metadata", DEVICE PROBES}, {"logic-1-1", "\3"}, {"logic-1-3", "\3"}},
     "part 2 of its samples is missing"},
    {{{"version", "2"}, {"metadata", DEVICE "unitsize=4000000000"}, {"logic-1-1", "\3"}},
     "its unitsize is not from 1 to 128"},
    {{{"version", "2"}, {"metadata", DEVICE PROBES "samplerate=fast"}, {"logic-1-1", "\3"}},
     "\"fast\", is not a rate"},
    {{{"metadata", DEVICE PROBES}, {"logic-1-1", "\3"}}, "version: missing"},
};

START_TEST(a_broken_session_is_refused_with_its_cause)
{
    save_zip("s", REFUSALS[_i].members);
    assert_contains(refusal_of("s", NULL), REFUSALS[_i].message);
}
END_TEST

/* Whichever byte is spoilt, the result is the right one or a refusal. */
START_TEST(damage_is_never_misread)
{
    const char *traffic = "S 7C+ 84+ 03+ P S 7D+ AF- P";
    Sampled *sampled = sampled_new();
    sampled_i2c(sampled, 0, 1, traffic);
    uint8_t samples[256];
    for (size_t i = 0; i < sampled->count; i++) {
        samples[i] = (uint8_t)sampled->samples[i];
    }
    save_zip("s", (ZipMember[]){{"version", "2"},
                                {"metadata", DEVICE PROBES "samplerate=1 MHz"},
                                {"logic-1-1", samples, sampled->count},
                                {0}});
    size_t size = strtoul(shell("wc -c < s").out, NULL, 10);
    char *bytes = read_file("s");
    for (size_t i = 0; i < size; i++) {
        bytes[i] ^= 0x10;
        write_bytes("spoilt", bytes, size);
        bytes[i] ^= 0x10;
        const Loaded *loaded = try_load("spoilt", PROTOCOL_I2C, NULL);
        ck_assert_str_eq(loaded->ok ? i2c_of(loaded) : traffic, traffic);
    }
    write_bytes("cut", bytes, size / 2);
    assert_contains(refusal_of("cut", NULL), "cut: is damaged or cut short");
    free(bytes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, version_1_has_spaces_and_one_member);
    tcase_add_loop_test(tests, a_rate_is_read_in_each_spelling, 0, COUNT(RATES));
    tcase_add_test(tests, without_a_rate_timing_is_not_judged);
    tcase_add_test(tests, names_are_unescaped_as_in_a_key_file);
    tcase_add_loop_test(tests, every_change_is_found_at_any_sample_size, 0, COUNT(SAMPLE_SIZES));
    tcase_add_loop_test(tests, a_broken_session_is_refused_with_its_cause, 0, COUNT(REFUSALS));
    tcase_add_test(tests, damage_is_never_misread);
}
