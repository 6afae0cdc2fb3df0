/* The glass of a whole board, driven over the bus. */

#include "board/glass.h"
#include "panels/panel_file.h"
#include "support/shell.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Board board;
static Board ended;
static Host host;
static Panel *panel;

static void release(void)
{
    panel_free(panel);
}

static void start(const char *chip, const char *panel_name, Millivolts vdd)
{
    Error error;
    BoardConfig config = board_config_for(chip_model_named(chip));
    panel = panel_load(panel_name, NULL, config.chips[0].model, NULL, &error);
    ck_assert_msg(panel, "%s", error.text);
    config.panels[0] = panel;
    config.vdd = vdd ? vdd : config.vdd;
    config.powered_for = BOARD_SETTLED;
    board_init(&board, &config);
    host_init(&host, board_host_port(&board), config.protocol);
}

/* Transfers in hex, with ';' between them. On the four-wire bus, '@' starts an address. */
static void send(const char *script)
{
    while (*script) {
        bool cells = *script == '@';
        script += cells;
        uint8_t bytes[MAX_RAM_CELLS] = {0};
        size_t count = 0;
        for (char *end = NULL; *script && *script != ';'; script = end) {
            bytes[count++] = (uint8_t)strtoul(script, &end, 16);
        }
        script += strspn(script, "; ");
        if (host.protocol == PROTOCOL_I2C) {
            host_i2c(&host, &(I2cTransfer){.address = board.chips[0].model->address,
                                           .write = bytes,
                                           .write_count = count});
        } else if (host.protocol == PROTOCOL_TWO_WIRE) {
            host_send(&host, bytes, count, false);
        } else if (cells) {
            host_write_cells(&host, bytes[0], bytes + 1, count - 1);
        } else {
            host_commands(&host, bytes, count);
        }
    }
    board_wait(&board, TIME_MS);
    board_conclude(&ended, &board);
}

static const Finding *found(Rule rule)
{
    return findings_find(&ended.sim.findings, rule);
}

static bool clean(void)
{
    return !found(RULE_GLASS_GHOSTING) && !found(RULE_GLASS_FAINT);
}

static const char *text(void)
{
    static char result[MAX_PANEL_TEXT];
    ck_assert(board_text(&ended, 0, result, sizeof result));
    return result;
}

#define CLOCK_ON "00 06 DB 4F 66 6D 7D 01; 8C"
#define METER_ON "80 00 86 5B 4F 66 6D 30 0C 00 00 00 00 00 00 00 00 00 00; 84 03"
#define THERMOSTAT_ON "00 5B 86 6D 66 7F 00 00 00; C8"
#define SCALE_RAM "C0 00 86 5B 4F 66 00 00; "
#define DM8BA10_ON                                                                                 \
    "@0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 A 3 8 C 4 4 5 0 2 0 0 "  \
    "0 0; 01 03"

static const struct {
    const char *chip, *panel;
    Millivolts vdd;
    const char *script, *text;
} SOUND[] = {
    {"aip16c22", "clock", 0, CLOCK_ON, "12:34:56"},
    {"aip16c23", "meter", 0, "82 02; " METER_ON, "1.2345V  "},
    {"aip16c23", "meter", 0, "82 03; " METER_ON, "1.2345V  "},
    {"aip31729", "thermostat", 0, THERMOSTAT_ON, "21.5 48"},
    {"fzh1691", "scale", 0, SCALE_RAM "20", " 1.234"},
    {"fzh1691", "scale", 0, SCALE_RAM "26", " 1.234"},
    {"vk0256c", "dm8ba10", 0, DM8BA10_ON, "H.I        "},
    {"vk0256c", "dm8ba10", 5000, DM8BA10_ON, "H.I        "},
};

START_TEST(each_built_in_panel_is_clean_and_legible_on_its_chip)
{
    start(SOUND[_i].chip, SOUND[_i].panel, SOUND[_i].vdd);
    send(SOUND[_i].script);
    ck_assert_str_eq(text(), SOUND[_i].text);
    ck_assert(clean());
}
END_TEST

/* The clock is 3.3 V glass at 1/4 duty and 1/3 bias, so its curve runs from 1.1 V to 1.905 V RMS.
 * A smoothstep is 0.2 at 0.2871 of the way: 1.331 V off, or a Vop of 3.994 V. It is 0.5 half
 * way: 1.503 V on, or a Vop of 2.603 V. */
static const struct {
    Millivolts vdd;
    bool ghosting, faint;
} EDGES[] = {{3990, false, false}, {4000, true, false}, {2610, false, false}, {2600, false, true}};

START_TEST(the_rules_fire_just_past_their_limits)
{
    start("aip16c22", "clock", EDGES[_i].vdd);
    send(CLOCK_ON);
    ck_assert_int_eq(found(RULE_GLASS_GHOSTING) != NULL, EDGES[_i].ghosting);
    ck_assert_int_eq(found(RULE_GLASS_FAINT) != NULL, EDGES[_i].faint);
    ck_assert_str_eq(text(), "12:34:56");
}
END_TEST

