/* Scripts under --python, which also stand for any MCU whose pins have to be found. */

#include "hosts/running.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define SCRIPTS SOURCE_DIR "/tests/hosts/python/firmware/"
#define FLAVOURS " --python '" SCRIPTS "flavours.py'"
#define PDC "--chip ht1621 --panel pdc-6x1 "
#define CLOCK "--chip aip16c22 --panel clock "

#define BUSY(turns) "for _ in range(" #turns "): pass"

typedef struct {
    const char *arguments, *way, *delay, *rate, *expected;
} Case;

static void use_system_python(void)
{
    setenv("PYTHON", "/usr/bin/python3", true);
    unsetenv("PYTHONDONTWRITEBYTECODE");
}

static void prepare(const Case *each)
{
    setenv("WAY", each->way, true);
    setenv("DELAY", each->delay ? each->delay : "pass", true);
    setenv("RATE", each->rate ? each->rate : "100000", true);
}

static const char *run_case(int status, const Case *each)
{
    prepare(each);
    return run(status, "%s" FLAVOURS " </dev/null", each->arguments);
}

static const Case FOUR_WIRE[] = {
    {PDC, "micropython_pins", "time.sleep_us(4)", NULL, "--map cs=X5,wr=6,data=GP7"},
    {PDC, "circuitpython_pins", NULL, NULL, "--map cs=D5,wr=D6,data=A0"},
    {PDC, "pi_pins", BUSY(40), NULL, "--map cs=8,wr=11,data=10"},
    {PDC "--mcu pi1 --map wr=BCM11", "pi_pins", NULL, NULL, "--map cs=8,wr=BCM11,data=10"},
    {PDC, "micropython_spi", NULL, NULL, "--map cs=17,wr=18,data=19"},
    {PDC, "circuitpython_spi", NULL, NULL, "--map cs=D5,wr=SCK,data=MOSI"},
    {PDC, "pi_spi", NULL, NULL, "--map cs=8,wr=11,data=10"},
    {PDC "--device 0x44=66,93", "sensor_first", NULL, NULL, "--map cs=X5,wr=6,data=GP7"},
    {PDC "--device 0x44", "sensor_by_hand_first", NULL, NULL, "scl=8,sda=9,cs=X5,wr=6,data=GP7"},
};

START_TEST(each_flavour_drives_four_wires_and_its_pins_are_found)
{
    run_case(0, &FOUR_WIRE[_i]);
    assert_reported("chips/0/text", "'123456'");
    assert_contains(reported_text("remarks"), FOUR_WIRE[_i].expected);
    ck_assert_msg(!strstr(reported_rules(), "timing."), "%s", reported_text("findings"));
}
END_TEST

/* An AiP16C22 needs 1 ms after its supply comes up. */
#define COLD CLOCK "--powered-for 0s --record run.jsonl"

static const Case ON_I2C[] = {
    {COLD, "micropython_i2c", BUSY(1100), NULL, NULL},
    {COLD, "circuitpython_i2c", BUSY(1100), NULL, NULL},
    {COLD, "pi_i2c", BUSY(11000), NULL, NULL},
};

START_TEST(each_flavour_waits_in_a_busy_loop_then_writes_and_reads_back)
{
    ck_assert_str_eq(run_case(0, &ON_I2C[_i]), "db\n");
    assert_reported("chips/0/text", "'12:34:56'");
    ck_assert_str_eq(reported_rules(), "");
    assert_recording_replays();
}
END_TEST

static const Case TOO_QUICK[] = {
    {PDC, "pi_pins", NULL, NULL, "timing.clock-rate"},
    {PDC "--pin-time 500ns", "micropython_pins", "time.sleep_us(1)", NULL, "timing.clock-low"},
    {PDC "--pin-time 500ns", "circuitpython_pins", "time.sleep(5e-6)", NULL, "timing.clock-low"},
    {COLD, "micropython_i2c", "time.sleep_us(100)", NULL, "power.early-traffic"},
    {COLD, "circuitpython_i2c", "time.sleep(0.0004)", NULL, "power.early-traffic"},
    {PDC, "micropython_spi", NULL, "1000000", "baudrate=100000"},
    {PDC, "pi_spi", NULL, "1000000", "max_speed_hz"},
};

