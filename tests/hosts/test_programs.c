/* Programs on segsim.h under `segsim run`, and the ways in which they end. */

#include "running.h"

#define WITH_LIBRARY                                                                               \
    " -Wall -Wextra -Werror -pedantic " SANITIZER_FLAGS " -I'" SOURCE_DIR                          \
    "/include' -L'" BUILD_DIR "' -Wl,-rpath,'" BUILD_DIR "' -lsegsim -o program"
#define AWAIT_HANG "until [ -f pid ]; do sleep 0.02; done"

static void assert_write_arrived(void)
{
    assert_contains(reported_text("chips/0/ram"), "'5A ??");
}

static void assert_firmware_gone(void)
{
    ck_assert_int_ne(shell("kill -0 $(cat pid)").status, 0);
}

START_TEST(the_c_example_runs_alone_and_attached)
{
    must(shell(C_COMPILER " -std=c99 '" EXAMPLES "c/thermostat.c'" WITH_LIBRARY));
    ck_assert_str_eq(must(shell("./program")), "the glass reads \"21.5   \"\n");
    ck_assert_str_eq(run(0, "--strict --record run.jsonl --png glass.png --junit junit.xml "
                            "--waves waves.vcd -- ./program"),
                     "the glass reads \"21.5   \"\n");
    assert_reported("chips/0/text", "'21.5   '");
    assert_recording_replays();
    must(shell("test -s glass.png && grep -q testcase junit.xml && grep -q com0 waves.vcd"));
}
END_TEST

START_TEST(cpp_reads_ram_back_alone_and_attached)
{
    must(shell(CXX_COMPILER " -std=c++11 '" FIRMWARE "read_back.cpp'" WITH_LIBRARY));
    ck_assert_str_eq(must(shell("./program")), "10110001 1\n");
    ck_assert_str_eq(run(0, "--record run.jsonl -- ./program"), "10110001 1\n");
    assert_reported("reads", "['D 8']");
    assert_recording_replays();
}
END_TEST

static const struct {
    const char *arguments, *message;
} FAILURES[] = {
    {"-- " FATE " kill", "was killed"},
    {"-- " FATE " abort", "crashed (Abort"},
    {"-- " FATE " fail", "exited with status 3"},
    {"-- " FATE " corrupt", "corrupt message"},
};

START_TEST(a_failure_loses_nothing)
{
    run(1, "--record run.jsonl %s", FAILURES[_i].arguments);
    assert_reported("findings/0/rule", "'firmware.failed'");
    assert_contains(reported_text("findings/0/message"), FAILURES[_i].message);
    assert_write_arrived();
    assert_recording_replays();
}
END_TEST

START_TEST(a_hang_ends_at_the_timeout)
{
    run(1, "--chip aip16c22 --timeout 200ms -- sleep 500");
    assert_contains(reported_text("findings/0/message"), "still running after 200 ms");
}
END_TEST

START_TEST(an_interruption_gives_the_report_and_leaves_nothing)
{
    keep_report(shell("mkdir tmp; TMPDIR=$PWD/tmp segsim run --json --record run.jsonl -- sh -c "
                      "'setsid " FATE " hang & wait' & " AWAIT_HANG "; kill -%s $!; wait $!",
                      _i ? "TERM" : "INT"),
                0);
    assert_contains(reported_text("remarks"), "interrupted at");
    assert_write_arrived();
    assert_firmware_gone();
    must(shell("rmdir tmp"));
    assert_recording_replays();
}
END_TEST

START_TEST(an_interruption_is_no_pass_in_junit)
{
    must(shell("segsim run --junit r.xml -- " FATE " hang & " AWAIT_HANG "; kill $!; wait $!"));
    assert_contains(must(shell("cat r.xml")), "<error");
    assert_contains(must(shell("cat r.xml")), "interrupted");
}
END_TEST

START_TEST(no_output_replaces_what_is_run)
{
    static const char *const commands[] = {"--record x.txt -- sh x.txt",
                                           "--junit ./x.txt -- env --unset=x.txt true",
                                           "--record x.txt -- x.txt"};
    must(shell("echo true >x.txt; chmod +x x.txt"));
    assert_refused(shell("PATH=$PWD:$PATH segsim run --chip aip16c22 %s", commands[_i]),
                   "would overwrite");
    ck_assert_str_eq(must(shell("cat x.txt")), "true\n");
}
END_TEST

