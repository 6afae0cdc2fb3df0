#include "support/rig.h"

START_TEST(a_ramp_is_judged_all_along)
{
    boot("aip16c22");
    show_blank();
    SimTime began = board_now(&board);
    /* 100 V a second, up to 11.3 V: the 5.5 V is passed after 22 ms. */
    board_set_supply(&board, SUPPLY_VDD, 13300, 100 * TIME_MS);
    board_wait(&board, 80 * TIME_MS);
    if (_i) {
        board_set_supply(&board, SUPPLY_VDD, 3300, 50 * TIME_MS);
        board_wait(&board, TIME_S);
    }
    const Finding *range = finding(RULE_POWER_RANGE);
    assert_close(range->measured, 11.3);
    ck_assert_int_eq((range->time - began) / TIME_MS, 22);
    ck_assert_uint_eq(range->count, 1);
}
END_TEST

START_TEST(supplies_that_ramp_together_raise_no_alarm)
{
    static const char *const names[] = {"aip16c22", "aip16c23", "aip31729", "vk0256c"};
    BoardConfig config = config_of(names[_i], NULL);
    config.vdd = 0;
    boot_with(config);
    board_set_supply(&board, SUPPLY_VDD, 5000, 10 * TIME_MS);
    board_set_supply(&board, SUPPLY_VLCD, _i == 2 ? 1500 : 5000, 10 * TIME_MS);
    board_wait(&board, TIME_S);
    ck_assert_ptr_null(finding(RULE_POWER_RANGE));
}
END_TEST

START_TEST(a_supply_is_out_of_range_from_the_instant_it_is_set)
{
    BoardConfig config = config_of("aip31729", NULL);
    config.has_vlcd = true;
    config.vlcd = config.vdd;
    boot_with(config);
    ck_assert_int_eq(finding(RULE_POWER_RANGE)->time, 0);
}
END_TEST

static const struct {
    const char *chip;
    Millivolts vlcd;
    const char *command; /* that drives the glass from VLCD */
} UNDRIVEN[] = {{"aip16c22", 0, "40"},
                {"aip16c23", 0, "8A 00"},
                {"aip31729", 3300, "C8"},
                {"vk0256c", 0, "03"}};

START_TEST(lit_pixels_with_no_drive_voltage_are_reported)
{
    BoardConfig config = config_of(UNDRIVEN[_i].chip, NULL);
    config.has_vlcd = true;
    config.vlcd = UNDRIVEN[_i].vlcd;
    boot_with(config);
    show_blank();
    send(UNDRIVEN[_i].command);
    ck_assert_ptr_null(finding(RULE_GLASS_FAINT));
    fill_ram(0xFF);
    assert_contains(finding(RULE_GLASS_FAINT)->message, "at a drive voltage of 0.00 V");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_ramp_is_judged_all_along, 0, 2);
    tcase_add_loop_test(tests, supplies_that_ramp_together_raise_no_alarm, 0, 4);
    tcase_add_test(tests, a_supply_is_out_of_range_from_the_instant_it_is_set);
    tcase_add_loop_test(tests, lit_pixels_with_no_drive_voltage_are_reported, 0, COUNT(UNDRIVEN));
}