START_TEST(too_short_a_delay_fails)
{
    run_case(1, &TOO_QUICK[_i]);
    assert_contains(reported_text("findings"), TOO_QUICK[_i].expected);
}
END_TEST

START_TEST(i2c_by_hand_is_found_although_nothing_answered_it)
{
    run_case(0, &(Case){CLOCK, "i2c_pins", NULL, NULL, NULL});
    assert_reported("chips/0/text", "'12:34:56'");
    assert_contains(reported_text("remarks"), "--map scl=8,sda=9");
}
END_TEST

START_TEST(unclear_pins_are_listed)
{
    setenv("WAY", "two_displays", true);
    ShellResult result = shell("segsim run " PDC FLAVOURS " </dev/null");
    assert_refused(result, "--map cs=1,wr=2,data=3");
    assert_refused(result, "--map cs=4,wr=5,data=6");
    setenv("WAY", "twin_displays", true);
    assert_refused(shell("segsim run " PDC FLAVOURS " </dev/null"),
                   "The pins that moved are 1 (4 edges), 2 (210 edges), 3 (");

    /* It never gets as far as the display, and says why. */
    assert_contains(run_case(1, &(Case){PDC, "sensor_by_hand_first", NULL, NULL, NULL}),
                    "AssertionError: no sensor");
    assert_contains(reported_text("remarks"), "The pins that moved are");
}
END_TEST

START_TEST(finding_the_pins_neither_prints_nor_takes_input)
{
    setenv("WAY", "key_first", true);
    ShellResult result = shell("echo go | segsim run --json " PDC FLAVOURS);
    keep_report(result, 0);
    ck_assert_str_eq(result.err, "go\n");
    assert_reported("chips/0/text", "'123456'");
}
END_TEST

START_TEST(a_traceback_arrives_whole)
{
    const char *output = run_case(1, &(Case){PDC, "sensor_first", NULL, NULL, NULL});
    assert_contains(output,
                    "Traceback (most recent call last):\n  File \"" SCRIPTS "flavours.py\"");
    assert_contains(output, "in sensor_first\n    print(I2C(0, scl=1, sda=0).readfrom(0x44, 2)");
    assert_contains(output, "OSError: [Errno 19] ENODEV\n");
    assert_contains(reported_text("findings/0/message"), "raised OSError at flavours.py:");
    assert_contains(reported_text("remarks"), "--device 0x44");
    ck_assert_ptr_null(strstr(reported_text("remarks"), "used SCL or SDA"));

    write_file("bad.py", "print('never')\nif\n");
    assert_contains(run(1, PDC "--python bad.py </dev/null"), "SyntaxError");
    write_file("idle.py", "print('waiting')\nwhile True: pass\n");
    ck_assert_str_eq(run(1, PDC "--for 0.2s --python idle.py </dev/null"), "waiting\n");
    assert_contains(reported_text("findings/0/message"), "moved no pins");
}
END_TEST

START_TEST(waiting_takes_simulated_time)
{
    ck_assert_str_eq(run(0, CLOCK "--map scl=1,sda=0 --for 2h --python '" SCRIPTS "times.py'"),
                     "36000 (2021, 1, 1, 1, 0, 0) 1\n36008\n37008\n");
}
END_TEST

START_TEST(the_example_and_the_module_run)
{
    ck_assert_str_eq(run(0, PDC "--strict --for 2.5s --python '" EXAMPLES "python/main.py'"),
                     "0\n1\n2\n");
    assert_reported("chips/0/text", "'     2'");
    assert_contains(must(shell("ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0 "
                               "PYTHONPATH='" BUILD_DIR "/support/python' $PYTHON -B -m pytest -q "
                               "-p no:cacheprovider '" EXAMPLES "python' '" SCRIPTS
                               "check_module.py' '" SCRIPTS "check_platforms.py'")),
                    "23 passed");
}
END_TEST

START_TEST(a_comment_may_be_in_any_encoding)
{
    write_file("a.py", "# \xCF\xD4\xCA\xBE\r\nprint('ok')\r\n");
    ck_assert_str_eq(run(0, CLOCK "--map scl=1,sda=0 --python a.py"), "ok\n");
}
END_TEST

