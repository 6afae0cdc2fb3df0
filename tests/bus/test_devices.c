/* Other devices on the I2C bus, and chips that share an address. */

#include "support/rig.h"

#include <string.h>

static void boot_beside(Devices devices)
{
    BoardConfig config = config_of("aip16c22", NULL);
    config.devices = devices;
    boot_with(config);
}

static const char *read_from(uint8_t address, size_t count)
{
    static uint8_t bytes[8];
    I2cTransfer transfer = {address, (const uint8_t *)"\x24", 1, bytes, count, false};
    ck_assert_int_eq(host_i2c(&host, &transfer), I2C_DONE);
    return (const char *)bytes;
}

START_TEST(a_device_acknowledges_and_replies_in_turn)
{
    boot_beside((Devices){2, {{.address = 0x48}, {0x44, 3, 0, {0x66, 0x67, 0x93}}}});
    ck_assert(send_to(0x48, "01 02 03"));
    ck_assert(!send_to(0x49, "01"));
    ck_assert_mem_eq(read_from(0x48, 2), "\0\0", 2);
    ck_assert_mem_eq(read_from(0x44, 4), "\x66\x67\x93\x66", 4);
    ck_assert_mem_eq(read_from(0x44, 2), "\x67\x93", 2);
    show_blank();
    assert_rules("");
    ck_assert(bus_is_chip(&board.bus, 0x3F) && !bus_is_chip(&board.bus, 0x44));
}
END_TEST

START_TEST(a_device_needs_no_chip_and_is_never_judged)
{
    BoardConfig config = {.protocol = PROTOCOL_I2C, .devices = {1, {{0x44, 1, 0, {0x5A}}}}};
    boot_with(config);
    host_set_clock(&host, 3 * FREQUENCY_MHZ);
    ck_assert_mem_eq(read_from(0x44, 2), "\x5A\x5A", 2);
    assert_rules("");
}
END_TEST

START_TEST(a_device_outlives_the_chips_faults)
{
    boot_beside((Devices){1, {{.address = 0x48}}});
    if (_i == 0) {
        board_set_supply(&board, SUPPLY_VDD, 0, TIME_MS);
    } else {
        board_inject(&board, _i == 1 ? FAULT_ABSENT : FAULT_NACK, 0);
    }
    ck_assert(send_to(0x48, "00 00 00 00 00 00 00 00 00 00 00 00 00 00"));
    ck_assert(!send("8C"));
}
END_TEST

START_TEST(firmware_that_stops_at_a_sensor_is_told_of_the_option)
{
    boot_beside((Devices){(size_t)_i, {{.address = 0x48}}});
    send_to(0x48, "");
    assert_rules("bus.no-answer");
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint,
                    _i ? "--device 0x48=" : "add --device 0x48.");
}
END_TEST

START_TEST(a_capture_needs_no_devices)
{
    boot("aip16c22");
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS);
    send_to(0x48, "");
    ck_assert_ptr_null(strstr(finding(RULE_BUS_NO_ANSWER)->hint, "--device"));
}
END_TEST

static const struct {
    Devices devices;
    Wiring wiring;
    const char *problem;
} REFUSED[] = {
    {{1, {{.address = 0x3F}}}, {0}, "own address"},
    {{2, {{.address = 0x48}, {.address = 0x48}}}, {0}, "two devices"},
    {{1, {{.address = 0x90}}}, {0}, "try 0x48"},
    {{0}, {.host_volts = 100}, "host_volts"},
    {{0}, {.pullup = 4.7}, "4.7k"},
    {{0}, {.capacitance = 100}, "100pF"},
};

START_TEST(an_impossible_board_is_refused)
{
    char problem[200];
    BoardConfig config = config_of("aip16c22", NULL);
    config.devices = (Devices){1, {{.address = 0x3E}}};
    config.wiring = (Wiring){3300, 4700, 100e-12};
    ck_assert_ptr_null(board_config_problem(&config, problem, sizeof problem));
    config.devices = REFUSED[_i].devices;
    config.wiring = REFUSED[_i].wiring;
    assert_contains(board_config_problem(&config, problem, sizeof problem), REFUSED[_i].problem);
}
END_TEST

START_TEST(a_cascade_shares_an_address_if_its_straps_differ)
{
    static const ChipConfig second[] = {{.subaddress = 1}, {.sa0 = true}, {.subaddress = 0}};
    BoardConfig config = config_of("pcf85176", NULL);
    config.chips[config.chip_count] = second[_i];
    config.chips[config.chip_count++].model = config.chips[0].model;
    boot_with(config);
    if (_i == 2) {
        assert_contains(finding(RULE_BUS_ADDRESS_CLASH)->message, "the same subaddress");
        return;
    }
    ck_assert_ptr_null(finding(RULE_BUS_ADDRESS_CLASH));
    /* Column 38 is the first chip's last byte, so 34 needs a second chip at this address. */
    ck_assert_int_eq(send_to(0x38, "C8 E0 26 12 34"), _i == 0);
    ck_assert_int_eq(send_to(0x39, "48"), _i == 1);
}
END_TEST

START_TEST(the_other_address_of_a_strapped_chip_is_named)
{
    boot("pcf85176");
    send_to(0x39, "48");
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint, "--sa0 1");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_device_acknowledges_and_replies_in_turn);
    tcase_add_test(tests, a_device_needs_no_chip_and_is_never_judged);
    tcase_add_loop_test(tests, a_device_outlives_the_chips_faults, 0, 3);
    tcase_add_loop_test(tests, firmware_that_stops_at_a_sensor_is_told_of_the_option, 0, 2);
    tcase_add_test(tests, a_capture_needs_no_devices);
    tcase_add_loop_test(tests, an_impossible_board_is_refused, 0, COUNT(REFUSED));
    tcase_add_loop_test(tests, a_cascade_shares_an_address_if_its_straps_differ, 0, 3);
    tcase_add_test(tests, the_other_address_of_a_strapped_chip_is_named);
}
