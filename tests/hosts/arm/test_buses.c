/* Cortex-M firmware that drives a display. */

#include "building.h"

#include <stdio.h>

#define HT1621 "--chip ht1621 --panel pdc-6x1 --for 20ms "
#define WIRED HT1621 "--map cs=PA4,wr=PA5,data=PA7 "
#define AIP16C22 "--chip aip16c22 --panel clock --device 0x44=66,67,93 --for 20ms "

static void assert_shown(void)
{
    assert_reported("chips/0/text", "'   1.25'");
}

/* ---- Bit-banging ---- */

static const char *build_with_delay(int part, const char *delay)
{
    const char *firmware = build(part, "four_wire.c", "bit_banged", "");
    choose("delay", delay);
    return firmware;
}

START_TEST(a_busy_loop_passes)
{
    run(0, HT1621 "--record run.jsonl %s", build(_i, "four_wire.c", "bit_banged", ""));
    assert_shown();
    ck_assert_str_eq(reported_rules(), "");
    char clock[32];
    snprintf(clock, sizeof clock, "runs at %g MHz", PARTS[_i].hertz / 1e6);
    assert_contains(reported_text("remarks"), clock);
    assert_recording_replays();
}
END_TEST

START_TEST(too_short_a_delay_fails)
{
    run(1, HT1621 "%s", build_with_delay(_i, "no_delay"));
    assert_contains(reported_rules(), "timing.clock-low");
}
END_TEST

static const struct {
    int part, status;
    const char *delay, *rule;
} DELAYS[] = {
    {F103, 0, "marginal_loop", "timing.unresolved"},
    {F103, 0, "poll_cycle_counter", ""},
    {F103, 1, "poll_too_briefly", "timing.clock-low"},
    {F030, 0, "poll_systick", ""},
    {F411, 0, "poll_timer", ""},
};

START_TEST(only_a_delay_that_breaks_both_bounds_is_an_error)
{
    run(DELAYS[_i].status, WIRED "%s", build_with_delay(DELAYS[_i].part, DELAYS[_i].delay));
    if (DELAYS[_i].status == 0) {
        ck_assert_str_eq(reported_rules(), DELAYS[_i].rule);
        assert_shown();
    }
    assert_contains(reported_rules(), DELAYS[_i].rule);
}
END_TEST

START_TEST(the_example_counts_and_freq_is_its_crystal)
{
    must(shell(CLANG_FOR_ARM " -mcpu=cortex-m3 -Os '" EXAMPLES "arm/seconds.c' -T '" EXAMPLES
                             "arm/seconds.ld' -o a.elf"));
    run(0, "--chip ht1621 --panel pdc-6x1 --arm a.elf --mcu STM32F103C8T6 --strict --for 12.5s");
    assert_reported("chips/0/text", "'    12'");
    assert_contains(reported_text("remarks"), "a crystal assumed to be 8 MHz");
    run(0, "--chip ht1621 --panel pdc-6x1 --arm a.elf --mcu stm32f103 --freq 4MHz --for 12.5s");
    assert_reported("chips/0/text", "'     6'");
}
END_TEST

START_TEST(the_chips_irq_pin_interrupts)
{
    const char *printed = run(0, "--chip ht1621 --map cs=PA4,wr=PA5,data=PA7,irq=PA1 --for 0.5s %s",
                              build(F103, "four_wire.c", "with_time_base", ""));
    assert_contains(printed, "7D 7D ");
}
END_TEST

/* ---- The SPI ---- */

START_TEST(the_spi_runs_at_its_bus_clock_over_its_divider)
{
    const char *scene = _i % 2 ? "spi_by_interrupt" : "spi_polled";
    run(0, HT1621 "%s", build(_i / 2, "four_wire.c", scene, ""));
    assert_shown();
    ck_assert_double_eq_tol(worst_ns("FCLK1"), 1e9 * 4 * 256 / PARTS[_i / 2].hertz, 0.01);
}
END_TEST

START_TEST(a_py32_has_a_second_spi)
{
    build(PY32F003, "four_wire.c", "spi_polled", "-DPY32_SPI2");
    run(0, HT1621 "--map cs=PA4,wr=PA0,data=PA10 --arm a.elf --mcu py32f030");
    assert_shown();
}
END_TEST

START_TEST(dma_feeds_the_spi)
{
    run(0, WIRED "%s", build(_i ? F411 : F103, "four_wire.c", "spi_by_dma", ""));
    assert_shown();
}
END_TEST

START_TEST(the_spis_mistakes_show)
{
    run(1, WIRED "%s", build(F103, "four_wire.c", "spi_polled", "-DSPI_DIVIDER=3"));
    assert_contains(reported_text("findings/0/hint"), "prescaler");
    keep_report(shell("segsim run --json --allow '*' " WIRED "%s",
                      build(F103, "four_wire.c", "spi_in_haste", "")),
                0);
    assert_reported("chips/0/display", "false");
}
END_TEST

