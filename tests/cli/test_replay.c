#include "support/report.h"

#include <stdlib.h>
#include <string.h>

#define CLEAR                                                                                      \
    "{'i2c': 63, 'write': '00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00'}"
#define ENABLE "{'i2c': 63, 'write': '8C'}"

START_TEST(clean_traffic_points_at_the_wiring)
{
    write_trace("'chip': 'aip16c22'", CLEAR "," ENABLE);
    ShellResult result = shell("segsim replay t.json");
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.out, "The traffic is clean");
    assert_contains(result.out, "wiring or the glass");
    assert_contains(result.out, "tLOW         5.2 us     1.3 us      3.9 us");
    assert_contains(result.out, "PASS: 0 errors, 0 warnings, 0 notes");
    ck_assert_ptr_null(strchr(result.out, '\033'));
}
END_TEST

START_TEST(a_finding_gives_time_transfer_value_limit_and_hint)
{
    write_trace("'chip': 'aip16c22', 'clock': '400kHz'", CLEAR "," ENABLE);
    ShellResult result = shell("segsim replay t.json --vdd 2.7");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "error timing.clock-rate at 5.005 ms, transfer 1, ");
    assert_contains(result.out, "SCL ran at 400 kHz; fSCL allows at most 100 kHz at VDD 2.70 V");
    assert_contains(result.out, "hint: Lower the bus clock");
    ck_assert_ptr_null(strstr(result.out, "clean"));
}
END_TEST

START_TEST(strict_and_allow_decide_the_verdict)
{
    write_trace("'chip': 'aip16c22'", CLEAR);
    replay("t.json", 0);
    replay("t.json --strict", 1);
    replay("t.json --strict --allow glass.never-on", 0);
    assert_reported("findings/0/allowed", "true");
    write_trace("'chip': 'aip16c22', 'clock': '1MHz'", CLEAR);
    replay("t.json --allow timing.clock-rate", 1);
    replay("t.json --strict --allow='timing.*,glass.never-on'", 0);
}
END_TEST

START_TEST(options_override_the_trace)
{
    write_trace("'chip': 'aip16c23', 'package': 'lqfp64', 'vdd': 3", "{'i2c': 63, 'write': '40'}");
    replay("t.json --chip aip16c22 --vdd 5V --vlcd 4 --oscillator 1.25", 0);
    assert_reported("chips/0/package", "'lqfp52'");
    assert_reported("chips/0/vop", "4");
    assert_reported("chips/0/frame_hz", "100");
}
END_TEST

START_TEST(many_files_run_on_past_a_bad_one_into_one_junit_report)
{
    write_trace("'chip': 'aip16c22'", CLEAR "," ENABLE);
    shell("mv t.json 'a<&\"b.json'; echo '{' >bad.json");
    write_trace("'chip': 'aip16c22', 'panel': 'clock'", "{'expect': {'text': ']]><x>\\u001b'}}");
    ShellResult result = shell("segsim replay a*b.json bad.json t.json --junit j.xml");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.out, "files: 1 passed, 1 failed, 1 unreadable");
    result =
        shell("python3 -c 'import xml.etree.ElementTree as x; r = x.parse(\"j.xml\").getroot()\n"
              "print(r.attrib, [c.get(\"name\") for c in r.iter(\"testcase\")], "
              "r.find(\".//failure\").text)'");
    assert_contains(result.out, "'tests': '3', 'failures': '1', 'errors': '1'");
    assert_contains(result.out, "['a<&\"b.json', 'bad.json', 't.json']");
    assert_contains(result.out, "]]><x>");
    ck_assert_str_eq(shell("segsim replay --json t.json t.json | wc -l").out, "2\n");
}
END_TEST

static void record(const char *steps)
{
    write_trace("'chip': 'aip16c22'", steps);
    ck_assert_int_eq(shell("segsim convert t.json -o c.vcd").status, 0);
}

