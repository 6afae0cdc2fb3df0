#include "support/report.h"

static const char *decode(const char *options)
{
    ShellResult result = shell("segsim decode t.json %s", options);
    ck_assert_int_eq(result.status, 0);
    return result.out;
}

START_TEST(json_has_a_line_for_each_i2c_transfer)
{
    write_trace("'chip': 'aip16c22'",
                "{'i2c': 63, 'write': '00 D0'}, {'at': '6ms', 'i2c': 63, 'write': '00', 'read': 1},"
                "{'at': '7ms', 'i2c': 37}");
    /* The repeated START follows a START hold, 18 clocks, a low phase and a set-up time. */
    ck_assert_str_eq(
        decode("--json --bus i2c"),
        "{\"time_ns\": 5000000, \"address\": 63, \"read\": false, \"ack\": true, \"data\": \"00 "
        "D0\"}\n"
        "{\"time_ns\": 6000000, \"address\": 63, \"read\": false, \"ack\": true, \"data\": "
        "\"00\"}\n"
        "{\"time_ns\": 6195200, \"address\": 63, \"read\": true, \"ack\": true, \"data\": \"D0\"}\n"
        "{\"time_ns\": 7000000, \"address\": 37, \"read\": false, \"ack\": false, \"data\": "
        "\"\"}\n");
    assert_contains(decode("--json"),
                    "\"meaning\": [\"address pointer: 00H\", \"RAM 00H: SEG0, SEG1\"]");
    assert_contains(decode("--bus i2c"), "0x3F write   00 D0\n");
}
END_TEST

START_TEST(text_explains_each_word_on_every_bus)
{
    write_trace("'chip': 'aip16c23'", "{'i2c': 62, 'write': '88 01', 'partial': '101'}");
    assert_contains(decode(""), "0x3E write  ACK   AiP16C23\n");
    assert_contains(decode(""), "88  ACK   blinking frequency\n");
    assert_contains(decode(""), "101  an unfinished word of 3 bits\n");
    write_trace("'chip': 'fzh1691'", "{'send': '27'}");
    assert_contains(decode(""),
                    "27  ACK   display control: running, line inversion, 1/3 bias, 5.00 V");
    assert_contains(decode("--json"), "\"ack\": true, \"data\": \"27\"");
    write_trace("'chip': 'vk0256c'", "{'command': '03'}, {'address': 9, 'modify': 'A'}");
    assert_contains(decode(""), "03  LCD ON");
    assert_contains(decode("--json"),
                    "\"id\": \"101\", \"read\": false, \"address\": 9, \"data\": \"A\"");
    assert_refused(shell("segsim decode t.json --bus i2c"), "is on the four-wire bus");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, json_has_a_line_for_each_i2c_transfer);
    tcase_add_test(tests, text_explains_each_word_on_every_bus);
}
