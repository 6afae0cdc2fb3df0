/* A line that is let go rises as V(t) = rail x (1 - exp(-t / RC)). */

#include "support/rig.h"

#include <math.h>

static void boot_wired(const char *name, Millivolts vdd, Wiring wiring)
{
    BoardConfig config = config_of(name, NULL);
    config.vdd = vdd;
    config.wiring = wiring;
    boot_with(config);
}

static void let_go(Pin pin)
{
    board_drive(&board, pin, DRIVE_LOW);
    board_wait(&board, TIME_US);
    board_drive(&board, pin, DRIVE_RELEASE);
}

static double volts_after(Pin pin, double seconds)
{
    return line_volts(board_line(&board, pin), board_now(&board) + llround(seconds * TIME_S));
}

/* To the nanosecond. */
static void assert_seen_after(Pin pin, double seconds)
{
    board_wait(&board, llround(seconds * TIME_S) - TIME_NS);
    ck_assert(!(board_levels(&board) & PIN_BIT(pin)));
    board_wait(&board, 2 * TIME_NS);
    ck_assert(board_levels(&board) & PIN_BIT(pin));
}

static const Wiring WIRINGS[] = {{0, 4700, 100e-12}, {0, 1000, 400e-12}, {0, 47e3, 22e-12}};

START_TEST(a_rise_from_30_to_70_percent_takes_0_8473_rc)
{
    Wiring wiring = WIRINGS[_i];
    double rc = wiring.pullup * wiring.capacitance;
    boot_wired("aip16c22", 5000, wiring);
    let_go(PIN_SCL);
    assert_close(volts_after(PIN_SCL, 0.3567 * rc), 0.3 * 5);
    assert_close(volts_after(PIN_SCL, (0.3567 + 0.8473) * rc), 0.7 * 5);
    ck_assert_double_eq_tol(time_seconds(rise_time(wiring.pullup, wiring.capacitance)) / rc, 0.8473,
                            1e-5);
    assert_seen_after(PIN_SCL, -log(1 - 0.7) * rc);
}
END_TEST

START_TEST(the_chip_and_the_host_each_have_their_own_threshold)
{
    /* The FZH1691 needs 0.65 x 5 V of the 3.3 V, and the host 70% of it. */
    boot_wired("fzh1691", 5000, (Wiring){3300, 10e3, 100e-12});
    assert_close(board_thresholds(&board).high, 3.25);
    assert_close(board_thresholds(&board).low, 2.0);
    let_go(PIN_SDA);
    board_wait(&board, 1203 * TIME_NS);
    ck_assert(!board_sample(&board, PIN_SDA));
    board_wait(&board, 2 * TIME_NS);
    ck_assert(board_sample(&board, PIN_SDA));
    assert_seen_after(PIN_SDA, 1e-6 * log(3.3 / 0.05) - 1205e-9);
}
END_TEST

START_TEST(a_driven_line_moves_at_once)
{
    boot_wired("aip16c22", 3300, (Wiring){3000, 10e3, 100e-12});
    let_go(PIN_SCL);
    board_drive(&board, PIN_SCL, DRIVE_HIGH);
    ck_assert(board_levels(&board) & PIN_BIT(PIN_SCL));
    assert_close(volts_after(PIN_SCL, 0), 3.0);
    board_drive(&board, PIN_SCL, DRIVE_RELEASE);
    ck_assert(board_levels(&board) & PIN_BIT(PIN_SCL));
    board_drive(&board, PIN_SCL, DRIVE_LOW);
    ck_assert_double_eq(volts_after(PIN_SCL, 0), 0);
}
END_TEST

START_TEST(a_four_wire_chips_own_pull_up_counts)
{
    /* An HT1621's is 60k at 5 V. Beside 60k to 3.3 V, that is 30k to 4.15 V. */
    boot_wired("ht1621", 5000, (Wiring){3300, _i ? 60e3 : 0, 50e-12});
    double rail = _i ? 4.15 : 5;
    let_go(PIN_DATA);
    assert_close(volts_after(PIN_DATA, 1), rail);
    assert_seen_after(PIN_DATA, (_i ? 30e3 : 60e3) * 50e-12 * log(rail / (rail - 4)));
}
END_TEST

START_TEST(the_chips_low_is_a_divider_and_its_release_is_slow_too)
{
    /* 3 mA at 0.4 V is 133 ohms. */
    boot_wired("aip16c23", 3000, (Wiring){0, 2000, 100e-12});
    host_start(&host);
    ck_assert(host_write_byte(&host, 0x7C));
    double low = 3 * 133.3 / 2133.3;
    assert_close(volts_after(PIN_SDA, 0), low);
    assert_seen_after(PIN_SDA, 900e-9 + 200e-9 * log((3 - low) / 0.9));
}
END_TEST

START_TEST(a_real_bus_is_not_slowed_twice)
{
    static const Source sources[] = {SOURCE_HOST_ONLY, SOURCE_CAPTURE, SOURCE_DECODED_HOST_ONLY};
    boot_wired("aip16c22", 3300, WIRINGS[0]);
    let_go(PIN_SDA);
    board_set_source(&board, sources[_i], 0, ALL_PINS);
    let_go(PIN_SCL);
    ck_assert_int_eq(board_levels(&board) == ALL_PINS, _i > 0);
    board_settle(&board);
    ck_assert_uint_eq(board_levels(&board), ALL_PINS);
}
END_TEST

START_TEST(with_no_wiring_a_line_is_a_square_wave)
{
    boot("vk0256c");
    ck_assert(!board_has_curves(&board));
    let_go(PIN_WR);
    assert_close(volts_after(PIN_WR, 0), 3.3);
    ck_assert_uint_eq(board_levels(&board), ALL_PINS);
}
END_TEST

START_TEST(every_chip_works_on_a_sound_bus)
{
    const ChipModel *model = chip_model_at((size_t)_i);
    boot_wired(model->name, model->power.default_vdd,
               (Wiring){model->power.default_vdd, 2200, 50e-12});
    host_set_clock(&host, 90 * FREQUENCY_KHZ);
    ck_assert(send("00"));
    for (Rule rule = RULE_TIMING_CLOCK_RATE; rule <= RULE_BUS_GLITCH; rule++) {
        ck_assert_msg(!finding(rule), "%s", finding(rule)->message);
    }
    for (Rule rule = RULE_LEVEL_HIGH; rule <= RULE_TIMING_FALL_TIME; rule++) {
        ck_assert_msg(!finding(rule), "%s", finding(rule)->message);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_rise_from_30_to_70_percent_takes_0_8473_rc, 0, COUNT(WIRINGS));
    tcase_add_test(tests, the_chip_and_the_host_each_have_their_own_threshold);
    tcase_add_test(tests, a_driven_line_moves_at_once);
    tcase_add_loop_test(tests, a_four_wire_chips_own_pull_up_counts, 0, 2);
    tcase_add_test(tests, the_chips_low_is_a_divider_and_its_release_is_slow_too);
    tcase_add_loop_test(tests, a_real_bus_is_not_slowed_twice, 0, 3);
    tcase_add_test(tests, with_no_wiring_a_line_is_a_square_wave);
    tcase_add_loop_test(tests, every_chip_works_on_a_sound_bus, 0, (int)chip_model_count());
}
