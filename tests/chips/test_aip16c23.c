#include "support/rig.h"

#include <string.h>

START_TEST(the_command_set_is_the_datasheets)
{
    assert_command_set("aip16c23", (const char *[]){"10000xx0", "100010x0", NULL});
}
END_TEST

START_TEST(it_resets_to_the_datasheets_state)
{
    boot_with(config_of("aip16c23", _i ? "lqfp48" : "lqfp64"));
    ChipStatus reset = status();
    ck_assert(!reset.display && reset.bias == 3 && chip->pointer == 0);
    ck_assert(reset.frame_hz == 80 && reset.blink_hz == 0 && reset.vop == 3.3);
    ck_assert_uint_eq(reset.duty, _i ? 8 : 4);
    ck_assert_uint_eq(strlen(chip_pixel_row(chip, 0).text), _i ? 39 : 55);
}
END_TEST

/* The upper bits of each setting are "don't care", so they are all set. */
START_TEST(two_bit_settings)
{
    const double blink_hz[] = {0, 2, 1, 0.5};
    boot("aip16c23");
    sendf("82 %02X", 0xFC | _i);
    ck_assert_uint_eq(status().duty, _i & 2 ? 8 : 4);
    ck_assert_uint_eq(status().bias, _i & 1 ? 4 : 3);
    sendf("84 %02X", 0xFC | _i);
    ck_assert_int_eq(status().display, _i == 3);
    sendf("86 %02X", 0xFC | _i);
    ck_assert_double_eq(status().frame_hz, _i & 1 ? 160 : 80);
    sendf("88 %02X", 0xFC | _i);
    ck_assert_double_eq(status().blink_hz, blink_hz[_i]);
    sendf("80 %02X", 0xC0 | _i);
    ck_assert_uint_eq(chip->pointer, _i);
}
END_TEST

START_TEST(voltage_adjustment_follows_the_printed_table)
{
    const double third[] = {1,    .944, .894, .849, .808, .771, .738, .707,
                            .678, .652, .628, .605, .584, .565, .547, .529};
    const double quarter[] = {1,    .957, .918, .882, .849, .818, .789, .763,
                              .738, .714, .692, .672, .652, .634, .616, .6};
    boot_at("aip16c23", 5000);
    sendf("8A %02X", 0xF0 | _i);
    ck_assert_double_eq_tol(status().vop / 5, third[_i], 0.0006);
    send("82 01");
    ck_assert_double_eq_tol(status().vop / 5, quarter[_i], 0.0006);
}
END_TEST

START_TEST(de_and_ve_choose_the_drive)
{
    const double vop[] = {5, 3.3 * 0.6, 3.3, 5 * 0.6};
    boot("aip16c23");
    board_set_supply(&board, SUPPLY_VLCD, 5000, 0);
    send("82 01");
    sendf("8A %02X", _i << 4 | 0xF);
    assert_close(status().vop, vop[_i]);
    ck_assert_int_eq(chip_pixel(chip, 0, 54), PIXEL_OFF);
    assert_rules(_i % 4 == 1 ? "power.conflict" : "");
}
END_TEST

START_TEST(each_ram_bit_is_one_pixel)
{
    unsigned duty = _i ? 8 : 4;
    unsigned first_seg = _i ? 4 : 0;
    boot("aip16c23");
    send(_i ? "82 02" : "82 00");
    show_blank();
    for (unsigned bit = 0; bit < (55 - first_seg) * duty; bit++) {
        sendf("80 %02X %02X", bit / 8, 1U << bit % 8);
        assert_only_pixel(bit % duty, first_seg + bit / duty);
        sendf("80 %02X 00", bit / 8);
    }
    ck_assert_int_eq(chip_pixel(chip, 0, 3), _i ? PIXEL_ABSENT : PIXEL_OFF);
}
END_TEST

START_TEST(dummy_cells_hold_data_and_show_nothing)
{
    uint8_t cells[2] = {0};
    unsigned last = _i ? 0x33 : 0x1B;
    boot("aip16c23");
    send(_i ? "82 02" : "82 00");
    show_blank();
    sendf("80 %02X F0 01", last);
    assert_only_pixel(0, _i ? 4 : 0);
    read_cells(last, cells, 2);
    ck_assert_mem_eq(cells, "\xF0\x01", 2);
    assert_rules("ram.wrapped");
    sendf("80 %02X 55", last + 1);
    assert_rules("ram.bad-address ram.wrapped");
}
END_TEST

START_TEST(shared_pins_carry_one_voltage_under_both_names)
{
    boot("aip16c23");
    send(_i ? "82 02" : "82 00");
    fill_ram(0x21);
    enable();
    Outputs outputs = {.until = board_now(&board)};
    for (int step = 0; step < 16; step++) {
        chip_outputs(chip, outputs.until, &outputs);
        ck_assert_mem_eq(&outputs.com[4], &outputs.seg[0], 4 * sizeof(double));
        ck_assert_uint_eq(outputs.segs & 0xF, _i ? 0 : 0xF);
    }
}
END_TEST

START_TEST(the_small_package_stays_at_one_eighth_duty)
{
    boot_with(config_of("aip16c23", "lqfp48"));
    send("82 03");
    assert_rules("");
    send("82 00");
    ck_assert(status().duty == 8 && status().bias == 3);
    assert_rules("command.forbidden");
}
END_TEST

START_TEST(a_transfer_carries_one_whole_command)
{
    const char *const transfers[] = {"88 01 84 03", "84", "8C 03", "80"};
    const char *const rules[] = {"command.ignored", "bus.partial", "command.undefined", ""};
    boot("aip16c23");
    ck_assert(send(transfers[_i]));
    ck_assert(!status().display);
    assert_rules(rules[_i]);
}
END_TEST

START_TEST(commands_are_explained)
{
    boot("aip16c23");
    send("82 03");
    ck_assert_str_eq(meanings(), "AiP16C23 | drive mode | 1/8 duty, 1/4 bias");
    send("80 32 00 00");
    assert_contains(meanings(), "pointer 32H | RAM 32H: SEG54 | RAM 33H: not shown");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_command_set_is_the_datasheets);
    tcase_add_loop_test(tests, it_resets_to_the_datasheets_state, 0, 2);
    tcase_add_loop_test(tests, two_bit_settings, 0, 4);
    tcase_add_loop_test(tests, voltage_adjustment_follows_the_printed_table, 0, 16);
    tcase_add_loop_test(tests, de_and_ve_choose_the_drive, 0, 4);
    tcase_add_loop_test(tests, each_ram_bit_is_one_pixel, 0, 2);
    tcase_add_loop_test(tests, dummy_cells_hold_data_and_show_nothing, 0, 2);
    tcase_add_loop_test(tests, shared_pins_carry_one_voltage_under_both_names, 0, 2);
    tcase_add_test(tests, the_small_package_stays_at_one_eighth_duty);
    tcase_add_loop_test(tests, a_transfer_carries_one_whole_command, 0, 4);
    tcase_add_test(tests, commands_are_explained);
}
