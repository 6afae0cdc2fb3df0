/* The compiler driver and its cache. The compiler is a script that logs each call. */

#include "hosts/build/build.h"
#include "hosts/build/depends.h"
#include "io/guard.h"
#include "support/shell.h"
#include "support/suite.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static Error error;

static void write_project(void)
{
    shell("mkdir first 'a \"b\" #$c' tmp");
    write_file("logged", "#!/bin/sh\necho \"$*\" >>calls\n. ./before\nexec cc \"$@\"\n");
    write_file("before", "");
    write_file("main.c", "#include <stdio.h>\n#include <value.h>\nint other(void);\n"
                         "int main(void) { return VALUE + other(); }\n");
    write_file("other.c", "int other(void) { return 10; }\n");
    write_file("a \"b\" #$c/value.h", "#define VALUE 1\n");
    shell("chmod +x logged");
    setenv("CC", "./logged", 1);
    setenv("CXX", "./logged", 1);
    setenv("SEGSIM_CACHE", "cache", 1);
    setenv("TMPDIR", "tmp", 1);
    unsetenv("CFLAGS");
    unsetenv("CXXFLAGS");
}

static bool build_project(void)
{
    Toolchain tools = toolchain_host("-Ifirst", "");
    toolchain_add(&tools, "-I%s", "a \"b\" #$c");
    const List files = {(char *[]){"main.c", "other.c"}, 2};
    List objects = {0};
    Executable program;
    Build *build = build_open("project", "Try again", &error);
    bool built = build_compile(build, &tools, &files, &objects, &error) &&
                 build_link(build, &tools, &objects, "program", &program, &error);
    build_close(build);
    if (built) {
        executable_discard(&program);
    }
    toolchain_free(&tools);
    list_free(&objects);
    return built;
}

static void assert_builds(int value, int calls)
{
    write_file("calls", "");
    ck_assert_msg(build_project(), "%s", error.text);
    ck_assert_int_eq(shell("./program").status, value);
    ck_assert_int_eq(strtol(shell("wc -l <calls").out, NULL, 10), calls);
    ck_assert_str_eq(shell("ls -A tmp").out, "");
}

START_TEST(only_what_has_changed_is_built_again)
{
    write_project();
    assert_builds(11, 3);
    assert_builds(11, 0);
    shell("touch main.c; echo a report >report.xml");
    assert_builds(11, 0);
    /* Neither its size nor its date gives this edit away. */
    shell("touch -r a*/value.h date; sed -i s/1/2/ a*/value.h; touch -r date a*/value.h");
    assert_builds(12, 2);
    write_file("first/value.h", "#define VALUE 3\n");
    assert_builds(13, 3);
    setenv("CFLAGS", "-Dother=another", 1);
    assert_builds(13, 3);
    shell("echo >>logged");
    assert_builds(13, 3);
}
END_TEST

START_TEST(a_header_that_changes_during_a_build_is_not_trusted)
{
    write_project();
    write_file("before", "case $* in *main.c\\ *) cc \"$@\"; sed -i s/1/2/ a*/value.h; exit; esac");
    assert_builds(11, 3);
    write_file("before", "");
    assert_builds(12, 2);
}
END_TEST

START_TEST(a_source_that_asks_for_the_time_is_always_built)
{
    write_project();
    write_file("other.c", "int other(void) { return sizeof __TIME__; }\n");
    assert_builds(10, 3);
    assert_builds(10, 1);
}
END_TEST

START_TEST(a_damaged_full_or_missing_cache_only_costs_time)
{
    write_project();
    assert_builds(11, 3);
    shell("truncate -s -1 cache/built/*; echo mine >cache/built/notes");
    setenv("SEGSIM_CACHE_MIB", "0", 1);
    assert_builds(11, 3);
    ck_assert_str_eq(shell("ls cache/built").out, "notes\n");
    setenv("SEGSIM_CACHE", "main.c/cache", 1);
    assert_builds(11, 3);
}
END_TEST

START_TEST(builds_share_the_cache_at_one_time)
{
    enum { BUILDS = 4 };
    write_project();
    for (int i = 0; i < BUILDS; i++) {
        if (fork() == 0) {
            _exit(!build_project());
        }
    }
    for (int i = 0, status = 0; i < BUILDS; i++) {
        wait(&status);
        ck_assert_int_eq(status, 0);
    }
    assert_builds(11, 0);
}
END_TEST

START_TEST(a_signal_stops_the_tools_and_leaves_nothing)
{
    write_project();
    write_file("before", "touch \"$TMPDIR/half-written\"; kill -TERM $PPID; sleep 600");
    if (fork() == 0) {
        signal(SIGTERM, SIG_DFL);
        _exit(build_project());
    }
    int status = 0;
    wait(&status);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    ck_assert_str_eq(shell("ls -A tmp").out, "");
}
END_TEST

START_TEST(whatever_is_read_is_guarded)
{
    enum { FRESH, CACHED };
    write_project();
    write_file("table.txt", "5");
    write_file("other.c", "int other(void) { return\n#include \"table.txt\"\n; }\n");
    if (_i == CACHED) {
        assert_builds(6, 3);
    }
    ck_assert(guard_output("./table.txt", &error));
    ck_assert(!build_project());
    assert_contains(error.text, "would overwrite");
    ck_assert(!guard_permits("./table.txt", &error));
}
END_TEST

START_TEST(a_missing_compiler_is_named)
{
    write_project();
    setenv("CC", "no-such-cc", 1);
    ck_assert(!build_project());
    assert_contains(error.text, "project: there is no compiler to build it (no-such-cc)");
}
END_TEST

START_TEST(makes_escapes_are_undone)
{
    char rule[] = "made: a\\ b.c \\\n c\\#d$$e.h f\\g.h h\\\\\\ i.h\nother: j.h\n";
    const char *const expected[] = {"a b.c", "c#d$e.h", "f\\g.h", "h\\ i.h"};
    List files = {0};
    depends_parse(rule, &files);
    ck_assert_uint_eq(files.count, COUNT(expected));
    for (int i = 0; i < COUNT(expected); i++) {
        ck_assert_str_eq(files.items[i], expected[i]);
    }
    list_free(&files);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_what_has_changed_is_built_again);
    tcase_add_test(tests, a_header_that_changes_during_a_build_is_not_trusted);
    tcase_add_test(tests, a_source_that_asks_for_the_time_is_always_built);
    tcase_add_test(tests, a_damaged_full_or_missing_cache_only_costs_time);
    tcase_add_test(tests, builds_share_the_cache_at_one_time);
    tcase_add_test(tests, a_signal_stops_the_tools_and_leaves_nothing);
    tcase_add_loop_test(tests, whatever_is_read_is_guarded, 0, 2);
    tcase_add_test(tests, a_missing_compiler_is_named);
    tcase_add_test(tests, makes_escapes_are_undone);
}
