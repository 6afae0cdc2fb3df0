/* Drivers built for the host with --sdk. At 3.3 V an HT1621 needs 3.34 us for each half of a bit.
 */

#include "hosts/running.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SOURCES SOURCE_DIR "/tests/hosts/sdk/firmware/"
#define PDC "--chip ht1621 --panel pdc-6x1 "
#define CLOCK "--chip aip16c22 --panel clock "

#define HAL "--sdk stm32 --source '" SOURCES "stm32_hal.c' --for 20ms "
#define SPL "--sdk stm32 --source '" SOURCES "stm32_spl.c' "
#define LL "--sdk stm32 --source '" SOURCES "stm32_ll.cpp' "
#define ESP "--sdk esp-idf --source '" SOURCES "esp.c' "
#define PICO "--sdk pico --source '" SOURCES "pico.c' "
#define PI "--sdk wiringpi --source '" SOURCES "pi.c' "

#define STM32_PINS "--map cs=PB12,wr=PB13,data=PB15"
#define ESP_PINS "--map cs=5,wr=18,data=33"
#define PICO_PINS "--map cs=17,wr=18,data=19"

typedef struct {
    const char *arguments, *flags, *scene;
    int count;
    const char *expected;
} Case;

static const char *run_case(int status, const char *chip, const Case *each)
{
    char count[16];
    snprintf(count, sizeof count, "%d", each->count);
    setenv("CFLAGS", each->flags, true);
    setenv("SCENE", each->scene, true);
    setenv("COUNT", count, true);
    return run(status, "%s %s </dev/null", chip, each->arguments);
}

/* 3.34 us is 241 cycles at 72 MHz, 535 at 160 MHz and 418 at 125 MHz, and no turn of a loop takes
 * under three. */
static const Case SOUND[] = {
    {HAL, "", "loop", 90, STM32_PINS},
    {HAL, "-DBY_BSRR", "nops", 90, STM32_PINS},
    {HAL, "-DBY_LL", "dwt", 4, STM32_PINS},
    {HAL, "-DBY_BSRR", "systick", 4, STM32_PINS},
    {HAL, "", "tim", 4, STM32_PINS},
    {HAL "--freq 1MHz", "", "none", 0, STM32_PINS},
    {HAL, "", "spi", 64, STM32_PINS},
    {SPL, "", "none", 4, STM32_PINS},
    {SPL, "", "spi", 1, STM32_PINS},
    {ESP, "", "loop", 200, ESP_PINS},
    {ESP, "", "rom", 4, ESP_PINS},
    {ESP, "", "spi", 100000, ESP_PINS},
    {PICO, "", "loop", 150, PICO_PINS},
    {PICO, "", "sleeps", 4, PICO_PINS},
    {PICO, "", "spi", 100000, PICO_PINS},
    {PI, "", "loop", 1200, "--map cs=wPi2,wr=wPi1,data=wPi0"},
#if defined(__x86_64__) && !defined(__clang__)
    {HAL, "-DBY_BSRR", "assembly", 0, STM32_PINS},
#endif
};

START_TEST(a_long_enough_delay_passes_and_the_pins_are_found)
{
    run_case(0, PDC, &SOUND[_i]);
    assert_reported("chips/0/text", "'123456'");
    assert_contains(reported_text("remarks"), SOUND[_i].expected);
    ck_assert_msg(!strstr(reported_rules(), "timing."), "%s", reported_text("findings"));
}
END_TEST

static const Case TOO_QUICK[] = {
    {HAL, "", "loop", 3, "Add a delay"},         {HAL, "-DBY_BSRR", "dwt", 2, "Add a delay"},
    {HAL, "", "spi", 32, "Raise its prescaler"}, {SPL, "", "none", 1, "Add a delay"},
    {ESP, "", "rom", 1, "Add a delay"},          {ESP, "", "ticks", 9, "Add a delay"},
    {ESP, "", "spi", 200000, "clock_speed_hz"},  {PICO, "", "sleeps", 1, "Add a delay"},
    {PICO, "", "spi", 200000, "spi_init()"},     {PI, "", "waits", 1, "Add a delay"},
};

