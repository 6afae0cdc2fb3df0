#include "examples.h"

#include <math.h>
#include <string.h>

/* Those with 40 columns first. */
static const char *const PARTS[] = {"pcf8576", "pcf85176", "pcf8562", "pcf8566"};

static void boot_cascade(const char *name, unsigned second_subaddress, bool second_sa0)
{
    BoardConfig config = config_of(name, NULL);
    config.chips[config.chip_count++] = (ChipConfig){
        .model = config.chips[0].model, .sa0 = second_sa0, .subaddress = second_subaddress};
    boot_with(config);
}

static void clear(void)
{
    host_start(&host);
    host_write_byte(&host, (uint8_t)(chip->address << 1));
    for (unsigned i = 0; i <= chip->model->ram_cells / 2; i++) {
        ck_assert(host_write_byte(&host, 0));
    }
    host_stop(&host);
    send("E0");
}

START_TEST(the_command_set_is_the_datasheets)
{
    assert_command_set(PARTS[_i], (const char *[]){_i < 2 ? "x0xxxxxx" : "x00xxxxx", "x10xxxxx",
                                                   "x1100xxx", "x1110xxx", "x11110xx", NULL});
}
END_TEST

START_TEST(it_resets_to_the_datasheets_state)
{
    boot("pcf8576");
    ck_assert_str_eq(settings(), "display: off; drive: 1/4 duty, 1/3 bias; power saving: off; "
                                 "clock: internal; blink: off; banks: write 0, show 0; "
                                 "subaddress counter: 0, and this chip is 0; ");
}
END_TEST

START_TEST(each_part_has_its_address_and_size_and_cannot_be_read)
{
    const unsigned columns[] = {40, 40, 32, 24};
    int part = _i / 2;
    unsigned address = (part == 3 ? 0x3E : 0x38) + _i % 2;
    BoardConfig config = config_of(PARTS[part], NULL);
    config.chips[0].sa0 = _i % 2;
    boot_with(config);
    ck_assert(send_to(address, "48") && !send_to(address ^ 1, "40") && status().display);
    ck_assert_uint_eq(chip->model->ram_cells, columns[part]);
    host_start(&host);
    ck_assert(!host_write_byte(&host, address << 1 | 1));
}
END_TEST

START_TEST(example_one_in_four)
{
    boot(PARTS[_i]);
    ck_assert_str_eq(wire("70 C8 E0 00 ED 60"), "AAAAAA");
    ck_assert_str_eq(columns_of(chip, 0, 5), "1110 1101 0110 0000 ----");
    ck_assert_str_eq(cells_at(0, 5), "E D 6 0 ?");
    ck_assert(chip->pointer == 4 && status().display && status().bias == 3);
    ck_assert_str_eq(seg_levels(0), "3 0 3 0 3 0 1 2");
}
END_TEST

START_TEST(example_static)
{
    boot(PARTS[_i]);
    wire("70 C9 08 A5");
    ck_assert_str_eq(columns_of(chip, 8, 9), "1--- 0--- 1--- 0--- 0--- 1--- 0--- 1--- ----");
    ck_assert_str_eq(cells_at(8, 2), "? ?");
    ck_assert_str_eq(lit_pixels(), "8.0 10.0 13.0 15.0");
    ck_assert(chip->pointer == 16 && status().duty == 1 && status().bias == 1);
    ck_assert_str_eq(seg_levels(8), "1 0");
    ck_assert_str_eq(seg_levels(9), "0 1");
    ck_assert_int_eq(severity_of(RULE_RAM_UNDEFINED), SEVERITY_NOTE);
}
END_TEST

START_TEST(example_one_in_three)
{
    boot(PARTS[_i]);
    wire("70 CB 00 FF 00");
    ck_assert_str_eq(columns_of(chip, 0, 6), "111- 111- 11-- 000- 000- 00--");
    ck_assert_uint_eq(chip->pointer, 6);
    wire("70 02 20");
    ck_assert_str_eq(columns_of(chip, 2, 3), "001- 000- 000-");
    ck_assert_uint_eq(chip->pointer, 5);
}
END_TEST

/* Whether SEG0 is driven dark on COM0, so many frames from now. */
static bool shows_first_pixel(double frames)
{
    Outputs outputs = {.until = board_now(&board) + llround(frames / status().frame_hz * TIME_S)};
    bool lit = false;
    for (unsigned step = 0; step < 2 * status().duty; step++) {
        chip_outputs(chip, outputs.until, &outputs);
        lit |= fabs(outputs.com[0] - outputs.seg[0]) > 0.9 * status().vop;
    }
    return lit;
}

