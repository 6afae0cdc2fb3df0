/* The `level.*` rules and the edge times, with the figures in their hints. */

#include "support/rig.h"

#include <string.h>

static void run_wired(const char *name, Millivolts vdd, Wiring wiring, int kilohertz)
{
    BoardConfig config = config_of(name, NULL);
    config.vdd = vdd;
    config.wiring = wiring;
    boot_with(config);
    host_set_clock(&host, kilohertz * FREQUENCY_KHZ);
    if (chip->model->cascades) {
        send("40");
    } else {
        show_blank();
    }
}

/* ---- From the wiring ---- */

static const struct {
    const char *chip;
    Millivolts vdd, host;
    const char *rules;
    const char *hint;
} LEVELS[] = {
    {"aip16c22", 5000, 3500, "", NULL},
    {"aip16c22", 5000, 3300, "level.high", "up to a VDD of 4.71 V"}, /* 3.3 / 0.7 */
    {"vk0256c", 5000, 4000, "", NULL},
    {"vk0256c", 5000, 3300, "level.high", "up to a VDD of 4.12 V"}, /* 3.3 / 0.8 */
    {"fzh1691", 5000, 3300, "", NULL},
    {"fzh1691", 5000, 3200, "level.high", "up to a VDD of 4.92 V"}, /* 3.2 / 0.65 */
    {"aip16c23", 3300, 3600, "", NULL},
    {"aip16c23", 3300, 3610, "level.over", "at or under 3.60 V"},
    {"aip31729", 3300, 3800, "", NULL},
    {"aip31729", 3300, 5000, "level.over", "at or under 3.80 V"},
};

START_TEST(the_hosts_level_is_judged_and_the_traffic_still_decoded)
{
    run_wired(LEVELS[_i].chip, LEVELS[_i].vdd, (Wiring){.host_volts = LEVELS[_i].host}, 100);
    ck_assert(status().display);
    assert_rules(LEVELS[_i].rules);
    Rule rule = RULE_COUNT;
    if (rule_from_name(LEVELS[_i].rules, &rule)) {
        ck_assert_int_eq(finding(rule)->severity, SEVERITY_ERROR);
        assert_contains(finding(rule)->hint, LEVELS[_i].hint);
    }
}
END_TEST

START_TEST(a_pin_is_over_its_maximum_with_no_traffic_but_not_with_no_supply)
{
    BoardConfig config = config_of("aip16c23", NULL);
    config.wiring.host_volts = 5000;
    boot_with(config);
    assert_rules("level.over");
    board_set_supply(&board, SUPPLY_VDD, 0, 0);
    assert_rules("");
}
END_TEST

static void drive_open_drain(void *context, Pin pin, Drive drive)
{
    board_drive(context, pin, drive == DRIVE_HIGH ? DRIVE_RELEASE : drive);
}

START_TEST(an_open_drain_host_gets_the_chips_own_high_level)
{
    BoardConfig config = config_of("vk0256c", NULL);
    config.vdd = 5000;
    config.wiring.host_volts = 3300;
    boot_with(config);
    host.port.drive = drive_open_drain;
    show_blank();
    assert_rules("");
}
END_TEST

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the columns are in reading order. */
static const struct {
    const char *chip;
    Millivolts vdd;
    double pullup;
    int kilohertz;
    double limit_ns; /* 0 if it is kept */
    const char *hint;
} RISES[] = {
    /* Into 100 pF. The least pull-up is (VDD - 0.4 V) / IOL, and the most is tR / (0.8473 C). */
    {"aip16c23", 3000, 11.8e3, 100, 0, NULL},
    {"aip16c23", 3000, 11.9e3, 100, 1000, "867 ohms to 11.8k"},
    {"aip16c23", 3000, 3500, 400, 0, NULL},
    {"aip16c23", 3000, 4700, 110, 300, "867 ohms to 3.54k. Or slow the clock to 100 kHz"},
    {"aip16c23", 5000, 4700, 400, 300, "767 ohms to 3.54k"},
    {"pcf8576", 5000, 11.8e3, 100, 0, NULL},     /* the controller waits for the clock to rise */
    {"aip31729", 3300, 4700, 50, 300, "3.54k."}, /* it has one column */
};

START_TEST(the_rise_time_has_the_limit_of_the_transfers_speed)
{
    run_wired(RISES[_i].chip, RISES[_i].vdd, (Wiring){0, RISES[_i].pullup, 100e-12},
              RISES[_i].kilohertz);
    assert_rules(RISES[_i].hint ? "timing.rise-time" : "");
    const Finding *rise = finding(RULE_TIMING_RISE_TIME);
    if (rise) {
        assert_close(rise->measured, 0.8473 * RISES[_i].pullup * 0.1);
        ck_assert_double_eq(rise->limit, RISES[_i].limit_ns);
        ck_assert_uint_eq(rise->count, 2);
        assert_contains(rise->hint, RISES[_i].hint);
    }
}
END_TEST

