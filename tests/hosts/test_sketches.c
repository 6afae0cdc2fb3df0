/* Arduino sketches on the host, and the same sketches on the real core in simavr. */

#include "running.h"

#include <stdlib.h>
#include <string.h>

#define HELLO "--chip vk0256c --panel dm8ba10 --for 50ms "
#define HELLO_PINS "--map cs=10,wr=11,data=12 "

static void build_for_uno(const char *sketch)
{
    shell("segsim run --chip aip16c22 --map scl=SCL,sda=SDA --for 1us --mcu atmega328p "
          "--keep uno.elf --sketch '%s'",
          sketch);
}

START_TEST(the_clock_reads_the_same_on_the_host_and_on_an_avr)
{
    build_for_uno(EXAMPLES "arduino/Clock/Clock.ino");
    const char *ways[] = {"--sketch '" EXAMPLES "arduino/Clock'", "--avr uno.elf"};
    for (int i = 0; i < COUNT(ways); i++) {
        ck_assert_str_eq(
            run(0, "--chip aip16c22 --panel clock --strict --for 1.1s --record run.jsonl %s",
                ways[i]),
            "display on\n");
        assert_reported("chips/0/text", "'12:34:57'");
        assert_recording_replays();
    }
}
END_TEST

START_TEST(no_bit_delays_pass_on_an_uno_and_fail_on_an_esp32)
{
    run(0, HELLO HELLO_PINS "--strict --keep hello --sketch '" EXAMPLES "arduino/Hello/Hello.ino'");
    assert_reported("chips/0/text", "'  SEGSIM  '");
    run(1, HELLO HELLO_PINS "--mcu esp32 -- ./hello");
    assert_contains(reported_rules(), "timing.clock-low");
    assert_contains(reported_rules(), "timing.clock-rate");
    run(0, HELLO HELLO_PINS "--mcu esp32 --pin-time 2us --vdd 5 -- ./hello");
    ck_assert_double_eq(worst_ns("FCLK1"), 3 * 2000);

    run(0, HELLO "--map cs=D2,wr=3,data=A0 -- ./hello");
    assert_contains(reported_text("remarks"), "pin 11 toggles like a bus line");
    assert_contains(reported_text("findings/0/message"), "never addressed the chip");
    assert_refused(shell("segsim run " HELLO "-- ./hello"),
                   "which pin is wired to the VK0256C's /CS");
    assert_refused(shell("segsim run " HELLO "--map cs=PB2,wr=1,data=2 -- ./hello"),
                   "no Arduino pin");
    assert_refused(shell("segsim run " HELLO HELLO_PINS "--mcu pic -- ./hello"), "uno or esp32");

    build_for_uno(EXAMPLES "arduino/Hello/Hello.ino");
    run(0, HELLO "--strict --map cs=PB2,wr=PB3,data=PB4 --avr uno.elf");
    assert_reported("chips/0/text", "'  SEGSIM  '");
}
END_TEST

START_TEST(text_and_numbers_are_those_of_the_real_core)
{
    build_for_uno(FIRMWARE "Text.ino");
    char *real = strdup(run(0, "--chip aip16c22 --for 100ms --avr uno.elf"));
    assert_contains(real, "|end\n");
    ck_assert_str_eq(run(0, "--chip aip16c22 --for 100ms --sketch '" FIRMWARE "Text.ino'"), real);
    free(real);
}
END_TEST

START_TEST(wire_has_each_boards_limits_and_codes)
{
    build_for_uno(FIRMWARE "ReadBack.ino");
    ck_assert_str_eq(run(0, "--chip aip16c23 --for 50ms --avr uno.elf"), "200 32 efg\n");
    ck_assert_double_eq(worst_ns("fSCL"), 2500);
    ck_assert_str_eq(run(0, "--chip aip16c23 --keep sketch --sketch '" FIRMWARE "ReadBack.ino'"),
                     "200 32 efg\n");
    ck_assert_double_eq(worst_ns("fSCL"), 2500);
    assert_contains(reported_text("remarks"), "buffer holds 32 bytes");
    assert_reported("time_ns", "10000000000");
    ck_assert_str_eq(run(0, "--chip aip16c23 --for 50ms --mcu esp32 -- ./sketch"), "200 42 efg\n");
    run(1, "--chip aip16c23 --for 50ms --powered-for 0s -- ./sketch");
    assert_contains(reported_rules(), "power.early-traffic");
}
END_TEST

