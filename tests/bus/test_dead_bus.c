/* Runs in which nothing worked must not pass, and working ones that look like them must. */

#include "sim/bits.h"
#include "support/rig.h"

#include <string.h>

#define SCL PIN_BIT(PIN_SCL)
#define SDA PIN_BIT(PIN_SDA)

static void set(Pin pin, Drive drive)
{
    board_wait(&board, 5 * TIME_US);
    board_drive(&board, pin, drive);
}

/* ---- bus.stuck and bus.silent ---- */

static const struct {
    const char *chip;
    PinMask low;
    const char *rules;
    const char *message;
} STILL[] = {
    {"aip16c23", SCL | SDA, "bus.stuck", "SCL and SDA were low for the whole 100 us"},
    {"aip16c23", SDA, "bus.stuck", "SDA was low"},
    {"fzh1691", SCL, "bus.stuck", "SCL was low"},
    {"vk0256c", ALL_PINS, "bus.stuck", "/CS was low"},
    {"aip16c23", 0, "bus.silent", "no pin moves in 100 us"},
    {"vk0256c", PIN_BIT(PIN_WR) | PIN_BIT(PIN_DATA), "bus.silent", "no pin moves"},
};

START_TEST(a_capture_in_which_nothing_moves_is_reported)
{
    boot(STILL[_i].chip);
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS & ~STILL[_i].low);
    board_wait(&board, 100 * TIME_US);
    assert_rules(STILL[_i].rules);
    const Finding *stuck = finding(RULE_BUS_STUCK);
    assert_contains((stuck ? stuck : finding(RULE_BUS_SILENT))->message, STILL[_i].message);
}
END_TEST

START_TEST(lines_that_only_come_up_are_silent)
{
    boot("aip16c23");
    board_set_source(&board, SOURCE_CAPTURE, 0, 0);
    board_play(&board, &(PinSample){TIME_S, ALL_PINS}, 1, 0);
    assert_rules("bus.silent");
    assert_contains(finding(RULE_BUS_SILENT)->message, "only 2 edges");
}
END_TEST

START_TEST(low_lines_are_no_fault_before_traffic_or_without_power)
{
    boot("aip16c22");
    board_set_source(&board, SOURCE_HOST_ONLY, 0, 0);
    board_wait(&board, TIME_S);
    show_blank();
    assert_rules("");
    board_set_supply(&board, SUPPLY_VDD, 0, 0);
    set(PIN_SDA, DRIVE_LOW);
    board_wait(&board, TIME_S);
    assert_rules("");
}
END_TEST

START_TEST(a_clock_that_runs_against_a_stuck_sda_points_at_it)
{
    boot("aip16c22");
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS & ~SDA);
    for (int edge = 0; edge < 400; edge++) {
        set(PIN_SCL, edge % 2 ? DRIVE_RELEASE : DRIVE_LOW);
    }
    assert_rules("bus.stuck bus.no-answer");
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint, "See bus.stuck");
}
END_TEST

static const struct {
    Source source;
    PinMask low;
    int severity; /* -1 for no finding */
} AFTERWARDS[] = {
    {SOURCE_HOST_ONLY, SDA, SEVERITY_ERROR},
    {SOURCE_HOST_ONLY, SCL, SEVERITY_ERROR},
    {SOURCE_HOST_ONLY, SCL | SDA, SEVERITY_NOTE},
    {SOURCE_LIVE, SDA, SEVERITY_ERROR},
    {SOURCE_LIVE, SCL | SDA, -1},
    {SOURCE_DECODED_HOST_ONLY, SDA, -1},
};

START_TEST(a_line_that_sticks_after_good_traffic_is_given_25_ms)
{
    boot("aip16c22");
    board_set_source(&board, AFTERWARDS[_i].source, 0, ALL_PINS);
    show_blank();
    board_play(&board, &(PinSample){TIME_US, ~AFTERWARDS[_i].low}, 1, board_now(&board));
    board_wait(&board, 24 * TIME_MS);
    assert_rules("");
    board_wait(&board, TIME_MS);
    const Finding *stuck = finding(RULE_BUS_STUCK);
    ck_assert_int_eq(stuck ? (int)stuck->severity : -1, AFTERWARDS[_i].severity);
}
END_TEST

START_TEST(a_host_may_park_its_clock_or_leave_out_the_last_stop)
{
    boot("aip16c22");
    fill_ram(0);
    set(PIN_SCL, DRIVE_LOW);
    if (_i == 1) {
        enable();
        set(PIN_SCL, DRIVE_LOW);
    } else if (_i == 2) {
        host_i2c(&host, &(I2cTransfer){0x3F, (const uint8_t *)"\x8C", 1, .keep_bus = true});
    }
    board_wait(&board, TIME_S);
    ck_assert_ptr_null(finding(RULE_BUS_STUCK));
}
END_TEST

