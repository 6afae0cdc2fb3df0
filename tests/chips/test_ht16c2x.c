/* Holtek's relatives of the AiP16C22 and AiP16C23. */

#include "examples.h"

#include <math.h>
#include <string.h>

static void boot_between_rails(const char *name, const char *package)
{
    BoardConfig config = config_of(name, package);
    config.vdd = 3300;
    config.has_vlcd = true;
    config.vlcd = 5000;
    boot_with(config);
}

START_TEST(the_command_sets_are_the_aip_parts)
{
    const char *const parts[] = {"ht16c21", "ht16c23", "ht16c24"};
    assert_command_set(parts[_i], (const char *[]){"10000xx0", "100010x0", NULL});
}
END_TEST

START_TEST(example_start_up_and_read)
{
    boot("ht16c21");
    ck_assert_str_eq(wire("70 82 00; 70 80 00 21 84; 70 84 03"), "AAAAAAAAAAA");
    ck_assert_str_eq(cells_at(0, 3), "21 84 ??");
    ck_assert_str_eq(lit_pixels(), "0.0 1.1 2.2 3.3");
    ck_assert(chip->pointer == 2 && status().frame_hz == 80 && status().bias == 3);
    assert_close(status().vop, 3.3);
    wire("70 80 00");
    host_start(&host);
    ck_assert(host_write_byte(&host, 0x71));
    ck_assert_uint_eq(host_read_byte(&host, true), 0x21);
    ck_assert_uint_eq(host_read_byte(&host, false), 0x84);
    ck_assert_uint_eq(chip->pointer, 1);
}
END_TEST

START_TEST(example_wrap)
{
    boot("ht16c21");
    wire("70 80 09 AA 55");
    ck_assert(chip->ram[9] == 0xAA && chip->ram[0] == 0x55 && chip->pointer == 1);
    boot("ht16c21");
    wire("70 82 02; 70 84 03; 70 80 09 AA 55");
    ck_assert_str_eq(cells_at(9, 2), "AA 55");
    ck_assert_str_eq(lit_pixels(), "13.1 13.3 13.5 13.7 14.0 14.2 14.4 14.6");
}
END_TEST

START_TEST(example_voltage)
{
    boot_at("ht16c21", 5000);
    wire("70 8A 38");
    assert_close(status().vop, 3.39);
    wire("70 82 01");
    assert_close(status().vop, 3.69);
}
END_TEST

START_TEST(example_sixteen_coms)
{
    boot_with(config_of("ht16c24", _i ? "die" : "lqfp80"));
    wire("7A 84 03; 7A 82 0C; 7A 80 76 01 80 FF");
    ck_assert(status().duty == 16 && status().bias == 5 && chip->pointer == 1);
    ck_assert_str_eq(cells_at(0x76, 2), "01 80");
    ck_assert_str_eq(lit_pixels(), _i ? "12.0 12.1 12.2 12.3 12.4 12.5 12.6 12.7 71.0 71.15"
                                      : "12.0 12.1 12.2 12.3 12.4 12.5 12.6 12.7");
}
END_TEST

START_TEST(example_interleaved_fields)
{
    const unsigned duties[] = {4, 4, 8, 8, 4, 4, 8, 8, 16, 16, 16, 16, 16, 16, 16, 16};
    const unsigned biases[] = {3, 4, 3, 4, 5, 5, 5, 5, 3, 4, 3, 4, 5, 5, 5, 5};
    for (unsigned setting = 0; setting < 16; setting++) {
        boot("ht16c24");
        sendf("82 %02X", setting);
        ck_assert(status().duty == duties[setting] && status().bias == biases[setting]);
        boot("ht16c21");
        sendf("82 %02X", setting);
        ck_assert(status().duty == duties[setting % 4] && status().bias == biases[setting % 4]);
    }
}
END_TEST

START_TEST(example_which_rail)
{
    boot_between_rails("ht16c24", NULL);
    wire("7A 8A 20");
    assert_close(status().vop, 5);
    assert_contains(settings(), "voltage: the VLCD pin");
    wire("7A 82 04; 7A 8A 3F");
    assert_close(status().vop, 3.26);
    boot_between_rails("aip16c23", NULL);
    wire("7C 8A 20");
    assert_close(status().vop, 3.3);
}
END_TEST

START_TEST(de_and_ve_choose_the_drive_as_the_package_is_bonded)
{
    const double ratio = 0.678;
    const struct {
        const char *part, *package;
        double vop[4];
        bool drives_vlcd;
    } cases[] = {{"ht16c24", "lqfp80", {5, 5, 5, 5 * ratio}, false},
                 {"ht16c24", "die", {5, 3.3 * ratio, 3.3, 3.3 * ratio}, true},
                 {"ht16c23", "lqfp64", {5, 5, 5, 5 * ratio}, false},
                 {"ht16c23", "die", {5, 3.3 * ratio, 3.3, 3.3 * ratio}, true},
                 {"aip16c23", "lqfp64", {5, 3.3 * ratio, 3.3, 5 * ratio}, true}};
    boot_between_rails(cases[_i].part, cases[_i].package);
    for (unsigned bits = 0; bits < 4; bits++) {
        sendf("8A %02X", bits << 4 | 8);
        assert_close(status().vop, cases[_i].vop[bits]);
    }
    assert_rules(cases[_i].drives_vlcd ? "power.conflict" : "");
}
END_TEST

