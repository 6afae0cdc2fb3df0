/* Adapters that are built as the test runs, which takes a C++ compiler. */

#include "running.h"

static const char *const STARTERS[] = {"\"it's.c\" --chip aip16c23",
                                       "a.cpp --chip fzh1691",
                                       "a.c --chip vk0256c",
                                       "a.ino --arduino --chip vk0256c",
                                       "a.c --chip ht1621 --panel pdc-6x1",
                                       "a.ino --chip pcf8576 --panel clock",
                                       "a.py --chip ht16c22",
                                       "a.py --chip ht1621 --panel pdc-6x1"};

START_TEST(a_starter_builds_and_runs_by_the_printed_commands)
{
    exits(0, shell("segsim conform --init %s > said", STARTERS[_i]));
    ShellResult result = exits(1, shell("sed '1d; $s/$/ --only cold.enabled/; "
                                        "s/\\( -- .*\\)\\( --only.*\\)/\\2\\1/' said | sh -e"));
    assert_contains(result.out, "The display is not running");
}
END_TEST

START_TEST(the_manuals_example_shows_its_mistake)
{
    exits(0, shell("cc " SOURCE_DIR "/examples/conform/*.c -I" SOURCE_DIR "/include -L" BUILD_DIR
                   " -Wl,-rpath," BUILD_DIR " -lsegsim -fsanitize=address -o adapter"));
    assert_contains(exits(1, shell("segsim conform --only pixels.each -- ./adapter")).out,
                    "Nibbles swapped");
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

#define SKETCH_OPENING                                                                             \
    "#include <Wire.h>\n#include <segsim_arduino.h>\n#include <segsim_conform.h>\n"
#define SKETCH_ENDING                                                                              \
    "void setup() { SegsimDriver d = {}; d.init = d.clear = start;\n"                              \
    "  d.set_pixel = [](unsigned, unsigned, bool) { return 0; };\n"                                \
    "  segsim_conform(segsim_arduino_chip(), &d); }\nvoid loop() {}\n"

START_TEST(a_stack_buffer_one_byte_short_is_caught_and_reported_once)
{
    write_file("a.ino", SKETCH_OPENING
               "volatile int size = 23;\n"
               "int start() { uint8_t packet[22];\n"
               "  for (int i = 0; i < size; i++) packet[i] = 0;\n"
               "  Wire.begin(); Wire.beginTransmission(0x3F); Wire.write(packet, size);\n"
               "  return Wire.endTransmission(); }\n" SKETCH_ENDING);
    ShellResult result =
        exits(1, shell("segsim conform --chip aip16c22 --sketch a.ino --only cold 2> err"));
    assert_contains(result.out, "In init(), the driver crashed (a sanitizer stopped it");
    exits(0,
          shell("test $(grep -c 'ERROR: Address\\|runtime error' err) = 1 && grep -q a.ino:6 err"));
}
END_TEST

START_TEST(another_device_can_share_the_bus)
{
    write_file("a.ino", SKETCH_OPENING "int start() { Wire.begin(); Wire.requestFrom(0x48, 1);\n"
                                       "  if (Wire.read() != 0x19) return 5;\n"
                                       "  Wire.beginTransmission(0x3F); Wire.write(0x8C);\n"
                                       "  return Wire.endTransmission(); }\n" SKETCH_ENDING);
    const char *command = "segsim conform --chip aip16c22 --sketch a.ino --only cold.enabled";
    assert_contains(exits(1, shell("%s", command)).out, "init() returned 5");
    exits(0, shell("%s --device 0x48=19", command));
}
END_TEST

START_TEST(an_interrupted_build_leaves_no_folder)
{
    write_file("a.ino", "void setup() {}\nvoid loop() {}\n");
    write_file("slow-compiler", "#!/bin/sh\nkill -INT $(cat pid)\nexit 1\n");
    ShellResult result = exits(
        2,
        shell("mkdir tmp; chmod +x slow-compiler; TMPDIR=$PWD/tmp CXX=$PWD/slow-compiler sh -c "
              "'echo $$ > pid; exec segsim conform --chip aip16c22 --sketch a.ino --junit r.xml'"));
    assert_contains(result.err, "interrupted");
    exits(0, shell("rmdir tmp && grep -q '<error.*interrupted' r.xml"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_stack_buffer_one_byte_short_is_caught_and_reported_once);
    tcase_add_test(tests, another_device_can_share_the_bus);
    tcase_add_test(tests, an_interrupted_build_leaves_no_folder);
    tcase_add_loop_test(tests, a_starter_builds_and_runs_by_the_printed_commands, 0,
                        COUNT(STARTERS));
    tcase_add_test(tests, the_manuals_example_shows_its_mistake);
    tcase_add_test(tests, an_unbuffered_arduino_library_passes);
    tcase_add_test(tests, what_a_constructor_does_to_the_pins_happens_at_every_reset);
}
