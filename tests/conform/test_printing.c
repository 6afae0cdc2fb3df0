/* Drivers that print, each built on the header that `segsim panels --header` writes. */

#include "panels/panel_file.h"
#include "running.h"

#include <string.h>

/* A row is read with a space after it. Numbers go on the first row, or on the 7-segment digits. */
static const struct {
    const char *panel, *chip, *arguments;
    unsigned digits;
    const char *text, *reads;
} PANELS[] = {
    {"clock", "aip16c22", "aip16c22 3F 22", 6, "12:34:56", "12:34:56"},
    {"meter", "aip16c23", "aip16c23 3E 52 02", 5, "-1.234", "-1.234"},
    {"thermostat", "aip31729", "aip31729 3E 52", 3, "21.5", "21.5"},
    {"scale", "fzh1691", "fzh1691 0 18", 5, "12.345", "12.345"},
    {"dm8ba10", "vk0256c", "vk0256c 0 64", 10, "HELLO 3.142", "HELLO 3.142"},
    {"pdc-6x1", "ht1621", "ht1621 0 32", 6, "-27.35", " -27.35"},
    {"khm1207a", "ht1621", "ht1621 0 32", 4, "12:34", "12:34"},
};

START_TEST(every_built_in_panel_is_tried)
{
    ck_assert_uint_eq(COUNT(PANELS), panel_builtin_count());
}
END_TEST

START_TEST(a_driver_made_of_the_header_shows_its_text_and_passes)
{
    const char *panel = PANELS[_i].panel;
    const char *chip = PANELS[_i].chip;
    ShellResult result = exits(
        0, shell("DIGITS=%u SHOW='%s' segsim run --chip %s --panel %s --json -- " VARIANTS
                 "printer-%s %s",
                 PANELS[_i].digits, PANELS[_i].text, chip, panel, panel, PANELS[_i].arguments));
    const char *text = strstr(result.out, "\"text\":\"") + strlen("\"text\":\"");
    ck_assert_mem_eq(text, PANELS[_i].reads, strlen(PANELS[_i].reads));

    result =
        exits(0, shell("DIGITS=%u segsim conform --chip %s --panel %s -- " VARIANTS "printer-%s %s",
                       PANELS[_i].digits, chip, panel, panel, PANELS[_i].arguments));
    assert_contains(result.out, "pass    print.digits");
    assert_contains(result.out, "pass    fault.brown-out");
    ck_assert_ptr_null(strstr(result.out, "advice  print."));
    ck_assert_ptr_null(strstr(result.out, "pixels."));
}
END_TEST

#define ON_THE_MODULE "--chip ht1621 --panel pdc-6x1 -- " VARIANTS "printer-pdc-6x1 ht1621 0 32"

static const struct {
    const char *variables, *verdict, *says;
} MISTAKES[] = {
    {"MISTAKE=bad-four PRINTS=text", "FAIL    print.digits",
     "read \"239567\", and should read \"234567\""},
    {"MISTAKE=reversed PRINTS=text", "FAIL    print.digits", "Digits reversed"},
    {"MISTAKE=point-off", "FAIL    print.points", "read \"  12.34\", and should read \"  1.234\""},
    {"MISTAKE=no-points PRINTS=text", "advice  print.points", "print_text(\"12345.6\")"},
    {"MISTAKE=no-sign", "FAIL    print.negative", "print_number(-27.35, 2)"},
    {"MISTAKE=unsigned", "FAIL    print.negative", "came out as a uint32_t"},
    {"MISTAKE=cuts-off", "advice  print.rounding", "read \"   0.28\""},
    {"MISTAKE=no-padding PRINTS=text", "FAIL    print.shorter", "read \"888881\""},
    {"MISTAKE=overwrites-icons", "FAIL    print.icons", "\"battery1\" (COM0 SEG6) should be lit"},
    {"MISTAKE=clear-keeps-the-copy", "FAIL    print.clear", "should be dark, and is lit"},
};

