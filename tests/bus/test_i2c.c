#include "sim/bits.h"
#include "support/rig.h"

#include <string.h>

static void pulse(Pin pin, Drive drive, Drive back, SimTime width)
{
    board_wait(&board, TIME_US);
    board_drive(&board, pin, drive);
    board_wait(&board, width);
    board_drive(&board, pin, back);
}

/* Leaves SCL just fallen, with the ACK to come and SDA released. */
static void bits_of(unsigned byte)
{
    uint8_t bits[8];
    for (int i = 0; i < 8; i++) {
        bits[i] = bit_at(byte, 7 - i);
    }
    host_write_bits(&host, bits, 8);
    board_drive(&board, PIN_SDA, DRIVE_RELEASE);
}

static bool sda(void)
{
    return board_levels(&board) & PIN_BIT(PIN_SDA);
}

START_TEST(only_the_chips_address_is_acknowledged)
{
    const char *const names[] = {"aip16c22", "aip16c23", "aip31729"};
    const unsigned addresses[] = {0x3F, 0x3E, 0x3E};
    boot(names[_i]);
    for (unsigned address = 0; address < 0x80; address++) {
        ck_assert_int_eq(send_to(address, ""), address == addresses[_i]);
    }
    assert_rules("");
}
END_TEST

START_TEST(the_ack_comes_and_goes_after_the_output_delay)
{
    SimTime delay = (_i ? 900 : 3500) * TIME_NS;
    boot_at("aip16c22", _i ? 3300 : 2500);
    host_start(&host);
    bits_of(0x7E);
    board_wait(&board, delay - 1);
    ck_assert(sda());
    board_wait(&board, 1);
    ck_assert(!sda());
    host_write_bits(&host, (uint8_t[]){1}, 1);
    board_wait(&board, delay - 1);
    ck_assert(!sda());
    board_wait(&board, 1);
    ck_assert(sda());
}
END_TEST

START_TEST(a_read_before_the_output_delay_is_early_unless_repeated)
{
    const int first_ns[] = {899, 900, 100};
    boot("aip16c22");
    host_start(&host);
    bits_of(0x7E);
    board_wait(&board, first_ns[_i] * TIME_NS);
    ck_assert_int_eq(board_sample(&board, PIN_SDA), _i != 1);
    if (_i == 2) {
        board_wait(&board, TIME_US);
        ck_assert(!board_sample(&board, PIN_SDA));
    }
    host_write_bits(&host, (uint8_t[]){1}, 1);
    host_stop(&host);
    assert_rules(_i == 0 ? "timing.read-early" : "");
}
END_TEST

START_TEST(the_filter_swallows_pulses_up_to_tsp)
{
    SimTime tsp = (_i / 2 ? 100 : 50) * TIME_NS;
    bool longer = _i % 2;
    boot_at("aip16c22", _i / 2 ? 2500 : 3300);
    host_start(&host);
    host_write_byte(&host, 0x7E);
    pulse(PIN_SCL, DRIVE_RELEASE, DRIVE_LOW, tsp + longer * TIME_NS);
    host_write_byte(&host, 0xC1);
    host_stop(&host);
    ck_assert_int_eq(finding(RULE_BUS_GLITCH) != NULL, !longer);
    ck_assert_int_eq(status().blink_hz == 2, !longer);
}
END_TEST

START_TEST(a_spike_on_an_idle_bus_is_no_start)
{
    boot("aip16c23");
    pulse(PIN_SDA, DRIVE_LOW, DRIVE_RELEASE, 20 * TIME_NS);
    pulse(PIN_SDA, DRIVE_LOW, DRIVE_RELEASE, 40 * TIME_NS);
    pulse(PIN_SDA, DRIVE_LOW, DRIVE_RELEASE, 30 * TIME_NS);
    assert_rules("bus.glitch");
    ck_assert_double_eq(finding(RULE_BUS_GLITCH)->measured, 40);
}
END_TEST

START_TEST(pin_set_up_and_bus_recovery_are_not_traffic)
{
    boot(_i ? "aip16c22" : "aip31729");
    board_drive(&board, PIN_SDA, DRIVE_LOW);
    board_drive(&board, PIN_SCL, DRIVE_LOW);
    board_drive(&board, PIN_SCL, DRIVE_RELEASE);
    board_drive(&board, PIN_SDA, DRIVE_RELEASE);
    for (int i = 0; i < 9; i++) {
        pulse(PIN_SCL, DRIVE_LOW, DRIVE_RELEASE, 200 * TIME_NS);
    }
    show_blank();
    assert_rules("");
}
END_TEST

