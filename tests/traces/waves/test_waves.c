#include "support/shell.h"
#include "support/suite.h"
#include "traces/captures/loading.h"
#include "traces/waves/waves.h"

#include <stdlib.h>
#include <string.h>

static const char *const PATHS[] = {"w.vcd", "w.sr"};

static Board board;
static Host host;
static Error error;

static void power_up(const char *chip)
{
    BoardConfig config = board_config_for(chip_model_named(chip));
    config.powered_for = BOARD_SETTLED;
    board_init(&board, &config);
    host_init(&host, board_host_port(&board), board.config.protocol);
}

static Waves *watch(WavesRequest request)
{
    request.to = request.to ? request.to : TIME_NEVER;
    Waves *waves = waves_open(&board, &request, &error);
    ck_assert_msg(waves, "%s", error.text);
    return waves;
}

static void finish(Waves *waves)
{
    ck_assert_msg(waves_finish(waves, &board, &error), "%s", error.text);
}

static void send(const char *bytes, size_t count, size_t read_count)
{
    uint8_t read[4];
    I2cTransfer transfer = {
        board.chips[0].model->address, (const uint8_t *)bytes, count, read, read_count, false};
    ck_assert_int_eq(host_i2c(&host, &transfer), I2C_DONE);
}

/* Writes some RAM and turns the display on. */
static void use_the_chip(void)
{
    if (board.config.protocol == PROTOCOL_I2C) {
        send("\x80\x00\xAF\x06", 4, 0);
        send("\x80\x00", 2, 2);
        send("\x84\x03", 2, 0);
    } else if (board.config.protocol == PROTOCOL_TWO_WIRE) {
        ck_assert(host_send(&host, (const uint8_t *)"\xC0\xAF\x06", 3, false));
    } else {
        uint8_t cells[] = {0xA, 0x5};
        host_commands(&host, (const uint8_t *)"\x01\x03", 2);
        host_write_cells(&host, 0, cells, 2);
        host_read_cells(&host, 0, cells, 2);
    }
}

START_TEST(sigrok_decodes_the_bytes_that_were_sent)
{
    power_up("aip16c23");
    Waves *waves = watch((WavesRequest){.path = PATHS[_i % 2], .glass_pins = _i / 2});
    use_the_chip();
    finish(waves);
    ShellResult decoded =
        shell("sigrok-cli -i %s %s -P i2c:scl=scl:sda=sda "
              "-A i2c=address-read:address-write:data-read:data-write:nack:stop | "
              "awk '$2 != \"Read\" && $2 != \"Write\" { printf \"%%s \", $NF }'",
              PATHS[_i % 2], _i % 2 ? "" : "-I vcd");
    ck_assert_str_eq(decoded.out, "3E 80 00 AF 06 Stop 3E 80 00 3E AF 06 NACK Stop 3E 84 03 Stop ");
}
END_TEST

static const struct {
    const char *chip;
    Frequency fastest; /* that its datasheet allows at the default supply */
} CHIPS[] = {
    {"aip16c23", 400 * FREQUENCY_KHZ},
    {"aip16c23", 333 * FREQUENCY_KHZ},
    {"fzh1691", 100 * FREQUENCY_KHZ},
    {"vk0256c", 149 * FREQUENCY_KHZ},
};

static void assert_sound_traffic(bool sampled)
{
    for (size_t i = 0; i < board.sim.findings.count; i++) {
        const Finding *finding = &board.sim.findings.items[i];
        bool harmless = finding->rule == RULE_RAM_UNDEFINED ||
                        (sampled && finding->rule == RULE_TIMING_UNRESOLVED);
        ck_assert_msg(harmless, "%s", finding->message);
    }
}

