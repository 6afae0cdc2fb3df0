/* `segsim conform` as a user meets it. */

#include "running.h"

#include <cjson/cJSON.h>
#include <stdbool.h>
#include <string.h>

#define MISCHIEF "-- " VARIANTS "aip16c22-mischief"

static const struct {
    const char *mischief;
    const char *says;
} MISDEEDS[] = {
    {"crash", "In set_blink(500), the driver crashed (Aborted)"},
    {"exit", "In set_blink(500), the driver exited with status 3"},
    {"spin", "In set_blink(500), the driver hung"},
    {"sleep", "In set_blink(500), the driver hung"},
};

START_TEST(a_crash_or_hang_fails_that_check_alone)
{
    ShellResult result =
        exits(1, shell("MISCHIEF='%s in blink' segsim conform --timeout 500ms --only "
                       "feature.blink,feature.together,traffic.limits " MISCHIEF,
                       MISDEEDS[_i].mischief));
    assert_contains(result.out, MISDEEDS[_i].says);
    assert_contains(result.out, "FAIL: 2 passed, 1 failed; traces are in segsim-failures");
    result = exits(1, shell("segsim replay segsim-failures/aip16c22-feature.blink.json"));
    assert_contains(result.out, MISDEEDS[_i].says);
}
END_TEST

START_TEST(a_crash_cannot_pass_as_advice)
{
    exits(1, shell("MISCHIEF='crash in init' segsim conform --only cold.no-flash " MISCHIEF));
}
END_TEST

START_TEST(the_drivers_output_stays_out_of_the_json)
{
    ShellResult result = exits(
        0, shell("MISCHIEF='print in init' segsim conform --json --only cold.enabled " MISCHIEF));
    cJSON *report = cJSON_ParseWithOpts(result.out, NULL, true);
    ck_assert_str_eq(cJSON_GetStringValue(cJSON_GetObjectItem(report, "verdict")), "pass");
    ck_assert_str_eq(result.err, "{\"chatter\"\n");
    cJSON_Delete(report);
}
END_TEST

START_TEST(a_failure_shows_the_fewest_calls_and_both_pictures)
{
    ShellResult result = exits(1, shell("segsim conform --only pixels.random,pixels.clear --traces "
                                        "a/b -- " VARIANTS "aip16c22-nibbles-swapped"));
    assert_contains(result.out, "init(); flush(); set_pixel(");
    ck_assert_ptr_null(strstr(result.out, "...;"));
    assert_contains(result.out, "expected  COM0 ");
    assert_contains(result.out, "actual    COM0 ");
    assert_contains(result.out, "Nibbles swapped");
    assert_contains(result.out, "pixels.clear: for the same reason as pixels.random");
    assert_contains(result.out, "segsim view a/b/aip16c22-pixels.random.json");
    exits(0, shell("test $(wc -l < a/b/aip16c22-pixels.random.json) -lt 30"));
}
END_TEST

START_TEST(a_trace_that_cannot_be_saved_is_said_so)
{
    write_file("file", "");
    assert_contains(exits(1, shell("segsim conform --only cold.enabled --traces file -- " VARIANTS
                                   "vk0256c-no-sys-en"))
                        .out,
                    "not saved: file/");
}
END_TEST

static const struct {
    const char *arguments;
    int status;
} VERDICTS[] = {
    {"--only cold.no-flash -- " VARIANTS "aip16c22-on-before-clear", 0},
    {"--only cold.no-flash --strict -- " VARIANTS "aip16c22-on-before-clear", 1},
    {"--only cold.no-flash --strict --allow 'cold.*' -- " VARIANTS "aip16c22-on-before-clear", 0},
    {"--only traffic.warnings --strict --allow bus.contention -- " VARIANTS "fzh1691-push-pull-sda",
     0},
    {"--only corner.vdd --vdd 3..5.5 -- " VARIANTS "aip16c22-fast-mode-at-any-supply", 0},
    {"--only corner.vdd --vdd 2.9..3.3 -- " VARIANTS "aip16c22-fast", 1},
    {"--only corner.mcu --pin-time 1us..4us -- " VARIANTS "fzh1691-timed-by-a-slow-mcu", 0},
    {"--only corner.package --package lqfp64,lqfp48 -- " VARIANTS "aip16c23-four-coms", 1},
};

START_TEST(options_decide_what_fails)
{
    exits(VERDICTS[_i].status, shell("segsim conform %s", VERDICTS[_i].arguments));
}
END_TEST

START_TEST(junit_has_a_case_for_each_check)
{
    exits(1, shell("segsim conform --only cold.no-flash,feature.read-back,cold.enabled --strict "
                   "--junit report.xml -- " VARIANTS "vk0256c-unbuffered"));
    ShellResult result = shell("cat report.xml");
    assert_contains(result.out, "name=\"cold.enabled\"/>");
    assert_contains(result.out, "<failure message=\"The display came on while 256 pixels");
    assert_contains(result.out, "<skipped message=\"the adapter has no read_pixel\"");
}
END_TEST

