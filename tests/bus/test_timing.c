/* Every AC limit of every datasheet, in each supply column: met exactly, then missed by 1 ns. */

#include "support/rig.h"

typedef struct {
    const char *chip;
    Millivolts vdd;
    TimingParameter parameter;
    int least_ns;
} Limit;

#define I2C_COLUMN(chip, vdd, period, low, high, setup, start_setup, start_hold, stop, bus_free)   \
    {chip, vdd, TIMING_CLOCK_PERIOD, period}, {chip, vdd, TIMING_CLOCK_LOW, low},                  \
        {chip, vdd, TIMING_CLOCK_HIGH, high}, {chip, vdd, TIMING_DATA_SETUP, setup},               \
        {chip, vdd, TIMING_START_SETUP, start_setup}, {chip, vdd, TIMING_START_HOLD, start_hold},  \
        {chip, vdd, TIMING_STOP_SETUP, stop},                                                      \
    {                                                                                              \
        chip, vdd, TIMING_BUS_FREE, bus_free                                                       \
    }

/* The periods are 1/150 kHz and the like, rounded up. */
#define VK_COLUMN(vdd, period, pulse, read_period, read_pulse)                                     \
    {"vk0256c", vdd, TIMING_CLOCK_PERIOD, period}, {"vk0256c", vdd, TIMING_CLOCK_LOW, pulse},      \
        {"vk0256c", vdd, TIMING_CLOCK_HIGH, pulse},                                                \
        {"vk0256c", vdd, TIMING_READ_PERIOD, read_period},                                         \
        {"vk0256c", vdd, TIMING_READ_LOW, read_pulse},                                             \
        {"vk0256c", vdd, TIMING_READ_HIGH, read_pulse}, {"vk0256c", vdd, TIMING_DATA_SETUP, 120},  \
        {"vk0256c", vdd, TIMING_DATA_HOLD, 120}, {"vk0256c", vdd, TIMING_CS_SETUP, 100},           \
        {"vk0256c", vdd, TIMING_CS_HOLD, 100},                                                     \
    {                                                                                              \
        "vk0256c", vdd, TIMING_CS_PULSE, 250                                                       \
    }

static const Limit LIMITS[] = {
    I2C_COLUMN("aip16c22", 2990, 10000, 4700, 4000, 250, 4700, 4000, 4000, 4700),
    I2C_COLUMN("aip16c22", 3000, 2500, 1300, 600, 100, 600, 600, 600, 1300),
    I2C_COLUMN("aip16c23", 2400, 10000, 4700, 4000, 250, 4700, 4000, 4000, 4700),
    I2C_COLUMN("aip16c23", 5500, 2500, 1300, 600, 100, 600, 600, 600, 1300),
    I2C_COLUMN("aip31729", 2500, 2500, 1300, 600, 100, 600, 600, 600, 1300),
    I2C_COLUMN("aip31729", 5000, 2500, 1300, 600, 100, 600, 600, 600, 1300),
    {"aip31729", 2500, TIMING_DATA_HOLD, 100},
    {"aip31729", 5000, TIMING_DATA_HOLD, 100},
    {"fzh1691", 5000, TIMING_CLOCK_LOW, 400},
    {"fzh1691", 5000, TIMING_CLOCK_HIGH, 400},
    {"fzh1691", 5000, TIMING_DATA_SETUP, 100},
    {"fzh1691", 5000, TIMING_DATA_HOLD, 100},
    VK_COLUMN(4490, 6667, 3340, 13334, 6670),
    VK_COLUMN(4500, 3334, 1670, 6667, 3340),
};

/* A bit-banging host in which one interval is set, and all others are generous. */
static TimingParameter squeezed;
static SimTime squeezed_to;

static SimTime span(TimingParameter parameter)
{
    return parameter == squeezed ? squeezed_to : 20 * TIME_US;
}

static SimTime low_time(TimingParameter period, TimingParameter low)
{
    return squeezed == period ? squeezed_to * 11 / 20 : span(low);
}

static SimTime high_time(TimingParameter period, TimingParameter high)
{
    return squeezed == period ? squeezed_to - squeezed_to * 11 / 20 : span(high);
}

static void set_after(SimTime wait, Pin pin, bool level)
{
    board_wait(&board, wait);
    board_drive(&board, pin, level ? DRIVE_RELEASE : DRIVE_LOW);
}

