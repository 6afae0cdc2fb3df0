/* Limits that are not a plain least time: estimated, assumed, or a longest pulse. */

#include "support/rig.h"

static void set_after(int nanoseconds, Pin pin, Drive drive)
{
    board_wait(&board, nanoseconds * TIME_NS);
    board_drive(&board, pin, drive);
}

START_TEST(an_interval_that_may_have_been_long_enough_is_only_a_note)
{
    /* tLOW is 1300 ns. Doubt from before the falling edge is no excuse. */
    boot("aip16c22");
    show_blank();
    host_start(&host);
    board_doubt(&board, TIME_MS);
    board_wait(&board, 400 * TIME_NS);
    board_doubt(&board, 200 * TIME_NS);
    board_wait(&board, 400 * TIME_NS);
    board_doubt(&board, (300 - _i) * TIME_NS);
    board_drive(&board, PIN_SCL, DRIVE_RELEASE);
    set_after(5000, PIN_SCL, DRIVE_LOW);
    host_write_bits(&host, (uint8_t[]){1, 1, 1, 1, 1, 1, 0, 1}, 8);
    host_stop(&host);
    assert_rules(_i ? "timing.clock-low" : "timing.unresolved");
    if (_i == 0) {
        assert_contains(finding(RULE_TIMING_UNRESOLVED)->message, "may be as long as 1.3 us");
    }
}
END_TEST

START_TEST(so_is_a_read_that_may_have_been_late_enough)
{
    /* The ACK is valid 900 ns after the clock falls. */
    boot("aip16c22");
    show_blank();
    host_start(&host);
    host_write_bits(&host, (uint8_t[]){0, 1, 1, 1, 1, 1, 1, 0}, 8);
    board_wait(&board, 500 * TIME_NS);
    board_doubt(&board, (400 - _i) * TIME_NS);
    board_sample(&board, PIN_SDA);
    host_write_bits(&host, (uint8_t[]){1}, 1);
    assert_rules(_i ? "timing.read-early" : "timing.unresolved");
}
END_TEST

START_TEST(a_relatives_limit_is_a_warning)
{
    boot("tm1726");
    host_set_clock(&host, 2 * FREQUENCY_MHZ);
    send("27");
    ck_assert_int_eq(finding(RULE_TIMING_CLOCK_HIGH)->severity, SEVERITY_WARNING);
    assert_contains(finding(RULE_TIMING_CLOCK_HIGH)->message, "(assumed)");
    ck_assert_str_eq(timing_limit_text(chip->model->timing, TIMING_CLOCK_HIGH).text,
                     "at least 400 ns (assumed)");
}
END_TEST

START_TEST(so_is_its_output_delay_and_the_earliest_read_is_kept)
{
    static const int waits[] = {400, 200, 300};
    boot("pcf8566");
    host_start(&host);
    for (int i = 0; i < COUNT(waits); i++) {
        host_write_bits(&host, (uint8_t[]){i > 0, 1, 1, i == 0, i == 0, i == 0, 0, 0}, 8);
        board_wait(&board, waits[i] * TIME_NS);
        board_sample(&board, PIN_SDA);
        host_write_bits(&host, (uint8_t[]){1}, 1);
    }
    const Finding *early = finding(RULE_TIMING_READ_EARLY);
    ck_assert(early->severity == SEVERITY_WARNING && early->count == 3 && early->measured == 200);
}
END_TEST

START_TEST(an_ht1622_pulse_lasts_at_most_125_us)
{
    uint8_t cells[4] = {0};
    boot(_i == 2 ? "vk0256c" : "ht1622");
    host_set_clock(&host, (_i ? 3999 : 4000) * FREQUENCY_HZ);
    host_modify_cells(&host, 0, cells, cells, 4);
    const Finding *low = finding(RULE_TIMING_CLOCK_LOW);
    ck_assert_int_eq(low != NULL, _i == 1);
    ck_assert_int_eq(finding(RULE_TIMING_CLOCK_HIGH) != NULL, _i == 1);
    if (low) {
        ck_assert(low->severity == SEVERITY_WARNING && low->limit == 125000);
        assert_contains(timing_limit_text(chip->model->timing, TIMING_CLOCK_LOW).text,
                        "at most 125 us");
    }
}
END_TEST

START_TEST(an_ht1621s_cs_set_up_runs_to_the_rising_edge)
{
    boot(_i ? "vk0256c" : "ht1621");
    set_after(0, PIN_CS, DRIVE_LOW);
    for (int bit = 0; bit < FRAME_ID_BITS; bit++) {
        set_after(bit ? 5000 : 10, PIN_WR, DRIVE_LOW);
        set_after(0, PIN_DATA, bit ? DRIVE_LOW : DRIVE_HIGH);
        set_after(5000, PIN_WR, DRIVE_HIGH);
    }
    assert_rules(_i ? "timing.cs-setup" : "");
}
END_TEST

START_TEST(pins_that_fall_as_they_become_outputs_break_no_cs_set_up)
{
    boot("ht1622");
    set_after(0, PIN_CS, DRIVE_LOW);
    set_after(150, PIN_WR, DRIVE_LOW);
    board_wait(&board, _i ? 50 * TIME_MS : 0);
    for (int bit = 0; bit < FRAME_ID_BITS; bit++) {
        set_after(5000, PIN_WR, DRIVE_LOW);
        set_after(0, PIN_DATA, bit ? DRIVE_LOW : DRIVE_HIGH);
        set_after(5000, PIN_WR, DRIVE_HIGH);
    }
    set_after(5000, PIN_CS, DRIVE_HIGH);
    assert_rules(_i ? "" : "timing.cs-setup");
}
END_TEST

START_TEST(a_chip_with_no_rd_pin_leaves_data_alone)
{
    uint8_t cell = 0;
    boot("tm1621d");
    host_write_cells(&host, 9, (uint8_t[]){0x5}, 1);
    host_modify_cells(&host, 9, (uint8_t[]){0x6}, &cell, 1);
    ck_assert(cell == 0xF && chip->ram[9] == 0x6);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_interval_that_may_have_been_long_enough_is_only_a_note, 0, 2);
    tcase_add_loop_test(tests, so_is_a_read_that_may_have_been_late_enough, 0, 2);
    tcase_add_test(tests, a_relatives_limit_is_a_warning);
    tcase_add_test(tests, so_is_its_output_delay_and_the_earliest_read_is_kept);
    tcase_add_loop_test(tests, an_ht1622_pulse_lasts_at_most_125_us, 0, 3);
    tcase_add_loop_test(tests, an_ht1621s_cs_set_up_runs_to_the_rising_edge, 0, 2);
    tcase_add_loop_test(tests, pins_that_fall_as_they_become_outputs_break_no_cs_set_up, 0, 2);
    tcase_add_test(tests, a_chip_with_no_rd_pin_leaves_data_alone);
}
