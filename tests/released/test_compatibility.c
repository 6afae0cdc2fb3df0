#include "support/report.h"

#define RELEASED "'" SOURCE_DIR "/tests/released/0.1.0'"
#define BUILT "'" BUILD_DIR "/tests/released'"

START_TEST(a_trace_and_its_panel_open_whole)
{
    replay("--strict " RELEASED "/trace.json", 0);
    assert_reported("chips/0/text", "'12:34:56'");
}
END_TEST

/* The recording is of program.c, which shows 21.5. */
START_TEST(a_recording_replays)
{
    replay("--strict " RELEASED "/recording.jsonl", 0);
    assert_reported("chips/0/text", "'21.5   '");
    assert_reported("transfers", "3");
}
END_TEST

START_TEST(a_program_built_with_the_old_header_runs_alone_and_under_segsim)
{
    ShellResult alone = shell(BUILT "/released_program");
    ck_assert_int_eq(alone.status, 0);
    ck_assert_str_eq(alone.out, "the glass reads \"21.5   \"\n");
    keep_report(shell("segsim run --strict --json -- " BUILT "/released_program"), 0);
    assert_reported("chips/0/text", "'21.5   '");
}
END_TEST

START_TEST(an_adapter_built_with_the_old_header_conforms)
{
    ShellResult result = shell("segsim conform -- " BUILT "/released_adapter");
    ck_assert_msg(result.status == 0, "%.3000s", result.out);
    assert_contains(result.out, "PASS");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_trace_and_its_panel_open_whole);
    tcase_add_test(tests, a_recording_replays);
    tcase_add_test(tests, a_program_built_with_the_old_header_runs_alone_and_under_segsim);
    tcase_add_test(tests, an_adapter_built_with_the_old_header_conforms);
}
