#include "support/report.h"
#include "traces/captures/loading.h"
#include "traces/captures/probing.h"
#include "traces/inside.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TRAFFIC "S 7E+ 00+ A5+ 3C+ 7E+ P S 7E+ 8C+ P"
#define RAM "'A5 3C 7E ?? "

/* 67 kHz with a 4.7k pull-up on 40 pF, at 1 V a division in 8 bits. */
static const Probing USUAL = {.channel_count = 2,
                              .high = 3.3,
                              .low = 0.05,
                              .rc = 188e-9,
                              .noise = 0.06,
                              .step = 0.04,
                              .period = 200e-9,
                              .phase = 5e-6};

static const ScopeLayout LAYOUTS[] = {
    {"x-axis,1,2\nsecond,Volt,Volt\n-100.2E-06,,\n", "%+.6E,", "%+.6E", "\n"},
    {"X,CH1,CH2,Start,Increment,\r\nSequence,Volt,Volt,-1.000000e-04,%e\r\n", "%.0f,", "%.2e",
     ",\r\n"},
    {"X,CH1,CH2,\r\nSecond,Volt,Volt,\r\n", "%.7e,", "%.5e", ",\r\n"},
    {",CH2,CH4\nSecond,Volt,Volt\n", "%.5e,", "%.2e", ", \n"},
    {"\"Number of Data points =\",8192,\n\"Time Scale (s/DIV) =\",1E-7,\n\"Trigger Mode = \",0,\n"
     "\"Channel Data\",\"CH 1\",\"CH 2\"\n\"Attenuation = \",1,1\n\"Inverted = \",\"NO\",\"NO\"\n"
     "\"Time (s)\",\"Voltage (V)\",\"Voltage (V)\"\n",
     "%G,", "%g", "\n"},
    {"CH1V,CH2V,t0 =-1.000000e-04, tInc = %e,\n", "", "%+e", ",,\n"},
    {"Record Length,Analog:7000\nSample Interval,CH1:%.13f\nVertical Units,CH1:V,CH2:V,,\n"
     "Horizontal Scale,100.0,,,\nSource,CH1,CH2\nSecond,Volt,Volt\n",
     "% .11f,", "%.5f", "\n"},
    {"Model,MSO3012\n\nWaveform Type,ANALOG,\nHorizontal Delay,0,0\nSample Interval,%g,\n"
     "Probe Attenuation,1,1\n,,\nLabel,,\nTIME,CH1,CH2\n",
     "%.4e,", "%g", "\n"},
    /* A spreadsheet has left three digits, which the stated interval makes good. */
    {"Model,MSO3012\nSample Interval,%.2E\nTIME,CH1,CH2\n", "%.2E,", "%.2E", "\r\n"},
    {"Time [s],Channel 0,Channel 1\n", "%.9f,", "%.3f", "\n"},
};

static const ScopeLayout *const KEYSIGHT = &LAYOUTS[0];
static const ScopeLayout *const SALEAE = &LAYOUTS[COUNT(LAYOUTS) - 1];

/* SDA is on the first channel. */
static Sampled *traffic(void)
{
    Sampled *sampled = sampled_new();
    sampled_i2c(sampled, 1, 0, TRAFFIC);
    return sampled;
}

static void save_traffic(Probing probing, const ScopeLayout *layout)
{
    save_scope("s.csv", probe(traffic(), probing), layout);
}

static LineMeasure measure_of(const Loaded *loaded, Pin pin, MeasureKind kind)
{
    const Measures *measures = &loaded->info.measures;
    for (size_t i = 0; i < measures->count; i++) {
        if (measures->items[i].pin == pin && measures->items[i].kind == kind) {
            return measures->items[i];
        }
    }
    ck_abort_msg("not measured");
    return measures->items[0];
}