START_TEST(too_short_a_delay_fails)
{
    run_case(1, PDC, &TOO_QUICK[_i]);
    assert_contains(reported_rules(), "timing.clock-low");
    assert_contains(reported_text("findings"), TOO_QUICK[_i].expected);
}
END_TEST

/* 25 turns are too few at six cycles each, and enough at twenty. */
START_TEST(between_the_bounds_it_is_unresolved_and_replays_so)
{
    run_case(0, PDC "--record run.jsonl", &(Case){HAL, "", "loop", 25, NULL});
    ck_assert_str_eq(reported_rules(), "timing.unresolved");
    assert_recording_replays();
    ck_assert_str_eq(reported_rules(), "timing.unresolved");
}
END_TEST

static const Case ON_I2C[] = {
    {HAL, "", "i2c", 0, "--map scl=PB8,sda=PB9"},
    {SPL, "", "i2c", 0, "an STM32F1 at 72 MHz"},
    {LL, "", "none", 0, "an STM32G0 at 64 MHz"},
    {ESP, "", "old_i2c", 0, "--map scl=22,sda=21"},
    {ESP, "", "new_i2c", 0, "--map scl=22,sda=21"},
    {PICO, "", "i2c", 0, "--map scl=5,sda=4"},
    {PI, "", "i2c", 0, ""},
};

START_TEST(each_i2c_driver_writes_and_reads_back)
{
    assert_contains(run_case(0, CLOCK "--strict", &ON_I2C[_i]), "read DB\n");
    assert_reported("chips/0/text", "'12:34:56'");
    assert_contains(reported_text("remarks"), ON_I2C[_i].expected);
}
END_TEST

static const Case BLANK[] = {
    {PDC HAL, "", "loop wrong_clock", 90, "GPIOB with its clock not enabled"},
    {PDC HAL, "", "loop no_init", 90, "never made an output"},
    {CLOCK ESP, "", "old_i2c", -1, "i2c_master_cmd_begin(I2C_NUM_0, list, 10) gave ESP_FAIL"},
    {CLOCK PICO, "", "i2c", 2, "i2c0 with no pins"},
};

START_TEST(a_blank_display_is_explained)
{
    run_case(1, "", &BLANK[_i]);
    assert_contains(reported_text("findings"), BLANK[_i].expected);
}
END_TEST

START_TEST(raising_cs_before_spi_is_done_cuts_the_frame)
{
    run_case(0, PDC "--allow '*'", &(Case){SPL, "", "spi", 0, NULL});
    assert_reported("chips/0/display", "false");
}
END_TEST

START_TEST(each_access_through_a_saved_pointer_is_seen)
{
    assert_contains(
        run(0, PDC STM32_PINS " --strict --sdk stm32 --source '" SOURCES "stm32_pointers.c'"),
        "PB0 is 1, then 0\n");
    assert_reported("chips/0/text", "'123456'");
}
END_TEST

START_TEST(ticks_tasks_and_input_keep_their_time)
{
    /* The frames take 1 to 2 ms, and HAL_Delay(10) ends at the eleventh tick after that. */
    assert_contains(run_case(0, PDC, &SOUND[0]), "tick 12\n");
    assert_contains(run_case(0, PDC, &(Case){ESP, "", "rom", 4, NULL}), "I (20) lcd: got 7\n");
    assert_contains(
        run_case(0, PDC "--map cs=27,wr=BCM18,data=wPi0", &(Case){PI, "", "waits", 4, NULL}),
        "7 s\n");
    run_case(0, PDC, &(Case){PICO, "", "sleeps", 4, NULL});
    assert_contains(must(shell("echo k | segsim run " PDC PICO)), "3 rings, key k\n");
}
END_TEST