START_TEST(too_much_drive_names_the_control_byte_that_suits)
{
    start("fzh1691", "scale", 0);
    send(SCALE_RAM "27");
    const Finding *finding = found(RULE_GLASS_GHOSTING);
    ck_assert_double_eq_tol(finding->measured, 5.0 / 3, 1e-3);
    ck_assert_double_eq_tol(finding->limit, 1 + 0.2871 * (sqrt(3) - 1), 1e-3);
    assert_contains(finding->hint, "3.00 V suit this panel: send 23.");
    ck_assert_str_eq(text(), "8.8.8.8.8");
    send("23");
    ck_assert(clean());
}
END_TEST

START_TEST(the_wrong_bias_ghosts)
{
    start("aip16c22", "clock", 0);
    send(CLOCK_ON "; 8D");
    ck_assert_double_eq_tol(found(RULE_GLASS_GHOSTING)->measured, 3.3 * 0.4330, 1e-3);
    assert_contains(found(RULE_GLASS_GHOSTING)->hint,
                    "1/3 bias at 3.30 V suit this panel: send 8C");
}
END_TEST

START_TEST(a_fade_in_is_judged_by_its_end)
{
    start("aip16c22", "clock", 0);
    send("7F; " CLOCK_ON);
    ck_assert_ptr_nonnull(found(RULE_GLASS_FAINT));
    board_wait(&board, TIME_S);
    send("70");
    ck_assert(clean());
}
END_TEST

START_TEST(with_no_setting_to_help_the_hint_names_the_supply)
{
    start("aip31729", "thermostat", 5000);
    send(THERMOSTAT_ON);
    assert_contains(found(RULE_GLASS_GHOSTING)->hint, "VDD or VLCD");
    assert_contains(found(RULE_GLASS_GHOSTING)->hint, "about 3.3 V");
}
END_TEST

START_TEST(too_few_coms_are_scanned)
{
    start("aip16c23", "meter", 0);
    send(METER_ON);
    assert_contains(found(RULE_GLASS_FAINT)->message, "has 8 COMs, but at 1/4 duty");
    assert_contains(found(RULE_GLASS_FAINT)->hint, "send 82 02");
}
END_TEST

START_TEST(too_many_coms_take_the_panels_pins)
{
    start("aip16c23", "clock", 0);
    send("82 02; " METER_ON);
    assert_contains(found(RULE_GLASS_FAINT)->message, "SEG0, has another job");
    assert_contains(found(RULE_GLASS_FAINT)->hint, "send 82 00");
}
END_TEST

START_TEST(glass_that_is_off_or_barely_driven_reads_blank)
{
    start("vk0256c", "dm8ba10", 5000);
    send(DM8BA10_ON " 02");
    ck_assert_str_eq(text(), "          ");
    ck_assert(clean());
    board_set_supply(&board, SUPPLY_VLCD, 2000, 0);
    send("03");
    ck_assert_str_eq(text(), "          ");
    ck_assert_ptr_nonnull(found(RULE_GLASS_FAINT));
}
END_TEST

START_TEST(segments_are_lit_dark_or_undefined)
{
    start("aip16c22", "clock", 0);
    send("00 06; 8C");
    ck_assert_int_eq(board_segment_state(&ended, 0, panel_find_segment(panel, "1B")), SEGMENT_LIT);
    ck_assert_int_eq(board_segment_state(&ended, 0, panel_find_segment(panel, "am")), SEGMENT_DARK);
    ck_assert_int_eq(board_segment_state(&ended, 0, panel_find_segment(panel, "2a")),
                     SEGMENT_UNDEFINED);
    ck_assert(clean());
    float darkness[MAX_SEGMENTS];
    board_darkness(&ended, 0, panel, darkness);
    ck_assert_float_eq_tol(darkness[panel_find_segment(panel, "1b") - panel->segments], 1, 1e-4F);
    ck_assert_float_eq_tol(darkness[panel_find_segment(panel, "1a") - panel->segments], 0, 1e-4F);
}
END_TEST

START_TEST(a_guessed_rating_raises_no_alarm)
{
    static const Millivolts supplies[] = {2400, 5500};
    write_file("pins.csv", "PIN,1,2\nCOM1,1A,1E\nCOM2,1B,1F\nCOM3,1C,1G\nCOM4,1D,T1\n");
    start("aip16c22", "pins.csv", supplies[_i]);
    send(CLOCK_ON);
    ck_assert(clean());
    ck_assert_str_eq(text(), "1");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_add_loop_test(tests, each_built_in_panel_is_clean_and_legible_on_its_chip, 0,
                        COUNT(SOUND));
    tcase_add_loop_test(tests, the_rules_fire_just_past_their_limits, 0, COUNT(EDGES));
    tcase_add_test(tests, too_much_drive_names_the_control_byte_that_suits);
    tcase_add_test(tests, the_wrong_bias_ghosts);
    tcase_add_test(tests, a_fade_in_is_judged_by_its_end);
    tcase_add_test(tests, with_no_setting_to_help_the_hint_names_the_supply);
    tcase_add_test(tests, too_few_coms_are_scanned);
    tcase_add_test(tests, too_many_coms_take_the_panels_pins);
    tcase_add_test(tests, glass_that_is_off_or_barely_driven_reads_blank);
    tcase_add_test(tests, segments_are_lit_dark_or_undefined);
    tcase_add_loop_test(tests, a_guessed_rating_raises_no_alarm, 0, 2);
}