START_TEST(a_chip_left_sending_a_zero_holds_the_bus)
{
    boot("aip16c22");
    show_blank();
    host_start(&host);
    host_write_byte(&host, 0x7F);
    set(PIN_SCL, DRIVE_RELEASE);
    board_wait(&board, TIME_S);
    assert_rules("bus.stuck");
    assert_contains(finding(RULE_BUS_STUCK)->hint, "still sending");
    sim_raise(&board.sim, RULE_FIRMWARE_FAILED, NO_CHIP);
    assert_rules("firmware.failed");
}
END_TEST

START_TEST(a_long_write_of_zeros_is_not_stuck)
{
    boot("aip16c22");
    host_set_clock(&host, FREQUENCY_KHZ);
    host_start(&host);
    host_write_byte(&host, 0x7E);
    host_write_bits(&host, (uint8_t[45]){0}, 45);
    ck_assert_ptr_null(finding(RULE_BUS_STUCK));
}
END_TEST

static void drive_all_but_cs(void *context, Pin pin, Drive drive)
{
    board_drive(context, pin, pin == PIN_CS ? DRIVE_LOW : drive);
}

START_TEST(a_cs_that_never_rises_makes_one_endless_frame)
{
    boot("vk0256c");
    host.port.drive = drive_all_but_cs;
    enable();
    ck_assert_ptr_null(finding(RULE_BUS_STUCK));
    board_wait(&board, 25 * TIME_MS);
    assert_contains(finding(RULE_BUS_STUCK)->message, "/CS never rose");
}
END_TEST

/* ---- bus.swapped and bus.no-answer ---- */

static const struct {
    const char *chip;
    Pin one, other;
    const char *message;
} SWAPS[] = {
    {"aip16c22", PIN_SCL, PIN_SDA, "SCL and SDA"}, {"aip31729", PIN_SCL, PIN_SDA, "SCL and SDA"},
    {"fzh1691", PIN_SCL, PIN_SDA, "SCL and SDA"},  {"vk0256c", PIN_WR, PIN_DATA, "/WR and DATA"},
    {"vk0256c", PIN_CS, PIN_WR, "/CS and /WR"},    {"vk0256c", PIN_CS, PIN_DATA, "/CS and DATA"},
    {"vk0256c", PIN_WR, PIN_RD, "/WR and /RD"},    {"vk0256c", PIN_CS, PIN_RD, "/CS and /RD"},
    {"vk0256c", PIN_RD, PIN_DATA, "/RD and DATA"},
};

static Pin crossed[PIN_COUNT];

static void drive_crossed(void *context, Pin pin, Drive drive)
{
    board_drive(context, crossed[pin], drive);
}

static bool read_crossed(void *context, Pin pin)
{
    return board_levels(context) & PIN_BIT(crossed[pin]);
}

START_TEST(any_two_swapped_pins_are_named)
{
    boot(SWAPS[_i / 2].chip);
    board_set_source(&board, _i % 2 ? SOURCE_HOST_ONLY : SOURCE_LIVE, 0, ALL_PINS);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        crossed[pin] = pin;
    }
    crossed[SWAPS[_i / 2].one] = SWAPS[_i / 2].other;
    crossed[SWAPS[_i / 2].other] = SWAPS[_i / 2].one;
    host.port.drive = drive_crossed;
    host.port.level = read_crossed;
    for (int round = 0; round < (_i % 2 ? 40 : 1); round++) {
        enable();
    }
    board_wait(&board, TIME_S);
    ck_assert_ptr_null(finding(RULE_BUS_STUCK));
    assert_contains(finding(RULE_BUS_SWAPPED)->message, SWAPS[_i / 2].message);
}
END_TEST

START_TEST(frames_that_never_have_an_id_reach_nothing)
{
    boot("vk0256c");
    host_bits(&host, (uint8_t[]){0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0}, 12);
    assert_rules("bus.no-answer command.undefined");
    assert_contains(finding(RULE_BUS_NO_ANSWER)->message, "No frame began with an ID");
    show_blank();
    assert_rules("command.undefined");
}
END_TEST

START_TEST(a_real_chip_that_never_answers_fails_the_capture)
{
    boot("aip16c22");
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS);
    ck_assert(!send("8C"));
    assert_rules("bus.no-answer bus.mismatch");
    assert_contains(finding(RULE_BUS_NO_ANSWER)->message, "never acknowledged");
}
END_TEST

START_TEST(a_chip_that_is_addressed_in_vain_is_said_to_be)
{
    boot("aip31729");
    board_inject(&board, _i ? FAULT_ABSENT : FAULT_NONE, 0);
    host_start(&host);
    ck_assert(!host_write_byte(&host, 0x7D));
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint, _i ? "injected fault" : "the read bit");
    ck_assert_int_eq(bus_polled_for(&board.bus), 0);
    board_wait(&board, TIME_S);
    board_sample(&board, PIN_SDA);
    ck_assert_int_eq(bus_polled_for(&board.bus), TIME_S);
}
END_TEST

