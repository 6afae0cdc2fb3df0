#include "support/rig.h"

static const char *const NAMES[] = {"aip16c22", "aip16c23", "aip31729", "fzh1691", "vk0256c"};

static void supply(Supply which, Millivolts level, SimTime ramp, SimTime hold)
{
    board_set_supply(&board, which, level, ramp);
    board_wait(&board, ramp + hold);
}

START_TEST(traffic_during_the_reset_is_lost)
{
    bool early = _i % 2;
    SimTime reset = _i / 2 == 2 ? 100 * TIME_US : TIME_MS;
    switch_on(config_of(NAMES[_i / 2], NULL));
    board_wait(&board, reset - early * TIME_NS);
    ck_assert_int_eq(send(""), !early);
    assert_rules(early ? "power.early-traffic" : "");
}
END_TEST

START_TEST(a_clean_power_cycle_resets_and_loses_the_ram)
{
    boot(NAMES[_i]);
    show_blank();
    supply(SUPPLY_VDD, 0, 5 * TIME_MS, 100 * TIME_MS);
    ck_assert(!status().powered && status().current_ua == 0);
    supply(SUPPLY_VDD, 5000, 5 * TIME_MS, TIME_MS);
    ck_assert(status().powered && !status().display && chip->undefined[0] && chip->pointer == 0);
    show_blank();
    assert_rules("");
}
END_TEST

START_TEST(traffic_with_no_supply_is_reported)
{
    boot(NAMES[_i / 2]);
    supply(SUPPLY_VDD, _i % 2 ? 2000 : 0, 0, TIME_MS);
    enable();
    ck_assert(!status().display);
    assert_rules(_i % 2 ? "power.range" : "power.early-traffic");
}
END_TEST

START_TEST(vdd_must_stay_off_long_enough)
{
    bool too_short = _i % 2;
    boot(NAMES[_i / 2]);
    supply(SUPPLY_VDD, 0, 0, (_i / 2 == 2 ? 100 : 20) * TIME_MS - too_short * TIME_US);
    supply(SUPPLY_VDD, 3300, 0, TIME_MS);
    assert_rules(too_short ? "power.bad-reset" : "");
}
END_TEST

START_TEST(vdd_must_rise_fast_enough_where_the_datasheet_says)
{
    bool slow = _i % 2;
    switch_on(config_of(NAMES[_i / 2], NULL));
    supply(SUPPLY_VDD, 0, 0, TIME_MS);
    supply(SUPPLY_VDD, 3000, (slow ? 61 : 60) * TIME_MS, TIME_MS);
    ck_assert(status().powered);
    assert_rules(slow && _i / 2 < 2 ? "power.bad-reset" : "");
}
END_TEST

START_TEST(a_dip_below_the_least_vdd_defeats_the_reset)
{
    const Millivolts least[] = {2400, 2400, 2500, 2400, 2400};
    const char *const rules[] = {"power.bad-reset power.range", "power.bad-reset power.range",
                                 "power.bad-reset", "power.range", "power.range"};
    boot(NAMES[_i]);
    show_blank();
    supply(SUPPLY_VDD, least[_i], TIME_MS, TIME_S);
    supply(SUPPLY_VDD, 3300, TIME_MS, TIME_MS);
    ck_assert(status().display);
    assert_rules("");
    supply(SUPPLY_VDD, least[_i] - 10, TIME_MS, TIME_S);
    supply(SUPPLY_VDD, 3300, TIME_MS, TIME_MS);
    ck_assert(!status().display);
    assert_rules(rules[_i]);
}
END_TEST

START_TEST(a_software_reset_makes_up_for_a_dip)
{
    boot("aip31729");
    supply(SUPPLY_VDD, 1000, 0, TIME_MS);
    supply(SUPPLY_VDD, 3300, 0, TIME_MS);
    send(_i ? "EA" : "C0");
    supply(SUPPLY_VDD, 0, 0, TIME_S);
    assert_rules(_i ? "" : "power.bad-reset");
}
END_TEST

