/* Adapters that are built as the test runs, which takes a C++ compiler. */

#include "running.h"

static const char *const STARTERS[] = {"\"it's.c\" --chip aip16c23", "a.cpp --chip fzh1691",
                                       "a.c --chip vk0256c", "a.ino --arduino --chip vk0256c"};

START_TEST(a_starter_builds_and_runs_by_the_printed_commands)
{
    exits(0, shell("segsim conform --init %s > said", STARTERS[_i]));
    ShellResult result = exits(1, shell("sed '1d; $s/$/ --only cold.enabled/; "
                                        "s/\\( -- .*\\)\\( --only.*\\)/\\2\\1/' said | sh -e"));
    assert_contains(result.out, "The display is not running");
}
END_TEST

START_TEST(an_unbuffered_arduino_library_passes)
{
    ShellResult result = exits(0, shell("cd " SOURCE_DIR "/tests/conform/drivers && segsim conform "
                                        "--chip aip16c22 --sketch unbuffered_sketch --library "
                                        "Unbuffered22 --traces \"$OLDPWD\""));
    assert_contains(result.out, "2 of 3 settings");
    assert_contains(result.out, "sound from 3 V to 5.5 V");
}
END_TEST

/* Only a new start of the program, not a fork, would set the pins up again. */
START_TEST(what_a_constructor_does_to_the_pins_happens_at_every_reset)
{
    write_file("a.ino", "#include <segsim_arduino.h>\n#include <segsim_conform.h>\n"
                        "struct Lcd { Lcd() { pinMode(SCL, OUTPUT); } } lcd;\n"
                        "int probe() { return digitalRead(SCL) ? 7 : 0; }\n"
                        "void setup() { SegsimDriver d = {}; d.init = d.clear = probe;\n"
                        "  d.set_pixel = [](unsigned, unsigned, bool) { return 0; };\n"
                        "  segsim_conform(segsim_arduino_chip(), &d); }\nvoid loop() {}\n");
    exits(0, shell("segsim conform --chip fzh1691 --sketch a.ino --only cold.no-garbage"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_starter_builds_and_runs_by_the_printed_commands, 0,
                        COUNT(STARTERS));
    tcase_add_test(tests, an_unbuffered_arduino_library_passes);
    tcase_add_test(tests, what_a_constructor_does_to_the_pins_happens_at_every_reset);
}
