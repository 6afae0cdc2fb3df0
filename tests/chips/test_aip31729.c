#include "support/rig.h"

START_TEST(the_command_set_is_the_datasheets)
{
    assert_command_set("aip31729", (const char *[]){"x10xxxxx", "x00xxxxx", "x01xxxxx", "x1101xxx",
                                                    "x1110xxx", "x11111xx", NULL});
}
END_TEST

static void assert_reset_state(void)
{
    ck_assert_str_eq(settings(), "display: off; drive: 1/4 duty, 1/3 bias, line inversion; "
                                 "frame: normal frame rate; power: normal drive; clock: internal; "
                                 "blink: off; all pixels: follow the RAM; A5: 0; ");
    ck_assert_uint_eq(chip->pointer, 0);
}

START_TEST(software_reset_restores_the_power_on_state_and_keeps_the_ram)
{
    boot("aip31729");
    assert_reset_state();
    send("CC BF F3 FE ED 01 A5");
    send("EF");
    assert_reset_state();
    ck_assert(chip->ram[0x21] == 0xA && chip->ram[0x22] == 0x5);
    send("EA C8");
    ck_assert(status().display);
}
END_TEST

START_TEST(two_bit_settings)
{
    const double blink_hz[] = {0, 0.5, 1, 2};
    const double frame_hz[] = {40960. / 512, 40960. / 576, 40960. / 648, 40960. / 768};
    const char *const drives[] = {"low-power drive 1", "low-power drive 2", "normal drive",
                                  "high-power drive"};
    boot("aip31729");
    fill_ram(0);
    sendf("%02X %02X %02X", 0xD3 | _i << 2, 0xF4 | _i, 0xA0 | _i << 3 | (_i & 1) << 2 | _i);
    ck_assert_int_eq(status().display, _i >> 1);
    ck_assert_uint_eq(status().bias, _i & 1 ? 2 : 3);
    ck_assert_double_eq(status().blink_hz, blink_hz[_i]);
    assert_close(status().frame_hz, frame_hz[_i]);
    ck_assert_int_eq(status().frame_inversion, _i & 1);
    assert_contains(settings(), drives[_i]);
    assert_rules(_i >> 1 ? "" : "glass.never-on");
}
END_TEST

START_TEST(all_on_and_all_off_leave_the_ram_and_off_wins)
{
    const char *const rows[] = {"10", "00", "11", "00"};
    boot("aip31729");
    show_blank();
    send("00 80");
    sendf("%02X", 0xFC | _i);
    ck_assert_mem_eq(chip_pixel_row(chip, 0).text, rows[_i], 2);
    Exposure exposure;
    board_exposure(&board, 0, &exposure);
    ck_assert_int_eq(exposure.rms[0][0] > 1.5, rows[_i][0] == '1');
    ck_assert_int_eq(exposure.rms[0][1] > 1.5, rows[_i][1] == '1');
    assert_rules(_i == 3 ? "command.forbidden" : "");
    send("FC");
    assert_only_pixel(0, 0);
}
END_TEST

START_TEST(each_ram_bit_is_one_pixel_with_com0_highest)
{
    boot("aip31729");
    show_blank();
    for (unsigned seg = 0; seg < 52; seg++) {
        for (unsigned com = 0; com < 4; com++) {
            write_cells(seg, (uint8_t[]){8 >> com, 0}, 2);
            assert_only_pixel(com, seg);
        }
        write_cells(seg, (uint8_t[]){0, 0}, 2);
    }
}
END_TEST

START_TEST(after_se_clear_everything_is_data)
{
    boot("aip31729");
    send("F1 60 C8 EA");
    ck_assert(!status().display && status().blink_hz == 0.5);
    ck_assert_mem_eq(chip->ram, "\xC\x8\xE\xA", 4);
}
END_TEST

START_TEST(a5_is_sticky_and_acts_at_the_next_address)
{
    boot("aip31729");
    show_blank();
    send("83 EC");
    ck_assert_uint_eq(chip->pointer, 3);
    send("81");
    send("93");
    ck_assert_uint_eq(chip->pointer, 0x33);
    assert_rules("");
    send("94");
    ck_assert_uint_eq(chip->pointer, 0);
    assert_rules("ram.bad-address");
}
END_TEST

START_TEST(it_cannot_be_read)
{
    uint8_t byte = 0;
    boot("aip31729");
    I2cTransfer read = {.address = 0x3E, .read = &byte, .read_count = 1};
    ck_assert_int_eq(host_i2c(&host, &read), I2C_ADDRESS_REFUSED);
    assert_rules("bus.no-answer bus.write-only");
    send("");
    assert_rules("bus.write-only");
}
END_TEST

START_TEST(vlcd_is_the_low_rail_and_high_power_needs_three_volts)
{
    boot("aip31729");
    board_set_supply(&board, SUPPLY_VLCD, _i ? 310 : 300, 0);
    send("A3");
    assert_close(status().vop, _i ? 2.99 : 3.0);
    assert_close(status().low_rail, _i ? 0.31 : 0.3);
    assert_rules(_i ? "command.forbidden" : "");
}
END_TEST

START_TEST(the_external_clock_sets_frame_and_blink)
{
    boot("aip31729");
    board_set_oscin(&board, 32768 * FREQUENCY_HZ);
    show_blank();
    ck_assert_double_eq(status().frame_hz, 80);
    send("E9 F2");
    ck_assert_double_eq(status().frame_hz, 32768. / 512);
    assert_close(status().blink_hz, 32768. / 40960);
    assert_rules("");
}
END_TEST

START_TEST(with_test2_high_it_needs_a_software_reset)
{
    BoardConfig config = config_of("aip31729", NULL);
    config.chips[0].test2_high = true;
    boot_with(config);
    assert_rules("power.bad-reset");
    send("EA");
    assert_reset_state();
    assert_rules("");
}
END_TEST

START_TEST(commands_are_explained)
{
    boot("aip31729");
    send("EA BE 05 12");
    ck_assert_str_eq(meanings(), "AiP31729 | function set: software reset | display control: "
                                 "power-saving frame rate 3, frame inversion, normal drive | "
                                 "address set: 05H; data follows | RAM 05H: SEG5; RAM 06H: SEG6");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_command_set_is_the_datasheets);
    tcase_add_test(tests, software_reset_restores_the_power_on_state_and_keeps_the_ram);
    tcase_add_loop_test(tests, two_bit_settings, 0, 4);
    tcase_add_loop_test(tests, all_on_and_all_off_leave_the_ram_and_off_wins, 0, 4);
    tcase_add_test(tests, each_ram_bit_is_one_pixel_with_com0_highest);
    tcase_add_test(tests, after_se_clear_everything_is_data);
    tcase_add_test(tests, a5_is_sticky_and_acts_at_the_next_address);
    tcase_add_test(tests, it_cannot_be_read);
    tcase_add_loop_test(tests, vlcd_is_the_low_rail_and_high_power_needs_three_volts, 0, 2);
    tcase_add_test(tests, the_external_clock_sets_frame_and_blink);
    tcase_add_test(tests, with_test2_high_it_needs_a_software_reset);
    tcase_add_test(tests, commands_are_explained);
}
