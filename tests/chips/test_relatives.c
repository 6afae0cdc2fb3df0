/* Where the relatives of the VK0256C, AiP31729 and FZH1691 differ from them. */

#include "examples.h"

static const char *const NIBBLE_PARTS[] = {"bu9796", "aip31729", "tm1729", "bu9792"};

START_TEST(the_ht1622s_command_set_is_its_datasheets)
{
    assert_command_set("ht1622", (const char *[]){"00000xxx", "00001000", "000011x1", "00011xxx",
                                                  "010xxxxx", "0110xxxx", "100xxxxx", "101x0xxx",
                                                  "11100000", "11100011", NULL});
    boot("ht1622");
    send("0E");
    assert_contains(finding(RULE_COMMAND_UNDEFINED)->message, "0F here");
}
END_TEST

START_TEST(example_tone)
{
    bool sounds = _i == 0;
    boot_with(config_of(_i == 2 ? "vk0256c" : "ht1622", sounds ? "lqfp64" : "lqfp52"));
    frame("100 00000001 0 01000000 0");
    assert_close(status().tone_hz, sounds * 4096);
    send("60");
    assert_close(status().tone_hz, sounds * 2048);
    send("08");
    assert_close(status().tone_hz, 0);
    assert_rules("");
}
END_TEST

static void send_by_hand(const char *bits, SimTime pause)
{
    board_drive(&board, PIN_CS, DRIVE_LOW);
    for (const char *bit = bits; *bit; bit++) {
        board_drive(&board, PIN_DATA, *bit == '1' ? DRIVE_HIGH : DRIVE_LOW);
        board_wait(&board, 1800 * TIME_NS);
        board_drive(&board, PIN_WR, DRIVE_LOW);
        board_wait(&board, bit == bits + 5 ? pause : 2 * TIME_US);
        board_drive(&board, PIN_WR, DRIVE_HIGH);
        board_wait(&board, 200 * TIME_NS);
    }
    board_wait(&board, TIME_US);
    board_drive(&board, PIN_CS, DRIVE_HIGH);
}

START_TEST(example_hold_time_and_pause)
{
    bool holtek = _i;
    boot_at(holtek ? "ht1622" : "vk0256c", 5000);
    send_by_hand("100000000010", 2 * TIME_US);
    assert_rules(holtek ? "timing.data-hold" : "");
    send_by_hand("100000000010", TIME_MS);
    ck_assert_int_eq(severity_of(RULE_TIMING_DATA_HOLD), holtek ? SEVERITY_ERROR : -1);
    ck_assert_int_eq(severity_of(RULE_TIMING_CLOCK_LOW), holtek ? SEVERITY_WARNING : -1);
}
END_TEST

/* Half a period after a clear, the time base is low for another half. */
START_TEST(the_ht1622s_clr_wdt_leaves_the_time_base_alone)
{
    boot(_i ? "ht1622" : "vk0256c");
    send("01 A0 88 06 0D");
    board_wait(&board, 5750 * TIME_MS);
    send("0F");
    ck_assert_int_eq(chip_irq(chip, board_now(&board), NULL), !_i);
    SimTime bites = 0;
    send("07");
    ck_assert(chip_irq(chip, board_now(&board), &bites));
    assert_close(time_seconds(bites - board_now(&board)), _i ? 3.25 : 4);
}
END_TEST

START_TEST(the_ht1622s_lqfp44_has_24_segs)
{
    boot_with(config_of("tm1622", "lqfp44"));
    send("01 03");
    frame("101 101111 0001 1000");
    ck_assert_str_eq(lit_pixels(), "23.7");
}
END_TEST

START_TEST(example_wrap)
{
    boot(NIBBLE_PARTS[_i]);
    wire("7C C8; 7C 12 AB CD");
    ck_assert_str_eq(cells_at(0x12, _i ? 4 : 2), _i ? "A B C D" : "A B");
    ck_assert_str_eq(cells_at(0, 2), _i ? "? ?" : "C D");
    ck_assert_uint_eq(chip->pointer, _i ? 0x16 : 2);
    ck_assert(chip_pixel(chip, 0, 18) == PIXEL_ON && chip_pixel(chip, 1, 18) == PIXEL_OFF &&
              chip_pixel(chip, 2, 18) == PIXEL_ON);
}
END_TEST