START_TEST(a_prelude_stands_in_for_the_missing_initialisation)
{
    record("{'i2c': 63, 'write': '00 FF'}, {'i2c': 63, 'write': 'FF'}");
    replay("c.vcd --chip aip16c22", 0);
    assert_contains(reported_text("findings"), "--prelude");
    write_quoted("init.json", "{'segsim': 1, 'chip': 'aip16c22', 'steps': [" CLEAR "," ENABLE "]}");
    replay("c.vcd --prelude init.json", 0);
    ck_assert_str_eq(reported_rules(), "command.undefined");
    assert_contains(reported_text("chips/0/pixels/0"), "'1100");
    /* On the capture's own axis: 5 ms, a transfer of 28.5 clocks, and 17.5 more. */
    ck_assert_double_eq_tol(reported("findings/0/time_ns")->valuedouble, 5.46e6, 2e4);
}
END_TEST

START_TEST(power_on_places_the_reset_in_the_capture)
{
    record(ENABLE);
    replay("c.vcd --chip aip16c22 --power-on 4ms", 0);
    assert_reported("chips/0/display", "true");
    replay("c.vcd --chip aip16c22 --power-on -1s", 0);
    replay("c.vcd --chip aip16c22 --power-on 4.001ms", 1);
    assert_reported("findings/0/rule", "'power.early-traffic'");
    assert_reported("findings/0/measured", "999000");
}
END_TEST

START_TEST(a_capture_with_no_time_scale_says_that_timing_is_off)
{
    write_file("t.csv", "scl,sda\n1,1\n1,0\n0,0\n");
    const char *out = shell("segsim replay t.csv --chip aip16c22 | tr -s '\\n ' ' '").out;
    assert_contains(out, "no time scale");
    assert_contains(out, "the timing rules are off");
}
END_TEST

START_TEST(a_recording_with_no_chip_needs_host_only)
{
    write_trace("'chip': 'fzh1691'", "{'fault': 'absent'}, {'send': 'C0 01'}, {'send': '27'}");
    shell("segsim convert t.json -o c.vcd");
    replay("c.vcd --chip fzh1691 --strict", 1);
    assert_contains(reported_text("findings/0/hint"), "--host-only");
    replay("c.vcd --chip fzh1691 --strict --host-only", 0);
}
END_TEST

START_TEST(a_decoded_export_with_no_chip_takes_host_only_too)
{
    write_file("d.txt", "Time [s], Analyzer Name, Decoded Protocol Result\n"
                        "0.001,I2C,Setup Write to [0x7E] + NAK\n0.002,I2C,0x00 + NAK\n"
                        "0.003,I2C,0x5A + NAK\n"
                        "0.004,I2C,Setup Write to [0x7E] + NAK\n0.005,I2C,0x00 + NAK\n"
                        "0.006,I2C,Setup Read to [0x7F] + NAK\n0.007,I2C,0xFF + NAK\n");
    replay("d.txt --chip aip16c22 --strict --allow glass.never-on", 1);
    replay("d.txt --chip aip16c22 --strict --allow glass.never-on --host-only", 0);
    assert_reported("reads/0", "'5A'");
}
END_TEST

START_TEST(outputs_are_written_and_never_over_an_input)
{
    write_trace("'chip': 'aip16c22'", CLEAR "," ENABLE ", {'wait': '20ms'}");
    ck_assert_int_eq(
        shell("segsim replay t.json --png g.png --waves w.vcd --from 7ms --to 20ms").status, 0);
    assert_contains(shell("head -c 4 g.png").out, "PNG");
    assert_contains(shell("grep seg43 w.vcd").out, "real");
    char *before = read_file("t.json");
    shell("ln -s t.json link.json");
    assert_refused(shell("segsim replay t.json --junit link.json"), "link.json");
    assert_refused(shell("segsim convert t.json -o ./t.json"), "t.json");
    assert_refused(shell("segsim replay w.vcd --chip aip16c22 --waves w.vcd"), "w.vcd");
    char *after = read_file("t.json");
    ck_assert_str_eq(after, before);
    free(before);
    free(after);
}
END_TEST