START_TEST(another_devices_faster_clock_does_not_tighten_the_limit)
{
    run_wired("aip16c23", 3300, (Wiring){0, 4700, 100e-12}, 100);
    host_set_clock(&host, 400 * FREQUENCY_KHZ);
    send_to(0x50, "00");
    assert_rules("");
}
END_TEST

START_TEST(what_is_not_given_is_assumed_and_said)
{
    run_wired("aip31729", 3300, _i ? (Wiring){.pullup = 20e3} : (Wiring){.capacitance = 85e-12},
              100);
    const Finding *rise = finding(RULE_TIMING_RISE_TIME);
    assert_close(rise->measured, 0.8473 * (_i ? 20e3 * 0.02 : 4700 * 0.085));
    ck_assert_int_eq(rise->severity, _i ? SEVERITY_ERROR : SEVERITY_WARNING);
    assert_contains(_i ? rise->hint : rise->message, _i ? "was not given" : "4.7k (assumed)");
}
END_TEST

START_TEST(too_much_capacitance_leaves_no_pull_up_that_works)
{
    run_wired("aip16c23", 3000, (Wiring){0, 1000, 1500e-12}, 100);
    assert_contains(finding(RULE_TIMING_RISE_TIME)->hint, "No pull-up works for 1500 pF");
    assert_contains(finding(RULE_TIMING_RISE_TIME)->hint, "up to 1361 pF"); /* 1 us, 867 ohms */
}
END_TEST

START_TEST(a_slow_line_shortens_the_high_pulse)
{
    /* Of 1000 ns, ln(1 / 0.35) x 700 ns go on reaching 0.65 VDD; the FZH1691 needs 400. */
    run_wired("fzh1691", 5000, (Wiring){0, 7000, 100e-12}, 500);
    const Finding *high = finding(RULE_TIMING_CLOCK_HIGH);
    assert_close(high->measured, 1000 - 1.0498 * 700);
    assert_contains(high->hint, "takes 734.9 ns of it");
    assert_contains(high->hint, "5.71k");
    ck_assert(status().display);
}
END_TEST

START_TEST(a_line_too_slow_to_reach_vih_loses_bits)
{
    /* The pulse lasts 1.2 us after a wait of 0.44, which is 0.82 RC: 3.3 V x (1 - exp(-0.82)). */
    BoardConfig config = config_of("aip16c23", NULL);
    config.wiring = (Wiring){0, _i ? 20e3 : 14e3, 100e-12};
    boot_with(config);
    host_set_clock(&host, 400 * FREQUENCY_KHZ);
    ck_assert(!send("84 03"));
    ck_assert(!status().display);
    assert_contains(finding(RULE_TIMING_CLOCK_HIGH)->message, _i ? "only to 1.85 V" : "was lost");
    assert_contains(finding(RULE_TIMING_CLOCK_HIGH)->hint, "to 3.54k");
    ck_assert_double_eq(finding(RULE_TIMING_RISE_TIME)->limit, 300);
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint, "See timing.rise-time");
}
END_TEST

START_TEST(a_four_wire_clock_that_is_let_go_is_lost_on_the_chips_own_pull_up)
{
    BoardConfig config = config_of("ht1621", NULL);
    config.wiring.capacitance = 100e-12;
    boot_with(config);
    host.port.drive = drive_open_drain;
    send("01");
    send("03");
    ck_assert(!status().display);
    assert_contains(finding(RULE_TIMING_CLOCK_HIGH)->message, "/WR was let go");
    assert_contains(finding(RULE_TIMING_CS_PULSE)->message, "/CS was let go");
    ck_assert_int_eq(finding(RULE_TIMING_RISE_TIME)->severity, SEVERITY_WARNING);
}
END_TEST

static const struct {
    double pullup;
    int severity; /* -1 for no finding */
    double volts; /* 3 V, less 3 mA through the pull-up */
} SINKS[] = {{870, -1, 0}, {800, SEVERITY_WARNING, 0.6}, {470, SEVERITY_ERROR, 1.59}};

START_TEST(a_strong_pull_up_spoils_the_low_level)
{
    run_wired("aip16c23", 3000, (Wiring){0, SINKS[_i].pullup, 100e-12}, 100);
    const Finding *low = finding(RULE_LEVEL_LOW);
    ck_assert_int_eq(low ? (int)low->severity : -1, SINKS[_i].severity);
    if (low) {
        assert_close(low->measured, SINKS[_i].volts);
        assert_contains(low->hint, "867 ohms to 11.8k");
    }
}
END_TEST