START_TEST(a_replay_of_the_export_agrees_and_breaks_no_limit)
{
    const char *path = PATHS[_i % 2];
    power_up(CHIPS[_i / 2].chip);
    host_set_clock(&host, CHIPS[_i / 2].fastest);
    Waves *waves = watch((WavesRequest){.path = path});
    use_the_chip();
    finish(waves);
    board_wait(&board, TIME_US);
    ChipText ram = chip_ram_text(&board.chips[0]);
    assert_sound_traffic(false);

    power_up(CHIPS[_i / 2].chip);
    const Loaded *loaded = load(path, board.config.protocol, NULL);
    ck_assert_ptr_null(strstr(loaded->info.channels, ";"));
    board_set_source(&board, SOURCE_CAPTURE, loaded->info.resolution, loaded->info.initial);
    board_play(&board, loaded->changes, loaded->count, 0);
    board_wait(&board, TIME_US);
    ck_assert_str_eq(chip_ram_text(&board.chips[0]).text, ram.text);
    assert_sound_traffic(loaded->info.resolution > TIME_NS);
}
END_TEST

START_TEST(edges_that_take_no_time_keep_their_order)
{
    power_up("aip16c22");
    Waves *waves = watch((WavesRequest){.path = PATHS[_i], .sample_rate = 1000 * FREQUENCY_MHZ});
    board_drive(&board, PIN_SDA, DRIVE_LOW);
    board_drive(&board, PIN_SCL, DRIVE_LOW);
    board_wait(&board, TIME_US);
    board_drive(&board, PIN_SCL, DRIVE_RELEASE);
    board_drive(&board, PIN_SCL, DRIVE_LOW);
    board_drive(&board, PIN_SDA, DRIVE_RELEASE);
    finish(waves);
    ck_assert_str_eq(edges_of(load(PATHS[_i], PROTOCOL_I2C, NULL)), "11 1:10 2:00 1000:10 1001:01");
}
END_TEST

START_TEST(a_window_opens_with_the_levels_of_its_time)
{
    power_up("aip16c22");
    Waves *waves = watch((WavesRequest){.path = "w.vcd", .from = 15 * TIME_US, .to = 35 * TIME_US});
    for (int edge = 0; edge < 5; edge++) {
        board_wait(&board, 10 * TIME_US);
        board_drive(&board, PIN_SCL, edge % 2 ? DRIVE_RELEASE : DRIVE_LOW);
    }
    finish(waves);
    assert_contains(shell("cat w.vcd").out, "#15000\n$dumpvars\n");
    const Loaded *loaded = load("w.vcd", PROTOCOL_I2C, NULL);
    ck_assert_str_eq(edges_of(loaded), "01 20000:11 30000:01");
    ck_assert_int_eq(loaded->end, 35 * TIME_US);
}
END_TEST

static void scan_for_a_while(const char *path)
{
    power_up("aip16c23");
    Waves *waves = watch((WavesRequest){path, 5 * TIME_MS, 30 * TIME_MS, true, 0});
    use_the_chip();
    finish(waves);
}

/* At 1/3 bias, every pin visits the thirds of 3.3 V and nothing else. */
START_TEST(vcd_has_the_bias_levels_in_volts)
{
    scan_for_a_while("w.vcd");
    /* COM0 to COM7, and SEG0 to SEG54. */
    ck_assert_str_eq(shell("grep -c '^$var real' w.vcd").out, "63\n");
    ck_assert_str_eq(shell("id=$(awk '$5 == \"com0\" { print $4 }' w.vcd); "
                           "awk -v id=$id '$2 == id { print $1 }' w.vcd | sort -u")
                         .out,
                     "r0\nr1.1\nr2.2\nr3.3\n");
}
END_TEST

START_TEST(sigrok_sees_the_analog_channels)
{
    scan_for_a_while("w.sr");
    const char *shown = shell("sigrok-cli -i w.sr --show").out;
    assert_contains(shown, "- com0: analog");
    assert_contains(shown, "- seg54: analog");
    assert_contains(shown, "Samplerate: 100000\n");
    assert_contains(shown, "Analog sample count: 2500\n");
    ck_assert_str_eq(
        shell("sigrok-cli -i w.sr -O analog | awk '$1 == \"com0:\" { print $2 + 0 }' | sort -u")
            .out,
        "0\n1.1\n2.2\n3.3\n");
}
END_TEST

START_TEST(irq_follows_the_time_base)
{
    /* SYS EN, TIMER EN, F128 and IRQ EN. */
    power_up("vk0256c");
    Waves *waves = watch((WavesRequest){.path = "w.vcd", .from = TIME_S, .to = 2 * TIME_S});
    host_commands(&host, (const uint8_t *)"\x01\x06\xA7\x88", 4);
    finish(waves);
    ck_assert_uint_eq(load("w.vcd", PROTOCOL_I2C, "scl=irq,sda=cs")->count, 2 * 128);
}
END_TEST

