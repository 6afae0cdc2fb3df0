#include "support/report.h"

START_TEST(the_interfaces_example_passes)
{
    write_trace("'chip': 'aip16c23', 'vdd': 3.3, 'clock': '400kHz'",
                "{'i2c': '0x3E', 'write': '80 00 AF 06', 'note': 'two digits'},"
                "{'i2c': 62, 'write': [132, 3]}, {'i2c': '3e', 'write': '0x80, 0', 'read': 3},"
                "{'expect': {'read': 'AF 06 ?\?', 'display': true, 'ack': true}}");
    replay("t.json", 0);
    assert_reported("segsim", "1");
    assert_reported("verdict", "'pass'");
    assert_reported("reads", "['AF 06 ?\?']");
    assert_reported("chips/0/pointer", "2");
    assert_reported("chips/0/frame_hz", "80");
    assert_reported("chips/0/rms_on", "1.905256");
    assert_reported("chips/0/timing/0/margin_ns", "0");
    assert_contains(reported_text("chips/0/pixels/0"), "'1000????");
}
END_TEST

START_TEST(json_lines_is_the_same_trace)
{
    write_quoted(
        "t.jsonl",
        "\xEF\xBB\xBF{'segsim': 1, 'chip': 'fzh1691'}\r\n\r\n{'send': 'C0 81'}\r\n{'send': '27'}");
    replay("- <t.jsonl", 0);
    assert_contains(reported_text("chips/0/ram"), "'81 ?? ");
    assert_reported("chips/0/vop", "5");
}
END_TEST

START_TEST(time_passes_by_wait_at_ramp_and_repeat)
{
    write_trace("'chip': 'aip16c22'",
                "{'at': '1s'}, {'vdd': 5, 'ramp': '2s'},"
                "{'repeat': 24, 'steps': [{'repeat': 2, 'steps': [{'wait': '0.5h'}]}]},"
                "{'vdd': 3, 'ramp': '2s', 'background': true}, {'wait': '1s'}");
    replay("t.json", 0);
    assert_reported("time_ns", "86404000000000");
    assert_reported("chips/0/vdd", "4");
}
END_TEST

START_TEST(a_busy_bus_only_delays_the_next_at)
{
    write_trace("'chip': 'aip16c22'", "{'at': '6ms', 'i2c': '0x3F', 'write': 'C1'}, {'at': "
                                      "'6.01ms', 'i2c': '0x3F', 'write': 'C2'}");
    replay("t.json", 0);
    assert_reported("chips/0/blink_hz", "1");
    assert_contains(reported_text("remarks"), "the bus was busy");
}
END_TEST

START_TEST(four_wire_steps)
{
    write_trace("'chip': 'vk0256c'",
                "{'address': '0x3F', 'write': 'F 1'}, {'bits': '101 000001 0100'},"
                "{'address': 63, 'modify': [3, 4]}, {'address': 63, 'read': 4},"
                "{'oscin': '25.6kHz'}, {'command': '1C 03'}, {'vlcd': 3}");
    replay("t.json", 0);
    assert_reported("reads", "['F 1','3 4 2 ?']");
    assert_reported("chips/0/frame_hz", "50");
    assert_reported("chips/0/vop", "3");
    assert_reported("chips/0/irq", "1");
}
END_TEST

START_TEST(a_kept_bus_continues_with_a_repeated_start_or_raw_pins)
{
    write_trace("'chip': 'aip31729'",
                "{'i2c': '0x3E', 'write': 'C8', 'stop': false},"
                "{'i2c': '0x3E', 'write': '00 12', 'partial': '1111', 'stop': false},"
                "{'wait': '2us'}, {'pins': {'sda': 0}}, {'wait': '2us'}, {'pins': {'scl': 'z'}},"
                "{'wait': '599ns'}, {'pins': {'sda': 'z'}}, {'sample': 'sda'}");
    replay("t.json", 1);
    assert_contains(reported_text("chips/0/ram"), "'1 2 F ? ");
    ck_assert_str_eq(reported_rules(), "timing.stop-setup ram.undefined");
    assert_reported("findings/0/transfer", "2");
    assert_reported("findings/0/measured", "599");
    assert_reported("findings/0/limit", "600");
}
END_TEST

START_TEST(faults_show_in_the_ack)
{
    write_trace(
        "'chip': 'aip16c22'",
        "{'fault': 'absent'}, {'i2c': '0x3F'}, {'expect': {'ack': false}},"
        "{'fault': 'nack', 'after': 1}, {'i2c': '0x3F', 'write': '8C'},"
        "{'expect': {'ack': false, 'display': false}}, {'i2c': '0x3F'}, {'expect': {'ack': true}}");
    replay("t.json", 0);
    assert_reported("transfers", "3");
}
END_TEST

START_TEST(only_the_last_thousand_reads_are_kept)
{
    write_trace("'chip': 'aip16c22'",
                "{'i2c': '0x3F', 'write': '00 11 22'}, {'i2c': '0x3F', 'write': '00', 'read': 1},"
                "{'repeat': 1000, 'steps': [{'i2c': '0x3F', 'write': '01', 'read': 1}]}");
    replay("t.json", 0);
    ck_assert_int_eq(cJSON_GetArraySize(reported("reads")), 1000);
    assert_reported("reads/0", "'22'");
}
END_TEST

START_TEST(several_chips_are_reported_and_expected_apart)
{
    write_trace("'chips': [{'chip': 'aip16c22', 'package': 'lqfp48'}, {'chip': 'aip31729', "
                "'oscillator': 0.75}]",
                "{'i2c': '0x3E', 'write': 'FE C8'}, {'expect': {'display': false}},"
                "{'expect': {'chip': 1, 'display': true}}, {'expect': {'chip': 'aip31729', "
                "'frame_hz': 60}},"
                "{'expect': {'chips': [{'package': 'lqfp48'}, {'display': true}]}}");
    replay("t.json", 0);
    assert_reported("chips/1/chip", "'aip31729'");
    ck_assert_str_eq(reported_rules(), "");
}
END_TEST

START_TEST(a_panel_is_found_beside_its_trace)
{
    ck_assert_int_eq(shell("mkdir deep && segsim panels clock -o deep/mine.json").status, 0);
    write_trace("'chip': 'aip16c22', 'panel': 'mine.json'",
                "{'i2c': '0x3F', 'write': '00 06'}, {'i2c': '0x3F', 'write': '8C'}");
    shell("mv t.json deep");
    replay("deep/t.json", 0);
    assert_contains(reported_text("chips/0/text"), "'1?");
}
END_TEST

START_TEST(every_example_passes_strictly)
{
    ShellResult result = shell("segsim replay --strict '%s'/traces/examples/*.json", SOURCE_DIR);
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.out, " passed, 0 failed");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_interfaces_example_passes);
    tcase_add_test(tests, json_lines_is_the_same_trace);
    tcase_add_test(tests, time_passes_by_wait_at_ramp_and_repeat);
    tcase_add_test(tests, a_busy_bus_only_delays_the_next_at);
    tcase_add_test(tests, four_wire_steps);
    tcase_add_test(tests, a_kept_bus_continues_with_a_repeated_start_or_raw_pins);
    tcase_add_test(tests, faults_show_in_the_ack);
    tcase_add_test(tests, only_the_last_thousand_reads_are_kept);
    tcase_add_test(tests, several_chips_are_reported_and_expected_apart);
    tcase_add_test(tests, a_panel_is_found_beside_its_trace);
    tcase_add_test(tests, every_example_passes_strictly);
}