START_TEST(a_mistake_fails_its_own_check)
{
    bool fails = MISTAKES[_i].verdict[0] == 'F';
    ShellResult result =
        exits(fails, shell("%s segsim conform --only print " ON_THE_MODULE " > report; "
                           "s=$?; grep -m1 '^[Fa]' report; tr -d '\\n' < report; exit $s",
                           MISTAKES[_i].variables));
    /* A failure of no earlier check hides it. */
    ck_assert_mem_eq(result.out, MISTAKES[_i].verdict, strlen(MISTAKES[_i].verdict));
    assert_contains(result.out, MISTAKES[_i].says);
    result = exits(1, shell("segsim replay --json segsim-failures/ht1621-%s.json",
                            strstr(MISTAKES[_i].verdict, "print.")));
    assert_contains(result.out, "\"expect.failed\"");
}
END_TEST

START_TEST(garbage_that_the_first_print_covers_is_only_advice)
{
    ShellResult result = exits(
        0, shell("segsim conform --only cold.no-garbage --chip ht1621 --panel pdc-6x1 -- " VARIANTS
                 "printer-pdc-6x1 ht1621 0 0"));
    assert_contains(result.out, "advice  cold.no-garbage");
}
END_TEST

static ShellResult conform_on_edited_panel(const char *edit)
{
    return shell(
        "sed -E '%s' " SOURCE_DIR "/panels/builtin/pdc-6x1.json > p.json && segsim conform "
        "--only print --chip ht1621 --panel p.json -- " VARIANTS "printer-pdc-6x1 ht1621 0 32",
        edit);
}

START_TEST(only_what_the_glass_can_show_is_asked_for)
{
    assert_contains(exits(0, conform_on_edited_panel("s/\"1[adefg]\"/null/g")).out, "on 6 digits");
    assert_contains(exits(0, conform_on_edited_panel("s/\"1[bcf]\"/null/g")).out, "on 5 digits");
    assert_contains(exits(2, conform_on_edited_panel("s/\"6a\"/\"6a?\"/")).err,
                    "where \"6a?\" is wired");
}
END_TEST

START_TEST(numbers_alone_go_on_the_longest_row)
{
    ShellResult result =
        exits(0, shell("PRINTS=numbers segsim conform --only print.digits " ON_THE_MODULE));
    assert_contains(result.out, "on 6 digits");
    result = shell("PRINTS=numbers segsim conform --only print.digits --chip aip31729 --panel "
                   "thermostat --json -- " VARIANTS "printer-thermostat aip31729 3E 52");
    assert_contains(result.out, "should read \\\"123\\\"");
}
END_TEST

START_TEST(a_driver_that_prints_needs_a_panel_with_its_digits)
{
    assert_contains(
        exits(2, shell("segsim conform --chip ht1621 -- " VARIANTS "printer-pdc-6x1 ht1621 0 32"))
            .err,
        "add --panel");
    assert_contains(exits(2, shell("DIGITS=7 segsim conform " ON_THE_MODULE)).err,
                    "panel's 6 digits");
}
END_TEST

START_TEST(a_trace_never_replaces_the_panel)
{
    exits(0, shell("cp " SOURCE_DIR "/panels/builtin/pdc-6x1.json ht1621-print.negative.json"));
    ShellResult result = exits(
        1,
        shell(
            "MISTAKE=no-sign segsim conform --only print.negative --traces . --chip ht1621 --panel "
            "ht1621-print.negative.json -- " VARIANTS "printer-pdc-6x1 ht1621 0 32"));
    assert_contains(result.out, "not saved");
    exits(0, shell("cmp " SOURCE_DIR "/panels/builtin/pdc-6x1.json ht1621-print.negative.json"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_built_in_panel_is_tried);
    tcase_add_loop_test(tests, a_driver_made_of_the_header_shows_its_text_and_passes, 0,
                        COUNT(PANELS));
    tcase_add_loop_test(tests, a_mistake_fails_its_own_check, 0, COUNT(MISTAKES));
    tcase_add_test(tests, garbage_that_the_first_print_covers_is_only_advice);
    tcase_add_test(tests, only_what_the_glass_can_show_is_asked_for);
    tcase_add_test(tests, numbers_alone_go_on_the_longest_row);
    tcase_add_test(tests, a_driver_that_prints_needs_a_panel_with_its_digits);
    tcase_add_test(tests, a_trace_never_replaces_the_panel);
}
