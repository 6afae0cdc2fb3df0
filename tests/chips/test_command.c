#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

START_TEST(the_list_names_every_part_on_one_screen)
{
    const char *const parts[] = {"ht16c22",         "ht16c21 (0x38)",
                                 "ht16c23",         "ht16c24 (0x3D)",
                                 "tm1729",          "bu9796",
                                 "bu9792",          "tm1726",
                                 "ht1622",          "ht1621    four-wire",
                                 "tm1621, tm1621d", "pcf8576   i2c 0x38",
                                 "pcf8566 (0x3E)",  "pcf85176",
                                 "pcf8562"};
    const char *list = shell("segsim chips").out;
    int lines = 0;
    for (int i = 0; i < COUNT(parts); i++) {
        assert_contains(list, parts[i]);
    }
    for (const char *end = list; (end = strchr(end, '\n')); end++) {
        lines++;
    }
    ck_assert_int_le(lines, 24);
}
END_TEST

START_TEST(a_part_shows_only_its_own_commands)
{
    assert_contains(shell("segsim chips cs1621").out, "00001001  TONE ON");
    ck_assert_ptr_null(strstr(shell("segsim chips tm1621d").out, "TONE"));
}
END_TEST

/* The figures are the datasheets', at a VDD of 3 V and of 5 V. */
START_TEST(a_part_shows_its_pins_and_limits)
{
    const char *const cases[][6] = {
        {"aip16c22", "2.1 and 3.5 V\n", "0.9 and 1.5 V\n", "3.3 and 5.3 V\n", "3 and 6 mA\n",
         "at most 1 us; 300 ns in fast mode\n"},
        {"aip31729", "2.1 and 3.5 V\n", "0.9 and 1.5 V\n", "3.5 and 5.5 V\n",
         "3 and 3 mA (assumed)", "at most 300 ns\n"},
        {"fzh1691", "1.95 and 3.25 V\n", "1.2 and 2 V\n", "3.5 and 5.5 V\n", "(assumed)",
         "two-wire"},
        {"vk0256c", "2.4 and 4 V\n", "0.6 and 1 V\n", "3.3 and 5.3 V\n", "0.2 and 0.25 mA\n",
         "200 and 100 kohm\n"},
        {"ht1622", "tm1622", "buzzer (default)", "SEG0 to SEG23", "at most 160 ns\n",
         "at most 125 us"},
        {"ht1621", "2.4 and 4 V\n", "0.6 and 1 V\n", "80 and 60 kohm\n", "typically 120 ns",
         "(the odd ones), COM0 to COM2"},
        {"pcf8576", "2.1 and 3.5 V\n", "0.9 and 1.5 V\n", "at most 1 us\n", "0x39 with --sa0 1",
         "VLCD is the low rail"},
        {"pcf8562", "2.1 and 3.5 V (assumed)", "at most 400 kHz\n", "300 ns in fast mode (assumed)",
         "1.8 to 5.5 V", "32 nibbles"},
    };
    const char *text = shell("segsim chips %s", cases[_i][0]).out;
    for (int i = 1; i < COUNT(cases[0]); i++) {
        assert_contains(text, cases[_i][i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_list_names_every_part_on_one_screen);
    tcase_add_test(tests, a_part_shows_only_its_own_commands);
    tcase_add_loop_test(tests, a_part_shows_its_pins_and_limits, 0, 8);
}
