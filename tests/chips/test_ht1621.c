#include "examples.h"

#include <string.h>

static const char *const PARTS[] = {"ht1621", "tm1621", "tm1621d"};

static void start_up(const char *name)
{
    boot(name);
    frame("100 00101001 0 00011000 0 00000001 0 00000011 0");
}

static void clear(void)
{
    host_write_cells(&host, 0, (uint8_t[32]){0}, chip->model->ram_cells);
}

static void burst_write(const char *name)
{
    start_up(name);
    frame("101 000101 1000 0111 1101");
}

static bool irq_after(SimTime wait)
{
    board_wait(&board, wait);
    return chip_irq(chip, board_now(&board), NULL);
}

START_TEST(the_command_set_is_the_datasheets)
{
    const char *const whole[] = {"00000xxx", "0000100x", "000011xx", "000101xx",
                                 "00011xxx", "00100xxx", "001010xx", "01xxxxxx",
                                 "10xxxxxx", "11100000", "11100011", NULL};
    const char *const cut_down[] = {"000000xx", "000101xx", "000110xx", "00100xxx",
                                    "001010xx", "11100000", "11100011", NULL};
    assert_command_set(PARTS[_i], _i == 2 ? cut_down : whole);
}
END_TEST

START_TEST(it_resets_to_the_datasheets_state)
{
    boot("ht1621");
    ck_assert_str_eq(settings(),
                     "oscillator: off; display: off; drive: 1/4 duty, 1/3 bias, never set; clock: "
                     "the RC oscillator; timer rate: time base 128 Hz, watchdog 0.03125 s; IRQ "
                     "output: none; /IRQ pin: off; tone: off, 4 kHz; test mode: off; ");
    boot("tm1621d");
    send("24");
    ck_assert_str_eq(settings(), "oscillator: off; display: off; drive: 1/3 duty, 1/2 bias; "
                                 "clock: the RC oscillator; test mode: off; ");
}
END_TEST

START_TEST(example_start_up)
{
    start_up(PARTS[_i]);
    ck_assert(status().display && status().duty == 4 && status().bias == 3);
    assert_close(1 / status().frame_hz, 15.625e-3);
    ck_assert_int_eq(chip_pixel(chip, 0, 9), PIXEL_UNDEFINED);
    assert_rules("ram.undefined");
}
END_TEST

START_TEST(example_burst_write)
{
    burst_write(PARTS[_i]);
    ck_assert_str_eq(cells_at(4, 5), "? 1 E B ?");
    ck_assert_str_eq(lit_pixels(), "5.0 6.1 6.2 6.3 7.0 7.1 7.3");
    ck_assert_str_eq(seg_levels(7), "3 0 3 0 1 2 3 0");
    ck_assert_str_eq(com_levels(0), "0 3 2 1 2 1 2 1");
    ck_assert_str_eq(com_levels(2), "2 1 2 1 0 3 2 1");
}
END_TEST

START_TEST(example_read)
{
    uint8_t cells[2];
    burst_write(PARTS[_i]);
    host_read_cells(&host, 6, cells, 2);
    ck_assert_mem_eq(cells, "\xE\xB", 2);
    ck_assert_str_eq(cells_at(5, 3), "1 E B");
}
END_TEST

START_TEST(example_read_modify_write)
{
    uint8_t old[2];
    burst_write(PARTS[_i]);
    host_modify_cells(&host, 5, (uint8_t[]){9, 0}, old, 2);
    ck_assert_mem_eq(old, "\x1\xE", 2);
    ck_assert_str_eq(cells_at(5, 3), "9 0 B");
}
END_TEST

START_TEST(example_spi_host)
{
    boot("ht1621");
    frame("10000000 00100000");
    assert_contains(settings(), "oscillator: on");
    frame("10100001 11011000");
    ck_assert_str_eq(cells_at(2, 3), "? D ?");
}
END_TEST

START_TEST(example_three_coms)
{
    burst_write("ht1621");
    frame("100 00100100 0");
    ck_assert(status().duty == 3 && status().bias == 2);
    assert_close(status().frame_hz, 85.33);
    ck_assert_str_eq(lit_pixels(), "5.0 6.1 6.2 7.0 7.1");
    ck_assert_str_eq(cells_at(6, 2), "E B");
    ck_assert_str_eq(com_levels(3), "1 1 1 1 1 1");
}
END_TEST

START_TEST(example_watchdog)
{
    start_up("ht1621");
    send("A2 0E 07 88");
    ck_assert(irq_after(999 * TIME_MS));
    ck_assert(!irq_after(TIME_MS) && !irq_after(TIME_HOUR));
    send("80");
    ck_assert(irq_after(0));
    send("88");
    ck_assert(!irq_after(0));
    send("0E");
    ck_assert(irq_after(999 * TIME_MS) && !irq_after(TIME_MS));
}
END_TEST

