#include "support/report.h"

#include <stdlib.h>

static const struct {
    const char *arguments, *message;
} MISTAKES[] = {
    {"repaly", "did you mean \"replay\"?"},
    {"replay", "name a trace or a capture"},
    {"replay missing.json", "missing.json: "},
    {"replay t.json --chpi x", "did you mean --chip?"},
    {"replay t.json --chip", "--chip needs its NAME"},
    {"replay t.json --chip --json", "--chip needs its NAME"},
    {"replay t.json --json=yes", "--json takes no value"},
    {"replay t.json --chip pcf85162", "its relative \"pcf8562\""},
    {"replay t.json --vdd 3,3", "--vdd: \"3,3\" is not a voltage"},
    {"replay t.json --seed -1", "--seed: "},
    {"replay t.json --allow glitch", "did you mean \"bus.glitch\"?"},
    {"replay t.json --from 1ms", "none are asked for"},
    {"replay t.json --waves w.vcd --from 2ms --to 1ms", "--to must be later"},
    {"replay t.json t.json --png g.png", "one FILE at a time"},
    {"replay t.json --junit no/such/folder.xml", "no/such/folder.xml"},
    {"replay c.vcd", "add --chip with one of aip16c22"},
    {"replay c.vcd --prelude c.vcd", "a prelude is a JSON trace"},
    {"convert t.json", "the output with -o"},
    {"convert t.json -o out.txt", "must end in .json"},
    {"decode t.json --bus spi", "use i2c, two-wire or four-wire"},
    {"rules nonsense", "`segsim rules` lists them"},
};

START_TEST(a_mistake_gets_one_message)
{
    write_trace("'chip': 'aip16c22'", "{'i2c': 63}");
    shell("segsim convert t.json -o c.vcd");
    assert_refused(shell("segsim %s", MISTAKES[_i].arguments), MISTAKES[_i].message);
}
END_TEST

START_TEST(every_command_has_help)
{
    ShellResult result =
        shell("segsim --help | sed -n '/^Commands/,/^$/s/^  \\([a-z]*\\) .*/\\1/p' | "
              "while read -r name; do segsim $name --help | head -1; done");
    assert_contains(result.out, "Usage: segsim replay FILE...");
    assert_contains(result.out, "Usage: segsim rules");
    assert_contains(shell("segsim help replay").out, "--host-only");
    assert_contains(shell("segsim --version").out, "segsim ");
    ck_assert_int_eq(shell("segsim").status, 2);
}
END_TEST

START_TEST(chips_and_rules_show_the_datasheets_figures)
{
    assert_contains(shell("segsim chips").out, "aip16c22  i2c 0x3F");
    assert_contains(shell("segsim chips aip16c22").out, "100xxx0x  mode set");
    assert_contains(shell("segsim rules").out, "glass.never-on       warning");
    assert_contains(shell("segsim rules timing.clock-low").out,
                    "tLOW     at least 4.7 us; 1.3 us from VDD 3.0 V");
}
END_TEST

START_TEST(the_rules_page_is_the_generated_one)
{
    char *page = read_file(SOURCE_DIR "/docs/rules.md");
    ck_assert_msg(shell("segsim rules --markdown | cmp - '%s/docs/rules.md'", SOURCE_DIR).status ==
                      0,
                  "run: segsim rules --markdown >docs/rules.md");
    assert_contains(page, "## expect.failed");
    free(page);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_gets_one_message, 0, COUNT(MISTAKES));
    tcase_add_test(tests, every_command_has_help);
    tcase_add_test(tests, chips_and_rules_show_the_datasheets_figures);
    tcase_add_test(tests, the_rules_page_is_the_generated_one);
}
