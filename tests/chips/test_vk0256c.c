#include "support/rig.h"

/* The command took effect within this of the end of its frame. */
#define SLACK (100 * TIME_US)

static bool irq_after(SimTime wait)
{
    board_wait(&board, wait);
    return chip_irq(chip, board_now(&board), NULL);
}

static void assert_irq_changes_after(SimTime wait, bool to)
{
    ck_assert_int_eq(irq_after(wait - SLACK), !to);
    ck_assert_int_eq(irq_after(SLACK), to);
}

START_TEST(the_command_set_is_the_datasheets_and_the_tones)
{
    assert_command_set("vk0256c", (const char *[]){"00000xxx", "000011xx", "00011xxx", "100xxxxx",
                                                   "101xxxxx", "11100000", "11100011", "00001000",
                                                   "010xxxxx", "0110xxxx", NULL});
}
END_TEST

START_TEST(it_resets_to_the_datasheets_state)
{
    boot("vk0256c");
    ck_assert_str_eq(settings(), "oscillator: off; display: off; drive: 1/8 duty, 1/4 bias; "
                                 "clock: the RC oscillator; timer rate: time base 128 Hz, watchdog "
                                 "0.03125 s; IRQ output: none; /IRQ pin: off; test mode: off; ");
    ck_assert(status().frame_hz == 64 && status().vop == 3.3 && irq_after(TIME_S));
}
END_TEST

START_TEST(the_display_needs_the_clock_and_the_bias_generator)
{
    const struct {
        const char *commands;
        bool display;
    } cases[] = {{"01", false},         {"03", false},       {"03 01", true},
                 {"01 03 02", false},   {"01 03 00", false}, {"01 03 00 01", true},
                 {"01 03 1F 00", true}, {"03 1C 1B", false}};
    boot("vk0256c");
    board_set_oscin(&board, 25600 * FREQUENCY_HZ);
    send(cases[_i].commands);
    ck_assert_int_eq(status().display, cases[_i].display);
    ck_assert_double_eq(status().frame_hz, _i == 6 ? 50 : 64);
}
END_TEST

START_TEST(each_ram_bit_is_one_pixel)
{
    boot("vk0256c");
    show_blank();
    for (unsigned bit = 0; bit < 256; bit++) {
        write_cells(bit / 4, (uint8_t[]){1 << bit % 4}, 1);
        assert_only_pixel(bit % 8, bit / 8);
        write_cells(bit / 4, (uint8_t[]){0}, 1);
    }
}
END_TEST

START_TEST(the_time_base_is_a_square_wave_released_first)
{
    SimTime half_period = TIME_S >> _i >> 1;
    boot("vk0256c");
    sendf("01 %02X 98 06 0C", 0xB8 | _i);
    assert_irq_changes_after(half_period, false);
    assert_irq_changes_after(half_period, true);
}
END_TEST

START_TEST(the_watchdog_latches_after_four_periods_until_cleared)
{
    boot("vk0256c");
    sendf("01 %02X 88 07 0E", 0xA0 | _i);
    assert_irq_changes_after(4 * TIME_S >> _i, false);
    send("0D");
    ck_assert(!irq_after(TIME_HOUR));
    send("0F");
    assert_irq_changes_after(4 * TIME_S >> _i, false);
}
END_TEST

START_TEST(clr_timer_restarts_only_the_present_period)
{
    boot("vk0256c");
    send("01 A0 88 07 0F");
    board_wait(&board, 2500 * TIME_MS);
    send("0C");
    assert_irq_changes_after(2 * TIME_S, false);
}
END_TEST

/* 4.25 s after a clear at 1 Hz, the watchdog is low and the time base high. */
START_TEST(the_selector_and_the_gate)
{
    const struct {
        const char *commands;
        bool level, level_half_a_second_later;
    } cases[] = {{"", false, false},  {"05", true, true},     {"04", false, false},
                 {"06", true, false}, {"06 04", true, true},  {"06 05", true, false},
                 {"80", true, true},  {"97 8F", false, false}};
    boot("vk0256c");
    send("01 A0 88 07 0F");
    board_wait(&board, 4250 * TIME_MS);
    send(cases[_i].commands);
    ck_assert_int_eq(irq_after(0), cases[_i].level);
    ck_assert_int_eq(irq_after(TIME_S / 2), cases[_i].level_half_a_second_later);
}
END_TEST

START_TEST(sys_dis_stops_the_time_base_unless_the_clock_is_external)
{
    boot("vk0256c");
    board_set_oscin(&board, 32768 * FREQUENCY_HZ);
    send(_i ? "01 1C A0 88 07 0F 00" : "01 A0 88 07 0F 00");
    ck_assert_int_eq(irq_after(5 * TIME_S), !_i);
}
END_TEST

START_TEST(test_mode_warns_and_tones_do_not)
{
    boot("vk0256c");
    send("E3 08 40 60");
    assert_rules("");
    send("E0");
    assert_rules("command.test-mode");
    assert_contains(settings(), "test mode: on");
    send("29 E3");
    assert_contains(settings(), "test mode: off");
    assert_contains(finding(RULE_COMMAND_UNDEFINED)->message, "HT1621");
}
END_TEST

START_TEST(commands_are_explained)
{
    boot("vk0256c");
    send("01 A2");
    ck_assert_str_eq(meanings(), "SYS EN: system oscillator on | F4: time base 4 Hz, watchdog 1 s");
    write_cells(5, (uint8_t[]){1}, 1);
    ck_assert_str_eq(meanings(), "address 05H | RAM 05H: SEG2 COM4-7");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_command_set_is_the_datasheets_and_the_tones);
    tcase_add_test(tests, it_resets_to_the_datasheets_state);
    tcase_add_loop_test(tests, the_display_needs_the_clock_and_the_bias_generator, 0, 8);
    tcase_add_test(tests, each_ram_bit_is_one_pixel);
    tcase_add_loop_test(tests, the_time_base_is_a_square_wave_released_first, 0, 8);
    tcase_add_loop_test(tests, the_watchdog_latches_after_four_periods_until_cleared, 0, 8);
    tcase_add_test(tests, clr_timer_restarts_only_the_present_period);
    tcase_add_loop_test(tests, the_selector_and_the_gate, 0, 8);
    tcase_add_loop_test(tests, sys_dis_stops_the_time_base_unless_the_clock_is_external, 0, 2);
    tcase_add_test(tests, test_mode_warns_and_tones_do_not);
    tcase_add_test(tests, commands_are_explained);
}
