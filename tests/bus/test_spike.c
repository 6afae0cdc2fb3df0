#include "sim/bits.h"
#include "support/rig.h"

#include <string.h>

#define PHASE (2500 * TIME_NS)
#define SPIKE (200 * TIME_NS)

static const struct {
    const char *name;
    const char *opening; /* up to the RAM's first byte */
    size_t length;
} CHIPS[] = {{"aip16c22", "\x7E\x00", 2},
             {"aip16c23", "\x7C\x80\x00", 3},
             {"aip31729", "\x7C\x00", 2},
             {"fzh1691", "\xC0", 1}};

static void then(SimTime wait, Pin pin, bool high)
{
    board_wait(&board, wait);
    board_drive(&board, pin, high ? DRIVE_RELEASE : DRIVE_LOW);
}

static void clock_bit(bool bit, bool spiked)
{
    then(PHASE, PIN_SDA, bit);
    then(PHASE, PIN_SCL, true);
    then(PHASE, PIN_SDA, bit != spiked);
    then(SPIKE, PIN_SDA, bit);
    then(PHASE, PIN_SCL, false);
}

static void open_write(unsigned row)
{
    boot(CHIPS[row].name);
    show_blank();
    host_start(&host);
    for (size_t i = 0; i < CHIPS[row].length; i++) {
        host_write_byte(&host, (uint8_t)CHIPS[row].opening[i]);
    }
}

START_TEST(a_spike_on_any_bit_of_a_byte_is_reported)
{
    int spiked = _i % 8;
    bool level = _i / 8 % 2;
    open_write(_i / 16);
    for (int bit = 0; bit < 8; bit++) {
        clock_bit(level, bit == spiked);
    }
    clock_bit(true, false);
    host_stop(&host);
    board_settle(&board);
    ck_assert_ptr_nonnull(finding(RULE_BUS_PARTIAL));
}
END_TEST

START_TEST(the_finding_gives_the_width_and_the_loss)
{
    open_write(2);
    for (int bit = 0; bit < 3 * 9; bit++) {
        clock_bit(bit > 0 || _i, bit == 0);
    }
    host_stop(&host);
    const char *message = finding(RULE_BUS_PARTIAL)->message;
    ck_assert_msg(strstr(message, "200 ns") && strstr(message, "3 bytes early"), "%s", message);
}
END_TEST

START_TEST(a_stop_that_begins_with_sda_high_loses_nothing)
{
    open_write(_i);
    host_write_byte(&host, 0x12);
    then(PHASE, PIN_SDA, true);
    then(PHASE, PIN_SCL, true);
    then(PHASE, PIN_SDA, false);
    then(SPIKE, PIN_SDA, true);
    host.holds_bus = false;
    host_note_raw_edge(&host);
    enable();
    ck_assert_ptr_null(finding(RULE_BUS_PARTIAL));
}
END_TEST

START_TEST(a_hasty_start_for_another_device_is_not_ours)
{
    open_write(_i);
    then(PHASE, PIN_SDA, false);
    then(PHASE, PIN_SCL, true);
    then(PHASE, PIN_SDA, true);
    then(SPIKE, PIN_SDA, false);
    then(PHASE, PIN_SCL, false);
    host_write_byte(&host, 0xA0);
    host_stop(&host);
    assert_rules("");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_spike_on_any_bit_of_a_byte_is_reported, 0, 16 * LENGTH(CHIPS));
    tcase_add_loop_test(tests, the_finding_gives_the_width_and_the_loss, 0, 2);
    tcase_add_loop_test(tests, a_stop_that_begins_with_sda_high_loses_nothing, 0, LENGTH(CHIPS));
    tcase_add_loop_test(tests, a_hasty_start_for_another_device_is_not_ours, 0, 3);
}