/* A GIF's delays, in hundredths of a second, follow the bytes 21 F9 04 and one of flags. */
START_TEST(an_animation_lasts_as_long_as_its_stretch)
{
    write_trace("'chip': 'aip16c22', 'panel': 'clock'",
                CLEAR "," ENABLE ", {'at': '2s', 'i2c': 63, 'write': '00 7F'}, {'wait': '9s'}");
    ck_assert_int_eq(shell("segsim replay t.json --gif g.gif --from 1s --to 5s").status, 0);
    write_file(
        "delays.py",
        "import re\n"
        "d = [int.from_bytes(x, 'little') for x in "
        "re.findall(rb'\\x21\\xf9\\x04\\x05(..)\\xff\\x00', open('g.gif', 'rb').read(), re.S)]\n"
        "print(len(d) > 3, abs(d[0] - 100) <= 8, abs(sum(d) - 400) <= 4)\n");
    ck_assert_str_eq(shell("python3 delays.py").out, "True True True\n");
    assert_refused(shell("segsim replay t.json --gif g.gif --from 1h"), "nothing in that stretch");
}
END_TEST

START_TEST(a_replay_loads_nothing_that_draws)
{
    write_trace("'chip': 'aip16c22'", ENABLE);
    const char *const loaded = "LD_DEBUG=files segsim replay t.json %s 2>&1 | grep -ioE "
                               "'file=lib(sdl|freetype|fontconfig)' | sort -u | xargs";
    ck_assert_str_eq(shell(loaded, "").out, "\n");
    ck_assert_str_eq(shell(loaded, "--png g.png").out, "file=libfontconfig file=libfreetype\n");
    assert_refused(shell("cp " BUILD_DIR "/segsim . && ./segsim view t.json"), "libsdl2-dev");
}
END_TEST

START_TEST(a_failed_run_leaves_no_half_written_file)
{
    write_trace("'chip': 'aip16c22'", ENABLE ", {'at': '1ms'}");
    write_file("w.vcd", "old");
    ck_assert_int_eq(shell("segsim replay t.json --waves w.vcd").status, 2);
    ck_assert_int_eq(shell("segsim convert t.json -o new.json").status, 2);
    ck_assert_str_eq(shell("cat w.vcd; ls").out, "oldt.json\nw.vcd\n");
}
END_TEST

START_TEST(a_full_disk_is_reported_and_a_closed_pipe_is_not)
{
    write_trace("'chip': 'aip16c22'", "{'repeat': 2000, 'steps': [" CLEAR "]}");
    assert_refused(shell("segsim replay t.json >/dev/full"), "standard output");
    assert_contains(shell("segsim replay t.json --junit /dev/full").err, "No space");
    ShellResult result = shell("(segsim decode t.json; echo $? >&2) | true");
    /* 128 and SIGPIPE, as other Unix tools end. */
    ck_assert_str_eq(result.err, "141\n");
}
END_TEST

START_TEST(the_readmes_diagnosis_is_what_the_program_says)
{
    const char *missing =
        shell("cd '%s' && sed -n '/^\\$ build.segsim replay/,/^```/p' README.md >\"$OLDPWD/shown\" "
              "&& "
              "$(sed -n 's/^\\$ build.//p' README.md) >\"$OLDPWD/said\" && cd \"$OLDPWD\" && "
              "grep -vxFf said shown",
              SOURCE_DIR)
            .out;
    ck_assert_str_eq(missing, "$ build/segsim replay examples/captures/blank.vcd\n...\n...\n```\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_readmes_diagnosis_is_what_the_program_says);
    tcase_add_test(tests, clean_traffic_points_at_the_wiring);
    tcase_add_test(tests, a_finding_gives_time_transfer_value_limit_and_hint);
    tcase_add_test(tests, strict_and_allow_decide_the_verdict);
    tcase_add_test(tests, options_override_the_trace);
    tcase_add_test(tests, many_files_run_on_past_a_bad_one_into_one_junit_report);
    tcase_add_test(tests, a_prelude_stands_in_for_the_missing_initialisation);
    tcase_add_test(tests, power_on_places_the_reset_in_the_capture);
    tcase_add_test(tests, a_capture_with_no_time_scale_says_that_timing_is_off);
    tcase_add_test(tests, a_recording_with_no_chip_needs_host_only);
    tcase_add_test(tests, a_decoded_export_with_no_chip_takes_host_only_too);
    tcase_add_test(tests, outputs_are_written_and_never_over_an_input);
    tcase_add_test(tests, an_animation_lasts_as_long_as_its_stretch);
    tcase_add_test(tests, a_replay_loads_nothing_that_draws);
    tcase_add_test(tests, a_failed_run_leaves_no_half_written_file);
    tcase_add_test(tests, a_full_disk_is_reported_and_a_closed_pipe_is_not);
}