START_TEST(each_layout_gives_the_ram_of_the_clean_capture)
{
    save_traffic(USUAL, &LAYOUTS[_i]);
    const Loaded *loaded = load("s.csv", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(i2c_of(loaded), TRAFFIC);
    ck_assert_int_eq(loaded->info.epoch / TIME_US, 100);
    /* The START comes after five phases, and falls between two samples. */
    ck_assert_int_le(llabs(loaded->changes[0].time - 25 * TIME_US), 400 * TIME_NS);
    replay_inside("s.csv", NULL);
    assert_reported("identified/chip", "'aip16c22'");
    assert_contains(reported_text("chips/0/ram"), RAM);
    ck_assert_str_eq(reported_rules(), "ram.undefined");
}
END_TEST

/* Rohde & Schwarz with headings and without, an early Rigol, DSView's oscilloscope, and notes. */
static const ScopeLayout PLAIN_LAYOUTS[] = {
    {"in s,C1 in V,C2 in V\n", "%.7E,", "%.6E", "\n"},
    {"", "%g,", "%g", "\n"},
    {"X,CH 1 (V),CH 2 (V)\n", "%.8f,", "%.2f", "\n"},
    {"; Channels (2/2)\n; Sample rate: 5 MHz\n 0 (Unit: V), 1 (Unit: V)\n", "", "%.5f", "\n"},
    {"TIME,CH1,CH2,Remarks\n", "%.6e,", "%.3f", ",checked\n"},
};

START_TEST(a_table_of_volts_needs_no_known_heading)
{
    save_traffic(USUAL, &PLAIN_LAYOUTS[_i]);
    const Loaded *loaded = load("s.csv", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(i2c_of(loaded), TRAFFIC);
    ck_assert_int_le(llabs(loaded->changes[0].time - 25 * TIME_US), 400 * TIME_NS);
}
END_TEST

static const char *const RESAVINGS[] = {
    "sed 's/,/;/g; s/\\./,/g'",
    "tr , '\\t' | iconv -f UTF-8 -t UTF-16",
    "sed 's/[^,]*/\"&\"/g; s/$/\\r/'",
    "sed '2s/$/,notes/; 4~9s/$/,looks fine/'",
    "awk -F, -v OFS=, '{ print $3, $2, $1 }' | sed 3d",
    "sed '1i Bench 2, with the lid off' | sed 's/$/,,/; 100i ,,,'",
};

START_TEST(a_resaved_file_reads_the_same)
{
    save_traffic(USUAL, KEYSIGHT);
    ck_assert_int_eq(shell("cat s.csv | %s > r.csv", RESAVINGS[_i]).status, 0);
    ck_assert_str_eq(i2c_of(load("r.csv", PROTOCOL_I2C, NULL)), TRAFFIC);
}
END_TEST

START_TEST(a_sigrok_session_may_have_analog_lines_beside_logic)
{
    Probed *probed = probe(traffic(), USUAL);
    static uint8_t logic[MOST_POINTS];
    for (size_t i = 0; i < probed->count; i++) {
        logic[i] = _i == 1 && probed->volts[1][i] < 1.6 ? 0xFD : 0xFF;
    }
    const size_t size = probed->count * sizeof(float);
    const size_t first = 1001;
    save_zip("s.sr",
             (ZipMember[]){{"version", "2"},
                           {"metadata",
                            "[device 1]\ncapturefile=logic-1\ntotal probes=2\nunitsize=1\n"
                            "samplerate=5 MHz\nprobe1=D0\nprobe2=D1\nanalog3=A0\nanalog4=A1\n"},
                           {"analog-1-3-2", (char *)probed->volts[0] + first, size - first},
                           {"analog-1-3-1", probed->volts[0], first},
                           {"analog-1-4-1", probed->volts[1], size},
                           {_i == 2 ? NULL : "logic-1-1", logic, probed->count},
                           {0}});
    const Loaded *loaded = load("s.sr", PROTOCOL_I2C, _i == 1 ? "scl=D1,sda=A0" : NULL);
    ck_assert_str_eq(i2c_of(loaded), TRAFFIC);
    assert_contains(loaded->info.channels, _i == 1 ? "scl = D1, sda = A0" : "scl = A1, sda = A0");
    ck_assert_int_eq(strstr(loaded->info.channels, "lag") != NULL, _i == 1);
}
END_TEST

START_TEST(the_four_wire_bus_is_found_among_the_channels)
{
    const int pins[] = {2, 0, 3, 1};
    Sampled *sampled = sampled_new();
    sampled_frame(sampled, pins, "100001010010000000010000000110");
    sampled_frame(sampled, pins, "10100000010000101");
    Probing probing = USUAL;
    probing.channel_count = 3;
    probing.rc = 10e-9;
    probing.high = 5;
    save_scope("s.csv", probe(sampled, probing),
               &(ScopeLayout){"TIME,CH1,CH2,CH3\n", "%.4e,", "%g", "\n"});
    replay_inside("s.csv", NULL);
    assert_reported("identified/chip", "'ht1621'");
    assert_contains(reported_text("chips/0/ram"), "'1 A ? ");
    assert_reported("chips/0/vop", "5");
}
END_TEST

/* Both lines move together along the same slope, so that noise decides which crosses first. */
START_TEST(noise_makes_no_start_of_lines_that_move_together)
{
    Sampled *sampled = traffic();
    for (size_t i = 1; i + 1 < sampled->count; i++) {
        bool clock_fell = sampled->samples[i - 1] & ~sampled->samples[i] & 2U;
        sampled->samples[i] = sampled->samples[i + clock_fell];
    }
    Probing probing = USUAL;
    probing.rc = probing.falling_rc = 600e-9;
    probing.period = 50e-9;
    probing.noise = 0.1;
    save_scope("s.csv", probe(sampled, probing), SALEAE);
    ck_assert_str_eq(i2c_of(load("s.csv", PROTOCOL_I2C, NULL)), TRAFFIC);
}
END_TEST

START_TEST(levels_and_rise_times_are_measured)
{
    Probing probing = USUAL;
    probing.period = 50e-9;
    probing.rc = (double[]){200e-9, 500e-9, 1e-6}[_i];
    save_traffic(probing, SALEAE);
    const Loaded *loaded = load("s.csv", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(i2c_of(loaded), TRAFFIC);
    for (Pin pin = PIN_SCL; pin <= PIN_SDA; pin++) {
        LineMeasure rise = measure_of(loaded, pin, MEASURE_RISE);
        double expected = 0.8473 * probing.rc * TIME_S;
        ck_assert_double_eq_tol((double)rise.value, expected, 0.1 * expected);
        ck_assert_double_le(fabs((double)rise.value - expected), (double)rise.doubt);
        LineMeasure high = measure_of(loaded, pin, MEASURE_HIGH);
        ck_assert_int_le(llabs(high.value - 3300), high.doubt);
        ck_assert_int_le(llabs(measure_of(loaded, pin, MEASURE_LOW).value - 50), 20);
    }
}
END_TEST

/* No pull-ups but the host's own, on a long cable. */
START_TEST(a_slow_line_is_given_time_to_settle)
{
    Probing probing = USUAL;
    probing.rc = 60e-6;
    probing.period = 5e-6;
    probing.phase = 500e-6;
    save_traffic(probing, SALEAE);
    const Loaded *loaded = load("s.csv", PROTOCOL_I2C, NULL);
    ck_assert_int_le(llabs(measure_of(loaded, PIN_SCL, MEASURE_HIGH).value - 3300), 60);
}
END_TEST

/* The AiP16C22 allows a rise of 1 us at this clock rate, and switches at 0.3 and 0.7 VDD. */
static const struct {
    double high, low, rc, period;
    const char *options, *rule;
} FAULTS[] = {
    {3.3, 0.05, 188e-9, 200e-9, "--vdd 5", "level.high"},
    {1.8, 0.05, 188e-9, 200e-9, "", "level.high"},
    {3.3, 1.25, 188e-9, 200e-9, "", "level.low"},
    {5.0, 0.05, 188e-9, 200e-9, "--vdd 3.3", "level.over"},
    {3.3, 0.05, 1.9e-6, 100e-9, "", "timing.rise-time"},
    {5.0, 0.05, 188e-9, 200e-9, "", NULL},
    /* Within a vertical step of VIH, and within a sample of the limit. */
    {3.48, 0.05, 188e-9, 200e-9, "--vdd 5", NULL},
    {3.3, 0.05, 1.3e-6, 1e-6, "", NULL},
};

START_TEST(a_bad_level_or_edge_is_reported_and_still_decoded)
{
    Probing probing = USUAL;
    probing.high = FAULTS[_i].high;
    probing.low = FAULTS[_i].low;
    probing.rc = FAULTS[_i].rc;
    probing.period = FAULTS[_i].period;
    probing.phase = 10e-6;
    save_traffic(probing, KEYSIGHT);
    keep_report(shell("segsim replay s.csv --json --chip aip16c22 %s", FAULTS[_i].options),
                FAULTS[_i].rule != NULL);
    assert_contains(reported_rules(), FAULTS[_i].rule ? FAULTS[_i].rule : "ram.undefined");
    assert_contains(reported_text("chips/0/ram"), RAM);
}
END_TEST

START_TEST(a_measured_supply_drives_vdd)
{
    Probing probing = USUAL;
    probing.channel_count = 3;
    probing.high = 5;
    Probed *probed = probe(traffic(), probing);
    const ScopeLayout layout = {"Time [s],SDA,SCL,VCC (V)\n", "%.9f,", "%.3f", "\n"};
    save_scope("s.csv", probed, &layout);
    replay_inside("s.csv", "aip16c22");
    assert_reported("chips/0/vop", "5");
    ck_assert_str_eq(reported_rules(), "ram.undefined");
    for (size_t i = probed->count - 40; i < probed->count - 30; i++) {
        probed->volts[2][i] -= 3.5F;
    }
    save_scope("s.csv", probed, &layout);
    replay("s.csv --chip aip16c22", 1);
    assert_contains(reported_rules(), "power.bad-reset");
    replay("s.csv --chip aip16c22 --map vdd=none", 0);
}
END_TEST

/* 2 ms with no power, a rise over 0.2 ms, and the chip's millisecond of reset. */
START_TEST(a_record_may_begin_before_the_power)
{
    const size_t off = 4000;
    const size_t ramp = 400;
    const size_t before = off + ramp + 2000;
    Probing probing = USUAL;
    probing.channel_count = 3;
    probing.period = 500e-9;
    Probed *probed = probe(traffic(), probing);
    for (int channel = 0; channel < probing.channel_count; channel++) {
        float *level = probed->volts[channel];
        memmove(level + before, level, probed->count * sizeof *level);
        for (size_t i = 0; i < before; i++) {
            level[i] = i < off ? 0 : 3.3F * fminf((float)(i - off) / (float)ramp, 1);
        }
    }
    probed->count += before;
    save_scope("s.csv", probed, &(ScopeLayout){"TIME,CH1,CH2,CH3\n", "%.6e,", "%.2f", "\n"});
    replay("s.csv --map vdd=CH3", 0);
    assert_contains(reported_text("chips/0/ram"), RAM);
    ck_assert_str_eq(reported_rules(), "ram.undefined");
}
END_TEST

/* 10 ms at another level, or with mains hum on the probes, and 2 ms of idle bus. */
static const struct {
    float level, hum;
    bool others_busy;
} BEGINNINGS[] = {{0}, {2.4F}, {0.6F, 0.5F}, {0, 0, true}, {3.3F, 0, true}};

START_TEST(levels_are_those_of_the_traffic)
{
    const size_t away = 5000;
    const size_t before = away + 1000;
    Probing probing = USUAL;
    probing.channel_count = BEGINNINGS[_i].others_busy ? 4 : 2;
    probing.low = 1.1;
    probing.period = 2e-6;
    probing.phase = 10e-6;
    Probed *probed = probe(traffic(), probing);
    for (int channel = 0; channel < probing.channel_count; channel++) {
        float *level = probed->volts[channel];
        memmove(level + before, level, probed->count * sizeof *level);
        for (size_t i = 0; i < before; i++) {
            float hum =
                BEGINNINGS[_i].hum * sinf(6.283F * 50 * (float)(probing.period * (double)i));
            level[i] = i < away ? BEGINNINGS[_i].level + hum : 3.3F;
        }
        for (size_t i = 0; channel >= 2 && i < before + probed->count; i++) {
            level[i] = i / (size_t)(3 + channel) % 2 ? 3.3F : 0;
        }
    }
    probed->count += before;
    const char *heading = probing.channel_count == 4 ? "TIME,CH1,CH2,CH3,CH4\n" : "TIME,A,B\n";
    save_scope("s.csv", probed, &(ScopeLayout){heading, "%.6e,", "%.3g", "\n"});
    const Loaded *loaded = load("s.csv", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(i2c_of(loaded), TRAFFIC);
    for (Pin pin = PIN_SCL; pin <= PIN_SDA; pin++) {
        ck_assert_int_le(llabs(measure_of(loaded, pin, MEASURE_HIGH).value - 3300), 40);
        ck_assert_int_le(llabs(measure_of(loaded, pin, MEASURE_LOW).value - 1100), 40);
    }
}
END_TEST

static bool note_progress(void *context, double fraction, Error *error)
{
    int *halfway = context;
    *halfway += fraction > 0.25 && fraction < 0.75;
    return *halfway < 2 || fail(error, "stopped");
}

/* It has too few edges to fill a batch, so that all its passes come before it plays. */
START_TEST(the_first_passes_show_progress_and_can_be_stopped)
{
    Probing probing = USUAL;
    probing.period = 50e-9;
    save_traffic(probing, SALEAE);
    int halfway = 0;
    Error error;
    Input *input = input_open("s.csv", &error);
    CaptureRequest request = {.protocol = PROTOCOL_I2C, .opening = {note_progress, &halfway}};
    ck_assert_ptr_null(capture_open(input, &request, &error));
    ck_assert_str_eq(error.text, "stopped");
    input_close(input);
}
END_TEST

START_TEST(a_record_that_cannot_hold_a_bus_says_why)
{
    Probed *probed = probe(traffic(), USUAL);
    save_scope("s.csv", probed, &(ScopeLayout){KEYSIGHT->heading, "%.2E,", "%.2E", "\n"});
    assert_contains(refusal_of("s.csv", NULL), "a spreadsheet has rounded");
    probed->count = 300;
    save_scope("s.csv", probed, KEYSIGHT);
    assert_contains(refusal_of("s.csv", "scl=2,sda=1"), "too short to hold a transfer");
    for (size_t i = 0; i < (probed->count = 2000); i++) {
        probed->volts[0][i] = (float)(1.5 + 1.5 * sin((double)i / 20));
        probed->volts[1][i] = 0;
    }
    save_scope("s.csv", probed, KEYSIGHT);
    assert_contains(refusal_of("s.csv", NULL), "no bus found among 1 (0.00 to 3.00 V), 2 (0.00 to");
    ck_assert_int_eq(shell("sed -i '900s/,[^,]*$/,#VALUE!/' s.csv").status, 0);
    assert_contains(refusal_of("s.csv", NULL), "s.csv:900: \"#VALUE!\" is not a number of volts");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_layout_gives_the_ram_of_the_clean_capture, 0, COUNT(LAYOUTS));
    tcase_add_loop_test(tests, a_table_of_volts_needs_no_known_heading, 0, COUNT(PLAIN_LAYOUTS));
    tcase_add_loop_test(tests, a_resaved_file_reads_the_same, 0, COUNT(RESAVINGS));
    tcase_add_loop_test(tests, a_sigrok_session_may_have_analog_lines_beside_logic, 0, 3);
    tcase_add_test(tests, the_four_wire_bus_is_found_among_the_channels);
    tcase_add_test(tests, noise_makes_no_start_of_lines_that_move_together);
    tcase_add_loop_test(tests, levels_and_rise_times_are_measured, 0, 3);
    tcase_add_test(tests, a_slow_line_is_given_time_to_settle);
    tcase_add_loop_test(tests, a_bad_level_or_edge_is_reported_and_still_decoded, 0, COUNT(FAULTS));
    tcase_add_test(tests, a_measured_supply_drives_vdd);
    tcase_add_test(tests, a_record_may_begin_before_the_power);
    tcase_add_loop_test(tests, levels_are_those_of_the_traffic, 0, COUNT(BEGINNINGS));
    tcase_add_test(tests, the_first_passes_show_progress_and_can_be_stopped);
    tcase_add_test(tests, a_record_that_cannot_hold_a_bus_says_why);
}
