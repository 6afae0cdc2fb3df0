#include "support/report.h"

#include <stdio.h>

/* The clock shows "12" and blanks; one write has wrapped, and 06 5B was read back. */
static void write_expecting(const char *expectation)
{
    char steps[1024];
    snprintf(steps, sizeof steps,
             "{'i2c': '0x3F', 'write': '00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 "
             "00 00 00 00 06 5B'},"
             "{'i2c': '0x3F', 'write': '8C'}, {'i2c': '0x3F', 'write': '71'},"
             "{'i2c': '0x3F', 'write': '00', 'read': 2}, {'at': '1s', 'expect': {%s}}",
             expectation);
    write_trace("'chip': 'aip16c22', 'panel': 'clock'", steps);
}

#define REST "0000000000000000000000000000000000000000"

static const struct {
    const char *holds, *fails, *message;
} CASES[] = {
    {"'ram': '06 5b'", "'ram': '06 5C'", "expected ram '06 5C', but it is '06 5B 00"},
    {"'ram': [6, 91, 0]", "'ram': '06 ?\?'", "expected ram"},
    {"'read': '0x06 0x5B'", "'read': '06'", "expected read '06', but it is '06 5B'"},
    {"'read': '06 ...'", "'read': '06 5B 00'", "expected read"},
    {"'reads': ['06 5B']", "'reads': []", "expected 0 reads, but there are 1"},
    {"'reads': ['6 5b']", "'reads': ['06 5A']", "expected read 1 to be '06 5A'"},
    {"'ack': true", "'ack': false", "expected ack false, but it is true"},
    {"'pointer': 1", "'pointer': 2", "expected pointer 2, but it is 1"},
    {"'display': true, 'duty': 4, 'bias': 3", "'bias': 2", "expected bias 2"},
    {"'vop': 3.16, 'frame_hz': 80, 'blink_hz': 0", "'vop': 3.3", "expected vop 3.3"},
    {"'text': '12    '", "'text': '13    '", "but it is '12    '"},
    {"'lit': ['1b', '2A'], 'dark': ['1a']", "'lit': ['1b', '1a']",
     "'1a' to be lit, but it is dark"},
    {"'findings': ['ram.wrapped']", "'findings': ['bus.glitch']",
     "expected the finding bus.glitch"},
    {"'findings': [], 'verdict': 'pass'", "'verdict': 'fail'", "expected verdict"},
    {"'time_ns': 1000000000", "'time_ns': 5", "but it is 1000000000"},
    {"'vdd': 3.3, 'current_is_maximum': false", "'vdd': 5", "expected vdd 5, but it is 3.3"},
    /* 0.5774 and 0.3333 of 3.16 V. */
    {"'rms_on': 1.825, 'rms_off': 1.053, 'dc': 0", "'rms_on': 1.9", "expected rms_on 1.9"},
    {"'segsim': 1, 'transfers': 5", "'transfers': 4", "expected transfers 4, but it is 5"},
    {"'lit': ['B1']", "'lit': ['A1']", "'1a' to be lit"},
    {"'chip': 'AiP16C22'", "'chip': 'aip16c23'", "expected chip"},
    {"'package': 'lqfp52'", "'pixels': ['0']", "expected pixels"},
    /* 06H lights SEG0 on COM1 and COM2, and 5BH SEG2 on COM0, COM1 and COM3, and SEG3 on COM0 and
     * COM2. */
    {"'pixels': ['0011" REST "', '1010" REST "', '1001" REST "', '0010" REST "']",
     "'pixels': ['0011" REST "', '1010" REST "', '1000" REST "', '0010" REST "']",
     "expected pixels to have 0 at COM2 SEG3, but it is 1"},
};

START_TEST(what_holds_passes_and_what_does_not_shows_both_values)
{
    write_expecting(CASES[_i].holds);
    replay("t.json", 0);
    write_expecting(CASES[_i].fails);
    replay("t.json", 1);
    assert_reported("findings/0/rule", "'expect.failed'");
    assert_contains(reported_text("findings/0/message"), "t.json:2: ");
    char *message = reported("findings/0/message")->valuestring;
    for (char *each = message; *each; each++) {
        *each = (char)(*each == '"' ? '\'' : *each);
    }
    assert_contains(message, CASES[_i].message);
}
END_TEST

START_TEST(an_unlisted_warning_fails_but_one_yet_to_be_put_right_does_not)
{
    write_trace("'chip': 'aip16c22'",
                "{'i2c': '0x3F', 'write': '00 00'}, {'expect': {'findings': []}},"
                "{'expect': {'findings': ['glass.never-on']}},"
                "{'i2c': '0x3F', 'write': 'FF'}, {'expect': {'findings': []}}");
    replay("t.json", 1);
    assert_reported("findings/0/count", "1");
    assert_contains(reported_text("findings/0/message"), "command.undefined");
}
END_TEST

START_TEST(failures_fold_into_one_finding_and_are_each_listed)
{
    write_trace("'chip': 'vk0256c'",
                "{'repeat': 3, 'steps': [{'expect': {'irq': 0, 'display': true}}]}");
    replay("t.json", 1);
    assert_reported("findings/0/count", "6");
    ck_assert_int_eq(cJSON_GetArraySize(reported("findings/0/failures")), 2);
}
END_TEST

START_TEST(a_refused_read_is_not_mistaken_for_the_one_before)
{
    write_trace("'chip': 'aip16c22'",
                "{'i2c': '0x3F', 'write': '00 AA'}, {'i2c': '0x3F', 'write': '00', 'read': 1},"
                "{'i2c': '0x3E', 'read': 1}, {'expect': {'read': 'AA'}}");
    replay("t.json", 1);
    assert_reported("findings/0/rule", "'expect.failed'");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_holds_passes_and_what_does_not_shows_both_values, 0,
                        COUNT(CASES));
    tcase_add_test(tests, an_unlisted_warning_fails_but_one_yet_to_be_put_right_does_not);
    tcase_add_test(tests, failures_fold_into_one_finding_and_are_each_listed);
    tcase_add_test(tests, a_refused_read_is_not_mistaken_for_the_one_before);
}
