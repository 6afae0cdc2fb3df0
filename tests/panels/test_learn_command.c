#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define EXAMPLE SOURCE_DIR "/examples/learning/"
#define LEARN "segsim learn '" EXAMPLE "meter.sr' "
#define READINGS "segsim readings '" EXAMPLE "meter.sr' --panel meter.json"

static ShellResult with_status(int status, ShellResult result)
{
    ck_assert_msg(result.status == status, "%d: %s%s", result.status, result.out, result.err);
    return result;
}

START_TEST(the_manual_walks_from_a_capture_to_a_log_and_a_driver)
{
    with_status(0, shell(LEARN "-o blank.csv"));
    with_status(0,
                shell("cut -d, -f1 '" EXAMPLE "labels.csv' >a && cut -d, -f1 blank.csv | cmp a"));
    assert_contains(
        with_status(0, shell(LEARN "--shows '" EXAMPLE "labels.csv' -o meter.json")).out,
        "5 of 5 digits settled");
    const char *log = with_status(0, shell(READINGS)).out;
    assert_contains(log, "\"-11.28\",\"V\"\n");
    ck_assert(!strchr(log, '?'));
    with_status(0, shell("segsim panels meter.json --chip ht1621 --header glass.h"));
    ck_assert_str_eq(
        with_status(0, shell(C_COMPILER " -I. -I'" SOURCE_DIR "/include' '" EXAMPLE
                                        "driver.c' -L'" BUILD_DIR "' -Wl,-rpath,'" BUILD_DIR
                                        "' -lsegsim -o driver && ./driver"))
            .out,
        "the glass reads \"-12.50\"\n");
}
END_TEST

START_TEST(what_is_open_or_wrong_fails_and_is_named)
{
    shell("head -4 '" EXAMPLE "labels.csv' >few.csv; sed s/5057.6/5057.9/ '" EXAMPLE
          "labels.csv' >bad.csv");
    assert_contains(with_status(1, shell(LEARN "--shows few.csv -o meter.json")).out,
                    "open:  digit 1");
    assert_contains(shell(READINGS).out, "?");
    assert_contains(with_status(1, shell(LEARN "--shows bad.csv")).out,
                    "bad.csv:5: row 5: \"5057.9\"");
}
END_TEST

static const char *const MISUSES[][2] = {
    {"-o labels.csv", "would replace this"},
    {"--shows labels.csv -o ./labels.csv", "labels.csv"},
    {"--shows labels.csv", "labels.csv:2: 800 s is past the end"},
};

START_TEST(misuse_is_refused_and_spares_the_labels)
{
    write_file("labels.csv", "time,text\n800,7676.0\n");
    assert_contains(with_status(2, shell(LEARN "%s", MISUSES[_i][0])).err, MISUSES[_i][1]);
    ck_assert_str_eq(shell("cat labels.csv").out, "time,text\n800,7676.0\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_manual_walks_from_a_capture_to_a_log_and_a_driver);
    tcase_add_test(tests, what_is_open_or_wrong_fails_and_is_named);
    tcase_add_loop_test(tests, misuse_is_refused_and_spares_the_labels, 0, COUNT(MISUSES));
}
