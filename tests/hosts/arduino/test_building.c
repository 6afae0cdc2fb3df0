/* Sketches that the IDE builds, as people keep them. */

#include "hosts/running.h"

#define RUN "--chip aip16c22 --map scl=SCL,sda=SDA --for 10ms "
#define PRINTING(value) "void setup() { Serial.println(" value "); }\nvoid loop() {}\n"

START_TEST(a_path_stays_text)
{
    must(shell("mkdir 'a\"b\\c ?\?-$x'"));
    write_file("a\"b\\c ?\?-$x/a\"b\\c ?\?-$x.ino",
               "#include \"own.h\"\n" PRINTING("later()") "int later() { return OWN; }");
    write_file("a\"b\\c ?\?-$x/own.h", "#define OWN 5\n");
    ck_assert_str_eq(run(0, RUN "--sketch a*x"), "5\n");
}
END_TEST

START_TEST(a_second_run_needs_no_compiler_until_a_header_changes)
{
    must(shell("mkdir Lib"));
    write_file("logged", "#!/bin/sh\necho \"$*\" >>calls\nexec c++ \"$@\"\n");
    write_file("Lib/Lib.h", "#define VALUE 1\nint value();\n");
    write_file("Lib/Lib.cpp", "#include \"Lib.h\"\nint value() { return VALUE; }\n");
    write_file("Sketch.ino", "#include <Lib.h>\n" PRINTING("value()"));
    const char *command = "CXX=./logged SEGSIM_CACHE=cache segsim run " RUN
                          "--sketch Sketch.ino --library Lib | head -1";
    ck_assert_str_eq(must(shell("chmod +x logged; %s", command)), "1\n");
    ck_assert_str_eq(must(shell(": >calls; %s; sed /probe/d calls", command)), "1\n");
    ck_assert_str_eq(must(shell("sed -i s/1/2/ Lib/Lib.h; %s", command)), "2\n");
}
END_TEST

START_TEST(a_loose_sketch_gets_what_it_needs_from_beside_it)
{
    write_file("other.ino",
               "#include \"LCD.H\"\nint unheaded();\n" PRINTING("lcd() + unheaded() + tab()"));
    write_file("tab.ino", "int tab() { return 100; }");
    write_file("Lcd.h", "int lcd();");
    write_file("Lcd.cpp", "int lcd() { return 1; }");
    write_file("helper.cpp", "int unheaded() { return 20; }");
    write_file("a_tool.c", "int main(void) { return 1; }");
    write_file("broken.cpp", "#error it is not part of the sketch");
    ck_assert_str_eq(run(0, RUN "--sketch other.ino"), "121\n");

    write_file("whole.ino", "#include \"Lcd.h\"\n#include \"Lcd.cpp\"\n" PRINTING("lcd()"));
    ck_assert_str_eq(run(0, RUN "--sketch whole.ino"), "1\n");

    write_file("helper.cpp", "");
    must(shell("rm whole.ino"));
    ShellResult result = shell("segsim run " RUN "--sketch other.ino");
    assert_contains(result.err, "unheaded");
    assert_contains(result.err, "broken.cpp does not compile");
}
END_TEST

START_TEST(it_is_optimised_but_not_taken_at_its_word)
{
    write_file("Old.ino",
               "struct Glass { static constexpr uint8_t DOTS[] = {1, 3};\n"
               "  static bool has(uint8_t at) { return DOTS[0] == at || DOTS[1] == at; } };\n"
               "int forgets() { Serial.print(Glass::has(millis() + 3)); }\n"
               "void setup() { forgets(); Serial.println('.'); }\nvoid loop() {}\n");
    ck_assert_str_eq(run(0, RUN "--sketch Old.ino"), "1.\n");
}
END_TEST

START_TEST(a_tab_may_be_in_utf_16_or_have_a_mark)
{
    must(shell("mkdir Marked"));
    write_file("plain", "#include <wire.h>\r\n" PRINTING("more()"));
    write_file("Marked/more.INO", "\xEF\xBB\xBFint more() { return last(); }\nint last() { return "
                                  "sizeof \"\xB0\"; } // no newline");
    must(shell("iconv -t UTF-16 plain >Marked/Marked.ino"));
    ck_assert_str_eq(run(0, RUN "--sketch Marked"), "2\n");
}
END_TEST

static const char *const FAILURES[][2] = {
    {"#include <avr/sleep.h>", "needs --mcu atmega328p"},
    {"#include <Arduino.h>\nvoid set() { PORTB = 1; }", "needs --mcu atmega328p"},
    {"void set() { pinMode(1, 1); }", "needs its own #include <Arduino.h>"},
    {"int pin = D5;", "another board's pin names"},
    {"int pin = ;", "it does not build\n"},
};

START_TEST(a_failure_gets_the_hint_that_fits)
{
    must(shell("mkdir Bad"));
    write_file("Bad/bad.cpp", FAILURES[_i][0]);
    ShellResult result = shell("segsim run " RUN "--sketch Bad");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, FAILURES[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_failure_gets_the_hint_that_fits, 0, COUNT(FAILURES));
    tcase_add_test(tests, a_path_stays_text);
    tcase_add_test(tests, a_second_run_needs_no_compiler_until_a_header_changes);
    tcase_add_test(tests, a_loose_sketch_gets_what_it_needs_from_beside_it);
    tcase_add_test(tests, it_is_optimised_but_not_taken_at_its_word);
    tcase_add_test(tests, a_tab_may_be_in_utf_16_or_have_a_mark);
}
