/* What a run of a few steps comes to, where the verdict turns on a part's own figures. */

#include "support/report.h"

#define ZEROS "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"

static const struct {
    const char *header, *steps, *rules, *severity;
} CASES[] = {
    /* /CS must stay high for 4 us, which is more than half of this clock. */
    {"'chip': 'tm1621', 'clock': '250kHz'",
     "{'address': 0, 'write': '" ZEROS "'}, {'command': '29 18 01 03'}", "", NULL},
    /* Its SEGs begin at 9. */
    {"'chip': 'tm1621d'", "{'address': 0, 'write': 'F F F F'}, {'command': '29 18 01 03'}",
     "ram.undefined", "'warning'"},
    {"'chip': 'tm1621d'", "{'address': 9, 'write': 'F F F F'}, {'command': '29 18 01 03'}",
     "ram.undefined", "'note'"},
    /* Static drive, blinking between bank 0, which is written, and bank 1. */
    {"'chip': 'pcf8576'",
     "{'i2c': 56, 'write': 'C1 E0 F8 00 01 02 03 04 05'}, {'i2c': 56, 'write': 'C9 75'}",
     "ram.undefined", "'note'"},
    {"'chip': 'pcf85176', 'vdd': 1.8", "{'i2c': 56, 'write': 'C8 E0 00 00'}",
     "power.range ram.undefined", "'warning'"},
    {"'chip': 'tm1621d'",
     "{'address': 9, 'write': '0 0 0 0 0 0 0 0 0 0 0 0 0 0'}, {'command': '29 14 01 03'}, {'wait': "
     "'1s'}",
     "glass.dc", "'warning'"},
};

START_TEST(comes_to_these_findings)
{
    write_trace(CASES[_i].header, CASES[_i].steps);
    replay("t.json", 0);
    ck_assert_str_eq(reported_rules(), CASES[_i].rules);
    if (CASES[_i].severity) {
        assert_reported("findings/0/severity", CASES[_i].severity);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, comes_to_these_findings, 0, COUNT(CASES));
}