/* ---- I2C ---- */

START_TEST(the_i2c_writes_and_reads)
{
    const char *printed =
        run(0, AIP16C22 "%s", build(_i / 2, "i2c.c", _i % 2 ? "by_interrupt" : "polled", ""));
    assert_contains(printed, "DB CF 66 67 93 ");
    assert_reported("chips/0/text", "'12:34:54'");
    ck_assert_str_eq(reported_rules(), "");
    ck_assert_double_eq(worst_ns("fSCL"), 10000);
    ck_assert_double_gt(worst_ns("tSU:STA"), 0); /* only a repeated START has one */
}
END_TEST

START_TEST(open_drain_pins_read_the_ack)
{
    assert_contains(run(0, AIP16C22 "%s", build(_i, "i2c.c", "bit_banged", "")), "00 00 ");
    assert_reported("chips/0/text", "'12:34:54'");
    ck_assert_str_eq(reported_rules(), "");
}
END_TEST

/* ---- Classic blank displays ---- */

#define ON_PB3 "--chip ht1621 --map cs=PA4,wr=PB3,data=PA7 "
#define ON_I2C "--chip aip16c22 --map scl=PB6,sda=PB7 "

static const struct {
    int part;
    const char *options, *file, *scene, *flags, *message, *hint;
} BLANKS[] = {
    {F103, WIRED, "four_wire.c", "with_no_clock", "", "uses GPIOA, whose clock was never enabled",
     "bit 2 of RCC->APB2ENR"},
    {G030, WIRED, "four_wire.c", "with_no_clock", "", "uses GPIOA, whose clock was never enabled",
     "bit 0 of RCC->IOPENR"},
    {F411, WIRED, "four_wire.c", "spi_with_no_clock", "", "SPI1", "bit 12 of RCC->APB2ENR"},
    {F030, WIRED, "four_wire.c", "with_no_modes", "", "PA5, which it never made an output", "Make"},
    {F103, ON_PB3, "four_wire.c", "on_a_debug_pin", "", "PB3, which the JTAG port", "SWJ_CFG"},
    {F103, WIRED, "four_wire.c", "bit_banged", "-DDELAY=poll_dead_counter",
     "stuck waiting on DWT->CYCCNT", "TRCENA"},
    {F030, ON_I2C, "i2c.c", "with_no_pins", "", "I2C1, but has given it no pin for SCL",
     "Set both"},
    {F103, ON_I2C, "i2c.c", "polled", "-DCHIP=0x20", "stuck waiting on I2C1->SR1", "shifted left"},
};

START_TEST(a_blank_display_is_explained)
{
    const char *firmware =
        build(BLANKS[_i].part, BLANKS[_i].file, BLANKS[_i].scene, BLANKS[_i].flags);
    run(1, "%s %s --strict --for 200ms", BLANKS[_i].options, firmware);
    assert_reported("chips/0/display", "false");
    assert_contains(reported_text("findings"), BLANKS[_i].message);
    assert_contains(reported_text("findings"), BLANKS[_i].hint);
}
END_TEST

START_TEST(a_freed_debug_pin_is_an_ordinary_one)
{
    const char *firmware = build(F103, "four_wire.c", "on_a_debug_pin", "-DFREE_IT");
    must(shell("segsim run --allow '*' --for 1ms --record run.jsonl " ON_PB3 "%s", firmware));
    ck_assert_str_eq(must(shell("grep -c '\"wr\": *0' run.jsonl")), "10\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_busy_loop_passes, 0, PART_COUNT);
    tcase_add_loop_test(tests, too_short_a_delay_fails, 0, FAMILY_COUNT);
    tcase_add_loop_test(tests, only_a_delay_that_breaks_both_bounds_is_an_error, 0, COUNT(DELAYS));
    tcase_add_test(tests, the_example_counts_and_freq_is_its_crystal);
    tcase_add_test(tests, the_chips_irq_pin_interrupts);
    tcase_add_loop_test(tests, the_spi_runs_at_its_bus_clock_over_its_divider, 0, 2 * FAMILY_COUNT);
    tcase_add_test(tests, a_py32_has_a_second_spi);
    tcase_add_loop_test(tests, dma_feeds_the_spi, 0, 2);
    tcase_add_test(tests, the_spis_mistakes_show);
    tcase_add_loop_test(tests, the_i2c_writes_and_reads, 0, 2 * FAMILY_COUNT);
    tcase_add_loop_test(tests, open_drain_pins_read_the_ack, F103, F030 + 1);
    tcase_add_loop_test(tests, a_blank_display_is_explained, 0, COUNT(BLANKS));
    tcase_add_test(tests, a_freed_debug_pin_is_an_ordinary_one);
}
