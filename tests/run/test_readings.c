#include "support/report.h"

#define CLOCK "'chip': 'aip16c22', 'panel': 'clock'"
#define START                                                                                      \
    "{'i2c': 63, 'write': '00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 "     \
    "00'}, {'i2c': 63, 'write': '8C'}, "
/* On the clock, a to g are bits 0 to 6 of a digit's byte, and byte 6 has the days. */
#define WRITE(at, bytes) "{'at': '" at "', 'i2c': 63, 'write': '" bytes "'}"

START_TEST(a_redraw_of_several_transfers_is_one_reading)
{
    write_trace(
        CLOCK,
        START WRITE("1s", "00 06") "," WRITE("1.01s", "01 5B") "," WRITE(
            "1.02s", "06 04") "," WRITE("2s", "00 00 00") "," WRITE("2.005s",
                                                                    "00 06 5B") "," WRITE("3s",
                                                                                          "00 4F"));
    ck_assert_str_eq(shell("segsim readings t.json | sed -E 's/^([0-9]+\\....)[0-9]*/\\1/'").out,
                     "time,text,lit\n1.020,\"12    \",\"wed\"\n3.000,\"32    \",\"wed\"\n");
    ck_assert_str_eq(shell("segsim readings t.json --json | sed -E 's/[0-9]{6},/,/'").out,
                     "{\"time_ns\": 1020, \"text\": \"12    \", \"lit\": [\"wed\"]}\n"
                     "{\"time_ns\": 3000, \"text\": \"32    \", \"lit\": [\"wed\"]}\n");
    ck_assert_str_eq(shell("segsim readings t.json --settle 2ms | wc -l").out, "7\n");
}
END_TEST

START_TEST(a_refresh_that_never_rests_still_settles)
{
    write_trace(CLOCK, START "{'repeat': 200, 'steps': [{'i2c': 63, 'write': '00 06'}]},"
                             "{'repeat': 200, 'steps': [{'i2c': 63, 'write': '00 5B'}]},"
                             "{'repeat': 200, 'steps': [{'i2c': 63, 'write': '00 4F'}]}");
    ck_assert_str_eq(shell("segsim readings t.json | cut -d, -f2 | xargs echo | tr -s ' '").out,
                     "text 1 2 3 \n");
}
END_TEST

START_TEST(text_stays_text_and_a_negative_number_a_number)
{
    write_trace(CLOCK, START WRITE("1s", "00 40 06 5B") "," WRITE("2s", "00 40 77 06") "," WRITE(
                           "3s", "00 48 77 06"));
    ck_assert_str_eq(shell("segsim readings t.json | cut -d, -f2").out,
                     "text\n\"-12   \"\n\"'-A1   \"\n\"'=A1   \"\n");
}
END_TEST

START_TEST(switching_the_display_off_is_a_reading)
{
    write_trace(CLOCK, START WRITE("1s", "00 06") "," WRITE("2s", "80"));
    ck_assert_str_eq(shell("segsim readings t.json | cut -d, -f2").out,
                     "text\n\"1     \"\n\"      \"\n");
}
END_TEST

START_TEST(a_live_run_is_logged_too)
{
    write_quoted("steps", "{'wait': '5ms'}\n{'i2c': 63, 'write': '00 06 00 00 00 00 00 "
                          "00'}\n{'i2c': 63, 'write': '8C'}\n");
    shell("segsim run --chip aip16c22 --panel clock --readings log.jsonl - <steps");
    assert_contains(shell("cat log.jsonl").out, "\"text\": \"1     \", \"lit\": []}\n");
}
END_TEST

START_TEST(says_why_there_is_nothing_to_log)
{
    write_trace("'chip': 'aip16c22'", WRITE("1s", "00 06"));
    assert_refused(shell("segsim readings t.json"), "--panel");
    assert_contains(shell("segsim readings t.json --panel clock").err, "--prelude");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_redraw_of_several_transfers_is_one_reading);
    tcase_add_test(tests, a_refresh_that_never_rests_still_settles);
    tcase_add_test(tests, text_stays_text_and_a_negative_number_a_number);
    tcase_add_test(tests, switching_the_display_off_is_a_reading);
    tcase_add_test(tests, a_live_run_is_logged_too);
    tcase_add_test(tests, says_why_there_is_nothing_to_log);
}
