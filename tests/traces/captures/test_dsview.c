#include "support/suite.h"
#include "traces/captures/loading.h"
#include "traces/captures/making.h"

#include <stdio.h>

#define TRAFFIC "S 7C+ 84+ 03+ P"
#define OTHER "S A0+ 11+ P"
#define I2C_ON(scl, sda)                                                                           \
    "{\"id\": \"1:i2c\", \"channel\": [{\"sda\": " sda "}, {\"scl\": " scl "}]}"

enum { BYTES = 64, FIRST_BLOCK = 9 };

/* Two buses, on the probes 1 and 2, and 5 and 6. The samples do not fill their last byte. */
static void save_session(const char *settings, const char *decoders, size_t lost)
{
    const int probes[] = {1, 2, 5, 6};
    Sampled *sampled = sampled_new();
    sampled_i2c(sampled, 2, 1, TRAFFIC);
    sampled_i2c(sampled, 5, 6, OTHER);
    char header[256];
    snprintf(header, sizeof header,
             "[version]\nversion = 3\n[header]\ndevice mode = 0\ntotal samples = %zu\n"
             "samplerate = 1 MHz\nprobe1 = 1\nprobe2 = 2\nprobe5 = 5\nprobe6 = 6\n%s",
             sampled->count, settings);
    uint8_t planes[4][BYTES] = {{0}};
    char names[4][2][16];
    ZipMember members[2 * 4 + 3] = {{"header", header}};
    ZipMember *member = members + 1;
    for (int i = 0; i < COUNT(probes); i++) {
        for (size_t at = 0; at < sampled->count; at++) {
            planes[i][at / 8] |= (uint8_t)((sampled->samples[at] >> probes[i] & 1U) << at % 8);
        }
        snprintf(names[i][0], sizeof names[i][0], "L-%d/0", probes[i]);
        snprintf(names[i][1], sizeof names[i][1], "L-%d/1", probes[i]);
        *member++ = (ZipMember){names[i][1], planes[i] + FIRST_BLOCK,
                                (sampled->count + 7) / 8 - FIRST_BLOCK - lost};
        *member++ = (ZipMember){names[i][0], planes[i], FIRST_BLOCK};
    }
    *member = (ZipMember){decoders ? "decoders" : NULL, decoders};
    save_zip("s", members);
}

START_TEST(the_saved_decoder_chooses_the_channels)
{
    save_session("", "\xEF\xBB\xBF[{\"id\": \"1:uart\"}, " I2C_ON("2", "1") "]", 0);
    const Loaded *loaded = load("s", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(loaded->info.channels, "scl = 2, sda = 1, by the saved decoder");
    ck_assert_str_eq(i2c_of(loaded), TRAFFIC);
    ck_assert_int_eq(loaded->changes[0].time, TIME_US);
    ck_assert_int_eq(loaded->info.resolution, TIME_US);
    ck_assert_int_eq(loaded->changes[loaded->count - 1].levels, ALL_PINS);
    ck_assert_str_eq(i2c_of(load("s", PROTOCOL_I2C, "scl=5")), OTHER);
}
END_TEST

START_TEST(decoders_that_are_missing_broken_or_many_choose_nothing)
{
    const char *decoders[] = {NULL, "[{", "[" I2C_ON("2", "1") "," I2C_ON("5", "6") "]"};
    save_session("", decoders[_i], 0);
    assert_contains(refusal_of("s", NULL), "The channels are 1, 2, 5, 6");
}
END_TEST

/* DSView leaves `total samples` as it was, and writes on past a part that ends in block 0. */
START_TEST(a_part_saved_between_cursors_ends_with_its_blocks)
{
    save_session("total samples = 1000000\ntotal blocks = 2\n", NULL, 1);
    const Loaded *loaded = load("s", PROTOCOL_I2C, "scl=2,sda=1");
    ck_assert_str_eq(i2c_of(loaded), TRAFFIC);
    assert_contains(loaded->info.channels, "a part of a capture");
    save_session("total blocks = 1\n", NULL, 0);
    loaded = load("s", PROTOCOL_I2C, "scl=2,sda=1");
    ck_assert_str_eq(i2c_of(loaded), "S 7C+ 84+");
    ck_assert_int_eq(loaded->end, TIME_US * 8 * FIRST_BLOCK);
}
END_TEST

/* Its samples have only the probes that are on, though their names keep their numbers. */
START_TEST(its_export_for_sigrok_is_packed)
{
    save_zip("s", (ZipMember[]){{"version", "2"},
                                {"metadata", "[global]\nsigrok version=0.2.0\n[device 1]\n"
                                             "total probes=16\nsamplerate=1 MHz\nprobe2=SCL\n"
                                             "probe12=SDA\nunitsize=1\n"},
                                {"logic-1-1", "\3\3\1\2"},
                                {0}});
    ck_assert_str_eq(edges_of(load("s", PROTOCOL_I2C, NULL)), "11 2000:10 3000:01");
    ck_assert_str_eq(edges_of(load("s", PROTOCOL_I2C, "scl=11,sda=1")), "11 2000:01 3000:10");
}
END_TEST

static const char *const REFUSALS[][2] = {
    {"version = 1\n", "is not of version 2 or 3"},
    {"device mode = 1\n", "is an oscilloscope's"},
    {"samplerate = fast\n", "has no sample rate"},
    {"total samples = 9000000000000\n", "over the limit of 1000 hours"},
    {"total blocks = 3\n", "fewer samples than its header says"},
    {"", "fewer samples than its header says"},
};

START_TEST(a_session_that_cannot_be_read_says_why)
{
    save_session(REFUSALS[_i][0], NULL, 2);
    assert_contains(refusal_of("s", "scl=2,sda=1"), REFUSALS[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_saved_decoder_chooses_the_channels);
    tcase_add_loop_test(tests, decoders_that_are_missing_broken_or_many_choose_nothing, 0, 3);
    tcase_add_test(tests, a_part_saved_between_cursors_ends_with_its_blocks);
    tcase_add_test(tests, its_export_for_sigrok_is_packed);
    tcase_add_loop_test(tests, a_session_that_cannot_be_read_says_why, 0, COUNT(REFUSALS));
}
