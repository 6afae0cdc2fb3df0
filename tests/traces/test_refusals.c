/* Bad traces get exit status 2 and one message with the file, the line and the cause. */

#include "support/report.h"

static const struct {
    const char *chip, *step, *message;
} BAD_STEPS[] = {
    {"aip16c22", "{'i2c': '0x3F', 'wirte': '00'}",
     "unknown key \"wirte\" in a step; did you mean \"write\"?"},
    {"aip16c22", "{'wait': 5}", "\"wait\" must be a time with its unit"},
    {"aip16c22", "{'wait': '5'}", "\"wait\": \"5\" is not a time"},
    {"aip16c22", "{'wait': '1ms', 'wait': '2ms'}", "\"wait\" is given twice"},
    {"aip16c22", "{'wait': '1ms', 'vdd': 3}", "\"wait\" and \"vdd\" need a step each"},
    {"aip16c22", "{'write': '00'}", "\"write\" does not fit this step; here use it with i2c"},
    {"aip16c22", "{}", "this step is empty"},
    {"aip16c22", "'wait'", "expected a step in { }"},
    {"aip16c22", "{'send': '27'}",
     "\"send\" is a step for the two-wire bus, and the AiP16C22 is on the i2c bus; use i2c"},
    {"vk0256c", "{'i2c': '0x3E'}",
     "\"i2c\" is a step for the i2c bus, and the VK0256C is on the four-wire bus; use command, "
     "address or bits"},
    {"aip16c22", "{'i2c': '0xFC'}", "\"i2c\" takes a 7-bit address; did you mean \"0x7E\"?"},
    {"aip16c22", "{'i2c': '63'}", "\"i2c\": \"63\" could be hex or decimal"},
    {"aip16c22", "{'i2c': 0x3F}", "not valid JSON at column 37: JSON has no hex numbers"},
    {"aip16c22", "{'i2c': 63, 'write': '100'}", "\"write\": \"100\" is not a hex byte"},
    {"aip16c22", "{'i2c': 63, 'write': [1.5]}", "expected a whole number from 0 to 255"},
    {"aip16c22", "{'i2c': 63, 'read': 0}", "\"read\" must be a whole number from 1 to 65536"},
    {"aip16c22", "{'i2c': 63, 'write': '00\\u0000 11'}", "a string holds \\u0000"},
    {"aip16c22", "{'pins': {'cs': 0}}", "unknown key \"cs\" in this bus's pins; use scl or sda"},
    {"aip16c22", "{'pins': {'scl': 2}}", "\"scl\" must be 0, 1 or \"z\""},
    {"aip16c22", "{'oscin': '1kHz'}", "\"oscin\": the AiP16C22 has no external clock pin"},
    {"fzh1691", "{'vlcd': 3}", "\"vlcd\": the FZH1691 has no VLCD pin"},
    {"aip16c22", "{'clock': '0Hz'}", "\"clock\" must be at least 1Hz"},
    {"aip16c22", "{'at': '4ms'}", "\"at\" is 4 ms, but the trace has already reached 5 ms"},
    {"aip16c22", "{'fault': 'nak'}", "\"fault\" cannot be \"nak\"; did you mean \"nack\"?"},
    {"vk0256c", "{'address': 64, 'read': 1}", "\"address\" must be from 0 to 63"},
    {"vk0256c", "{'address': 0, 'write': '10'}", "\"write\": \"10\" is not a hex nibble"},
    {"vk0256c", "{'address': 0}", "\"address\" takes exactly one of"},
    {"vk0256c", "{'bits': '102'}", "\"bits\" must be made of 0, 1 and spaces"},
    {"aip16c22", "{'repeat': 2}", "\"repeat\" needs its \"steps\""},
    {"aip16c22", "{'repeat': 1e15, 'steps': [{'repeat': 1e15, 'steps': []}]}",
     "with \"repeat\" expanded, the trace has more steps than the limit"},
    {"aip16c22", "{'repeat': 1e6, 'steps': [{'i2c': 63, 'read': 9999}]}",
     "with \"repeat\" expanded, the trace is more work"},
    {"aip16c22", "{'repeat': 3000, 'steps': [{'i2c': 63, 'read': 65536}]}", "repeats and reads"},
    {"aip16c22", "{'repeat': 1900000, 'steps': [{'expect': {'rms_on': 1.9}}]}",
     "repeats and reads"},
    {"aip16c22", "{'repeat': 4e7, 'steps': [{'vdd': 3.3}, {'vdd': 3.4}]}", "repeats and reads"},
    {"aip16c22", "{'repeat': 9e7, 'steps': [{'i2c': 63}]}", "repeats and reads"},
    {"aip16c22", "{'repeat': 1001, 'steps': [{'wait': '1h'}]}",
     "the trace lasts longer than the limit of 1000 hours"},
    {"aip16c22", "{'at': '1000h'}", "the run has reached the limit"},
    {"aip16c22", "{'expect': {'dispaly': true}}",
     "unknown key \"dispaly\" in an expectation; did you mean \"display\"?"},
    {"aip16c22", "{'expect': {'display': 'on'}}", "\"display\" must be true or false"},
    {"aip16c22", "{'expect': {}}", "this expectation is empty"},
    {"aip16c22", "{'expect': {'ram': ''}}", "\"ram\" needs at least one cell"},
    {"aip16c22", "{'expect': {'text': '12'}}", "\"text\" needs a \"panel\""},
    {"aip16c22", "{'expect': {'irq': 1}}", "the AiP16C22 has no /IRQ pin"},
    {"aip16c22", "{'expect': {'findings': ['bus.glich']}}",
     "unknown rule \"bus.glich\"; did you mean \"bus.glitch\"?"},
    {"aip16c22", "{'wait': '1ms'},", "not valid JSON at column 44: a comma has nothing after it"},
    {"aip16c22", "{wait: '1ms'}", "not valid JSON at column 29: this needs double quotes"},
    {"aip16c22", "{'\\u001b[2J': 1}", "unknown key \"?[2J\""},
};

