#include "support/rig.h"

static void set(Pin pin, Drive drive)
{
    board_wait(&board, 10 * TIME_US);
    board_drive(&board, pin, drive);
}

static void clock_in(const char *bits)
{
    for (; *bits; bits++) {
        if (*bits != ' ') {
            set(PIN_WR, DRIVE_LOW);
            set(PIN_DATA, *bits == '1' ? DRIVE_HIGH : DRIVE_LOW);
            set(PIN_WR, DRIVE_HIGH);
        }
    }
}

static void frame(const char *bits)
{
    set(PIN_CS, DRIVE_LOW);
    clock_in(bits);
    set(PIN_CS, DRIVE_HIGH);
}

static void boot_cleared(void)
{
    boot("vk0256c");
    fill_ram(0);
}

START_TEST(the_address_is_a5_first_and_data_d0_first)
{
    boot("vk0256c");
    frame("101 100001 1000 0011");
    ck_assert_uint_eq(chip->ram[33], 0x1);
    ck_assert_uint_eq(chip->ram[34], 0xC);
    ck_assert_uint_eq(chip->pointer, 35);
}
END_TEST

START_TEST(one_id_covers_chained_commands_and_the_ninth_bit_is_optional)
{
    boot_cleared();
    frame("100 00000001 1 00000011");
    ck_assert(status().display);
    assert_rules("");
}
END_TEST

START_TEST(padding_is_dropped_with_a_note)
{
    boot_cleared();
    frame("100 00000001 0 0000");
    frame("100 00000011 0 0000");
    ck_assert(status().display);
    assert_rules("bus.partial");
    ck_assert_int_eq(finding(RULE_BUS_PARTIAL)->severity, SEVERITY_NOTE);
}
END_TEST

START_TEST(other_ids_are_ignored_until_cs_rises)
{
    const char *const frames[] = {"000 101 000000 1111", "001 000000 1111", "010 000000 1111",
                                  "011 000000 1111", "111 000000 1111"};
    boot_cleared();
    enable();
    frame(frames[_i]);
    ck_assert_uint_eq(chip->ram[0], 0);
    assert_rules("command.undefined");
}
END_TEST

START_TEST(a_read_frame_takes_no_data)
{
    boot_cleared();
    enable();
    frame("110 000000 1111");
    ck_assert_uint_eq(chip->ram[0], 0);
    assert_rules("command.ignored");
}
END_TEST

START_TEST(read_modify_write_moves_on_only_with_the_write)
{
    uint8_t old[2] = {0};
    boot("vk0256c");
    write_cells(63, (uint8_t[]){0x3, 0x9}, 2);
    host_modify_cells(&host, 63, (uint8_t[]){0xE, 0x4}, old, 2);
    ck_assert_mem_eq(old, "\x3\x9", 2);
    ck_assert(chip->ram[63] == 0xE && chip->ram[0] == 0x4 && chip->pointer == 1);
}
END_TEST

START_TEST(data_follows_rd_falling_and_holds_past_its_rise)
{
    boot_cleared();
    enable();
    set(PIN_CS, DRIVE_LOW);
    clock_in("110 000001");
    set(PIN_DATA, _i == 1 ? DRIVE_HIGH : DRIVE_RELEASE);
    set(PIN_RD, DRIVE_LOW);
    board_wait(&board, (_i == 2 ? 119 : 120) * TIME_NS);
    ck_assert_int_eq(board_sample(&board, PIN_DATA), _i == 2);
    set(PIN_RD, DRIVE_HIGH);
    ck_assert(!(board_levels(&board) & PIN_BIT(PIN_DATA)));
    set(PIN_CS, DRIVE_HIGH);
    ck_assert(board_levels(&board) & PIN_BIT(PIN_DATA));
    const char *const rules[] = {"bus.partial", "bus.contention bus.partial",
                                 "timing.read-early bus.partial"};
    assert_rules(rules[_i]);
}
END_TEST

START_TEST(clocks_with_cs_high_reach_nothing)
{
    boot("vk0256c");
    clock_in("100 00000001 0");
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint, "/CS never moved");
    frame("100 00000001 0");
    assert_rules("");
}
END_TEST

START_TEST(a_recording_that_opens_inside_a_frame_skips_it)
{
    boot("vk0256c");
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS & ~PIN_BIT(PIN_CS));
    board_wait(&board, _i ? TIME_MS : 0);
    clock_in("101 000000 1111");
    set(PIN_CS, DRIVE_HIGH);
    ck_assert_uint_eq(chip->undefined[0], _i ? 0 : 0xF);
    ck_assert_int_eq(finding(RULE_BUS_PARTIAL) == NULL, _i);
}
END_TEST

START_TEST(captured_read_data_is_compared)
{
    uint8_t cell = 0;
    boot("vk0256c");
    fill_ram(_i ? 0x7 : 0xF);
    enable();
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS);
    read_cells(5, &cell, 1);
    assert_rules(_i ? "bus.mismatch" : "");
}
END_TEST

START_TEST(the_host_closes_a_frame_left_open_by_hand)
{
    boot_cleared();
    set(PIN_CS, DRIVE_LOW);
    set(PIN_WR, DRIVE_LOW);
    host_note_raw_edge(&host);
    host_bits(&host, (uint8_t[]){1, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0}, 13);
    enable();
    ck_assert_uint_eq(chip->ram[0], 1);
    assert_rules("");
}
END_TEST

START_TEST(a_recording_that_opens_at_boot_skips_nothing)
{
    boot("vk0256c");
    board_set_source(&board, SOURCE_CAPTURE, 0, 0);
    set(PIN_WR, DRIVE_HIGH);
    set(PIN_RD, DRIVE_HIGH);
    set(PIN_CS, DRIVE_HIGH);
    board_wait(&board, TIME_MS);
    show_blank();
    ck_assert(status().display);
    assert_rules("");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_address_is_a5_first_and_data_d0_first);
    tcase_add_test(tests, one_id_covers_chained_commands_and_the_ninth_bit_is_optional);
    tcase_add_test(tests, padding_is_dropped_with_a_note);
    tcase_add_loop_test(tests, other_ids_are_ignored_until_cs_rises, 0, 5);
    tcase_add_test(tests, a_read_frame_takes_no_data);
    tcase_add_test(tests, read_modify_write_moves_on_only_with_the_write);
    tcase_add_loop_test(tests, data_follows_rd_falling_and_holds_past_its_rise, 0, 3);
    tcase_add_test(tests, clocks_with_cs_high_reach_nothing);
    tcase_add_loop_test(tests, a_recording_that_opens_inside_a_frame_skips_it, 0, 2);
    tcase_add_loop_test(tests, captured_read_data_is_compared, 0, 2);
    tcase_add_test(tests, the_host_closes_a_frame_left_open_by_hand);
    tcase_add_test(tests, a_recording_that_opens_at_boot_skips_nothing);
}
