/* The FZH1691's bus, where it differs from I2C. */

#include "support/rig.h"

static const uint8_t CONTROL_27_LSB_FIRST[] = {1, 1, 1, 0, 0, 1, 0, 0};

static bool set(Pin pin, Drive drive)
{
    board_wait(&board, 2 * TIME_US);
    board_drive(&board, pin, drive);
    return board_levels(&board) & PIN_BIT(PIN_SDA);
}

static void eight_bits(void)
{
    boot("fzh1691");
    fill_ram(0);
    host_start(&host);
    host_write_bits(&host, CONTROL_27_LSB_FIRST, 8);
}

START_TEST(the_byte_lands_at_the_eighth_falling_edge_lsb_first)
{
    eight_bits();
    ck_assert(status().display);
    ck_assert_double_eq(status().vop, 5);
}
END_TEST

START_TEST(the_ack_ends_as_the_ninth_pulse_rises_and_is_no_stop)
{
    boot("fzh1691");
    host_start(&host);
    host_write_bits(&host, (uint8_t[]){0, 0, 0, 0, 0, 0, 1, 1}, 8);
    ck_assert(!set(PIN_SDA, DRIVE_RELEASE));
    ck_assert(set(PIN_SCL, DRIVE_RELEASE));
    set(PIN_SCL, DRIVE_LOW);
    ck_assert(host_write_byte(&host, 0x5A));
    ck_assert_uint_eq(chip->ram[0], 0x5A);
}
END_TEST

START_TEST(start_and_stop_inside_the_ninth_pulse_are_ignored)
{
    eight_bits();
    set(PIN_SDA, DRIVE_RELEASE);
    set(PIN_SCL, DRIVE_RELEASE);
    set(PIN_SDA, DRIVE_LOW);
    set(PIN_SDA, DRIVE_RELEASE);
    set(PIN_SCL, DRIVE_LOW);
    host_write_byte(&host, 0x00);
    ck_assert(status().display);
    assert_rules("command.ignored");
}
END_TEST

START_TEST(a_push_pull_host_fights_the_ack)
{
    eight_bits();
    set(PIN_SDA, _i ? DRIVE_HIGH : DRIVE_LOW);
    set(PIN_SCL, DRIVE_HIGH);
    set(PIN_SCL, DRIVE_LOW);
    host_stop(&host);
    assert_rules(_i ? "bus.contention" : "");
}
END_TEST

START_TEST(a_captured_ack_may_end_in_the_clocks_own_sample)
{
    boot("fzh1691");
    fill_ram(0);
    board_set_source(&board, SOURCE_CAPTURE, TIME_US, ALL_PINS);
    host_start(&host);
    host_write_bits(&host, CONTROL_27_LSB_FIRST, 8);
    set(PIN_SDA, _i ? DRIVE_RELEASE : DRIVE_LOW);
    board_play(&board, &(PinSample){2 * TIME_US, ALL_PINS}, 1, board_now(&board));
    set(PIN_SCL, DRIVE_LOW);
    host_stop(&host);
    assert_rules(_i ? "bus.mismatch" : "");
}
END_TEST

START_TEST(clocks_with_no_start_reach_nothing)
{
    boot("fzh1691");
    set(PIN_SCL, DRIVE_LOW);
    host_write_byte(&host, 0x27);
    assert_rules("bus.no-answer");
}
END_TEST

START_TEST(pin_set_up_and_a_stop_at_boot_lose_no_bits)
{
    boot("fzh1691");
    if (_i) {
        show_blank();
    }
    set(PIN_SDA, DRIVE_LOW);
    set(PIN_SCL, DRIVE_LOW);
    set(PIN_SDA, DRIVE_HIGH);
    set(PIN_SCL, DRIVE_HIGH);
    set(PIN_SCL, DRIVE_LOW);
    host_stop(&host);
    assert_rules(_i ? "bus.partial" : "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_byte_lands_at_the_eighth_falling_edge_lsb_first);
    tcase_add_test(tests, the_ack_ends_as_the_ninth_pulse_rises_and_is_no_stop);
    tcase_add_test(tests, start_and_stop_inside_the_ninth_pulse_are_ignored);
    tcase_add_loop_test(tests, a_push_pull_host_fights_the_ack, 0, 2);
    tcase_add_loop_test(tests, a_captured_ack_may_end_in_the_clocks_own_sample, 0, 2);
    tcase_add_test(tests, clocks_with_no_start_reach_nothing);
    tcase_add_loop_test(tests, pin_set_up_and_a_stop_at_boot_lose_no_bits, 0, 2);
}