START_TEST(a_bad_step)
{
    write_trace("'note': ''", BAD_STEPS[_i].step);
    ShellResult result = shell("segsim replay t.json --chip %s", BAD_STEPS[_i].chip);
    assert_refused(result, "segsim: t.json:2: ");
    assert_contains(result.err, BAD_STEPS[_i].message);
}
END_TEST

static const struct {
    const char *text, *message;
} BAD_FILES[] = {
    {"{'segsim': 1,\n'chip': 'PCF85162', 'steps': []}",
     ":2: \"PCF85162\" is not modelled, but its relative \"pcf8562\""},
    {"{'segsim': 1, 'chip': 'hd44780'}",
     ":1: unknown chip \"hd44780\"; choose from aip16c22, aip16c23, aip31729, fzh1691, vk0256c"},
    {"{'segsim': 1, 'chip': 'vk0256'}", "did you mean \"vk0256c\"?"},
    {"{'segsim': 1, 'chip': 'aip16c22',\n\n'package': 'qfn', 'steps': []}",
     ":3: the AiP16C22 has no package \"qfn\"; use lqfp52 or lqfp48"},
    {"{'segsim': 2, 'future': true}", ":1: this trace is version 2"},
    {"{'chip': 'aip16c22'}", "add \"segsim\": 1"},
    {"{'segsim': 1}", "no chip is named"},
    {"{'segsim': 1, 'chip': 'aip16c22', 'vdd': '3.3'}", "\"vdd\" must be a number of volts"},
    {"{'segsim': 1, 'chip': 'aip16c22', 'oscillator': 2}", "runs at 0.65 to 1.55 times"},
    {"{'segsim': 1, 'chip': 'aip16c22', 'test2': 1}", "has no TEST2 pin"},
    {"{'segsim': 1, 'chip': 'aip16c22', 'chips': []}", "belongs inside an entry"},
    {"{'segsim': 1, 'chips': [{'chip': 'aip16c22'}, {'chip': 'fzh1691'}]}", "cannot share a bus"},
    {"{\n'segsim': 1, 'chip': 'aip16c22'\n}", "has no \"steps\""},
    {"// boot\n{'segsim': 1}", ":1: not valid JSON at column 1: JSON has no comments"},
    {"[{'wait': '1ms'}]", "a trace is an object"},
    {"{'segsim': 1, 'chip': 'aip16c22', 'steps': [\n{'wait': '1ms'}", ":2: not valid JSON"},
    {"{'segsim': 1, 'chip': 'aip16c22', 'steps': []}\n{'wait': '1ms'}", ":2: not valid JSON"},
    {"{'segsim': 1, 'chip': 'aip16c22'}\n{'wait': '1ms'}\n\n{'wiat': '1ms'}",
     ":4: unknown key \"wiat\""},
    {"{'segsim': 1, 'chip': 'aip16c22', 'panel': 'clock'}\n{'expect': {'lit': ['alarn']}}",
     ":2: the panel has no segment \"alarn\""},
};

START_TEST(a_bad_file)
{
    write_quoted("t.json", BAD_FILES[_i].text);
    ShellResult result = shell("segsim replay t.json");
    assert_refused(result, "segsim: t.json");
    assert_contains(result.err, BAD_FILES[_i].message);
}
END_TEST

START_TEST(deep_nesting_is_refused)
{
    assert_refused(
        shell("(printf '{\"steps\":'; yes [ | head -100000 | tr -d '\\n') | segsim replay -"),
        "standard input:1: JSON is nested deeper than the limit of 64");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bad_step, 0, COUNT(BAD_STEPS));
    tcase_add_loop_test(tests, a_bad_file, 0, COUNT(BAD_FILES));
    tcase_add_test(tests, deep_nesting_is_refused);
}