START_TEST(losing_power_lets_go_of_the_bus)
{
    boot("aip16c22");
    fill_ram(0);
    host_start(&host);
    host_write_byte(&host, 0x7F);
    supply(SUPPLY_VDD, 3300, 0, 2 * TIME_US);
    ck_assert(!(board_levels(&board) & PIN_BIT(PIN_SDA)));
    supply(SUPPLY_VDD, 0, 0, 0);
    ck_assert(board_levels(&board) & PIN_BIT(PIN_SDA));
}
END_TEST

START_TEST(supplies_have_ranges)
{
    const struct {
        const char *chip;
        Supply supply;
        Millivolts good, bad;
    } cases[] = {{"aip16c22", SUPPLY_VDD, 5500, 5510},  {"aip16c23", SUPPLY_VDD, 5500, 5510},
                 {"aip31729", SUPPLY_VDD, 5500, 5510},  {"fzh1691", SUPPLY_VDD, 6000, 6010},
                 {"vk0256c", SUPPLY_VDD, 5200, 5210},   {"aip16c22", SUPPLY_VDD, 2400, 2390},
                 {"aip16c22", SUPPLY_VLCD, 3300, 3310}, {"aip16c23", SUPPLY_VLCD, 5500, 5510},
                 {"aip16c23", SUPPLY_VLCD, 2400, 2390}, {"aip31729", SUPPLY_VLCD, 900, 910},
                 {"vk0256c", SUPPLY_VLCD, 3300, 3310}};
    boot(cases[_i].chip);
    supply(cases[_i].supply, cases[_i].good, TIME_MS, TIME_MS);
    assert_rules("");
    supply(cases[_i].supply, cases[_i].bad, 0, 0);
    assert_rules("power.range");
    assert_close(finding(RULE_POWER_RANGE)->limit, volts(cases[_i].good));
}
END_TEST

START_TEST(both_supplies_may_step_down_in_one_instant)
{
    boot_at("aip16c22", 5000);
    supply(SUPPLY_VLCD, 5000, 0, TIME_MS);
    supply(SUPPLY_VDD, 3300, 0, 0);
    supply(SUPPLY_VLCD, 3300, 0, TIME_MS);
    assert_rules("");
}
END_TEST

START_TEST(vlcd_goes_off_first_and_comes_on_last)
{
    enum { RIGHT, WRONG_OFF, WRONG_ON };
    int order = _i % 3;
    boot(NAMES[_i / 3]);
    supply(SUPPLY_VLCD, 3000, 0, TIME_MS);
    supply(order == WRONG_OFF ? SUPPLY_VDD : SUPPLY_VLCD, 0, 0, TIME_MS);
    supply(order == WRONG_OFF ? SUPPLY_VLCD : SUPPLY_VDD, 0, 0, TIME_S);
    supply(order == WRONG_ON ? SUPPLY_VLCD : SUPPLY_VDD, 3000, 0, TIME_MS);
    supply(order == WRONG_ON ? SUPPLY_VDD : SUPPLY_VLCD, 3000, 0, TIME_MS);
    assert_rules(order == RIGHT ? "" : "power.sequence");
}
END_TEST

START_TEST(the_supply_current_is_the_datasheets)
{
    const struct {
        const char *chip;
        Millivolts vdd;
        const char *oscillator_only;
        double standby, oscillating, on;
    } cases[] = {{"aip16c22", 3000, "88", 1, 2, 18},    {"aip16c22", 5000, "88", 2, 4, 25},
                 {"aip16c23", 3000, "84 02", 1, 2, 25}, {"aip16c23", 5000, "84 02", 2, 4, 35},
                 {"aip31729", 3300, "C0", 5, 5, 7.5},   {"fzh1691", 5000, "07", 1, 1, 10},
                 {"vk0256c", 3000, "01", 1, 8, 80},     {"vk0256c", 5000, "01", 2, 20, 135}};
    boot_at(cases[_i].chip, cases[_i].vdd);
    assert_close(status().current_ua, cases[_i].standby);
    ck_assert_int_eq(status().current_is_maximum, !chip->model->has_irq);
    send(cases[_i].oscillator_only);
    assert_close(status().current_ua, cases[_i].oscillating);
    enable();
    assert_close(status().current_ua, cases[_i].on);
}
END_TEST