START_TEST(example_time_base)
{
    start_up("ht1621");
    send("A2 0C 06 88");
    ck_assert(irq_after(TIME_S / 16));
    for (int half = 1; half < 10; half++) {
        ck_assert_int_eq(irq_after(TIME_S / 8), half % 2 == 0);
    }
}
END_TEST

START_TEST(wdt_dis_stops_the_time_base_on_this_family_alone)
{
    SimTime until = 0;
    boot(_i ? "vk0256c" : "ht1621");
    send("01 A2 0C 06 88 05");
    chip_irq(chip, board_now(&board), &until);
    ck_assert_int_eq(until == TIME_NEVER, !_i);
    send("06");
    ck_assert(irq_after(124 * TIME_MS) && !irq_after(2 * TIME_MS));
}
END_TEST

static void assert_tone(double hertz)
{
    SimTime first = 0;
    SimTime second = 0;
    unsigned before = chip_tone(chip, board_now(&board), &first);
    assert_close(status().tone_hz, hertz);
    if (hertz == 0) {
        ck_assert(before == 0 && first == TIME_NEVER);
        return;
    }
    unsigned after = chip_tone(chip, first, &second);
    ck_assert(before != 0 && after != 0 && (before ^ after) == (TONE_BZ | TONE_NOT_BZ));
    assert_close(time_seconds(second - first), 0.5 / hertz);
}

START_TEST(example_tone)
{
    start_up(PARTS[_i]);
    send("60");
    assert_tone(0);
    send("09");
    assert_tone(2048);
    send("40");
    assert_tone(4096);
    send("00");
    assert_tone(0);
    ck_assert(!status().display);
    send("01 03 08");
    assert_tone(0);
}
END_TEST

START_TEST(the_three_clock_sources)
{
    const struct {
        const char *source;
        Frequency oscin;
        double frame_hz, microamps;
        bool survives_sys_dis;
    } cases[] = {{"18", 0, 64, 300, false},
                 {"14", 32768 * FREQUENCY_HZ, 64, 120, false},
                 {"1C", 256 * FREQUENCY_KHZ, 62.5, 200, true}};
    boot_at("ht1621", 5000);
    board_set_oscin(&board, cases[_i].oscin);
    clear();
    sendf("29 %s 01 03 09", cases[_i].source);
    assert_close(status().frame_hz, cases[_i].frame_hz);
    assert_close(status().current_ua, cases[_i].microamps);
    assert_tone(64 * cases[_i].frame_hz);
    assert_rules("");
    send("00");
    ck_assert_int_eq(status().display, cases[_i].survives_sys_dis);
}
END_TEST

START_TEST(a_crystal_that_is_not_fitted_leaves_dc)
{
    boot(PARTS[_i]);
    clear();
    send("29 14 01 03");
    assert_rules("glass.dc");
    assert_contains(finding(RULE_GLASS_DC)->hint, _i == 2 ? "no pin" : "--oscin 32768Hz");
}
END_TEST

START_TEST(a_256_khz_clock_is_no_crystal)
{
    boot("ht1621");
    board_set_oscin(&board, 256 * FREQUENCY_KHZ);
    assert_rules("");
    send("14");
    assert_rules("clock.range");
}
END_TEST

START_TEST(the_display_needs_a_bias_command_sooner_or_later)
{
    boot(PARTS[_i]);
    clear();
    send("01 03");
    board_wait(&board, TIME_S);
    assert_rules("command.missing");
    assert_contains(finding(RULE_COMMAND_MISSING)->message, "BIAS");
    send("29");
    assert_rules("");
}
END_TEST

START_TEST(a_cell_past_the_end_is_a_warning_if_it_changes_something)
{
    const struct {
        const char *bits, *first_cell;
        Rule rule;
        Severity severity;
    } cases[] = {{"101 011111 0000 0000", "0", RULE_RAM_WRAPPED, SEVERITY_NOTE},
                 {"101 011111 0000 1000", "1", RULE_RAM_WRAPPED, SEVERITY_WARNING},
                 {"101 011111 0000 0000 1000", "0", RULE_RAM_WRAPPED, SEVERITY_WARNING},
                 {"101 100000 0000", "0", RULE_RAM_BAD_ADDRESS, SEVERITY_NOTE},
                 {"101 100000 0100", "2", RULE_RAM_BAD_ADDRESS, SEVERITY_WARNING}};
    boot("ht1621");
    clear();
    send("29 01 03");
    ck_assert_uint_eq(chip->pointer, 0);
    assert_rules("");
    frame(cases[_i].bits);
    ck_assert_str_eq(cells_at(0, 1), cases[_i].first_cell);
    assert_rules(rule_info(cases[_i].rule)->name);
    ck_assert_int_eq(severity_of(cases[_i].rule), cases[_i].severity);
}
END_TEST

