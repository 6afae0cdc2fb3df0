#include "io/input.h"
#include "support/shell.h"
#include "support/suite.h"

#include <fcntl.h>
#include <unistd.h>

static Error error;

static void assert_reads(Input *input, uint64_t offset, const char *expected)
{
    char text[32] = "";
    size_t got = 0;
    ck_assert(input_read_at(input, offset, text, sizeof text - 1, &got, &error));
    ck_assert_str_eq(text, expected);
}

START_TEST(a_pipe_can_be_read_twice)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(write(ends[1], "abcdef", 6), 6);
    close(ends[1]);
    dup2(ends[0], STDIN_FILENO);
    Input *input = input_open("-", &error);
    ck_assert_str_eq(input_name(input), "standard input");
    ck_assert_uint_eq(input_size(input), 6);
    assert_reads(input, 2, "cdef");
    assert_reads(input, 0, "abcdef");
    assert_reads(input, 7, "");
    input_close(input);
}
END_TEST

START_TEST(a_redirected_file_starts_where_the_shell_left_it)
{
    write_file("in", "title\nrest");
    dup2(open("in", O_RDONLY), STDIN_FILENO);
    lseek(STDIN_FILENO, 6, SEEK_SET);
    Input *input = input_open("-", &error);
    assert_reads(input, 0, "rest");
    input_close(input);
}
END_TEST

static const char *const REFUSALS[][2] = {
    {"missing.vcd", "missing.vcd: cannot open: No such file"},
    {".", ".: is a folder"},
    {"/dev/zero", "/dev/zero: is a device"},
};

START_TEST(what_is_not_a_file_is_refused)
{
    ck_assert_ptr_null(input_open(REFUSALS[_i][0], &error));
    assert_contains(error.text, REFUSALS[_i][1]);
}
END_TEST

START_TEST(a_file_that_shrinks_is_reported)
{
    write_file("in", "abcdef");
    Input *input = input_open("in", &error);
    ck_assert_int_eq(truncate("in", 2), 0);
    char text[8];
    size_t got = 0;
    ck_assert(!input_read_at(input, 0, text, sizeof text, &got, &error));
    assert_contains(error.text, "became shorter");
    input_close(input);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_pipe_can_be_read_twice);
    tcase_add_test(tests, a_redirected_file_starts_where_the_shell_left_it);
    tcase_add_loop_test(tests, what_is_not_a_file_is_refused, 0, COUNT(REFUSALS));
    tcase_add_test(tests, a_file_that_shrinks_is_reported);
}