START_TEST(the_buzzer_pins_are_in_antiphase)
{
    /* SYS EN, TONE 2K and TONE ON. */
    power_up("ht1621");
    Waves *waves = watch((WavesRequest){.path = "w.vcd", .from = TIME_S, .to = 2 * TIME_S});
    host_commands(&host, (const uint8_t *)"\x01\x60\x09", 3);
    finish(waves);
    const Loaded *loaded = load("w.vcd", PROTOCOL_I2C, "scl=bz,sda=bz_n");
    ck_assert_uint_eq(loaded->count, 2 * 2048);
    for (size_t i = 0; i < 4; i++) {
        PinMask levels = loaded->changes[i].levels;
        ck_assert(!(levels & PIN_BIT(PIN_SCL)) != !(levels & PIN_BIT(PIN_SDA)));
    }
}
END_TEST

static void release_scl_through_10k_and_100pf(const char *path)
{
    BoardConfig config = board_config_for(chip_model_named("aip16c23"));
    config.wiring = (Wiring){.pullup = 10e3, .capacitance = 100e-12};
    board_init(&board, &config);
    board_drive(&board, PIN_SCL, DRIVE_LOW);
    Waves *waves = watch((WavesRequest){.path = path, .to = 20 * TIME_US, .glass_pins = true});
    board_wait(&board, 10 * TIME_US);
    board_drive(&board, PIN_SCL, DRIVE_RELEASE);
    finish(waves);
}

static const char *changes_of(const char *signal)
{
    return shell("awk '$5 == \"%s\" { id = $4 } /^#/ { now = $1 } "
                 "id && ($2 == id || substr($0, 2) == id) { printf \"%%s %%s \", now, $1 }' w.vcd",
                 signal)
        .out;
}

START_TEST(a_slow_line_shows_its_curve_and_the_thresholds)
{
    release_scl_through_10k_and_100pf("w.vcd");
    /* 3.3 V x (1 - 1/e) after one time constant, and 70% after ln(1/0.3) of them. */
    assert_contains(changes_of("scl_volts"), "#11000 r2.086 ");
    assert_contains(changes_of("scl_volts"), "#11204 r2.31 ");
    assert_contains(changes_of("scl_volts"), "#16000 r3.3 ");
    ck_assert_str_eq(changes_of("scl"), "#0 0A #11204 1A ");
    ck_assert_str_eq(changes_of("vih"), "#0 r2.31 ");
    ck_assert_str_eq(changes_of("vil"), "#0 r0.99 ");
}
END_TEST

START_TEST(a_session_is_sampled_finely_enough_for_the_curve)
{
    release_scl_through_10k_and_100pf("w.sr");
    const char *shown = shell("sigrok-cli -i w.sr --show").out;
    assert_contains(shown, "- scl_volts: analog");
    assert_contains(shown, "Samplerate: 10000000\n");
}
END_TEST

START_TEST(a_second_chip_has_a_prefix)
{
    BoardConfig config = board_config_for(chip_model_named("aip16c22"));
    config.chips[config.chip_count++].model = chip_model_named("aip31729");
    board_init(&board, &config);
    finish(watch((WavesRequest){.path = "w.vcd", .glass_pins = true}));
    assert_contains(shell("cat w.vcd").out, " chip1_com0 $end");
}
END_TEST

START_TEST(a_coarse_capture_keeps_its_doubts)
{
    power_up("aip16c22");
    Waves *waves = watch((WavesRequest){.path = PATHS[_i]});
    board_set_source(&board, SOURCE_CAPTURE, 2 * TIME_US, ALL_PINS & ~PIN_BIT(PIN_SDA));
    board_play(&board, (PinSample[]){{2 * TIME_US, 0}, {4 * TIME_US, PIN_BIT(PIN_SCL)}}, 2, 0);
    finish(waves);
    const Loaded *loaded = load(PATHS[_i], PROTOCOL_I2C, NULL);
    ck_assert_str_eq(edges_of(loaded), "10 2000:00 4000:10");
    ck_assert_int_eq(loaded->info.resolution, 2 * TIME_US);
}
END_TEST