START_TEST(killing_segsim_leaves_nothing_either)
{
    must(shell("mkdir tmp; TMPDIR=$PWD/tmp segsim run -- " FATE " hang & " AWAIT_HANG
               "; test \"$(stat -c %%a tmp/*)\" = 700 && kill -KILL $! && "
               "until rmdir tmp; do sleep 0.02; done"));
    assert_firmware_gone();
}
END_TEST

START_TEST(reaching_for_is_a_normal_end)
{
    ck_assert_str_eq(run(0, "--for 3.5s -- " FATE " forever"), "sent\n1\n2\n3\n");
    assert_reported("time_ns", "3500000000");
}
END_TEST

START_TEST(more_edges_than_the_ring_holds_all_arrive)
{
    keep_report(shell("long=$PWD/$(printf %%0120d 0); mkdir $long; "
                      "TMPDIR=$long segsim run --json -- " FATE " flood"),
                0);
    assert_reported("transfers", "2000");
}
END_TEST

START_TEST(options_override_the_program)
{
    run(0, "-- " FATE);
    assert_reported("chips/0/vdd", "5");
    run(0, "--vdd 3.3 --panel clock --pin-time 1us -- " FATE);
    assert_reported("chips/0/vdd", "3.3");
    ck_assert_double_eq(worst_ns("tHIGH"), 4000);
    run(1, "--chip aip16c23 -- " FATE);
    assert_contains(reported_text("remarks"), "opens the AiP16C22, and gets the AiP16C23");
    assert_contains(reported_rules(), "bus.no-answer");
    run(1, "--strict -- " FATE);
    run(0, "--strict --allow glass.never-on -- " FATE);
}
END_TEST

START_TEST(a_chip_opened_again_is_new)
{
    run(0, "-- " FATE " reopen aip16c22");
    assert_contains(reported_text("chips/0/ram"), "'?? ??");
    ShellResult other = shell("segsim run --json -- " FATE " reopen vk0256c");
    ck_assert_int_eq(other.status, 2);
    assert_contains(other.err, "this run's chip is the AiP16C22");
}
END_TEST

static const struct {
    const char *arguments, *message;
} REFUSALS[] = {
    {"-- ./missing", "./missing: cannot be started: No such file"},
    {"--chip aip16c22 -- true", "true: ended without opening a chip"},
    {"--chip vk0256c -- " FATE, "opens the AiP16C22, but --chip names the VK0256C"},
    {"--chip aip16c22 --panel missing.json -- true", "missing.json"},
    {"--chip aip16c22 --avr a.elf -- true", "name one firmware"},
    {"--avr a.elf", "add --chip"},
    {"--map cs -- true", "not a pair like cs=10"},
    {"--map sc=1 -- true", "unknown pin \"sc\""},
    {"--map cs=1,cs=2 -- true", "cs is named twice"},
    {"--freq 8MHz -- true", "--freq goes with --avr"},
    {"--record " FATE " -- " FATE, "fate"},
    {"--record a --png a -- true", "two outputs"},
    {"--chip aip16c22", "no steps came"},
};

START_TEST(bad_usage_is_refused)
{
    assert_refused(shell("segsim run %s", REFUSALS[_i].arguments), REFUSALS[_i].message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_c_example_runs_alone_and_attached);
    tcase_add_test(tests, cpp_reads_ram_back_alone_and_attached);
    tcase_add_loop_test(tests, a_failure_loses_nothing, 0, COUNT(FAILURES));
    tcase_add_test(tests, a_hang_ends_at_the_timeout);
    tcase_add_loop_test(tests, an_interruption_gives_the_report_and_leaves_nothing, 0, 2);
    tcase_add_test(tests, an_interruption_is_no_pass_in_junit);
    tcase_add_loop_test(tests, no_output_replaces_what_is_run, 0, 3);
    tcase_add_test(tests, killing_segsim_leaves_nothing_either);
    tcase_add_test(tests, reaching_for_is_a_normal_end);
    tcase_add_test(tests, more_edges_than_the_ring_holds_all_arrive);
    tcase_add_test(tests, options_override_the_program);
    tcase_add_test(tests, a_chip_opened_again_is_new);
    tcase_add_loop_test(tests, bad_usage_is_refused, 0, COUNT(REFUSALS));
}
