#include "support/rig.h"

START_TEST(the_command_set_is_the_datasheets)
{
    assert_command_set("fzh1691", (const char *[]){"0xxxxxxx", "110xxxxx", NULL});
}
END_TEST

START_TEST(display_control)
{
    const double at_5v[] = {2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 5.0};
    boot_at("fzh1691", 4000);
    ck_assert(!status().display);
    for (unsigned control = 0; control < 0x40; control++) {
        sendf("%02X", control);
        ck_assert_int_eq(status().display, control >> 5);
        ck_assert_int_eq(status().frame_inversion, control >> 4 & 1);
        ck_assert_uint_eq(status().bias, control & 8 ? 2 : 3);
        assert_close(status().vop, at_5v[control & 7] * 4 / 5);
        assert_close(status().frame_hz, 95000. / 1024);
    }
    ck_assert_ptr_null(finding(RULE_COMMAND_TEST_MODE));
    assert_contains(settings(), "state: running; drive: 1/4 duty, 1/2 bias, frame inversion");
}
END_TEST

START_TEST(each_ram_bit_is_one_pixel)
{
    boot("fzh1691");
    show_blank();
    for (unsigned bit = 0; bit < 18 * 8; bit++) {
        sendf("%02X %02X", 0xC0 | bit / 8, 1U << bit % 8);
        assert_only_pixel(bit % 4, bit / 4);
        sendf("%02X 00", 0xC0 | bit / 8);
    }
}
END_TEST

START_TEST(fourteen_hidden_bytes_lie_before_the_wrap)
{
    boot("fzh1691");
    show_blank();
    send("D1 00 FF FF FF FF FF FF FF FF FF FF FF FF FF FF");
    ck_assert_uint_eq(chip->pointer, 0);
    assert_rules("");
    send("DF FF 01");
    assert_only_pixel(0, 0);
    assert_rules("ram.bad-address ram.wrapped");
}
END_TEST

static unsigned selected_com(void)
{
    Outputs outputs;
    chip_outputs(chip, board_now(&board), &outputs);
    unsigned com = 0;
    while (outputs.com[com] != 0 && outputs.com[com] != 5) {
        com++;
    }
    return com;
}

static void pulse_scl(int count)
{
    for (int i = 0; i < 2 * count; i++) {
        board_drive(&board, PIN_SCL, i % 2 ? DRIVE_RELEASE : DRIVE_LOW);
        board_wait(&board, TIME_US);
    }
}

START_TEST(in_test_mode_scl_clocks_a_scan_that_restarts)
{
    boot("fzh1691");
    show_blank();
    board_wait(&board, 6 * TIME_MS);
    ck_assert_uint_eq(selected_com(), 2);
    send("67");
    board_wait(&board, 6 * TIME_MS);
    /* The ACK and the STOP have given two of a slot's 256 pulses. */
    pulse_scl(253);
    ck_assert_uint_eq(selected_com(), 0);
    pulse_scl(1);
    ck_assert_uint_eq(selected_com(), 1);
    assert_rules("glass.dc command.test-mode");
    enable();
    assert_rules("command.test-mode");
}
END_TEST

START_TEST(bytes_after_a_control_byte_are_ignored)
{
    boot("fzh1691");
    fill_ram(0);
    ck_assert(send("27 00"));
    ck_assert(status().display);
    assert_rules("command.ignored");
}
END_TEST

START_TEST(a_control_byte_sent_msb_first_is_recognised)
{
    boot("fzh1691");
    fill_ram(0);
    send(_i ? "E4" : "C4");
    assert_contains(finding(RULE_GLASS_NEVER_ON)->hint,
                    _i ? "27 with its bits reversed" : "23 with");
    assert_contains(finding(RULE_GLASS_NEVER_ON)->hint, "LSB first");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_command_set_is_the_datasheets);
    tcase_add_test(tests, display_control);
    tcase_add_test(tests, each_ram_bit_is_one_pixel);
    tcase_add_test(tests, fourteen_hidden_bytes_lie_before_the_wrap);
    tcase_add_test(tests, in_test_mode_scl_clocks_a_scan_that_restarts);
    tcase_add_test(tests, bytes_after_a_control_byte_are_ignored);
    tcase_add_loop_test(tests, a_control_byte_sent_msb_first_is_recognised, 0, 2);
}
