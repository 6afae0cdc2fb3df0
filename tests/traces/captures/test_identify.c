#include "support/report.h"
#include "traces/inside.h"

#include <stdbool.h>
#include <stdio.h>

#define I2C(address, bytes) "{'i2c': '" address "', 'write': '" bytes "'}"
#define TEN "12 34 56 78 9A 12 34 56 78 9A"

static void capture(const char *header, const char *steps)
{
    write_trace(header, steps);
    convert_inside("t.json", "c.vcd");
    ck_assert_int_eq(shell("sed -i -E '/^.var/s/ (scl|cs) / D0 /; /^.var/s/ (sda|wr) / D1 /;"
                           "/^.var/s/ data / D2 /; /^.var/s/ rd / D3 /' c.vcd")
                         .status,
                     0);
}

static const struct {
    const char *chip, *steps;
    const char *found, *also;
    bool doubtful;
} BOARDS[] = {
    {"'aip16c22'", I2C("0x3F", "00 12") "," I2C("0x3F", "8C"), "aip16c22", "['ht16c22']"},
    {"'ht16c23'", I2C("0x3E", "80 00 12") "," I2C("0x3E", "84 03"), "aip16c23", "['ht16c23']"},
    {"'ht16c21'", I2C("0x38", "80 00 12") "," I2C("0x38", "84 03"), "ht16c21", "[]"},
    {"'ht16c24'", I2C("0x3D", "80 00 12") "," I2C("0x3D", "84 03"), "ht16c24", "[]"},
    /* 22 nibbles are too many for a BU9796. */
    {"'bu9792'", I2C("0x3E", "EA C8 00 12 " TEN), "aip31729", "['tm1729','bu9792']"},
    {"'pcf8576', 'sa0': 1", I2C("0x39", "C8 E0 00 " TEN " " TEN), "pcf8576", "['pcf85176']"},
    {"'pcf8576', 'subaddress': 2", I2C("0x38", "C8 E2 00 " TEN " " TEN), "pcf8576", "['pcf85176']"},
    {"'pcf85176', 'clock': '400kHz'", I2C("0x38", "C8 E0 00 " TEN " " TEN), "pcf85176",
     "['pcf8576']"},
    {"'pcf8566', 'sa0': 1", I2C("0x3F", "C8 E0 00 " TEN), "pcf8566", "[]"},
    {"'tm1726'", "{'send': 'C0 81 42'}, {'send': '37'}", "fzh1691", "['tm1726']"},
    {"'ht1621'", "{'command': '29 18 01 03'}, {'address': 0, 'write': '1 2'}", "ht1621",
     "['tm1621']"},
    /* With its buzzer's pins among the channels. */
    {"'ht1622'", "{'command': '01 03 40'}, {'address': 40, 'write': '1 2'}", "vk0256c",
     "['ht1622']"},
    {"'vk0256c'", "{'command': '01 03'}, {'address': 40, 'write': '1 2'}", "vk0256c", "['ht1622']"},
    /* Buggy drivers: a relative's command, a clear that runs on, a display left off. */
    {"'vk0256c'", "{'command': '29 01 03'}, {'address': 40, 'write': '1 2'}", "vk0256c",
     "['ht1622']", true},
    {"'ht1621'",
     "{'command': '29 01 03'}, {'address': 30, 'write': '0 0 0 0'}, {'address': 1, 'write': '5'}",
     "ht1621", "['tm1621']", true},
    {"'aip16c22'", I2C("0x3F", "00 " TEN " " TEN), "aip16c22", "['ht16c22']", true},
    /* Long after another device has begun. */
    {"'aip16c22', 'device': ['0x68']",
     "{'repeat': 300, 'steps': [" I2C("0x68", "00 55") "]}," I2C("0x3F", "00 12") "," I2C("0x3F",
                                                                                          "8C"),
     "aip16c22", "['ht16c22']"},
};