START_TEST(spi_makes_edges_and_irq_interrupts)
{
    build_for_uno(FIRMWARE "TimeBase.ino");
    const char *ways[] = {"--map cs=SS,wr=SCK,data=MOSI,irq=2 --for 3s --sketch '" FIRMWARE
                          "TimeBase.ino'",
                          "--map cs=PB2,wr=PB5,data=PB3,irq=PD2 --for 0.8s --avr uno.elf"};
    for (int i = 0; i < COUNT(ways); i++) {
        ck_assert_str_eq(run(0, "--chip vk0256c %s", ways[i]), "4\nspun\n");
        assert_contains(reported_text("chips/0/ram"), "'3 C A ?");
        ck_assert_double_eq(worst_ns("FCLK1"), 1e9 / 125000);
    }
}
END_TEST

START_TEST(tabs_and_libraries_build_as_in_the_ide)
{
    must(shell("mkdir -p 'my book/Main/src' 'my book/libraries/New/src/deep' "
               "'my book/libraries/Broken' Old/utility"));
    write_file(
        "my book/Main/Main.ino",
        "#include <New.h>\n#include \"Old.h\"\n#include \"src/own.h\"\n"
        "Early early;\n"
        "void setup() { Serial.println(later(twice(2)) + fromC() + own() + Serial.parseInt()); }\n"
        "void loop() {}\n");
    write_file("my book/Main/second.ino",
               "int later(int value) { char *old = \"x\"; return value; }\n"
               "template <class T> T twice(T value) { return 2 * value; }");
    write_file("my book/Main/src/own.h", "int own();");
    write_file("my book/Main/src/own.cpp", "int own() { return 100; }");
    write_file("my book/libraries/New/src/New.h", "struct Early { Early(); };");
    write_file(
        "my book/libraries/New/src/deep/early.cpp",
        "#include <WProgram.h>\n#include <New.h>\n#include <EEPROM.h>\n#include <Wire.h>\n"
        "Early::Early() { byte b = {EEPROM.read(0) + 0}; Wire.begin(); Serial.println(b); }");
    write_file("my book/libraries/Broken/Broken.cpp", "#error it is never included");
    write_file("Old/Old.h", "extern \"C\" int fromC();");
    write_file("Old/utility/old.c",
               "#include <Arduino.h>\nint fromC() { int new = min(20, 30); return new; }");
    ck_assert_str_eq(
        must(shell("echo 3000 >in; mkdir tmp; TMPDIR=$PWD/tmp segsim run --chip aip16c22 "
                   "--for 1s --sketch 'my book/Main' --library Old <in | head -2; rmdir tmp")),
        "255\n3124\n");

    assert_refused(
        shell("segsim run --chip aip16c22 --sketch 'my book/Main' --keep my*/Main/second.ino"),
        "second.ino");
    ShellResult broken = shell("segsim run --chip aip16c22 --sketch 'my book/Main'");
    ck_assert_int_eq(broken.status, 2);
    assert_contains(broken.err, "Main.ino:2:");
    assert_contains(broken.err, "A missing header needs --library");
}
END_TEST

START_TEST(a_software_serial_port_is_silent_while_time_passes)
{
    write_file("Port.ino", "#include <SoftwareSerial.h>\n#include <chrono>\n"
                           "SoftwareSerial port(4, 5);\n"
                           "void setup() { port.begin(9600); Serial.print(port.print(123));\n"
                           "  Serial.println(port.read()); while (!port.available()); }\n"
                           "void loop() { Serial.println(); }\n");
    ck_assert_str_eq(run(0, "--chip aip16c22 --for 10ms --sketch Port.ino"), "3-1\n");
    assert_reported("time_ns", "10000000");
}
END_TEST

