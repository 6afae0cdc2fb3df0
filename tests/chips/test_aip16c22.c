#include "support/rig.h"

#include <string.h>

START_TEST(the_command_set_is_the_datasheets)
{
    assert_command_set("aip16c22",
                       (const char *[]){"100xxx0x", "000xxxxx", "110000xx", "01xxxxxx", NULL});
}
END_TEST

START_TEST(it_resets_to_the_datasheets_state)
{
    boot("aip16c22");
    ChipStatus reset = status();
    ck_assert(!reset.display && reset.duty == 4 && reset.bias == 3 && chip->pointer == 0);
    ck_assert(reset.frame_hz == 80 && reset.blink_hz == 0 && reset.vop == 3.3);
    ck_assert_int_eq(chip_pixel(chip, 0, 43), PIXEL_OFF);
    ck_assert_uint_eq(strlen(chip_ram_text(chip).text), 22 * 3 - 1);
    assert_contains(settings(), "voltage: internal adjustment, step 0");
}
END_TEST

START_TEST(mode_set)
{
    unsigned f = _i >> 3, s = _i >> 2 & 1, e = _i >> 1 & 1, m0 = _i & 1;
    boot("aip16c22");
    sendf("%02X", 0x80 | f << 4 | s << 3 | e << 2 | m0);
    ck_assert_int_eq(status().display, s && e);
    ck_assert_double_eq(status().frame_hz, f ? 160 : 80);
    ck_assert_uint_eq(status().bias, m0 ? 2 : 3);
}
END_TEST

START_TEST(blinking_frequency)
{
    const double hertz[] = {0, 2, 1, 0.5};
    boot("aip16c22");
    send("C3");
    sendf("%02X", 0xC0 | _i);
    ck_assert_double_eq(status().blink_hz, hertz[_i]);
}
END_TEST

START_TEST(voltage_adjustment_follows_the_printed_table)
{
    const double half[] = {1,    .9375, .882, .833, .789, .75,  .714, .682,
                           .652, .625,  .6,   .577, .556, .536, .517, .5};
    const double third[] = {1,    .957, .918, .882, .849, .818, .789, .763,
                            .738, .714, .692, .672, .652, .634, .616, .6};
    boot_at("aip16c22", 5000);
    sendf("%02X", 0x70 | _i);
    ck_assert_double_eq_tol(status().vop / 5, third[_i], 0.0006);
    send("81");
    ck_assert_double_eq_tol(status().vop / 5, half[_i], 0.0006);
}
END_TEST

START_TEST(de_and_ve_choose_the_drive_and_the_shared_pin)
{
    const double vop[] = {4, 5 * 0.6, 5, 5 * 0.6};
    unsigned de_ve = _i % 4;
    unsigned last_seg = _i < 4 ? 43 : 39;
    BoardConfig config = config_of("aip16c22", _i < 4 ? "lqfp52" : "lqfp48");
    config.vdd = 5000;
    config.has_vlcd = true;
    config.vlcd = 4000;
    boot_with(config);
    fill_ram(0xFF);
    sendf("%02X", 0x4F | de_ve << 4);
    enable();
    assert_close(status().vop, vop[de_ve]);
    ck_assert_int_eq(chip_pixel(chip, 0, last_seg), de_ve & 2 ? PIXEL_ON : PIXEL_ABSENT);
    ck_assert_int_eq(chip_pixel(chip, 0, last_seg - 1), PIXEL_ON);
    ck_assert_uint_eq(strlen(chip_pixel_row(chip, 0).text), last_seg + 1);
    Outputs outputs;
    chip_outputs(chip, board_now(&board), &outputs);
    assert_close(outputs.seg[last_seg], de_ve & 2 ? 0 : vop[de_ve]);
    assert_rules(_i % 4 == 1 ? "power.conflict" : "");
}
END_TEST

START_TEST(da_must_be_zero_with_vlcd_tied_to_vdd)
{
    boot("aip16c22");
    send("40");
    assert_rules("");
    if (_i) {
        board_set_supply(&board, SUPPLY_VLCD, 3300, 0);
    }
    send("41");
    /* With a resistor on VLCD the datasheet asks for just this, so unknown wiring is no fault. */
    ck_assert_int_eq(finding(RULE_COMMAND_FORBIDDEN)->severity,
                     _i ? SEVERITY_WARNING : SEVERITY_NOTE);
}
END_TEST

START_TEST(each_ram_bit_is_one_pixel)
{
    boot("aip16c22");
    show_blank();
    for (unsigned bit = 0; bit < 22 * 8; bit++) {
        sendf("%02X %02X", bit / 8, 1U << bit % 8);
        assert_only_pixel(bit % 4, bit / 4);
        sendf("%02X 00", bit / 8);
    }
}
END_TEST

START_TEST(a_read_moves_on_only_when_acknowledged)
{
    uint8_t cells[3] = {0};
    boot("aip16c22");
    send("14 AA BB CC");
    read_cells(0x14, cells, 3);
    ck_assert_mem_eq(cells, "\xAA\xBB\xCC", 3);
    ck_assert_uint_eq(chip->pointer, 0);
    host_i2c(&host, &(I2cTransfer){.address = 0x3F, .read = cells, .read_count = 1});
    ck_assert_uint_eq(cells[0], 0xCC);
}
END_TEST

START_TEST(past_the_end_writes_are_dropped_and_reads_give_ff)
{
    uint8_t cells[3] = {0};
    boot("aip16c22");
    show_blank();
    send("15 00");
    assert_rules("");
    send("1E 11 22 33");
    read_cells(0x1E, cells, 3);
    ck_assert_mem_eq(cells, "\xFF\xFF\x33", 3);
    assert_rules("ram.bad-address ram.wrapped");
}
END_TEST

START_TEST(a_transfer_carries_one_command)
{
    boot("aip16c22");
    ck_assert(send("84 03"));
    ck_assert_double_eq(status().blink_hz, 0);
    assert_rules("command.ignored");
    assert_contains(finding(RULE_COMMAND_IGNORED)->hint, "AiP16C23");
    send("8A 30");
    assert_contains(finding(RULE_COMMAND_UNDEFINED)->message, "AiP16C23");
}
END_TEST

START_TEST(commands_are_explained)
{
    boot("aip16c22");
    send("9D");
    ck_assert_str_eq(meanings(),
                     "AiP16C22 | mode set: oscillator on, display on, 1/2 bias, 160 Hz");
    send("05 FF");
    ck_assert_str_eq(meanings(), "AiP16C22 | address pointer: 05H | RAM 05H: SEG10, SEG11");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_command_set_is_the_datasheets);
    tcase_add_test(tests, it_resets_to_the_datasheets_state);
    tcase_add_loop_test(tests, mode_set, 0, 16);
    tcase_add_loop_test(tests, blinking_frequency, 0, 4);
    tcase_add_loop_test(tests, voltage_adjustment_follows_the_printed_table, 0, 16);
    tcase_add_loop_test(tests, de_and_ve_choose_the_drive_and_the_shared_pin, 0, 8);
    tcase_add_loop_test(tests, da_must_be_zero_with_vlcd_tied_to_vdd, 0, 2);
    tcase_add_test(tests, each_ram_bit_is_one_pixel);
    tcase_add_test(tests, a_read_moves_on_only_when_acknowledged);
    tcase_add_test(tests, past_the_end_writes_are_dropped_and_reads_give_ff);
    tcase_add_test(tests, a_transfer_carries_one_command);
    tcase_add_test(tests, commands_are_explained);
}