START_TEST(a_chip_is_known_by_its_traffic)
{
    char text[96];
    snprintf(text, sizeof text, "'chip': %s", BOARDS[_i].chip);
    capture(text, BOARDS[_i].steps);
    replay_inside("c.vcd", NULL);
    snprintf(text, sizeof text, "'%s'", BOARDS[_i].found);
    assert_reported("identified/chip", text);
    assert_reported("identified/also", BOARDS[_i].also);
    assert_reported("identified/doubtful", BOARDS[_i].doubtful ? "true" : "false");
    assert_contains(reported_text("identified/why"), BOARDS[_i].doubtful ? "doubtful" : "comes on");
}
END_TEST

START_TEST(a_cascade_is_found_whole)
{
    capture("'chips': [{'chip': 'pcf8576'}, {'chip': 'pcf8576', 'subaddress': 1}]",
            I2C("0x38", "C8 E0 00 " TEN " " TEN " AB"));
    replay_inside("c.vcd", NULL);
    assert_contains(reported_text("chips/1/ram"), "'A B ? ");
}
END_TEST

#define WITH_DEVICE(device) "'chip': 'ht16c24', 'device': ['" device "']"

static const char *const OTHERS[][3] = {
    {WITH_DEVICE("0x68"), "{'i2c': '0x68', 'write': '00', 'read': 7}," I2C("0x50", ""),
     "the I2C traffic goes to 0x68, 0x50 (no answer). If there is one, add --chip"},
    /* Least significant bit first, its read address is the FZH1691's data command. */
    {WITH_DEVICE("0x51=12,34"), "{'i2c': '0x51', 'read': 2}", "goes to 0x51"},
    /* A character display's port expander, and a humidity sensor, at our chips' addresses. */
    {WITH_DEVICE("0x3F"), I2C("0x3F", "3C") "," I2C("0x3F", "38") "," I2C("0x3F", "8C"),
     "goes to 0x3F"},
    {WITH_DEVICE("0x38"),
     "{'repeat': 3, 'steps': [" I2C("0x38", "AC 33 00") ", {'i2c': '0x38', 'read': 6}]}",
     "goes to 0x38"},
    {"'chip': 'vk0256c'", "{'repeat': 3, 'steps': [{'address': 0, 'write': '1 2 3 4'}]}",
     "would show different pictures; add --chip with one of vk0256c, ht1622, ht1621"},
};

START_TEST(anything_else_is_a_question)
{
    capture(OTHERS[_i][0], OTHERS[_i][1]);
    assert_refused(shell("segsim replay c.vcd"), OTHERS[_i][2]);
    ShellResult listed = shell("segsim decode c.vcd");
    ck_assert_int_eq(listed.status, 0);
    assert_contains(listed.out, "#1");
    assert_contains(listed.err, OTHERS[_i][2]);
}
END_TEST

START_TEST(every_command_finds_the_chip)
{
    capture("'chip': 'aip16c23'", I2C("0x3E", "80 00 12") "," I2C("0x3E", "84 03"));
    assert_contains(shell("segsim replay c.vcd").out, "taken for the AiP16C23: in 2 acknowledged");
    assert_contains(shell("segsim decode c.vcd").out, "AiP16C23");
    assert_contains(shell("segsim convert c.vcd -o -").out, "\"chip\": \"aip16c23\"");
    replay("c.vcd --chip aip16c23", 0);
    ck_assert_ptr_null(reported("identified"));
}
END_TEST

START_TEST(a_package_rules_parts_out)
{
    capture("'chip': 'aip31729'", I2C("0x3E", "EA C8 00 12"));
    replay("c.vcd --package vqfn24", 0);
    assert_reported("identified/chip", "'bu9796'");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_chip_is_known_by_its_traffic, 0, COUNT(BOARDS));
    tcase_add_test(tests, a_cascade_is_found_whole);
    tcase_add_loop_test(tests, anything_else_is_a_question, 0, COUNT(OTHERS));
    tcase_add_test(tests, every_command_finds_the_chip);
    tcase_add_test(tests, a_package_rules_parts_out);
}