START_TEST(a_sketchs_own_names_and_lower_case_includes_build)
{
    must(shell("mkdir Names"));
    write_file("Names/spi.h", "const int own = 7;");
    write_file("Names/Names.ino",
               "#define SIZE 3\n#include \"arduino.h\"\n#include <wire.h>\n#include <eeprom.h>\n"
               "#include <spi.h>\nint read, poll, time, write;\n"
               "void setup() { Wire.begin(); read = Serial.parseInt();\n"
               "  Serial.println(EEPROM.length() + SIZE + own + read + poll + time + write); }\n"
               "void loop() {}\n");
    ck_assert_str_eq(must(shell("echo 20000 >in; segsim run --chip aip16c22 --for 1s "
                                "--sketch Names <in | head -1")),
                     "21034\n");
}
END_TEST

/* The FZH1691 lets go of SDA as the ninth clock rises, so a later wait for its ACK never ends. */
START_TEST(a_wait_for_an_ack_that_never_ends_is_reported)
{
    write_file("Ack.ino",
               "void setup() { digitalWrite(2, 1); digitalWrite(3, 1);\n"
               "  pinMode(2, OUTPUT); pinMode(3, OUTPUT); bool late = Serial.read() == 'y';\n"
               "  digitalWrite(2, 0); digitalWrite(3, 0); shiftOut(2, 3, LSBFIRST, 0xC0);\n"
               "  pinMode(2, INPUT); digitalWrite(3, late); while (digitalRead(2)); }\n"
               "void loop() {}\n");
    write_file("late", "y");
    run(0, "--chip fzh1691 --map sda=2,scl=3 --for 200ms --sketch Ack.ino --keep ack </dev/null");
    ck_assert_str_eq(reported_rules(), "");
    run(0, "--chip fzh1691 --map sda=2,scl=3 --for 200ms <late -- ./ack");
    ck_assert_str_eq(reported_rules(), "firmware.failed");
    assert_contains(reported_text("findings/0/hint"), "before raising the clock");
    run(0, "--chip fzh1691 --map sda=2,scl=3 --for 50ms <late -- ./ack");
    ck_assert_str_eq(reported_rules(), "");
}
END_TEST

/* The checksums are the published ones of "123456789". */
START_TEST(an_avrs_habits_work_on_the_host_too)
{
    const char *expected = "   -42|4000000000|EE6B2800|-7|100%ld\nflash\nXbc\n"
                           "BB3D\n2189\n31C3\nA1\nF4\n12\n1\n";
    build_for_uno(FIRMWARE "Habits.ino");
    ck_assert_str_eq(run(0, "--chip aip16c22 --for 100ms --avr uno.elf"), expected);
    ck_assert_str_eq(run(0, "--chip aip16c22 --for 100ms --sketch '" FIRMWARE "Habits.ino'"),
                     expected);
}
END_TEST

START_TEST(a_loop_that_only_prints_reaches_the_end_of_the_run)
{
    write_file("Spam.ino",
               "void setup() { int one = 1000 / analogRead(A0); for (;;) Serial.println(one); }\n"
               "void loop() {}\n");
    ck_assert_int_eq(strncmp(run(0, "--chip aip16c22 --for 1ms --sketch Spam.ino"), "1\n1\n", 4),
                     0);
    assert_reported("time_ns", "1000000");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_clock_reads_the_same_on_the_host_and_on_an_avr);
    tcase_add_test(tests, no_bit_delays_pass_on_an_uno_and_fail_on_an_esp32);
    tcase_add_test(tests, text_and_numbers_are_those_of_the_real_core);
    tcase_add_test(tests, wire_has_each_boards_limits_and_codes);
    tcase_add_test(tests, spi_makes_edges_and_irq_interrupts);
    tcase_add_test(tests, a_software_serial_port_is_silent_while_time_passes);
    tcase_add_test(tests, a_sketchs_own_names_and_lower_case_includes_build);
    tcase_add_test(tests, a_wait_for_an_ack_that_never_ends_is_reported);
    tcase_add_test(tests, an_avrs_habits_work_on_the_host_too);
    tcase_add_test(tests, a_loop_that_only_prints_reaches_the_end_of_the_run);
    tcase_add_test(tests, tabs_and_libraries_build_as_in_the_ide);
}