/* As py/binary.c in MicroPython's source has it. */
START_TEST(a_bytearray_keeps_the_low_bits_on_micropython_alone)
{
    write_file("a.py", "b = bytearray([~1, 0]); b[1] = 0x5A << 4; b.append(0x101)\n"
                       "print(b.hex(), isinstance(b[:], bytearray))\nmemoryview(b)[0] = 256\n");
    assert_contains(run(1, CLOCK "--map scl=1,sda=0 --mcu esp32 --python a.py"), "fea001 True\n");
    assert_contains(reported_text("findings/0/hint"), "& 0xFF");
    run(1, CLOCK "--map scl=1,sda=0 --mcu circuitpython --python a.py");
    assert_contains(reported_text("findings/0/message"), "ValueError at a.py:1");
}
END_TEST

START_TEST(what_segsim_lacks_is_not_blamed_on_the_script)
{
    write_file("a.py", "from machine import I2S\n");
    run(1, CLOCK "--map scl=1,sda=0 --python a.py");
    assert_contains(reported_text("findings/0/hint"), "the parts that display drivers use");
}
END_TEST

START_TEST(no_output_replaces_a_file_that_the_script_opens)
{
    write_file("font.json", "{}");
    write_file("a.py", "open('font.json').read()\n");
    ShellResult result =
        shell("segsim run " CLOCK "--map scl=1,sda=0 --python a.py --record ./font.json");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "would overwrite the input");
    ck_assert_str_eq(must(shell("cat font.json")), "{}");
}
END_TEST

START_TEST(a_module_on_the_scripts_own_path_is_firmware_too)
{
    must(shell("mkdir app drivers"));
    write_file("drivers/lcd.py", "def show(pin: NeverImported): print('ok')\n");
    write_file("app/a.py", "import sys; sys.path.append('drivers')\nimport lcd; lcd.show(0)\n");
    ck_assert_str_eq(run(0, CLOCK "--map scl=1,sda=0 --python app/a.py"), "ok\n");
    ck_assert_str_eq(must(shell("ls drivers")), "lcd.py\n");
}
END_TEST

START_TEST(bad_usage_is_refused)
{
    write_file("a.py", "");
    assert_refused(shell("segsim run --chip ht1621 --python no.py"), "no.py: cannot read");
    assert_refused(shell("segsim run --python a.py"), "no chip is named");
    assert_refused(shell("segsim run --chip ht1621 --python a.py --mcu z80"), "rp2040");
    assert_refused(shell("segsim run --chip ht1621 --python a.py --record ./a.py"), "overwrite");
}
END_TEST

void add_tests(TCase *tests)
{
    use_system_python();
    tcase_add_loop_test(tests, each_flavour_drives_four_wires_and_its_pins_are_found, 0,
                        COUNT(FOUR_WIRE));
    tcase_add_loop_test(tests, each_flavour_waits_in_a_busy_loop_then_writes_and_reads_back, 0,
                        COUNT(ON_I2C));
    tcase_add_loop_test(tests, too_short_a_delay_fails, 0, COUNT(TOO_QUICK));
    tcase_add_test(tests, i2c_by_hand_is_found_although_nothing_answered_it);
    tcase_add_test(tests, unclear_pins_are_listed);
    tcase_add_test(tests, finding_the_pins_neither_prints_nor_takes_input);
    tcase_add_test(tests, a_traceback_arrives_whole);
    tcase_add_test(tests, waiting_takes_simulated_time);
    tcase_add_test(tests, the_example_and_the_module_run);
    tcase_add_test(tests, a_comment_may_be_in_any_encoding);
    tcase_add_test(tests, a_bytearray_keeps_the_low_bits_on_micropython_alone);
    tcase_add_test(tests, what_segsim_lacks_is_not_blamed_on_the_script);
    tcase_add_test(tests, no_output_replaces_a_file_that_the_script_opens);
    tcase_add_test(tests, a_module_on_the_scripts_own_path_is_firmware_too);
    tcase_add_test(tests, bad_usage_is_refused);
}
