#include "panels/panel_file.h"
#include "support/shell.h"
#include "support/suite.h"

#define EXAMPLES SOURCE_DIR "/traces/examples"

START_TEST(each_built_in_panel_is_listed)
{
    const char *list = shell("segsim panels").out;
    for (size_t i = 0; i < panel_builtin_count(); i++) {
        assert_contains(list, panel_builtin_at(i)->name);
    }
}
END_TEST

START_TEST(each_built_in_panel_has_a_clean_example)
{
    const BuiltinPanel *builtin = panel_builtin_at((size_t)_i);
    ShellResult result =
        shell("segsim replay --strict --png glass.png '" EXAMPLES "/%s.json'", builtin->chip);
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    assert_contains(result.out, "━");
    assert_contains(shell("head -c 4 glass.png").out, "PNG");
}
END_TEST

/* From the datasheets' RAM maps, and the DM8BA10's. */
static const char *const WIRING[][2] = {
    {"clock", "    1  0-3  0x00  4-7   1e          1f          1g          am\n"},
    {"clock", "    3  0-3  0x01  4-7   2e          2f          2g          colon+colon2\n"},
    {"meter", "    5  4-7  0x01  4-7   2e "},
    {"thermostat", "    1  0-3  0x01  3-0   1d          1c          1b          1a\n"},
    {"dm8ba10", "   18  4-7  0x25  0-3   1k          1l          1e          1d1\n"},
    {"dm8ba10", "   20  4-7  0x29  0-3   -           dp1         dp2         dp3\n"},
    {"scale --chip vk0256c", "    1  0-3  0x02  0-3   1e "},
    {"'" EXAMPLES "/pin-table.csv'", "    0  0-3  1f"},
};

START_TEST(the_wiring_gives_address_and_bits)
{
    assert_contains(shell("segsim panels %s", WIRING[_i][0]).out, WIRING[_i][1]);
}
END_TEST

START_TEST(a_pin_table_works_directly_and_once_saved)
{
    write_file("t.csv", "PIN,1,2\nCOM1,1A,1E\nCOM2,1B,1F\nCOM3,1C,1G\nCOM4,1D,BAT\n");
    write_file("trace.json",
               "{\"segsim\": 1, \"chip\": \"aip16c22\", \"steps\": [{\"wait\": \"2ms\"},"
               "{\"i2c\": \"0x3F\", \"write\": \"00 ED\"}, {\"i2c\": \"0x3F\", \"write\": \"8C\"},"
               "{\"expect\": {\"text\": \"S\", \"lit\": [\"bat\"], \"dark\": [\"1B\"]}}]}");
    ShellResult result = shell("segsim replay trace.json --panel t.csv");
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.out, "pins 1-2 are SEG0-1");
    ck_assert_int_eq(shell("segsim panels t.csv -o t.json --png t.png && test -s t.png").status, 0);
    result = shell("segsim replay trace.json --panel t.json");
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.out, "\"5\"");
}
END_TEST

static const char *const MISUSES[][2] = {
    {"t.csv -o ./t.csv", "t.csv"},          {"t.csv --png t.csv", "t.csv"},
    {"clock -o x --png x", "two outputs"},  {"t.csv --package lqfp48", "needs --chip"},
    {"clock --package dip8", "no package"}, {"meter --chip fzh1691", "only COM0 to COM3"},
    {"--png x.png", "name one panel"},      {"clock meter", "name one panel"},
    {"t.csv --header t.h", "needs --chip"}, {"t.csv --chip aip16c22 --header t.csv", "t.csv"},
};

START_TEST(misuse_is_refused_and_spares_the_input)
{
    write_file("t.csv", "PIN,1\nCOM1,T1\n");
    ShellResult result = shell("segsim panels %s", MISUSES[_i][0]);
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, MISUSES[_i][1]);
    ck_assert_str_eq(shell("cat t.csv").out, "PIN,1\nCOM1,T1\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_built_in_panel_is_listed);
    tcase_add_loop_test(tests, each_built_in_panel_has_a_clean_example, 0,
                        (int)panel_builtin_count());
    tcase_add_loop_test(tests, the_wiring_gives_address_and_bits, 0, COUNT(WIRING));
    tcase_add_test(tests, a_pin_table_works_directly_and_once_saved);
    tcase_add_loop_test(tests, misuse_is_refused_and_spares_the_input, 0, COUNT(MISUSES));
}
