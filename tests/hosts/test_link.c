/* The link's layout, which released programs rely on, and its console. */

#include "hosts/link/ring.h"
#include "hosts/live/program.h"
#include "running.h"

#include <string.h>

/* The figures are those of version 0.1.0's headers, on a 64-bit machine. */
START_TEST(released_programs_find_everything_where_it_was)
{
    ck_assert_int_eq(LINK_VERSION, 3);
    ck_assert_int_eq(LINK_SYNC, 9);
    ck_assert_int_eq(LINK_CUSTOM, 22);
    if (sizeof(void *) == 8) {
        ck_assert_uint_eq(LINK_FIRST_HELLO_BYTES, 4200);
        ck_assert_uint_eq(offsetof(LinkWelcome, chip), 952);
        ck_assert_uint_eq(offsetof(LinkFinding, message), 64);
        ck_assert_uint_eq(offsetof(LinkFinding, rule), 864);
        ck_assert_uint_eq(sizeof(LinkRing), 327728);
    }
}
END_TEST

static void assert_line(const Console *console, size_t index, SimTime time, const char *text)
{
    ck_assert_ptr_nonnull(console_line(console, index));
    ck_assert_int_eq(console_line(console, index)->time, time);
    ck_assert_str_eq(console_line(console, index)->text, text);
}

START_TEST(lines_have_the_time_of_their_first_character)
{
    Error error;
    FILE *echo = tmpfile();
    Console *console = console_open(echo, &error);
    console_print(console, 5, "on", 2);
    console_print(console, 7, "e\r\n\ntwo", 7);
    assert_line(console, 0, 5, "one");
    assert_line(console, 1, 7, "");
    assert_line(console, 2, 7, "two");
    console_finish(console);
    ck_assert_int_eq(ftell(echo), (long)strlen("one\r\n\ntwo\n"));

    for (int i = 0; i < CONSOLE_LINES * CONSOLE_COLUMNS; i++) {
        console_print(console, 9, "x", 1);
    }
    ck_assert_uint_eq(console_count(console), 3 + CONSOLE_LINES);
    ck_assert_ptr_null(console_line(console, 2));
    ck_assert_uint_eq(strlen(console_line(console, 3)->text), CONSOLE_COLUMNS);
    console_close(console);
    fclose(echo);
}
END_TEST

START_TEST(any_program_is_heard_and_can_be_typed_to)
{
    Error error;
    Live live;
    LiveOptions options = {.powered_for = TIME_NEVER,
                           .duration = TIME_NEVER,
                           .timeout = 60 * TIME_S,
                           .keeps_stdout = true,
                           .shows_console = true};
    char *argv[] = {"sh", "-c", FATE " fail; read word; echo \"got $word\"", NULL};
    ck_assert_msg(program_open(&live, &(Program){.name = "sh", .argv = argv}, &options, &error),
                  "%s", error.text);
    console_type(live.console, "hello\n", strlen("hello\n"));
    while (live.pump(live.context, TIME_NEVER, &error) == LIVE_RUNNING) {
    }
    const ConsoleLine *last = console_line(live.console, console_count(live.console) - 1);
    ck_assert_str_eq(last->text, "got hello");
    live.close(live.context);
    run_free(live.run);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, released_programs_find_everything_where_it_was);
    tcase_add_test(tests, lines_have_the_time_of_their_first_character);
    tcase_add_test(tests, any_program_is_heard_and_can_be_typed_to);
}
