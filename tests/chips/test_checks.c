#include "glass/panel.h"
#include "support/rig.h"

#include <string.h>

static const char *const NAMES[] = {"aip16c22", "aip16c23", "aip31729", "fzh1691", "vk0256c"};

START_TEST(a_display_never_enabled_names_the_missing_command)
{
    const char *const missing[] = {"8C", "84 03", "C8", "27", "01 (SYS EN) with 03 (LCD ON)"};
    boot(NAMES[_i]);
    assert_rules("");
    fill_ram(0);
    assert_rules("glass.never-on");
    assert_contains(finding(RULE_GLASS_NEVER_ON)->message, missing[_i]);
    ck_assert_ptr_null(strstr(finding(RULE_GLASS_NEVER_ON)->hint, "--prelude"));
    enable();
    assert_rules("");
}
END_TEST

START_TEST(the_vk0256c_names_the_half_that_is_missing)
{
    boot("vk0256c");
    fill_ram(0);
    send(_i ? "01" : "03");
    assert_contains(finding(RULE_GLASS_NEVER_ON)->message, _i ? ": 03 (LCD ON)" : ": 01 (SYS EN)");
}
END_TEST

START_TEST(a_reversed_command_explains_a_blank_display)
{
    const char *const reversed[] = {"31", "21 C0", NULL, "E4", "80 C0"};
    int index = _i < 2 ? _i : _i + 1;
    boot(NAMES[index]);
    fill_ram(0);
    send(reversed[index]);
    assert_contains(finding(RULE_GLASS_NEVER_ON)->hint, "bits reversed");
}
END_TEST

START_TEST(a_capture_with_no_initialisation_suggests_a_prelude)
{
    BoardConfig config = config_of("aip16c22", NULL);
    config.powered_for = BOARD_SETTLED;
    switch_on(config);
    board_set_source(&board, SOURCE_HOST_ONLY, 0, ALL_PINS);
    fill_ram(0);
    assert_contains(finding(RULE_GLASS_NEVER_ON)->hint, "--prelude");
}
END_TEST

START_TEST(garbage_is_a_warning_only_while_nothing_is_written)
{
    boot(NAMES[_i]);
    enable();
    ck_assert_int_eq(chip_pixel(chip, 0, 9), PIXEL_UNDEFINED);
    ck_assert_int_eq(finding(RULE_RAM_UNDEFINED)->severity, SEVERITY_WARNING);
    write_cells(0, (uint8_t[]){0, 0}, 2);
    ck_assert_int_eq(finding(RULE_RAM_UNDEFINED)->severity, SEVERITY_NOTE);
    fill_ram(0);
    assert_contains(finding(RULE_RAM_UNDEFINED)->message, "came on with");
}
END_TEST

START_TEST(with_a_panel_only_its_segments_count)
{
    static Panel panel;
    panel_init(&panel, "one icon");
    panel_add_segment(&panel, panel_add_part(&panel, PART_BAR, "bar", (Frame){0, 0, 1, 1}), NULL, 1,
                      6);
    BoardConfig config = config_of("aip16c22", NULL);
    config.panels[0] = &panel;
    boot_with(config);
    send(_i ? "03 00" : "02 00");
    enable();
    assert_rules(_i ? "" : "ram.undefined");
    ck_assert(_i || finding(RULE_RAM_UNDEFINED)->severity == SEVERITY_WARNING);
}
END_TEST

static void show_on_external_clock(int index, Frequency oscin)
{
    boot(index ? "vk0256c" : "aip31729");
    board_set_oscin(&board, oscin);
    fill_ram(0xF);
    send(index ? "1C" : "E9");
    enable();
}

START_TEST(an_absent_clock_leaves_dc)
{
    show_on_external_clock(_i, 0);
    ck_assert(!status().display);
    assert_rules("glass.dc");
    assert_close(finding(RULE_GLASS_DC)->measured, 3.3);
    Exposure exposure;
    board_exposure(&board, 0, &exposure);
    assert_close(-exposure.dc[0][0], 3.3);
}
END_TEST

START_TEST(a_pause_in_the_clock_is_dc_only_if_it_is_long)
{
    bool is_long = _i / 2;
    show_on_external_clock(_i % 2, 32768 * FREQUENCY_HZ);
    board_wait(&board, TIME_S);
    board_set_oscin(&board, 0);
    board_wait(&board, (is_long ? 34 : 33) * TIME_MS);
    board_set_oscin(&board, 32768 * FREQUENCY_HZ);
    assert_rules(is_long ? "glass.dc" : "");
}
END_TEST

START_TEST(stopping_the_clock_with_the_display_off_is_fine)
{
    show_on_external_clock(_i, 32768 * FREQUENCY_HZ);
    send(_i ? "02" : "C0");
    board_set_oscin(&board, 0);
    board_wait(&board, TIME_S);
    assert_rules("");
}
END_TEST