START_TEST(a_peak_between_two_ramps_is_judged)
{
    Supply which = _i / 2 ? SUPPLY_VLCD : SUPPLY_VDD;
    bool too_high = _i % 2;
    boot("aip16c23");
    supply(which, too_high ? 5510 : 5500, TIME_MS, 0);
    supply(which, 3300, TIME_MS, TIME_MS);
    assert_rules(too_high ? "power.range" : "");
}
END_TEST

START_TEST(the_worst_excursion_is_the_one_reported)
{
    boot("aip16c22");
    supply(SUPPLY_VDD, 5600, 0, TIME_MS);
    supply(SUPPLY_VDD, 6400, 0, TIME_MS);
    supply(SUPPLY_VDD, 5800, 0, TIME_MS);
    assert_contains(finding(RULE_POWER_RANGE)->message, "6.40 V");
    ck_assert_uint_eq(finding(RULE_POWER_RANGE)->count, 3);
}
END_TEST

START_TEST(a_running_display_needs_its_vlcd)
{
    boot("aip16c23");
    show_blank();
    supply(SUPPLY_VLCD, 0, 0, TIME_MS);
    assert_rules("power.range");
    send(_i ? "8A 20" : "84 00"); /* drive from VDD, or display off */
    assert_rules("");
}
END_TEST

START_TEST(vlcd_mistaken_for_the_top_rail_is_explained)
{
    boot("aip31729");
    supply(SUPPLY_VLCD, 3300, 0, TIME_MS);
    assert_contains(finding(RULE_POWER_RANGE)->hint, "low rail");
}
END_TEST

START_TEST(a_power_cycle_needs_the_initialisation_again)
{
    boot(NAMES[_i]);
    show_blank();
    supply(SUPPLY_VDD, 0, 0, TIME_S);
    supply(SUPPLY_VDD, 5000, 0, TIME_MS);
    assert_rules("");
    fill_ram(0);
    assert_rules("glass.never-on");
    assert_contains(finding(RULE_GLASS_NEVER_ON)->message, "after the supply came back");
    enable();
    assert_rules("");
}
END_TEST

START_TEST(time_at_zero_counts_only_until_the_chip_charges_again)
{
    bool charged = _i % 2;
    boot(NAMES[_i / 2]);
    supply(SUPPLY_VDD, 0, 0, TIME_S);
    supply(SUPPLY_VDD, charged ? 2300 : 300, 0, TIME_S);
    supply(SUPPLY_VDD, 0, 0, TIME_US);
    supply(SUPPLY_VDD, 3300, 0, TIME_MS);
    assert_rules(charged ? "power.bad-reset" : "");
}
END_TEST

START_TEST(vlcd_must_not_outlast_vdd_on_any_chip)
{
    const char *const names[] = {"aip31729", "vk0256c", "ht1621", "pcf8562"};
    bool together = _i % 2;
    boot_at(names[_i / 2], 5000);
    supply(SUPPLY_VLCD, 2500, 0, TIME_MS);
    supply(SUPPLY_VDD, 0, 0, together ? 0 : TIME_MS);
    supply(SUPPLY_VLCD, 0, 0, TIME_MS);
    assert_rules(together ? "" : "power.sequence");
}
END_TEST