static const char *const REFUSALS[][2] = {
    {"", "give one of"},
    {"-- ./missing", "./missing: cannot be started"},
    {"-- true", "true: exited without opening a chip"},
    {"--chip vk0256c -- " DRIVERS "aip16c22", "opens the AiP16C22, but --chip names the VK0256C"},
    {"--vdd 2..3 -- " DRIVERS "aip16c22", "within the AiP16C22's 2.4 to 5.5 V"},
    {"--vdd 5..3 -- true", "lower end first"},
    {"--package lqfp64 -- " DRIVERS "aip16c22", "lqfp52"},
    {"--only pixel.each -- true", "did you mean \"pixels.each\""},
    {"--only feature.blink -- " DRIVERS "vk0256c", "applies to the VK0256C"},
    {"--init a.c", "--chip"},
    {"--init a.c --arduino --chip vk0256c", ".ino"},
};

START_TEST(bad_usage_is_refused)
{
    ShellResult result = exits(2, shell("segsim conform %s", REFUSALS[_i][0]));
    assert_contains(result.err, REFUSALS[_i][1]);
    ck_assert_str_eq(result.out, "");
}
END_TEST

START_TEST(an_adapter_started_alone_says_how_to_run_it)
{
    assert_contains(exits(2, shell(DRIVERS "fzh1691")).err, "segsim conform --");
}
END_TEST

START_TEST(a_starter_never_overwrites)
{
    write_file("a.c", "mine");
    assert_contains(exits(2, shell("segsim conform --init a.c --chip aip16c22")).err, "exists");
    ck_assert_str_eq(shell("cat a.c").out, "mine");
}
END_TEST

START_TEST(an_escape_code_in_a_starters_name_is_spelt_out)
{
    ShellResult result =
        exits(0, shell("segsim conform --chip aip16c22 --init \"$(printf 'a\\033[2J.ino')\""));
    ck_assert_ptr_null(strchr(result.out, '\033'));
    assert_contains(result.out, "\"$(printf -- 'a\\033\\1332J.ino')\"");
}
END_TEST

START_TEST(a_report_never_replaces_the_adapter)
{
    exits(0, shell("cp " DRIVERS "aip16c22 adapter && ln -s adapter report.xml"));
    assert_contains(exits(2, shell("segsim conform --junit report.xml -- ./adapter")).err,
                    "overwrite");
    exits(0, shell("cmp adapter " DRIVERS "aip16c22"));
}
END_TEST

START_TEST(an_interrupted_report_says_so)
{
    ShellResult result =
        exits(1, shell("MISCHIEF='sleep in blink' segsim conform --timeout 1h --junit r.xml "
                       "--only cold.enabled,feature.blink,cost.bus " MISCHIEF " > out & "
                       "until grep -qs cold.enabled out; do sleep 0.05; done; kill -TERM $!; wait "
                       "$!; s=$?; cat out r.xml; exit $s"));
    assert_contains(result.out, "CUT SHORT: 1 passed, 2 not run, as it was interrupted");
    assert_contains(result.out, "errors=\"2\"");
    exits(0, shell("test ! -e segsim-failures"));
}
END_TEST

START_TEST(a_report_that_cannot_be_printed_marks_the_rest_as_not_run)
{
    exits(2, shell("segsim conform --only cold --junit r.xml -- " DRIVERS "aip16c22 > /dev/full"));
    assert_contains(shell("cat r.xml").out, "<error message=\"not run: the suite was cut short");
}
END_TEST

START_TEST(the_manual_lists_every_check)
{
    ShellResult result = shell("segsim conform --list | while read -r name level rest; do grep -qF "
                               "\"| \\`$name\\` | $level |\" " SOURCE_DIR
                               "/docs/conformance.md || echo $name; done");
    ck_assert_str_eq(result.out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_crash_or_hang_fails_that_check_alone, 0, COUNT(MISDEEDS));
    tcase_add_test(tests, a_crash_cannot_pass_as_advice);
    tcase_add_test(tests, the_drivers_output_stays_out_of_the_json);
    tcase_add_test(tests, a_failure_shows_the_fewest_calls_and_both_pictures);
    tcase_add_test(tests, a_trace_that_cannot_be_saved_is_said_so);
    tcase_add_loop_test(tests, options_decide_what_fails, 0, COUNT(VERDICTS));
    tcase_add_test(tests, junit_has_a_case_for_each_check);
    tcase_add_loop_test(tests, bad_usage_is_refused, 0, COUNT(REFUSALS));
    tcase_add_test(tests, an_adapter_started_alone_says_how_to_run_it);
    tcase_add_test(tests, a_starter_never_overwrites);
    tcase_add_test(tests, an_escape_code_in_a_starters_name_is_spelt_out);
    tcase_add_test(tests, a_report_never_replaces_the_adapter);
    tcase_add_test(tests, an_interrupted_report_says_so);
    tcase_add_test(tests, a_report_that_cannot_be_printed_marks_the_rest_as_not_run);
    tcase_add_test(tests, the_manual_lists_every_check);
}
