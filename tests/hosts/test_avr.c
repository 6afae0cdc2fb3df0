/* Bare-metal AVR binaries. test_sketches.c has those on the Arduino core. */

#include "running.h"

#include <string.h>

#define PINS "--chip aip16c22 --map scl=PB2,sda=PB0 "

static void build(const char *part, const char *source, const char *flags)
{
    must(shell("avr-gcc -mmcu=%s -DF_CPU=16000000 -Os '%s' %s -o a.elf && "
               "avr-objcopy -O ihex a.elf a.hex",
               part, source, flags));
}

START_TEST(the_example_gets_its_acks_from_elf_and_hex)
{
    build("atmega328p", EXAMPLES "avr/scale.c", "");
    for (int is_hex = 0; is_hex < 2; is_hex++) {
        run(0,
            "--chip fzh1691 --panel scale --map scl=PD2,sda=d3 --for 10ms --strict "
            "--record run.jsonl --avr a.%s",
            is_hex ? "hex" : "elf");
        assert_reported("chips/0/text", "' 1.250'");
        assert_recording_replays();
    }
    run(0, "--chip fzh1691 --panel scale --for 10ms --avr a.elf");
    assert_contains(reported_text("remarks"), "scl=PD2,sda=PD3");
    assert_reported("chips/0/text", "' 1.250'");
    run(0, "--chip fzh1691 --map scl=A5,sda=A4 --for 10ms --avr a.elf");
    assert_contains(reported_text("remarks"), "pin PD2 toggles like a bus line");
}
END_TEST

static const char *const PARTS[] = {"atmega328p", "atmega2560", "atmega32u4", "atmega128",
                                    "atmega644p", "atmega32a",  "atmega64",   "atmega64a"};

/* The codes are those of the datasheet's tables for a master. */
START_TEST(the_twi_gives_the_datasheets_status_codes)
{
    build(PARTS[_i], FIRMWARE "avr_twi.c", "");
    run(0, "--chip aip16c22 --freq 8MHz --for 1h --avr a.elf");
    assert_contains(reported_text("chips/0/ram"), "'08 20 10 48 08 18 28 40 50 AB 58 CD ??");
    ck_assert_double_eq(worst_ns("fSCL"), (16 + 2 * 18 * 4) * 125);
    ck_assert_int_eq(strstr(reported_text("remarks"), "simavr has no atmega64, so") != NULL,
                     strcmp(PARTS[_i], "atmega64") == 0 || strcmp(PARTS[_i], "atmega64a") == 0);
}
END_TEST

static const struct {
    const char *part, *after, *rules;
} SCENES[] = {
    {"attiny85", "READ_LATE", ""},
    {"attiny861", "READ_LATE", ""},
    {"atmega328p", "READ(PB0)", "timing.read-early"},
    {"atmega328p", "READ(PB1)", ""},
    {"atmega328p", "sink = PINB", ""},
    {"atmega328p", "loop_until_bit_is_clear(PINB, PB0)", ""},
    {"atmega328p", "DRIVE_HIGH", "bus.contention"},
};

START_TEST(pins_move_at_their_cycle_and_are_read_bit_by_bit)
{
    must(shell("echo '#define AFTER %s' >after.h", SCENES[_i].after));
    build(SCENES[_i].part, FIRMWARE "avr_pins.c", "-include after.h");
    /* It sleeps, so this would reach the timeout if sleeping took real time. */
    run(*SCENES[_i].rules == 't', PINS "--for 100s --timeout 90s --avr a.elf");
    ck_assert_str_eq(reported_rules(), SCENES[_i].rules);
    ck_assert_double_eq(worst_ns("tHIGH"), 32 * 62.5);
    assert_reported("transfers", "1");
}
END_TEST

START_TEST(a_watchdog_reset_restarts_the_firmware_but_not_time)
{
    build("atmega328p", FIRMWARE "avr_pins.c", "-DAFTER=RESET_SOON");
    run(0, PINS "--for 40ms --avr a.elf");
    assert_reported("transfers", "3");
    assert_contains(reported_text("remarks"), "its watchdog resets it");
    assert_contains(reported_text("remarks"), "at 16 MHz, which is assumed");
}
END_TEST