START_TEST(driving_high_through_the_ack_is_contention)
{
    boot("aip16c22");
    host_start(&host);
    bits_of(0x7E);
    board_drive(&board, PIN_SDA, DRIVE_HIGH);
    board_wait(&board, 3 * TIME_US);
    board_drive(&board, PIN_SDA, _i ? DRIVE_HIGH : DRIVE_RELEASE);
    pulse(PIN_SCL, DRIVE_RELEASE, DRIVE_LOW, 5 * TIME_US);
    host_stop(&host);
    assert_rules(_i ? "bus.contention" : "");
}
END_TEST

START_TEST(a_wrong_address_is_named_and_explained)
{
    const struct {
        unsigned address;
        const char *seen, *hint;
    } cases[] = {{0x7C, "0x7C", "7-bit one: use 0x3E"},
                 {0x1F, "0x1F", "8-bit one: use 0x7C"},
                 {0x3F, "0x3F", "related chip"},
                 {0x50, "0x50", "0x3E"}};
    boot("aip16c23");
    send_to(cases[_i].address, "84 03");
    assert_rules("bus.no-answer");
    assert_contains(finding(RULE_BUS_NO_ANSWER)->message, cases[_i].seen);
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint, cases[_i].hint);
    send("");
    assert_rules("");
}
END_TEST

START_TEST(many_wrong_addresses_are_summarised)
{
    boot("aip16c22");
    for (unsigned address = 0x40; address < 0x4A; address++) {
        send_to(address, "");
    }
    assert_contains(finding(RULE_BUS_NO_ANSWER)->message, "0x47 and 2 more");
}
END_TEST

START_TEST(a_dead_line_is_named)
{
    boot("aip16c22");
    for (int i = 0; i < 20; i++) {
        pulse(PIN_SCL, DRIVE_LOW, DRIVE_RELEASE, 5 * TIME_US);
    }
    assert_contains(finding(RULE_BUS_NO_ANSWER)->hint, "SDA never moved");
}
END_TEST

static void boot_pair(const char *second)
{
    BoardConfig config = config_of("aip16c23", NULL);
    config.chips[config.chip_count++].model = chip_model_named(second);
    boot_with(config);
}

START_TEST(two_chips_share_a_bus)
{
    boot_pair("aip16c22");
    show_blank();
    assert_rules("");
    ck_assert(send_to(0x3F, "03 AB"));
    ck_assert_uint_eq(board.chips[1].ram[3], 0xAB);
    ck_assert_uint_eq(board.chips[0].ram[3], 0);
    ck_assert(!chip_status(&board.chips[1]).display);
}
END_TEST

START_TEST(two_chips_on_one_address_clash_and_both_listen)
{
    boot_pair("aip16c23");
    send("80 00 AB");
    ck_assert_ptr_nonnull(finding(RULE_BUS_ADDRESS_CLASH));
    ck_assert_uint_eq(board.chips[0].ram[0], 0xAB);
    ck_assert_uint_eq(board.chips[1].ram[0], 0xAB);
}
END_TEST

/* The host plays the chip's part too, as a recording of the wire would. */
static void recorded_byte(unsigned byte, bool ack)
{
    bits_of(byte);
    host_write_bits(&host, (uint8_t[]){!ack}, 1);
}

START_TEST(a_capture_is_compared_with_the_model)
{
    enum { AGREES, NEVER_ACKS, READS_OTHER_DATA };
    boot("aip16c22");
    show_blank();
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS);
    host_start(&host);
    recorded_byte(0x7F, _i != NEVER_ACKS);
    recorded_byte(_i == READS_OTHER_DATA ? 0x10 : 0x00, false);
    host_stop(&host);
    assert_rules(_i == AGREES ? "" : "bus.mismatch");
    if (_i != AGREES) {
        ck_assert_int_eq(strstr(finding(RULE_BUS_MISMATCH)->hint, "--host-only") != NULL,
                         _i == NEVER_ACKS);
    }
}
END_TEST

START_TEST(a_chips_own_edges_in_a_capture_are_not_judged)
{
    boot(_i ? "aip31729" : "aip16c23");
    board_set_source(&board, SOURCE_CAPTURE, 0, ALL_PINS);
    host_start(&host);
    host_write_bits(&host, (uint8_t[]){0, 1, 1, 1, 1, 1, 0, 0, 0}, 9);
    /* The chip lets go, and the host takes the line 20 ns later. */
    board_drive(&board, PIN_SDA, DRIVE_RELEASE);
    board_wait(&board, 20 * TIME_NS);
    board_drive(&board, PIN_SDA, DRIVE_LOW);
    /* A last bit of 1, and an ACK that follows the clock at once. */
    host_write_bits(&host, (uint8_t[]){1, 0, 0, 0, 0, 0, 0, 1}, 8);
    board_drive(&board, PIN_SDA, DRIVE_LOW);
    host_write_bits(&host, (uint8_t[]){0}, 1);
    host_stop(&host);
    assert_rules(_i ? "" : "command.undefined");
}
END_TEST

