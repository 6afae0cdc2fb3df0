/* A trace becomes a capture, and the capture a trace again, with the same chip state throughout. */

#include "support/report.h"
#include "traces/inside.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *chip, *clock, *steps;
} RUNS[] = {
    {"aip16c22", "400kHz",
     "{'i2c': 63, 'write': '14 01 02 03'}, {'i2c': 63, 'write': '9D'}, {'i2c': 80}, {'wait': "
     "'3ms'},"
     "{'i2c': 63, 'write': '14', 'read': 3}, {'i2c': 63, 'read': 1}"},
    {"aip16c23", "100kHz",
     "{'i2c': 62, 'write': '82 03', 'stop': false}, {'i2c': 62, 'write': '84 03'}, {'clock': "
     "'20kHz'},"
     "{'i2c': 62, 'write': '80 30 AA BB'}"},
    {"aip31729", "400kHz",
     "{'i2c': 62, 'write': 'EA BE C8 03 12', 'partial': '10100'}, {'i2c': 62, 'read': 1}"},
    {"fzh1691", "1MHz", "{'send': 'C1 01 80 FF'}, {'send': '3B'}"},
    {"vk0256c", "150kHz",
     "{'command': '01 03'}, {'address': 62, 'write': '1 2 3'}, {'address': 63, 'modify': 'A B'},"
     "{'address': 62, 'read': 2}, {'bits': '110 000111'}, {'bits': '101'}, {'bits': '101 000100 "
     "1100 000'}"},
};

static char *chip_state(void)
{
    char text[2048];
    int used = 0;
    const char *const fields[] = {"chips/0/ram", "chips/0/pointer", "chips/0/pixels",
                                  "chips/0/settings", "reads"};
    for (int i = 0; i < COUNT(fields); i++) {
        used += snprintf(text + used, sizeof text - used, "%s", reported_text(fields[i]));
    }
    return strdup(text);
}

static void assert_same_state(const char *expected, const char *path, const char *chip)
{
    replay_inside(path, chip);
    char *actual = chip_state();
    ck_assert_str_eq(actual, expected);
    free(actual);
}

START_TEST(there_and_back_again)
{
    const char *chip = RUNS[_i / 2].chip;
    const char *capture = _i % 2 ? "c.sr" : "c.vcd";
    char text[200];
    snprintf(text, sizeof text, "'chip': '%s', 'clock': '%s'", chip, RUNS[_i / 2].clock);
    write_trace(text, RUNS[_i / 2].steps);
    replay_inside("t.json", NULL);
    char *expected = chip_state();

    ck_assert_int_eq(shell("segsim convert t.json -o %s", capture).status, 0);
    assert_same_state(expected, capture, chip);
    ck_assert_ptr_null(strstr(reported_rules(), "bus.mismatch"));

    const char *trace = _i % 2 ? "back.jsonl" : "back.json";
    ck_assert_int_eq(shell("segsim convert %s --chip %s -o %s", capture, chip, trace).status, 0);
    assert_same_state(expected, trace, NULL);
    ck_assert_int_le(strtol(shell("wc -l <%s", trace).out, NULL, 10), 16);
    free(expected);
}
END_TEST

START_TEST(the_trace_keeps_times_and_clock_and_says_what_each_step_does)
{
    write_trace("'chip': 'aip16c22', 'clock': '50kHz'", "{'at': '1.5s', 'i2c': 63, 'write': 'C1'}");
    convert_inside("t.json", "c.vcd");
    ShellResult result = shell("segsim convert c.vcd --chip aip16c22 -o -");
    assert_contains(result.out, "\"clock\": \"49.8kHz\"");
    assert_contains(result.out, "{\"at\": \"1.5s\", \"i2c\": \"0x3F\", \"write\": \"C1\", "
                                "\"note\": \"blinking frequency: 2 Hz\"}");
    assert_contains(result.out, "{\"expect\": {\"display\": false, \"ram\": \"?? ");
}
END_TEST

START_TEST(other_devices_are_left_out_and_counted)
{
    write_trace("'chips': [{'chip': 'aip16c22'}, {'chip': 'aip16c23'}]",
                "{'i2c': 62, 'write': '84 03'}, {'i2c': 63, 'write': 'C1'}, {'i2c': 62}");
    convert_inside("t.json", "c.vcd");
    ShellResult result = shell("segsim convert c.vcd --chip aip16c22 -o -");
    ck_assert_ptr_null(strstr(result.out, "0x3E"));
    assert_contains(result.err, "2 transfers for other devices were left out");
}
END_TEST

START_TEST(a_fault_in_the_capture_is_still_one_in_the_trace)
{
    write_trace("'chip': 'aip16c22', 'clock': '800kHz'",
                "{'i2c': 63, 'write': 'C1'}, {'wait': '2ms'}, {'i2c': 63, 'write': 'C2'}");
    convert_inside("t.json", "c.vcd");
    shell("segsim convert c.vcd --chip aip16c22 --host-only "
          "--power-on 4.5ms -o back.json");
    replay("back.json", 1);
    assert_contains(reported_rules(), "power.early-traffic");
    assert_contains(reported_rules(), "timing.clock-rate");
}
END_TEST

START_TEST(a_capture_that_ends_inside_a_byte_converts_whole)
{
    const char *const ends[] = {"5.235ms", "5.27ms"};
    const char *const rams[] = {"'A ? ", "'A 5 ? "};
    write_trace("'chip': 'aip31729'", "{'i2c': 62, 'write': '00 A5'}");
    shell("segsim convert t.json -o c.vcd --to %s && segsim convert c.vcd --chip aip31729 -o "
          "back.json",
          ends[_i]);
    replay_inside("back.json", NULL);
    assert_contains(reported_text("chips/0/ram"), rams[_i]);
}
END_TEST

START_TEST(the_whole_board_goes_into_a_converted_trace)
{
    write_trace("'chip': 'pcf8576', 'sa0': 1, 'subaddress': 5", "{'i2c': 68, 'read': 1}");
    ck_assert_int_eq(
        shell("segsim convert t.json -o a.jsonl --pullup 4k7 --capacitance 0.1nF --host-volts 4.5 "
              "--device 0x44=66,9 --encoding gbk --panel '" SOURCE_DIR
              "/traces/examples/pin-table.csv' && "
              "segsim convert a.jsonl -o b.jsonl")
            .status,
        0);
    const char *header = shell("head -1 b.jsonl | tr '\"' \"'\"").out;
    assert_contains(header, "'encoding': 'gbk', 'sa0': 1, 'subaddress': 5");
    assert_contains(
        header,
        "'host_volts': 4.5, 'pullup': '4700', 'capacitance': '100pF', 'device': ['0x44=66,09']");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_whole_board_goes_into_a_converted_trace);
    tcase_add_loop_test(tests, there_and_back_again, 0, 2 * COUNT(RUNS));
    tcase_add_test(tests, the_trace_keeps_times_and_clock_and_says_what_each_step_does);
    tcase_add_test(tests, other_devices_are_left_out_and_counted);
    tcase_add_test(tests, a_fault_in_the_capture_is_still_one_in_the_trace);
    tcase_add_loop_test(tests, a_capture_that_ends_inside_a_byte_converts_whole, 0, 2);
}