/* ---- bus.missed-stop ---- */

static void eight_bits(unsigned byte)
{
    for (unsigned bit = 0; bit < 8; bit++) {
        set(PIN_SDA, bit_at(byte, bit) ? DRIVE_RELEASE : DRIVE_LOW);
        set(PIN_SCL, DRIVE_RELEASE);
        set(PIN_SCL, DRIVE_LOW);
    }
}

/* SDA goes up and down while the clock is high, each step taking `pace`. */
static void ninth_clock_with_pulse(SimTime pace)
{
    set(PIN_SDA, DRIVE_LOW);
    set(PIN_SCL, DRIVE_RELEASE);
    board_wait(&board, pace);
    board_drive(&board, PIN_SDA, DRIVE_RELEASE);
    board_wait(&board, pace);
    board_drive(&board, PIN_SDA, DRIVE_LOW);
    board_wait(&board, pace);
    board_drive(&board, PIN_SCL, DRIVE_LOW);
}

START_TEST(a_stop_and_a_start_in_the_ninth_clock_join_two_transfers)
{
    boot("fzh1691");
    show_blank();
    host_start(&host);
    host_write_byte(&host, 0xC0);
    eight_bits(0x11);
    ninth_clock_with_pulse(_i ? 5 * TIME_US : 3 * TIME_US / 2);
    host_write_byte(&host, 0xC8);
    host_stop(&host);
    ck_assert_uint_eq(chip->ram[1], 0xC8);
    assert_rules(_i ? "bus.missed-stop" : "");
}
END_TEST

START_TEST(a_host_that_moves_sda_in_every_ninth_clock_is_fine_if_it_ever_stops)
{
    boot("fzh1691");
    host_start(&host);
    eight_bits(0xC0);
    ninth_clock_with_pulse(5 * TIME_US);
    eight_bits(0x11);
    if (_i) {
        ninth_clock_with_pulse(5 * TIME_US);
    }
    host_stop(&host);
    ck_assert_int_eq(finding(RULE_BUS_MISSED_STOP) == NULL, _i);
}
END_TEST

/* ---- Padding ---- */

START_TEST(seven_bits_of_padding_write_a_cell)
{
    uint8_t bits[24] = {1, 0, 1, 0, 0, 0, 1, 0, 0, 1, 1, 1, 1, 0, 1, 0, 1};
    memset(bits + 17, _i == 1, 7);
    bits[18] |= _i == 2;
    boot("vk0256c");
    fill_ram(0x5);
    host_bits(&host, (uint8_t[16]){1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, 16);
    host_bits(&host, bits, 24);
    const Finding *partial = finding(RULE_BUS_PARTIAL);
    ck_assert_uint_eq(chip->ram[6], _i == 0 ? 0x0 : _i == 1 ? 0xF : 0x2);
    ck_assert_int_eq(strstr(partial->message, "the real cell at 06H") != NULL, _i < 2);
    ck_assert_ptr_null(strstr(partial->hint, "harmless"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_capture_in_which_nothing_moves_is_reported, 0, COUNT(STILL));
    tcase_add_test(tests, lines_that_only_come_up_are_silent);
    tcase_add_test(tests, low_lines_are_no_fault_before_traffic_or_without_power);
    tcase_add_test(tests, a_clock_that_runs_against_a_stuck_sda_points_at_it);
    tcase_add_loop_test(tests, a_line_that_sticks_after_good_traffic_is_given_25_ms, 0,
                        COUNT(AFTERWARDS));
    tcase_add_loop_test(tests, a_host_may_park_its_clock_or_leave_out_the_last_stop, 0, 3);
    tcase_add_test(tests, a_chip_left_sending_a_zero_holds_the_bus);
    tcase_add_test(tests, a_long_write_of_zeros_is_not_stuck);
    tcase_add_test(tests, a_cs_that_never_rises_makes_one_endless_frame);
    tcase_add_loop_test(tests, any_two_swapped_pins_are_named, 0, 2 * COUNT(SWAPS));
    tcase_add_test(tests, frames_that_never_have_an_id_reach_nothing);
    tcase_add_test(tests, a_real_chip_that_never_answers_fails_the_capture);
    tcase_add_loop_test(tests, a_chip_that_is_addressed_in_vain_is_said_to_be, 0, 2);
    tcase_add_loop_test(tests, a_stop_and_a_start_in_the_ninth_clock_join_two_transfers, 0, 2);
    tcase_add_loop_test(tests, a_host_that_moves_sda_in_every_ninth_clock_is_fine_if_it_ever_stops,
                        0, 2);
    tcase_add_loop_test(tests, seven_bits_of_padding_write_a_cell, 0, 3);
}
