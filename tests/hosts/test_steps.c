/* `segsim run -`: steps in, answers out. */

#include "running.h"

static ShellResult converse(const char *options, const char *steps)
{
    write_quoted("steps", steps);
    return shell("segsim run %s <steps >answers; status=$?; tr '\"' \"'\" <answers; exit $status",
                 options);
}

START_TEST(each_step_is_answered_before_the_next_is_sent)
{
    assert_contains(must(shell("python3 '" EXAMPLES "steps/read_back.py'")), "read back: A 5\n");
}
END_TEST

START_TEST(answers_carry_acks_reads_and_levels)
{
    ShellResult result = converse("-", "\xEF\xBB\xBF{'segsim': 1, 'chip': 'aip16c23'}\r\n"
                                       "{'wait': '2ms'}\r\n\r\n"
                                       "{'at': '3ms', 'sample': 'sda'}\n"
                                       "{'i2c': '0x3E', 'write': '80 00 AF 06'}\n"
                                       "{'i2c': '0x3E', 'write': '80 00', 'read': 2}\n"
                                       "{'i2c': '0x20', 'read': 1}");
    assert_contains(must(result), "{'ok':true,'line':1,'time_ns':0,'chip':'aip16c23'}\n"
                                  "{'ok':true,'line':2,'time_ns':2000000}\n"
                                  "{'ok':true,'line':4,'time_ns':3000000,'level':1}\n");
    assert_contains(result.out, "'ack':true,'read':'AF 06'}\n");
    assert_contains(result.out, "'ack':false,'read':''}\n");
    assert_contains(result.err, "PASS");
}
END_TEST

START_TEST(findings_and_failures_are_told_as_they_happen)
{
    ShellResult result = converse("--chip aip16c22", "{'i2c': '0x3F', 'write': '8C'}\n"
                                                     "{'at': '5ms', 'wait': '1ms'}\n"
                                                     "{'expect': {'duty': 8}}\n"
                                                     "{'expect': {'bias': 4}}\n");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "'findings':[{'rule':'power.early-traffic'");
    assert_contains(result.out, "\n{'ok':true,'line':2,'time_ns':6000000}\n{'ok':false,'line':3,");
    assert_contains(result.out, "'failed':'standard input:4: expected bias 4");
}
END_TEST

START_TEST(a_bad_line_is_refused_and_the_run_goes_on)
{
    ShellResult result = converse("--chip fzh1691 -", "{'wait': '1ms'\n"
                                                      "{'wait': '1ms'}\n"
                                                      "{'at': '0ms', 'wait': '1s'}\n"
                                                      "{'send': 'C0 12'}\n");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.out, "{'ok':false,'line':1,'error':'standard input:1: ");
    assert_contains(result.out, "{'ok':false,'line':3,'error':'standard input:3: ");
    assert_contains(result.out, "{'ok':true,'line':4,");
    assert_contains(result.err, "00: 12 ??");
}
END_TEST

START_TEST(the_json_report_is_the_last_line)
{
    must(converse("--chip fzh1691 --json --for 1s --record run.jsonl -",
                  "{'send': 'C0 12'}\n{'wait': '1h'}\n{'send': 'C0 34'}\n"));
    keep_report(shell("tail -n +2 answers"), 0);
    assert_reported("time_ns", "1000000000");
    assert_contains(reported_text("chips/0/ram"), "'12 ??");
    assert_recording_replays();
}
END_TEST

START_TEST(no_chip_is_answered_too)
{
    ShellResult result = converse("-", "{'wait': '1ms'}\n");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.out, "no chip is named");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_step_is_answered_before_the_next_is_sent);
    tcase_add_test(tests, answers_carry_acks_reads_and_levels);
    tcase_add_test(tests, findings_and_failures_are_told_as_they_happen);
    tcase_add_test(tests, a_bad_line_is_refused_and_the_run_goes_on);
    tcase_add_test(tests, the_json_report_is_the_last_line);
    tcase_add_test(tests, no_chip_is_answered_too);
}