/* The frames that each half of a blink lasts. */
static int frames_between_changes(void)
{
    int changes[3] = {0};
    for (int frame = 2, count = 0; count < 3; frame++) {
        ck_assert_int_lt(frame, 400);
        if (shows_first_pixel(frame) != shows_first_pixel(frame - 1)) {
            changes[count++] = frame;
        }
    }
    ck_assert_int_eq(changes[2] - changes[1], changes[1] - changes[0]);
    return changes[1] - changes[0];
}

START_TEST(example_banks)
{
    boot(PARTS[_i]);
    wire("70 CE FA 00 9C");
    ck_assert_str_eq(columns_of(chip, 0, 4), "--10 --01 --11 --00");
    ck_assert_str_eq(lit_pixels(), "");
    wire("70 7B");
    ck_assert_str_eq(lit_pixels(), "0.0 1.1 2.0 2.1");
    ck_assert_str_eq(seg_levels(0), "2 0 0 2");
    wire("70 F9 00 00; 70 76");
    ck_assert_int_eq(frames_between_changes(), 32);
    /* With the pixel lit in both banks, it never goes dark. */
    wire("70 00 80");
    ck_assert(shows_first_pixel(2) && shows_first_pixel(34));
}
END_TEST

START_TEST(static_drive_keeps_its_second_bank_in_row_2)
{
    boot("pcf8562");
    wire("70 C9 FB 00 80");
    ck_assert_str_eq(columns_of(chip, 0, 2), "--1- --0-");
    ck_assert_str_eq(lit_pixels(), "0.0");
    wire("70 C8 00 84");
    ck_assert_str_eq(columns_of(chip, 0, 2), "1000 0100");
    ck_assert_str_eq(lit_pixels(), "0.0 1.1");
}
END_TEST

START_TEST(a_blink_lasts_32_64_or_128_frames)
{
    boot(PARTS[_i % 2]);
    sendf("C8 %02X 00 80", 0xF1 + _i / 2 + 4 * (_i % 2));
    ck_assert_int_eq(frames_between_changes(), 16 << _i / 2);
    assert_close(status().frame_hz / status().blink_hz, 32 << _i / 2);
}
END_TEST

START_TEST(example_running_off_the_end)
{
    boot(PARTS[_i]);
    ck_assert_str_eq(wire("70 C8 E0 26 12 34"), "AAAAAN");
    ck_assert_str_eq(columns_of(chip, 38, 2), "0001 0010");
    ck_assert_int_eq(severity_of(RULE_RAM_UNCLAIMED), SEVERITY_NOTE);
    ck_assert_str_eq(wire("70 00 FF"), "AAN");
    ck_assert_str_eq(columns_of(chip, 0, 1), "----");
    ck_assert_int_eq(severity_of(RULE_RAM_UNCLAIMED), SEVERITY_WARNING);
    assert_contains(finding(RULE_RAM_UNCLAIMED)->hint, "device select (E0)");
    ck_assert_str_eq(wire("70 E0 00 FF"), "AAAA");
    ck_assert_str_eq(columns_of(chip, 0, 2), "1111 1111");
}
END_TEST

START_TEST(a_byte_that_straddles_the_end_is_not_acknowledged)
{
    boot("pcf8562");
    ck_assert_str_eq(wire("70 C8 1F A5"), "AAAN");
    ck_assert_str_eq(columns_of(chip, 31, 1), "1010");
    ck_assert_str_eq(columns_of(chip, 0, 1), "----");
    ck_assert_uint_eq(chip->pointer, 1);
}
END_TEST

START_TEST(example_cascade)
{
    boot_cascade(PARTS[_i], 1, false);
    ck_assert_str_eq(wire("70 CB E0 00 00 00 00 00 00 00 00 00 00 00 00 00 00 B6"),
                     "AAAAAAAAAAAAAAAAAA");
    ck_assert_str_eq(columns_of(chip, 39, 1), "101-");
    ck_assert_str_eq(columns_of(chip + 1, 0, 3), "101- 10-- ----");
    ck_assert(chip->transfer.refused && !chip[1].transfer.refused);
    ck_assert(chip->pointer == 2 && chip[1].pointer == 2 && chip_status(chip + 1).duty == 3);
    assert_contains(settings(), "counter: 1");
    ck_assert(!finding(RULE_BUS_ADDRESS_CLASH) && !finding(RULE_RAM_UNCLAIMED));
}
END_TEST