static void low_phase(Pin clock, Pin data, bool bit)
{
    SimTime low = low_time(TIMING_CLOCK_PERIOD, TIMING_CLOCK_LOW);
    SimTime hold = squeezed == TIMING_DATA_SETUP                      ? low - squeezed_to
                   : squeezed == TIMING_DATA_HOLD && clock == PIN_SCL ? squeezed_to
                                                                      : low / 2;
    set_after(hold, data, bit);
    set_after(low - hold, clock, true);
}

static void two_wire_byte(unsigned byte)
{
    for (int bit = 8; bit >= 0; bit--) {
        low_phase(PIN_SCL, PIN_SDA, (byte << 1 | 1) >> bit & 1);
        set_after(high_time(TIMING_CLOCK_PERIOD, TIMING_CLOCK_HIGH), PIN_SCL, false);
    }
}

static void start_and_byte(SimTime wait, unsigned byte)
{
    set_after(wait, PIN_SDA, false);
    set_after(span(TIMING_START_HOLD), PIN_SCL, false);
    two_wire_byte(byte);
}

static void two_wire_traffic(unsigned first_byte)
{
    for (int transfer = 0; transfer < 2; transfer++) {
        start_and_byte(span(TIMING_BUS_FREE), first_byte);
        low_phase(PIN_SCL, PIN_SDA, true);
        start_and_byte(span(TIMING_START_SETUP), first_byte);
        low_phase(PIN_SCL, PIN_SDA, false);
        set_after(span(TIMING_STOP_SETUP), PIN_SDA, true);
    }
}

/* Two frames, each of which reads one cell. */
static void four_wire_traffic(void)
{
    const unsigned id_and_address = 06 << 6 | 025;
    for (int frame = 0; frame < 2; frame++) {
        set_after(span(TIMING_CS_PULSE), PIN_CS, false);
        SimTime wait = span(TIMING_CS_SETUP);
        for (int bit = 8; bit >= 0; bit--) {
            set_after(wait, PIN_WR, false);
            low_phase(PIN_WR, PIN_DATA, id_and_address >> bit & 1);
            wait = high_time(TIMING_CLOCK_PERIOD, TIMING_CLOCK_HIGH);
            if (squeezed == TIMING_DATA_HOLD) {
                set_after(squeezed_to, PIN_DATA, true);
            }
        }
        for (int bit = 0; bit < 4; bit++) {
            set_after(high_time(TIMING_READ_PERIOD, TIMING_READ_HIGH), PIN_RD, false);
            set_after(low_time(TIMING_READ_PERIOD, TIMING_READ_LOW), PIN_RD, true);
        }
        set_after(span(TIMING_CS_HOLD), PIN_CS, true);
    }
}

static void traffic(TimingParameter parameter, SimTime length)
{
    squeezed = parameter;
    squeezed_to = length;
    if (host.protocol == PROTOCOL_FOUR_WIRE) {
        four_wire_traffic();
    } else {
        two_wire_traffic(host.protocol == PROTOCOL_I2C ? chip->model->address << 1 : 0x50);
    }
    board_wait(&board, TIME_MS);
}

/* The VK0256C's shortest period is less than its two shortest pulses together. */
static bool stands_alone(const Limit *limit)
{
    return host.protocol != PROTOCOL_FOUR_WIRE ||
           timing_rule(limit->parameter) != RULE_TIMING_CLOCK_RATE;
}

START_TEST(a_limit_just_met_is_silent)
{
    const Limit *limit = &LIMITS[_i];
    boot_at(limit->chip, limit->vdd);
    traffic(limit->parameter, limit->least_ns * TIME_NS);
    ck_assert_ptr_null(finding(timing_rule(limit->parameter)));
    if (stands_alone(limit)) {
        assert_rules("");
    }
    ck_assert_int_eq(board_timing(&board, 0)->margins[limit->parameter].measured,
                     limit->least_ns * TIME_NS);
}
END_TEST

START_TEST(a_limit_just_missed_is_reported)
{
    const Limit *limit = &LIMITS[_i];
    Rule rule = timing_rule(limit->parameter);
    boot_at(limit->chip, limit->vdd);
    traffic(limit->parameter, (limit->least_ns - 1) * TIME_NS);
    if (stands_alone(limit)) {
        assert_rules(rule_info(rule)->name);
    }
    const Finding *found = finding(rule);
    ck_assert_ptr_nonnull(found);
    bool only_typical = host.protocol == PROTOCOL_FOUR_WIRE && limit->least_ns < 1000;
    ck_assert_int_eq(found->severity, only_typical ? SEVERITY_WARNING : SEVERITY_ERROR);
    ck_assert_uint_ge(found->transfer, 1);
    assert_close(found->limit,
                 rule == RULE_TIMING_CLOCK_RATE ? 1e9 / limit->least_ns : limit->least_ns);
    assert_contains(found->message, chip->model->timing->limits[limit->parameter].symbol);
}
END_TEST