START_TEST(the_tm1621d_shows_addresses_9_to_22)
{
    uint8_t cells[23];
    memset(cells, 1, sizeof cells);
    start_up("tm1621d");
    host_write_cells(&host, 0, cells, sizeof cells);
    ck_assert_str_eq(chip_pixel_row(chip, 0).text, "---------11111111111111");
    ck_assert_uint_eq(strlen(chip_ram_text(chip).text), 2 * 23 - 1);
    frame("101 010111 0000");
    ck_assert_int_eq(severity_of(RULE_RAM_BAD_ADDRESS), SEVERITY_NOTE);
    frame("101 010110 1000 1000");
    ck_assert_int_eq(severity_of(RULE_RAM_BAD_ADDRESS), SEVERITY_WARNING);
}
END_TEST

START_TEST(the_tm1621d_cannot_be_read)
{
    uint8_t cell = 0;
    boot("tm1621d");
    clear();
    host_read_cells(&host, 9, &cell, 1);
    ck_assert_uint_eq(cell, 0xF);
    assert_contains(finding(RULE_BUS_WRITE_ONLY)->message, "no /RD pin");
    send("09");
    assert_contains(finding(RULE_COMMAND_UNDEFINED)->message, "HT1621's tone");
}
END_TEST

START_TEST(the_small_packages_have_odd_segs_and_three_coms)
{
    DriveOption options[MAX_DRIVE_OPTIONS];
    boot_with(config_of(PARTS[_i], _i ? "sop28" : "skdip28"));
    send("29 01 03");
    frame("101 000000 1111 1111 1111 1111");
    ck_assert_str_eq(lit_pixels(), "1.0 1.1 1.2 3.0 3.1 3.2");
    ck_assert_uint_eq(chip_drive_options(chip, options), 4);
}
END_TEST

START_TEST(each_part_has_its_own_fastest_clock)
{
    const struct {
        const char *part;
        Millivolts vdd;
        int khz;
    } cases[] = {{"ht1621", 3000, 149}, {"ht1621", 5000, 299},  {"tm1621", 3000, 299},
                 {"tm1621", 5000, 500}, {"tm1621d", 3000, 299}, {"tm1621d", 5000, 500}};
    boot_at(cases[_i].part, cases[_i].vdd);
    host_set_clock(&host, cases[_i].khz * FREQUENCY_KHZ);
    send("29");
    assert_rules("");
    host_set_clock(&host, cases[_i].khz * 1100 * FREQUENCY_HZ);
    send("29");
    ck_assert_int_eq(severity_of(RULE_TIMING_CLOCK_RATE), SEVERITY_ERROR);
    ck_assert_int_eq(severity_of(RULE_TIMING_CLOCK_LOW),
                     _i < 2 ? SEVERITY_ERROR : SEVERITY_WARNING);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_command_set_is_the_datasheets, 0, 3);
    tcase_add_test(tests, it_resets_to_the_datasheets_state);
    tcase_add_loop_test(tests, example_start_up, 0, 3);
    tcase_add_loop_test(tests, example_burst_write, 0, 2);
    tcase_add_loop_test(tests, example_read, 0, 2);
    tcase_add_loop_test(tests, example_read_modify_write, 0, 2);
    tcase_add_test(tests, example_spi_host);
    tcase_add_test(tests, example_three_coms);
    tcase_add_test(tests, example_watchdog);
    tcase_add_test(tests, example_time_base);
    tcase_add_loop_test(tests, wdt_dis_stops_the_time_base_on_this_family_alone, 0, 2);
    tcase_add_loop_test(tests, example_tone, 0, 2);
    tcase_add_loop_test(tests, the_three_clock_sources, 0, 3);
    tcase_add_loop_test(tests, a_crystal_that_is_not_fitted_leaves_dc, 0, 3);
    tcase_add_test(tests, a_256_khz_clock_is_no_crystal);
    tcase_add_loop_test(tests, the_display_needs_a_bias_command_sooner_or_later, 0, 3);
    tcase_add_loop_test(tests, a_cell_past_the_end_is_a_warning_if_it_changes_something, 0, 5);
    tcase_add_test(tests, the_tm1621d_shows_addresses_9_to_22);
    tcase_add_test(tests, the_tm1621d_cannot_be_read);
    tcase_add_loop_test(tests, the_small_packages_have_odd_segs_and_three_coms, 0, 2);
    tcase_add_loop_test(tests, each_part_has_its_own_fastest_clock, 0, 6);
}