START_TEST(no_timer_wakes_it_from_power_down)
{
    build("atmega32", FIRMWARE "avr_sleep.c", "");
    ck_assert_str_eq(run(0, PINS "--for 20ms --avr a.elf"), "a\n");
    build("atmega328p", FIRMWARE "avr_sleep.c", "");
    ck_assert_str_eq(run(0, PINS "--for 15ms --avr a.elf"), "a\n");
    ck_assert_str_eq(run(0, PINS "--for 17ms --avr a.elf"), "abc\n");
}
END_TEST

START_TEST(the_usi_is_named_as_not_modelled)
{
    build("attiny85", FIRMWARE "avr_pins.c", "'-DAFTER=USICR = _BV(USIWM1)'");
    run(0, PINS "--for 1ms --avr a.elf");
    assert_contains(reported_text("remarks"), "it uses the USI, which is not modelled");
}
END_TEST

START_TEST(a_crash_says_where)
{
    build("atmega328p", FIRMWARE "avr_pins.c", _i ? "-DAFTER=JUMP_AWAY" : "-DAFTER=STORE_AWAY");
    run(1, PINS "--for 1s --avr a.elf");
    assert_contains(reported_text("findings/0/message"), _i ? "crashed" : "at flash address 0x");
    assert_contains(reported_text("findings/0/message"), _i ? "past the end" : "outside its RAM");
}
END_TEST

START_TEST(the_uart_is_the_console)
{
    build("atmega8", FIRMWARE "avr_uart.c", "");
    const char *out =
        must(shell("echo A >in; segsim run --chip aip16c22 --for 50ms --avr a.elf <in"));
    ck_assert_int_eq(strncmp(out, "?B\na.elf: ", strlen("?B\na.elf: ")), 0);
}
END_TEST

START_TEST(bad_files_and_options_are_refused)
{
    static const char *const cases[][2] = {
        {"missing.elf", "missing.elf: cannot open"},
        {"a.elf --mcu atmega2560", "built for the atmega328p, not the atmega2560"},
        {"a.elf --mcu pic16", "simavr has no \"pic16\""},
        {"a.elf --map scl=PK1", "has no pin \"PK1\""},
        {"a.elf --map scl=PC4", "wired to two"},
        {"a.elf --map cs=PB1", "the AiP16C22 has no cs pin"},
        {"/bin/sh", "not built for an AVR"},
        {"cut.elf", "damaged or cut short"},
        {"cut.hex", "cut.hex: it is cut short"},
        {"wrong.hex", "wrong.hex:2: the record's checksum is wrong"},
        {"text", "neither an ELF nor an Intel HEX file"},
    };
    build("atmega328p", FIRMWARE "avr_twi.c", "");
    must(shell("head -c 200 a.elf >cut.elf; head -3 a.hex >cut.hex; echo hello >text; "
               "sed '2s/^:10001/:10002/' a.hex >wrong.hex"));
    for (int i = 0; i < COUNT(cases); i++) {
        assert_refused(shell("segsim run --chip aip16c22 --avr %s", cases[i][0]), cases[i][1]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_example_gets_its_acks_from_elf_and_hex);
    tcase_add_loop_test(tests, the_twi_gives_the_datasheets_status_codes, 0, COUNT(PARTS));
    tcase_add_loop_test(tests, pins_move_at_their_cycle_and_are_read_bit_by_bit, 0, COUNT(SCENES));
    tcase_add_test(tests, a_watchdog_reset_restarts_the_firmware_but_not_time);
    tcase_add_test(tests, no_timer_wakes_it_from_power_down);
    tcase_add_test(tests, the_usi_is_named_as_not_modelled);
    tcase_add_loop_test(tests, a_crash_says_where, 0, 2);
    tcase_add_test(tests, the_uart_is_the_console);
    tcase_add_test(tests, bad_files_and_options_are_refused);
}