START_TEST(a_four_wire_chip_sinks_only_when_it_is_read)
{
    uint8_t cell = 0;
    run_wired("vk0256c", 5000, (Wiring){.pullup = 470}, 100);
    assert_rules("");
    read_cells(0, &cell, 1);
    assert_rules("level.low");
    assert_contains(finding(RULE_LEVEL_LOW)->hint,
                    "Use a pull-up of 8k or more"); /* 0.5 V at 250 uA, and a VIL of VDD / 5 */
}
END_TEST

/* ---- From an oscilloscope ---- */

static const struct {
    LineMeasure measure;
    const char *rules;
    const char *text;
} MEASURES[] = {
    /* VIH is 2.31 V, VIL 0.99 V and the most 3.6 V; at 100 kHz tR is 1 us and tF 300 ns. */
    {{PIN_SCL, MEASURE_HIGH, 2310, 40}, "", NULL},
    {{PIN_SCL, MEASURE_HIGH, 2280, 40}, "timing.unresolved", "only to within 0.04 V"},
    {{PIN_SDA, MEASURE_HIGH, 1800, 40}, "level.high", "SDA reaches only 1.80 V"},
    {{PIN_SDA, MEASURE_HIGH, 5000, 40}, "level.over", "SDA is high at 5.00 V"},
    {{PIN_SDA, MEASURE_LOW, 990, 40}, "", NULL},
    {{PIN_SDA, MEASURE_LOW, 1200, 40}, "level.low", "SDA falls only to 1.20 V"},
    {{PIN_SCL, MEASURE_RISE, 1050 * TIME_NS, 100 * TIME_NS}, "timing.unresolved", "1050 ns"},
    {{PIN_SCL, MEASURE_RISE, 1250 * TIME_NS, 100 * TIME_NS}, "timing.rise-time", "in 1.25 us"},
    {{PIN_SDA, MEASURE_FALL, 450 * TIME_NS, 100 * TIME_NS}, "timing.fall-time", "SDA falls in"},
};

START_TEST(a_measure_is_judged_with_its_doubt_before_the_traffic_or_after)
{
    boot("aip16c23");
    if (_i % 2) {
        show_blank();
    }
    board_measure(&board, MEASURES[_i / 2].measure);
    if (_i % 2 == 0) {
        show_blank();
    }
    assert_rules(MEASURES[_i / 2].rules);
    Rule rule = RULE_COUNT;
    if (rule_from_name(MEASURES[_i / 2].rules, &rule)) {
        assert_contains(finding(rule)->message, MEASURES[_i / 2].text);
    }
}
END_TEST

START_TEST(a_measured_rise_and_the_pull_up_give_the_capacitance)
{
    run_wired("aip16c23", 3000, (Wiring){.pullup = _i ? 10e3 : 0}, 100);
    board_measure(&board, (LineMeasure){PIN_SDA, MEASURE_RISE, 1695 * TIME_NS, 0});
    assert_contains(finding(RULE_TIMING_RISE_TIME)->hint,
                    _i ? "For 200 pF at this clock, use a pull-up of 867 ohms to 5.89k"
                       : "at most 58%");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_hosts_level_is_judged_and_the_traffic_still_decoded, 0,
                        COUNT(LEVELS));
    tcase_add_test(tests, a_pin_is_over_its_maximum_with_no_traffic_but_not_with_no_supply);
    tcase_add_test(tests, an_open_drain_host_gets_the_chips_own_high_level);
    tcase_add_loop_test(tests, the_rise_time_has_the_limit_of_the_transfers_speed, 0, COUNT(RISES));
    tcase_add_test(tests, another_devices_faster_clock_does_not_tighten_the_limit);
    tcase_add_loop_test(tests, what_is_not_given_is_assumed_and_said, 0, 2);
    tcase_add_test(tests, too_much_capacitance_leaves_no_pull_up_that_works);
    tcase_add_test(tests, a_slow_line_shortens_the_high_pulse);
    tcase_add_loop_test(tests, a_line_too_slow_to_reach_vih_loses_bits, 0, 2);
    tcase_add_test(tests, a_four_wire_clock_that_is_let_go_is_lost_on_the_chips_own_pull_up);
    tcase_add_loop_test(tests, a_strong_pull_up_spoils_the_low_level, 0, COUNT(SINKS));
    tcase_add_test(tests, a_four_wire_chip_sinks_only_when_it_is_read);
    tcase_add_loop_test(tests, a_measure_is_judged_with_its_doubt_before_the_traffic_or_after, 0,
                        2 * COUNT(MEASURES));
    tcase_add_loop_test(tests, a_measured_rise_and_the_pull_up_give_the_capacitance, 0, 2);
}
