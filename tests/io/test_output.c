#include "io/output.h"
#include "support/shell.h"
#include "support/suite.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static Error error;

static Output *begin(const char *path, const char *text)
{
    Output *output = output_open(path, &error);
    ck_assert_msg(output, "%s", error.text);
    fputs(text, output_stream(output));
    return output;
}

static void assert_only_the_old_file(void)
{
    ck_assert_str_eq(shell("ls -A d; cat d/out").out, "out\nold");
}

static void make_old_file(void)
{
    ck_assert_int_eq(shell("mkdir d; printf old > d/out").status, 0);
}

START_TEST(the_name_is_taken_only_on_commit)
{
    make_old_file();
    output_discard(begin("d/out", "half"));
    assert_only_the_old_file();
    Output *output = begin("d/out", "new");
    fflush(output_stream(output));
    ck_assert_str_eq(shell("cat d/out").out, "old");
    ck_assert(output_commit(output, &error));
    ck_assert_str_eq(shell("ls -A d; cat d/out").out, "out\nnew");
}
END_TEST

START_TEST(links_and_permissions_are_kept)
{
    make_old_file();
    shell("chmod 640 d/out; ln -s out d/link; ln -s d/later dangling");
    ck_assert(output_commit(begin("d/link", "new"), &error));
    ck_assert(output_commit(begin("dangling", "made"), &error));
    ck_assert_str_eq(shell("readlink d/link; stat -c %%a d/out; cat d/out d/later").out,
                     "out\n640\nnewmade");
}
END_TEST

START_TEST(a_full_disk_is_reported)
{
    ck_assert(!output_commit(begin("/dev/full", "text"), &error));
    assert_contains(error.text, "/dev/full: cannot write: No space left");
}
END_TEST

START_TEST(a_failed_write_spares_the_old_file)
{
    const rlim_t most = 1 << 16;
    make_old_file();
    Output *output = begin("d/out", "");
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){most, most});
    fprintf(output_stream(output), "%*s", (int)(2 * most), "");
    ck_assert(!output_commit(output, &error));
    assert_contains(error.text, "d/out: cannot write");
    assert_only_the_old_file();
}
END_TEST

START_TEST(a_closed_pipe_is_reported)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    close(ends[0]);
    dup2(ends[1], STDOUT_FILENO);
    ck_assert(!output_commit(begin("-", "text"), &error));
    assert_contains(error.text, "standard output: cannot write: Broken pipe");
}
END_TEST

START_TEST(standard_output_is_written_in_place)
{
    write_file("log", "before ");
    dup2(open("log", O_WRONLY | O_APPEND), STDOUT_FILENO);
    ck_assert(output_commit(begin("/dev/stdout", "one "), &error));
    ck_assert(output_commit(begin("/dev/fd/1", "two"), &error));
    ck_assert_str_eq(shell("cat log").out, "before one two");
}
END_TEST

static const int ENDINGS[] = {SIGINT, SIGTERM, SIGHUP};

START_TEST(an_interruption_leaves_nothing_behind)
{
    make_old_file();
    pid_t child = fork();
    if (child == 0) {
        signal(ENDINGS[_i], SIG_DFL);
        output_open("d/out", &error);
        raise(ENDINGS[_i]);
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == ENDINGS[_i]);
    assert_only_the_old_file();
}
END_TEST

START_TEST(a_bad_path_is_refused_at_once)
{
    ck_assert_ptr_null(output_open("nowhere/out", &error));
    assert_contains(error.text, "nowhere/out: cannot write: No such file");
    ck_assert_ptr_null(output_open(".", &error));
    assert_contains(error.text, "Is a directory");
}
END_TEST

START_TEST(an_input_is_spared_under_any_name)
{
    shell("echo x > in; ln in hard; ln -s in soft; echo y > other");
    ck_assert(!output_spares("hard", "in", &error));
    ck_assert(!output_spares("soft", "./in", &error));
    assert_contains(error.text, "would overwrite the input");
    ck_assert(output_spares("other", "in", &error));
    ck_assert(output_spares("new", "in", &error));
    dup2(open("in", O_RDONLY), STDIN_FILENO);
    ck_assert(!output_spares("in", "-", &error));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_name_is_taken_only_on_commit);
    tcase_add_test(tests, links_and_permissions_are_kept);
    tcase_add_test(tests, a_full_disk_is_reported);
    tcase_add_test(tests, a_failed_write_spares_the_old_file);
    tcase_add_test(tests, a_closed_pipe_is_reported);
    tcase_add_test(tests, standard_output_is_written_in_place);
    tcase_add_loop_test(tests, an_interruption_leaves_nothing_behind, 0, COUNT(ENDINGS));
    tcase_add_test(tests, a_bad_path_is_refused_at_once);
    tcase_add_test(tests, an_input_is_spared_under_any_name);
}