START_TEST(made_up_timing_stays_unjudged)
{
    power_up("aip16c22");
    Waves *waves = watch((WavesRequest){.path = PATHS[_i]});
    board_set_source(&board, SOURCE_DECODED, 0, ALL_PINS);
    board_play(&board, (PinSample[]){{TIME_US, PIN_BIT(PIN_SCL)}}, 1, 0);
    finish(waves);
    ck_assert(load(PATHS[_i], PROTOCOL_I2C, NULL)->info.decoded);
}
END_TEST

static const struct {
    WavesRequest request;
    SimTime wait;
    const char *message;
} REFUSALS[] = {
    {{.path = "w.vcd", .glass_pins = true}, 24 * TIME_HOUR, "--from and --to"},
    {{.path = "w.sr", .glass_pins = true}, 60 * TIME_S, "--from and --to"},
    {{.path = "w.sr"}, 24 * TIME_HOUR, "over the limit of 2048 MiB"},
    {{.path = "w.sr", .sample_rate = 50 * FREQUENCY_KHZ}, 0, "would lose edges"},
    {{.path = "w.vcd", .from = TIME_S}, 0, "outside --from and --to"},
};

START_TEST(a_refusal_leaves_no_file)
{
    power_up("aip16c23");
    Waves *waves = watch(REFUSALS[_i].request);
    use_the_chip();
    board_wait(&board, REFUSALS[_i].wait);
    ck_assert(!waves_finish(waves, &board, &error));
    assert_contains(error.text, REFUSALS[_i].message);
    ck_assert_str_eq(shell("ls -A | grep -v '^.std'").out, "");
}
END_TEST

START_TEST(a_bad_request_is_refused_before_the_run)
{
    power_up("aip16c23");
    ck_assert_ptr_null(waves_open(&board, &(WavesRequest){.path = "w.csv", .to = 1}, &error));
    assert_contains(error.text, ".vcd or .sr");
    ck_assert_ptr_null(waves_open(&board, &(WavesRequest){"w.sr", 2, 1, false, 0}, &error));
    assert_contains(error.text, "--from must be earlier");
}
END_TEST

START_TEST(a_full_disk_is_reported)
{
    shell("ln -s /dev/full %s", PATHS[_i]);
    power_up("aip16c23");
    Waves *waves = watch((WavesRequest){.path = PATHS[_i]});
    use_the_chip();
    ck_assert(!waves_finish(waves, &board, &error));
    assert_contains(error.text, "No space left");
}
END_TEST

void add_tests(TCase *tests)
{
    const int formats = COUNT(PATHS);
    tcase_add_loop_test(tests, sigrok_decodes_the_bytes_that_were_sent, 0, 2 * formats);
    tcase_add_loop_test(tests, a_replay_of_the_export_agrees_and_breaks_no_limit, 0,
                        COUNT(CHIPS) * formats);
    tcase_add_loop_test(tests, edges_that_take_no_time_keep_their_order, 0, formats);
    tcase_add_test(tests, a_window_opens_with_the_levels_of_its_time);
    tcase_add_test(tests, vcd_has_the_bias_levels_in_volts);
    tcase_add_test(tests, sigrok_sees_the_analog_channels);
    tcase_add_test(tests, irq_follows_the_time_base);
    tcase_add_test(tests, the_buzzer_pins_are_in_antiphase);
    tcase_add_test(tests, a_slow_line_shows_its_curve_and_the_thresholds);
    tcase_add_test(tests, a_session_is_sampled_finely_enough_for_the_curve);
    tcase_add_test(tests, a_second_chip_has_a_prefix);
    tcase_add_loop_test(tests, a_coarse_capture_keeps_its_doubts, 0, formats);
    tcase_add_loop_test(tests, made_up_timing_stays_unjudged, 0, formats);
    tcase_add_loop_test(tests, a_refusal_leaves_no_file, 0, COUNT(REFUSALS));
    tcase_add_test(tests, a_bad_request_is_refused_before_the_run);
    tcase_add_loop_test(tests, a_full_disk_is_reported, 0, formats);
}