START_TEST(chips_clash_only_if_both_straps_are_alike)
{
    boot_cascade("pcf8576", 0, _i);
    ck_assert_int_eq(finding(RULE_BUS_ADDRESS_CLASH) != NULL, !_i);
}
END_TEST

START_TEST(a_lone_chip_takes_data_only_once_its_subaddress_is_selected)
{
    BoardConfig config = config_of("pcf8576", NULL);
    config.chips[0].subaddress = 7;
    boot_with(config);
    ck_assert_str_eq(wire("70 C8 00 FF"), "AAAN");
    assert_contains(finding(RULE_RAM_UNCLAIMED)->hint, "(E7)");
    ck_assert_str_eq(wire("70 E7 26 FF FF"), "AAAAN");
    assert_contains(settings(), "counter: 0");
}
END_TEST

START_TEST(example_forgotten_c_bit)
{
    boot(PARTS[_i]);
    wire("70 48 00 FF");
    ck_assert_str_eq(columns_of(chip, 0, 4), "0000 0000 1111 1111");
    ck_assert_uint_eq(chip->pointer, 4);
}
END_TEST

START_TEST(example_power_saving)
{
    bool old = _i == 0;
    BoardConfig config = config_of(PARTS[_i], NULL);
    config.oscin = (old ? 184320 : 1536) * FREQUENCY_HZ;
    boot_with(config);
    wire("70 48");
    assert_close(status().frame_hz, 64);
    wire("70 58");
    assert_close(status().frame_hz, old ? 384 : 64);
    ck_assert_ptr_null(finding(RULE_CLOCK_RANGE));
}
END_TEST

START_TEST(the_internal_clock_gives_the_typical_frame_rate)
{
    boot(PARTS[_i]);
    assert_close(status().frame_hz, _i ? 77.1 : 69.4);
    send("59");
    assert_close(status().frame_hz, _i ? 77.1 : 64.6);
    assert_close(status().current_ua, _i ? 25 : 60);
    ck_assert(status().current_is_assumed == _i && status().current_is_maximum == !_i);
}
END_TEST

START_TEST(an_external_clock_that_stops_leaves_dc)
{
    BoardConfig config = config_of("pcf8576", NULL);
    config.oscin = 200 * FREQUENCY_KHZ;
    boot_with(config);
    clear();
    send("48");
    assert_rules("");
    board_set_oscin(&board, 0);
    assert_rules("glass.dc");
}
END_TEST

START_TEST(the_backplanes_are_the_datasheets)
{
    const struct {
        const char *mode, *bp0, *bp1;
        unsigned bp2_as, bp3_as;
    } modes[] = {{"49", "0 1", "0 1", 0, 0},
                 {"4D", "0 1", "0 1", 0, 0},
                 {"4E", "0 2 1 1", "1 1 0 2", 0, 1},
                 {"4A", "0 3 2 1", "2 1 0 3", 0, 1},
                 {"4B", "0 3 2 1 2 1", "2 1 0 3 2 1", 2, 1},
                 {"4F", "0 2 1 1 1 1", "1 1 0 2 1 1", 2, 1},
                 {"48", "0 3 2 1 2 1 2 1", "2 1 0 3 2 1 2 1", 2, 3},
                 {"4C", "0 2 1 1 1 1 1 1", "1 1 0 2 1 1 1 1", 2, 3}};
    boot("pcf8576");
    send(modes[_i].mode);
    ck_assert_str_eq(com_levels(0), modes[_i].bp0);
    ck_assert_str_eq(com_levels(1), modes[_i].bp1);
    ck_assert(modes[_i].bp2_as == 2 || strcmp(com_levels(2), modes[_i].bp0) == 0);
    ck_assert(modes[_i].bp3_as == 3 || strcmp(com_levels(3), modes[_i].bp1) == 0);
}
END_TEST

START_TEST(vlcd_is_the_low_rail_on_the_old_parts_alone)
{
    bool old = _i % 3 == 0;
    boot_at(PARTS[_i], 5000);
    board_set_supply(&board, SUPPLY_VLCD, old ? 2000 : 6000, 0);
    assert_close(status().vop, old ? 3 : 6);
    assert_close(status().low_rail, old ? 2 : 0);
    assert_rules("");
    board_set_supply(&board, SUPPLY_VLCD, old ? 3100 : 6600, 0);
    assert_rules("power.range");
}
END_TEST

