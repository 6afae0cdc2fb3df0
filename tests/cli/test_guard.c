#include "support/report.h"

#include <stdlib.h>
#include <string.h>

static void lay_out(void)
{
    write_trace("'chip': 'aip16c22', 'panel': 'p.json'", "{'wait': '1ms'}");
    write_quoted("bad-key.json", "{'segsim': 1, 'colour': 1, 'panel': 'p.json', 'steps': []}");
    write_quoted("bad-json.json", "{'segsim': 1, 'panel': 'p.json', 'steps': [,]}");
    write_file("x.py", "import helper\n");
    write_file("helper.py", "print('hello')\n");
    ck_assert_int_eq(shell("cp " SOURCE_DIR "/panels/builtin/clock.json p.json && "
                           "cp t.json prelude.json && cp x.py script && ln p.json hard && "
                           "ln -s p.json soft && ln -s o.vcd dangling && mkdir sub && "
                           "ln -s .. sub/up")
                         .status,
                     0);
}

static const char *const CLASHES[] = {
    "replay t.json --junit p.json",
    "replay t.json --junit hard",
    "replay t.json --png soft",
    "replay t.json --junit sub/up/t.json",
    "replay - --junit t.json <t.json",
    "replay bad-key.json --junit p.json",
    "replay bad-json.json --junit p.json",
    "replay missing.vcd --prelude prelude.json --junit prelude.json",
    "replay missing.vcd --panel=p.json --junit p.json",
    "replay t.json --junit o.vcd --waves ./o.vcd",
    "replay t.json --junit dangling --waves sub/up/o.vcd",
    "view t.json --screenshot p.json",
    "convert t.json -o hard.json",
    "panels p.json -o soft",
    "run --chip aip16c22 --record x.py -- python3 x.py",
    "run --chip aip16c22 --record script -- python3 script",
    "run --chip aip16c22 --junit helper.py -- python3 x.py",
    "run --chip aip16c22 --record r.jsonl --junit ./r.jsonl -- true",
};

START_TEST(no_output_replaces_an_input_or_another_output)
{
    lay_out();
    const char *const snapshot = "find . -type f ! -name '.std*' | sort | xargs cksum";
    char *before = strdup(shell("ln p.json hard.json; %s", snapshot).out);
    ShellResult result = shell("segsim %s", CLASHES[_i]);
    ck_assert_msg(result.status == 2, "%s: status %d", CLASHES[_i], result.status);
    ck_assert_str_eq(shell("%s", snapshot).out, before);
    free(before);
}
END_TEST

START_TEST(an_old_report_is_replaced_even_by_news_of_a_bad_input)
{
    lay_out();
    ck_assert_int_eq(shell("segsim replay t.json --junit report").status, 0);
    ck_assert_int_eq(shell("segsim replay bad-json.json --junit report").status, 2);
    assert_contains(shell("cat report").out, "tests=\"1\" failures=\"0\" errors=\"1\"");
}
END_TEST

START_TEST(files_that_were_never_reached_are_in_the_junit_report)
{
    lay_out();
    ck_assert_int_eq(
        shell("segsim replay $(yes t.json | head -12) --junit r.xml >/dev/full").status, 2);
    const char *report = shell("cat r.xml").out;
    assert_contains(report, "tests=\"12\"");
    assert_contains(report, "not run");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_output_replaces_an_input_or_another_output, 0,
                        sizeof CLASHES / sizeof *CLASHES);
    tcase_add_test(tests, an_old_report_is_replaced_even_by_news_of_a_bad_input);
    tcase_add_test(tests, files_that_were_never_reached_are_in_the_junit_report);
}