START_TEST(a_supply_on_a_vlcd_output_is_a_conflict_whichever_comes_first)
{
    boot("aip16c22");
    send(_i ? "58" : "40");
    assert_rules("");
    supply(SUPPLY_VLCD, 3000, 0, TIME_MS);
    send("58");
    send("59");
    assert_rules("power.conflict");
    ck_assert_uint_eq(finding(RULE_POWER_CONFLICT)->count, 1);
}
END_TEST

/* The ramp is turned back before it gets anywhere. */
START_TEST(a_ceiling_holds_all_along_a_ramp)
{
    const struct {
        const char *chip;
        Supply supply;
        Millivolts rest;
    } cases[] = {{"aip16c22", SUPPLY_VDD, 3000},
                 {"aip16c23", SUPPLY_VLCD, 3000},
                 {"vk0256c", SUPPLY_VLCD, 3000},
                 {"aip31729", SUPPLY_VLCD, 0}};
    boot_at(cases[_i].chip, 3000);
    board_set_supply(&board, cases[_i].supply, cases[_i].rest + 10000, 100 * TIME_MS);
    board_wait(&board, 80 * TIME_MS);
    supply(cases[_i].supply, cases[_i].rest, 50 * TIME_MS, TIME_MS);
    assert_rules("power.range");
    assert_close(finding(RULE_POWER_RANGE)->measured, volts(cases[_i].rest + 8000));
    ck_assert_uint_eq(finding(RULE_POWER_RANGE)->count, 1);
}
END_TEST

START_TEST(ramps_in_the_wrong_order_are_only_that)
{
    boot("aip16c22");
    supply(SUPPLY_VLCD, 3300, 0, TIME_MS);
    supply(SUPPLY_VDD, 0, TIME_MS, TIME_S);
    supply(SUPPLY_VDD, 3300, TIME_MS, TIME_MS);
    assert_rules("power.sequence");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, ramps_in_the_wrong_order_are_only_that);
    tcase_add_loop_test(tests, time_at_zero_counts_only_until_the_chip_charges_again, 0, 6);
    tcase_add_loop_test(tests, vlcd_must_not_outlast_vdd_on_any_chip, 0, 8);
    tcase_add_loop_test(tests, a_supply_on_a_vlcd_output_is_a_conflict_whichever_comes_first, 0, 2);
    tcase_add_loop_test(tests, a_ceiling_holds_all_along_a_ramp, 0, 4);
    tcase_add_loop_test(tests, traffic_during_the_reset_is_lost, 0, 6);
    tcase_add_loop_test(tests, a_clean_power_cycle_resets_and_loses_the_ram, 0, 5);
    tcase_add_loop_test(tests, traffic_with_no_supply_is_reported, 0, 10);
    tcase_add_loop_test(tests, vdd_must_stay_off_long_enough, 0, 6);
    tcase_add_loop_test(tests, vdd_must_rise_fast_enough_where_the_datasheet_says, 0, 10);
    tcase_add_loop_test(tests, a_dip_below_the_least_vdd_defeats_the_reset, 0, 5);
    tcase_add_loop_test(tests, a_software_reset_makes_up_for_a_dip, 0, 2);
    tcase_add_test(tests, losing_power_lets_go_of_the_bus);
    tcase_add_loop_test(tests, supplies_have_ranges, 0, 11);
    tcase_add_test(tests, both_supplies_may_step_down_in_one_instant);
    tcase_add_loop_test(tests, vlcd_goes_off_first_and_comes_on_last, 0, 6);
    tcase_add_loop_test(tests, the_supply_current_is_the_datasheets, 0, 8);
    tcase_add_loop_test(tests, a_peak_between_two_ramps_is_judged, 0, 4);
    tcase_add_test(tests, the_worst_excursion_is_the_one_reported);
    tcase_add_loop_test(tests, a_running_display_needs_its_vlcd, 0, 2);
    tcase_add_test(tests, vlcd_mistaken_for_the_top_rail_is_explained);
    tcase_add_loop_test(tests, a_power_cycle_needs_the_initialisation_again, 0, 5);
}