START_TEST(data_in_the_clocks_own_sample_is_no_start_or_stop)
{
    const unsigned bits = 0x7E << 10 | 1 << 9 | 0xC1 << 1 | 1;
    PinSample samples[40] = {{0, PIN_BIT(PIN_SCL)}};
    int count = 1;
    for (int bit = 17; bit >= 0; bit--, count += 2) {
        PinMask data = bit_at(bits, bit) ? PIN_BIT(PIN_SDA) : 0;
        PinMask held = samples[count - 1].levels & PIN_BIT(PIN_SDA);
        samples[count] = (PinSample){TIME_US * 5 * count, _i ? data : held};
        samples[count + 1] = (PinSample){TIME_US * 5 * (count + 1), data | PIN_BIT(PIN_SCL)};
    }
    boot("aip16c22");
    board_set_source(&board, SOURCE_HOST_ONLY, 5 * TIME_US, ALL_PINS);
    board_play(&board, samples, count, board_now(&board));
    ck_assert_double_eq(status().blink_hz, 2);
}
END_TEST

START_TEST(injected_faults_refuse_and_recover)
{
    boot("aip16c22");
    fill_ram(0);
    board_inject(&board, FAULT_NACK, 3);
    ck_assert(!send("00 11 22 33"));
    ck_assert_mem_eq(chip->ram, "\x11\x00\x00", 3);
    ck_assert(send("01 22"));
    board_inject(&board, FAULT_ABSENT, 0);
    ck_assert(!send("8C"));
    board_inject(&board, FAULT_NONE, 0);
    ck_assert(!status().display && send("8C") && status().display);
}
END_TEST

START_TEST(a_snapshot_resumes_inside_a_byte)
{
    static Board snapshot;
    boot("aip16c22");
    host_start(&host);
    host_write_byte(&host, 0x7E);
    host_write_byte(&host, 0x00);
    host_write_bits(&host, (uint8_t[]){1, 0, 1, 0}, 4);
    board_copy(&snapshot, &board);
    host_write_bits(&host, (uint8_t[]){1, 1, 1, 1, 1}, 5);
    ck_assert_uint_eq(chip->ram[0], 0xAF);
    board_copy(&board, &snapshot);
    ck_assert_uint_eq(chip->undefined[0], 0xFF);
    host_write_bits(&host, (uint8_t[]){0, 0, 0, 1, 1}, 5);
    ck_assert_uint_eq(chip->ram[0], 0xA1);
}
END_TEST

START_TEST(a_prelude_does_not_answer_for_the_recording)
{
    boot("aip16c22");
    show_blank();
    board_set_source(&board, SOURCE_HOST_ONLY, 0, ALL_PINS);
    assert_rules("");
    send_to(_i ? 0x7E : 0x3F, "00 FF");
    assert_rules(_i ? "bus.no-answer" : "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, only_the_chips_address_is_acknowledged, 0, 3);
    tcase_add_loop_test(tests, the_ack_comes_and_goes_after_the_output_delay, 0, 2);
    tcase_add_loop_test(tests, a_read_before_the_output_delay_is_early_unless_repeated, 0, 3);
    tcase_add_loop_test(tests, the_filter_swallows_pulses_up_to_tsp, 0, 4);
    tcase_add_test(tests, a_spike_on_an_idle_bus_is_no_start);
    tcase_add_loop_test(tests, pin_set_up_and_bus_recovery_are_not_traffic, 0, 2);
    tcase_add_loop_test(tests, driving_high_through_the_ack_is_contention, 0, 2);
    tcase_add_loop_test(tests, a_wrong_address_is_named_and_explained, 0, 4);
    tcase_add_test(tests, many_wrong_addresses_are_summarised);
    tcase_add_test(tests, a_dead_line_is_named);
    tcase_add_test(tests, two_chips_share_a_bus);
    tcase_add_test(tests, two_chips_on_one_address_clash_and_both_listen);
    tcase_add_loop_test(tests, a_capture_is_compared_with_the_model, 0, 3);
    tcase_add_loop_test(tests, a_chips_own_edges_in_a_capture_are_not_judged, 0, 2);
    tcase_add_loop_test(tests, data_in_the_clocks_own_sample_is_no_start_or_stop, 0, 2);
    tcase_add_test(tests, injected_faults_refuse_and_recover);
    tcase_add_test(tests, a_snapshot_resumes_inside_a_byte);
    tcase_add_loop_test(tests, a_prelude_does_not_answer_for_the_recording, 0, 2);
}