START_TEST(third_bias_needs_three_volts_on_the_pcf8576)
{
    boot_at("pcf8576", 2900);
    clear();
    send("C9 CC 40");
    assert_rules("");
    send("48");
    assert_rules("command.forbidden");
}
END_TEST

START_TEST(a_pointer_past_the_end_stores_nothing)
{
    boot("pcf8576");
    ck_assert_str_eq(wire("70 28 FF FF"), "AAAA");
    ck_assert(chip->pointer == 40 && chip->undefined[0] == 0xF && chip->undefined[39] == 0xF);
    assert_rules("ram.bad-address");
}
END_TEST

START_TEST(the_logic_outlasts_a_sag_that_stays_above_its_reset_threshold)
{
    bool resets = _i;
    boot("pcf8576");
    clear();
    send("48");
    board_set_supply(&board, SUPPLY_VDD, resets ? 1590 : 1600, TIME_MS);
    board_wait(&board, 2 * TIME_MS);
    board_set_supply(&board, SUPPLY_VDD, 3300, TIME_MS);
    board_wait(&board, 2 * TIME_MS);
    ck_assert_int_eq(status().display, !resets);
    assert_rules("power.range");
    assert_close(finding(RULE_POWER_RANGE)->measured, resets ? 1.59 : 1.6);
}
END_TEST

START_TEST(a_display_that_is_never_enabled_is_explained)
{
    boot("pcf8576");
    send("00 FF C8");
    assert_contains(finding(RULE_GLASS_NEVER_ON)->message, "counts as data");
    send("EA");
    assert_contains(finding(RULE_COMMAND_UNDEFINED)->message, "BU9796");
}
END_TEST

START_TEST(a_cascade_is_explained_once)
{
    boot_cascade("pcf8576", 1, false);
    send("C9 FA F5 E0 24 FF");
    ck_assert_str_eq(meanings(),
                     "PCF8576 | mode set: display on, static | bank select: write 1, show 0 | "
                     "blink: 2 Hz, between the banks | device select: subaddress 0 | load data "
                     "pointer: 24H; data follows | subaddress 0, RAM 24H: SEG36 to SEG3 of "
                     "subaddress 1, bank 1");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_command_set_is_the_datasheets, 0, 4);
    tcase_add_test(tests, it_resets_to_the_datasheets_state);
    tcase_add_loop_test(tests, each_part_has_its_address_and_size_and_cannot_be_read, 0, 8);
    tcase_add_loop_test(tests, example_one_in_four, 0, 3);
    tcase_add_loop_test(tests, example_static, 0, 3);
    tcase_add_loop_test(tests, example_one_in_three, 0, 3);
    tcase_add_loop_test(tests, example_banks, 0, 3);
    tcase_add_test(tests, static_drive_keeps_its_second_bank_in_row_2);
    tcase_add_loop_test(tests, a_blink_lasts_32_64_or_128_frames, 0, 6);
    tcase_add_loop_test(tests, example_running_off_the_end, 0, 2);
    tcase_add_test(tests, a_byte_that_straddles_the_end_is_not_acknowledged);
    tcase_add_loop_test(tests, example_cascade, 0, 2);
    tcase_add_loop_test(tests, chips_clash_only_if_both_straps_are_alike, 0, 2);
    tcase_add_test(tests, a_lone_chip_takes_data_only_once_its_subaddress_is_selected);
    tcase_add_loop_test(tests, example_forgotten_c_bit, 0, 3);
    tcase_add_loop_test(tests, example_power_saving, 0, 2);
    tcase_add_loop_test(tests, the_internal_clock_gives_the_typical_frame_rate, 0, 2);
    tcase_add_test(tests, an_external_clock_that_stops_leaves_dc);
    tcase_add_loop_test(tests, the_backplanes_are_the_datasheets, 0, 8);
    tcase_add_loop_test(tests, vlcd_is_the_low_rail_on_the_old_parts_alone, 0, 4);
    tcase_add_test(tests, third_bias_needs_three_volts_on_the_pcf8576);
    tcase_add_test(tests, a_pointer_past_the_end_stores_nothing);
    tcase_add_loop_test(tests, the_logic_outlasts_a_sag_that_stays_above_its_reset_threshold, 0, 2);
    tcase_add_test(tests, a_display_that_is_never_enabled_is_explained);
    tcase_add_test(tests, a_cascade_is_explained_once);
}