START_TEST(no_drive_option_fights_a_supply_on_vlcd)
{
    const char *const parts[] = {"ht16c21", "aip16c23", "ht16c24"};
    DriveOption options[MAX_DRIVE_OPTIONS];
    boot(parts[_i]);
    board_set_supply(&board, SUPPLY_VLCD, 3000, 0);
    send("8A 00");
    size_t count = chip_drive_options(chip, options);
    ck_assert_uint_eq(count, _i == 2 ? 9 * 16 : 4 * 16);
    for (size_t i = 0; i < 16; i++) {
        send(strstr(options[i].how, "8A"));
        assert_close(status().vop, options[i].vop);
    }
    assert_rules("");
}
END_TEST

START_TEST(the_last_seg_gives_way_to_vlcd)
{
    boot_with(config_of(_i ? "ht16c24" : "ht16c21", _i ? "die" : NULL));
    unsigned last = _i ? 71 : 19;
    ck_assert_int_eq(chip_pixel(chip, 0, last), PIXEL_OFF);
    send("8A 10");
    ck_assert_int_eq(chip_pixel(chip, 0, last), PIXEL_ABSENT);
}
END_TEST

START_TEST(the_voltage_table_at_fifth_bias)
{
    const double ratios[16] = {1, 0.966, [4] = 0.875, [8] = 0.779, [12] = 0.701, [15] = 0.652};
    boot_at("ht16c24", 5000);
    send("82 04");
    for (unsigned step = 0; step < 16; step++) {
        sendf("8A 3%X", step);
        ck_assert(ratios[step] == 0 || fabs(status().vop / 5 - ratios[step]) < 0.001);
    }
}
END_TEST

START_TEST(example_seg55)
{
    boot_with(_i ? config_of("ht16c23", "die") : config_of("aip16c23", NULL));
    wire("7C 84 03; 7C 80 1B F0 01");
    ck_assert(chip->ram[0x1B] == 0xF0 && chip->ram[0] == 0x01);
    ck_assert_str_eq(lit_pixels(), _i ? "0.0 55.0 55.1 55.2 55.3" : "0.0");
}
END_TEST

START_TEST(each_duty_has_its_last_address_and_first_seg)
{
    const struct {
        const char *part, *package, *drive;
        unsigned last_address;
        const char *lit;
    } cases[] = {
        {"ht16c21", NULL, "00", 0x09, "0.0 19.3"},  {"ht16c21", NULL, "02", 0x0F, "4.0 19.7"},
        {"ht16c23", "die", "02", 0x33, "4.0 55.7"}, {"ht16c24", "die", "00", 0x23, "0.0 71.3"},
        {"ht16c24", "die", "02", 0x43, "4.0 71.7"}, {"ht16c24", "die", "08", 0x77, "12.0 71.15"}};
    boot_with(config_of(cases[_i].part, cases[_i].package));
    sendf("82 %s", cases[_i].drive);
    send("84 03");
    sendf("80 %02X 80 01", cases[_i].last_address);
    ck_assert_str_eq(lit_pixels(), cases[_i].lit);
}
END_TEST

START_TEST(a_shared_pin_is_a_com_only_while_the_duty_needs_it)
{
    Outputs outputs;
    boot("ht16c24");
    wire("7A 82 02; 7A 84 03");
    chip_outputs(chip, board_now(&board) + 7 * TIME_MS, &outputs);
    ck_assert(outputs.com_count == 8 && seg_lowest(outputs.segs) == 4 &&
              seg_end(outputs.segs) == 71);
    ck_assert(outputs.seg[0] == outputs.com[4] && outputs.com[8] == outputs.seg[4]);
}
END_TEST

START_TEST(the_ht16c22_is_the_aip16c22)
{
    boot("ht16c22");
    ck_assert_str_eq(wire("7E 15 80 01; 7E 9D; 7E 7F"), "AAAAAAAA");
    ck_assert_str_eq(lit_pixels(), "0.0 43.3");
    ck_assert(status().frame_hz == 160 && status().bias == 2);
    assert_close(status().vop, 3.3 * 0.5);
}
END_TEST

START_TEST(a_pcf8576_driver_on_an_ht16c21_is_named)
{
    boot("ht16c21");
    send("C8 E0 00");
    assert_contains(finding(RULE_COMMAND_UNDEFINED)->message, "PCF8576");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_command_sets_are_the_aip_parts, 0, 3);
    tcase_add_test(tests, example_start_up_and_read);
    tcase_add_test(tests, example_wrap);
    tcase_add_test(tests, example_voltage);
    tcase_add_loop_test(tests, example_sixteen_coms, 0, 2);
    tcase_add_test(tests, example_interleaved_fields);
    tcase_add_test(tests, example_which_rail);
    tcase_add_loop_test(tests, de_and_ve_choose_the_drive_as_the_package_is_bonded, 0, 5);
    tcase_add_loop_test(tests, no_drive_option_fights_a_supply_on_vlcd, 0, 3);
    tcase_add_loop_test(tests, the_last_seg_gives_way_to_vlcd, 0, 2);
    tcase_add_test(tests, the_voltage_table_at_fifth_bias);
    tcase_add_loop_test(tests, example_seg55, 0, 2);
    tcase_add_loop_test(tests, each_duty_has_its_last_address_and_first_seg, 0, 6);
    tcase_add_test(tests, a_shared_pin_is_a_com_only_while_the_duty_needs_it);
    tcase_add_test(tests, the_ht16c22_is_the_aip16c22);
    tcase_add_test(tests, a_pcf8576_driver_on_an_ht16c21_is_named);
}
