#include "support/report.h"

#include <stdio.h>
#include <string.h>

#define CLEAR                                                                                      \
    "{'i2c': 63, 'write': '00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00'}"

static void show(const char *write)
{
    char steps[400];
    snprintf(steps, sizeof steps, CLEAR ", {'i2c': 63, 'write': '8C'}, {'i2c': 63, 'write': '%s'}",
             write);
    write_trace("'chip': 'aip16c22', 'panel': 'clock'", steps);
    replay("t.json", 0);
}

/* The clock has a to g in bits 0 to 6 of bytes 0 to 5, so "2357" is 5B 4F 6D 07. */
static const struct {
    const char *write, *mistake;
} MISTAKES[] = {
    {"00 DA F2 B6 E0", "bits of each byte are reversed"},
    {"00 AD 2F 6B 0E", "bits of each nibble are reversed"},
    {"00 B5 F4 D6 70", "nibbles of each byte are swapped"},
    {"00 0B 05 0F 04 0D 06 07 00", "a byte is sent for each nibble"},
};

START_TEST(a_usual_mistake_is_named)
{
    show(MISTAKES[_i].write);
    assert_reported("findings/0/rule", "'glass.unreadable'");
    assert_reported("findings/0/severity", "'warning'");
    assert_contains(reported_text("findings/0/message"), MISTAKES[_i].mistake);
    assert_contains(reported_text("findings/0/message"), "2357");
}
END_TEST

/* The thermostat's digits are bytes, in a RAM whose addresses count nibbles. */
START_TEST(an_address_that_is_off_by_one_is_named)
{
    write_trace(
        "'chip': 'aip31729', 'panel': 'thermostat'",
        "{'i2c': 62, 'write': 'EA'}, {'i2c': 62, 'write': '00 00 00 00 00 00 00 00 00 00 00 "
        "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00'}, {'i2c': 62, 'write': 'C8'}, "
        "{'i2c': 62, 'write': '01 5B 4F 6D'}");
    replay("t.json", 0);
    assert_contains(reported_text("findings/0/message"), "off by one");
    assert_contains(reported_text("findings/0/message"), "235");
    assert_contains(reported_text("findings/0/hint"), "too high");
}
END_TEST

START_TEST(no_step_of_a_spinner_raises_an_alarm)
{
    char write[40];
    unsigned strokes = (1U << _i | 1U << (_i + 1) % 6) & (_i % 2 ? 0x3F : 1U << _i);
    snprintf(write, sizeof write, "00 %02X %02X %02X %02X", strokes, strokes, strokes, strokes);
    show(write);
    ck_assert_int_eq(shell("segsim replay t.json --strict").status, 0);
}
END_TEST

START_TEST(the_closing_sentence_does_not_blame_the_hardware)
{
    show("00 5B 49");
    assert_reported("findings/0/severity", "'note'");
    const char *report = shell("segsim replay t.json").out;
    assert_contains(report, "font table");
    ck_assert_ptr_null(strstr(report, "wiring or the glass"));
    show("00 5B 4F");
    ck_assert_str_eq(reported_rules(), "");
    assert_contains(shell("segsim replay t.json | xargs").out, "Not checked: the levels");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_usual_mistake_is_named, 0, sizeof MISTAKES / sizeof *MISTAKES);
    tcase_add_test(tests, an_address_that_is_off_by_one_is_named);
    tcase_add_loop_test(tests, no_step_of_a_spinner_raises_an_alarm, 0, 6);
    tcase_add_test(tests, the_closing_sentence_does_not_blame_the_hardware);
}