START_TEST(a_frame_rate_under_30_hz_flickers)
{
    bool slow = _i / 2;
    show_on_external_clock(_i % 2, (30 * 512 - slow) * FREQUENCY_HZ);
    assert_rules(slow ? "glass.flicker" : "");
}
END_TEST

START_TEST(flicker_reports_the_lowest_frame_rate)
{
    const Frequency one_frame_a_second = 512 * FREQUENCY_HZ;
    show_on_external_clock(_i, 25 * one_frame_a_second);
    board_set_oscin(&board, 10 * one_frame_a_second);
    board_set_oscin(&board, 20 * one_frame_a_second);
    assert_close(finding(RULE_GLASS_FLICKER)->measured, 10);
}
END_TEST

START_TEST(an_address_sent_again_as_data_is_named)
{
    boot(_i ? "aip16c23" : "aip16c22");
    send(_i ? "7C 84 03" : "7E 8C");
    assert_contains(finding(_i ? RULE_COMMAND_UNDEFINED : RULE_COMMAND_IGNORED)->hint,
                    "own address byte");
}
END_TEST

START_TEST(a_reversed_data_command_is_named)
{
    boot("fzh1691");
    send(_i ? "03 FF" : "27 FF");
    assert_contains(finding(RULE_COMMAND_IGNORED)->hint, _i ? "C0 (data command)" : "of its own");
}
END_TEST

START_TEST(dc_keeps_its_worst_value)
{
    show_on_external_clock(1, 0);
    board_wait(&board, TIME_S);
    send("02");
    board_set_supply(&board, SUPPLY_VDD, 5000, 0);
    send("03");
    ck_assert_uint_eq(finding(RULE_GLASS_DC)->count, 2);
    assert_close(finding(RULE_GLASS_DC)->measured, 5.0);
}
END_TEST

START_TEST(an_external_clock_has_a_range)
{
    const struct {
        const char *chip;
        int good_hz, bad_hz;
    } cases[] = {{"aip31729", 15000, 14999},
                 {"aip31729", 300000, 300001},
                 {"vk0256c", 32000, 256000},
                 {"ht1621", 256000, 10000000},
                 {"pcf8576", 500000, 500001}};
    boot(cases[_i].chip);
    board_set_oscin(&board, cases[_i].good_hz * FREQUENCY_HZ);
    assert_rules("");
    board_set_oscin(&board, cases[_i].bad_hz * FREQUENCY_HZ);
    assert_rules("clock.range");
    assert_close(finding(RULE_CLOCK_RANGE)->measured, cases[_i].bad_hz);
}
END_TEST

START_TEST(waking_from_sys_dis_may_need_lcd_on)
{
    const struct {
        const char *wake, *a_second_later;
        bool warns;
    } cases[] = {{"01", "E3", true},     {"01", "00", true},     {"01", "03", false},
                 {"01 03", "E3", false}, {"03 01", "E3", false}, {"01 02", "E3", false}};
    boot("vk0256c");
    show_blank();
    send("00");
    send(cases[_i].wake);
    board_wait(&board, TIME_S);
    send(cases[_i].a_second_later);
    assert_rules(cases[_i].warns ? "command.missing" : "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_external_clock_has_a_range, 0, 5);
    tcase_add_loop_test(tests, waking_from_sys_dis_may_need_lcd_on, 0, 6);
    tcase_add_test(tests, dc_keeps_its_worst_value);
    tcase_add_loop_test(tests, a_display_never_enabled_names_the_missing_command, 0, 5);
    tcase_add_loop_test(tests, the_vk0256c_names_the_half_that_is_missing, 0, 2);
    tcase_add_loop_test(tests, a_reversed_command_explains_a_blank_display, 0, 4);
    tcase_add_test(tests, a_capture_with_no_initialisation_suggests_a_prelude);
    tcase_add_loop_test(tests, garbage_is_a_warning_only_while_nothing_is_written, 0, 5);
    tcase_add_loop_test(tests, with_a_panel_only_its_segments_count, 0, 2);
    tcase_add_loop_test(tests, an_absent_clock_leaves_dc, 0, 2);
    tcase_add_loop_test(tests, a_pause_in_the_clock_is_dc_only_if_it_is_long, 0, 4);
    tcase_add_loop_test(tests, stopping_the_clock_with_the_display_off_is_fine, 0, 2);
    tcase_add_loop_test(tests, a_frame_rate_under_30_hz_flickers, 0, 4);
    tcase_add_loop_test(tests, flicker_reports_the_lowest_frame_rate, 0, 2);
    tcase_add_loop_test(tests, an_address_sent_again_as_data_is_named, 0, 2);
    tcase_add_loop_test(tests, a_reversed_data_command_is_named, 0, 2);
}