START_TEST(the_aip16c2x_needs_no_hold_time)
{
    boot_at(_i % 2 ? "aip16c22" : "aip16c23", _i / 2 ? 2500 : 3300);
    traffic(TIMING_DATA_HOLD, 0);
    assert_rules("");
}
END_TEST

START_TEST(the_worst_value_is_kept_with_the_first_time)
{
    boot("aip16c22");
    traffic(TIMING_CLOCK_LOW, 1200 * TIME_NS);
    SimTime first = finding(RULE_TIMING_CLOCK_LOW)->time;
    traffic(TIMING_CLOCK_LOW, 1000 * TIME_NS);
    traffic(TIMING_CLOCK_LOW, 1100 * TIME_NS);
    const Finding *found = finding(RULE_TIMING_CLOCK_LOW);
    ck_assert_double_eq(found->measured, 1000);
    ck_assert_int_eq(found->time, first);
    ck_assert_uint_eq(found->count, 3 * 4 * 10);
    assert_contains(found->message, "1 us");
}
END_TEST

START_TEST(a_coarse_capture_needs_more_than_one_sample_of_proof)
{
    const char *const rules[] = {"", "timing.unresolved", "timing.unresolved", "timing.clock-low"};
    const int low_ns[] = {1300, 1299, 1050, 1049};
    boot("aip16c22");
    board_set_source(&board, SOURCE_HOST_ONLY, 250 * TIME_NS, ALL_PINS);
    traffic(TIMING_CLOCK_LOW, low_ns[_i] * TIME_NS);
    assert_rules(rules[_i]);
}
END_TEST

START_TEST(other_devices_are_not_judged)
{
    boot("aip16c22");
    send("80");
    host_set_clock(&host, 3 * FREQUENCY_MHZ);
    send_to(0x50, "00 01");
    assert_rules("");
}
END_TEST

START_TEST(the_host_keeps_every_limit_at_the_fastest_clock)
{
    const struct {
        const char *chip;
        Millivolts vdd;
        int khz;
    } fastest[] = {{"aip16c22", 2400, 100}, {"aip16c22", 3000, 400}, {"aip16c23", 2400, 100},
                   {"aip16c23", 3300, 400}, {"aip31729", 2500, 400}, {"fzh1691", 5000, 1250},
                   {"vk0256c", 3000, 150},  {"vk0256c", 5000, 300}};
    boot_at(fastest[_i].chip, fastest[_i].vdd);
    host_set_clock(&host, fastest[_i].khz * FREQUENCY_KHZ);
    fill_ram(0x5A);
    enable();
    uint8_t cells[4] = {0};
    if (chip->model->readable) {
        read_cells(1, cells, 4);
        ck_assert_uint_eq(cells[3] & 0xF, 0xA);
    }
    assert_rules("");
}
END_TEST

START_TEST(a_timing_error_does_not_change_what_is_sampled)
{
    uint8_t cells[3] = {0};
    boot_at("aip16c23", 2500);
    host_set_clock(&host, 2 * FREQUENCY_MHZ);
    send("80 00 12 34 56");
    read_cells(0, cells, 3);
    ck_assert_mem_eq(cells, "\x12\x34\x56", 3);
    ck_assert_ptr_nonnull(finding(RULE_TIMING_CLOCK_RATE));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_limit_just_met_is_silent, 0, COUNT(LIMITS));
    tcase_add_loop_test(tests, a_limit_just_missed_is_reported, 0, COUNT(LIMITS));
    tcase_add_loop_test(tests, the_aip16c2x_needs_no_hold_time, 0, 4);
    tcase_add_test(tests, the_worst_value_is_kept_with_the_first_time);
    tcase_add_loop_test(tests, a_coarse_capture_needs_more_than_one_sample_of_proof, 0, 4);
    tcase_add_test(tests, other_devices_are_not_judged);
    tcase_add_loop_test(tests, the_host_keeps_every_limit_at_the_fastest_clock, 0, 8);
    tcase_add_test(tests, a_timing_error_does_not_change_what_is_sampled);
}