static const struct {
    const char *source, *message;
} MISSING[] = {
    {"int main(void) { HAL_ADC_Start(0); }", "it uses HAL_ADC_Start, which"},
    {"ADC_HandleTypeDef adc; int main(void) {}", "it uses ADC_HandleTypeDef, which"},
    {"int main(void) { return SPI1->DR; }", "it uses DR, which"},
    {"#include \"usbd_core.h\"", "it uses usbd_core.h, which"},
};

START_TEST(what_is_missing_is_named)
{
    must(shell("printf '#include \"main.h\"\\n%%s\\n' '%s' >lcd.c", MISSING[_i].source));
    ShellResult result = shell("segsim run --chip ht1621 --sdk stm32 --source lcd.c");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, MISSING[_i].message);
    assert_contains(result.err, "with --arm");
}
END_TEST

START_TEST(numbers_print_as_on_a_32_bit_mcu)
{
    write_file("lcd.c", "#include <stdint.h>\n#include <stdio.h>\n"
                        "char *itoa(int, char *, int);\n"
                        "int main(void) { char a[20], b[9]; volatile int32_t n = -125;\n"
                        "snprintf(a, sizeof a, \"%6li%%ld\", n);\n"
                        "printf(\"%s %lx %lld %s\", a, n, 1LL << 32, itoa(n, b, 10)); }\n");
    ck_assert_str_eq(run(0, CLOCK "--sdk pico --source lcd.c --map scl=1,sda=0"),
                     "  -125%ld ffffff83 4294967296 -125\n");
}
END_TEST

START_TEST(bad_usage_is_refused)
{
    write_file("lcd.c", "void show(void) {}\n");
    write_file("lcd.h", "");
    assert_refused(shell("segsim run --chip ht1621 --sdk stm23 --source lcd.c"), "stm32");
    write_bytes("wide.txt", "\xFF\xFEi\0", 4);
    assert_refused(shell("mkdir a; cp wide.txt a/a.c; segsim run --chip ht1621 --sdk pico --source "
                         "a; s=$?; rm -r a; exit $s"),
                   "UTF-16");
    assert_refused(shell("segsim run --chip ht1621 --sdk pico"), "--source");
    assert_refused(shell("segsim run --chip ht1621 --sdk pico --source no.c"), "cannot read");
    assert_refused(shell("segsim run --chip ht1621 --sdk pico --source . --keep lcd.h"),
                   "would overwrite");
    assert_contains(shell("segsim run --chip ht1621 --sdk esp-idf --source lcd.c").err,
                    "it has no app_main()");
}
END_TEST

START_TEST(the_example_runs)
{
    run(0, PDC "--strict --for 2.5s --sdk stm32 --source '" EXAMPLES "sdk'");
    assert_reported("chips/0/text", "'     2'");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_long_enough_delay_passes_and_the_pins_are_found, 0, COUNT(SOUND));
    tcase_add_loop_test(tests, too_short_a_delay_fails, 0, COUNT(TOO_QUICK));
    tcase_add_test(tests, between_the_bounds_it_is_unresolved_and_replays_so);
    tcase_add_loop_test(tests, each_i2c_driver_writes_and_reads_back, 0, COUNT(ON_I2C));
    tcase_add_loop_test(tests, a_blank_display_is_explained, 0, COUNT(BLANK));
    tcase_add_test(tests, raising_cs_before_spi_is_done_cuts_the_frame);
    tcase_add_test(tests, each_access_through_a_saved_pointer_is_seen);
    tcase_add_test(tests, ticks_tasks_and_input_keep_their_time);
    tcase_add_loop_test(tests, what_is_missing_is_named, 0, COUNT(MISSING));
    tcase_add_test(tests, numbers_print_as_on_a_32_bit_mcu);
    tcase_add_test(tests, bad_usage_is_refused);
    tcase_add_test(tests, the_example_runs);
}