START_TEST(example_a5)
{
    boot(NIBBLE_PARTS[_i]);
    wire("7C C8; 7C EC 01 F0");
    ck_assert_str_eq(cells_at(_i ? 0x21 : 1, 2), "F 0");
    ck_assert_str_eq(lit_pixels(), _i ? "33.0 33.1 33.2 33.3" : "1.0 1.1 1.2 1.3");
}
END_TEST

START_TEST(example_out_of_range)
{
    boot(NIBBLE_PARTS[_i]);
    wire("7C 18 5A");
    ck_assert_str_eq(cells_at(_i ? 0x18 : 0, 2), "5 A");
    ck_assert_int_eq(finding(RULE_RAM_BAD_ADDRESS) != NULL, !_i);
}
END_TEST

START_TEST(example_external_clock)
{
    boot("bu9796");
    board_set_oscin(&board, 32768 * FREQUENCY_HZ);
    wire("7C E9 38");
    assert_close(status().frame_hz, 42.7);
    ck_assert(!status().frame_inversion);
    assert_contains(settings(), "low-power drive 1");
}
END_TEST

START_TEST(a_driver_that_fills_the_parts_segs_leaves_nothing_undefined)
{
    const unsigned segs[] = {20, 52, 52, 36};
    uint8_t bytes[27] = {0};
    boot(NIBBLE_PARTS[_i]);
    host_i2c(&host,
             &(I2cTransfer){.address = 0x3E, .write = bytes, .write_count = 1 + segs[_i] / 2});
    send("C8");
    ck_assert(chip->pointer == 0 && chip->model->ram_cells == segs[_i]);
    assert_rules("");
}
END_TEST

START_TEST(only_the_aip31729_forbids_all_on_with_all_off_and_weak_high_power)
{
    boot_at(NIBBLE_PARTS[_i / 2], 2900);
    send(_i % 2 ? "FF" : "A3");
    assert_rules(_i / 2 == 1 ? "command.forbidden" : "");
}
END_TEST

START_TEST(the_current_follows_the_drive_mode)
{
    const double ratios[][4] = {{0.5, 0.67, 1, 1.8}, {0.5, 0.57, 1, 1.8}};
    boot(_i ? "tm1729" : "bu9796");
    for (unsigned drive = 0; drive < 4; drive++) {
        sendf("C8 %02X", 0xBC | drive);
        assert_close(status().current_ua, (_i ? 7.5 : 12.5) * ratios[_i][drive] / 0.5);
    }
}
END_TEST

START_TEST(example_tm1726)
{
    boot(_i ? "tm1726" : "fzh1691");
    host_start(&host);
    host_write_bits(&host, (uint8_t[]){1, 1, 1, 0, 1, 1, 0, 0, 1}, 9);
    host_stop(&host);
    ck_assert(status().display && status().frame_inversion && status().bias == 3);
    assert_close(status().vop, 5);
    send("C0 81");
    ck_assert_str_eq(lit_pixels(), "0.0 1.3");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_ht1622s_command_set_is_its_datasheets);
    tcase_add_loop_test(tests, example_tone, 0, 3);
    tcase_add_loop_test(tests, example_hold_time_and_pause, 0, 2);
    tcase_add_loop_test(tests, the_ht1622s_clr_wdt_leaves_the_time_base_alone, 0, 2);
    tcase_add_test(tests, the_ht1622s_lqfp44_has_24_segs);
    tcase_add_loop_test(tests, example_wrap, 0, 4);
    tcase_add_loop_test(tests, example_a5, 0, 4);
    tcase_add_loop_test(tests, example_out_of_range, 0, 4);
    tcase_add_test(tests, example_external_clock);
    tcase_add_loop_test(tests, a_driver_that_fills_the_parts_segs_leaves_nothing_undefined, 0, 4);
    tcase_add_loop_test(tests, only_the_aip31729_forbids_all_on_with_all_off_and_weak_high_power, 0,
                        8);
    tcase_add_loop_test(tests, the_current_follows_the_drive_mode, 0, 2);
    tcase_add_loop_test(tests, example_tm1726, 0, 2);
}
