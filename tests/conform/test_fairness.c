/* A verdict is about what the driver does, and says no more than was seen. */

#include "running.h"

#include <string.h>

#define PLAIN "-- " VARIANTS "aip16c22-plain"

static const struct {
    const char *habits, *check;
    int status;
    const char *result, *says;
} CASES[] = {
    {"", "warm.stuck-bus", 0, "advice", "first write of init"},
    {"checked", "warm.stuck-bus", 0, "advice", "init() returned 1"},
    {"", "warm.settings", 0, "pass", "5 states"},
    {"no-blink", "warm.settings", 0, "advice", "have init send C0 (no blinking)."},
    {"broken", "fault.reported", 0, "skip", "does not set reports_errors"},
    {"broken", "feature.together", 0, "skip", "fewer than two settings"},
    {"broken", "feature.drawing", 0, "skip", "no settings"},
    {"broken", "pixels.each", 1, "fail", "address-truncated"},
};

START_TEST(a_plain_driver_gets_its_due)
{
    ShellResult result =
        exits(CASES[_i].status, shell("HABITS=%s segsim conform --json --only %s " PLAIN,
                                      CASES[_i].habits, CASES[_i].check));
    const char *verdict = strstr(result.out, "\"result\":\"") + strlen("\"result\":\"");
    ck_assert_mem_eq(verdict, CASES[_i].result, strlen(CASES[_i].result));
    assert_contains(result.out, CASES[_i].says);
}
END_TEST

/* VIH is 0.7 VDD. The rise may take 1 us at 100 kHz, which is 0.8473 RC with 251 pF at 4.7k. */
START_TEST(the_margins_follow_from_the_datasheet)
{
    ShellResult result = exits(0, shell("segsim conform --only margin --vdd 5 --json " PLAIN));
    assert_contains(result.out, "\"host_volts\":3.5,\"capacitance_pf\":251,\"pullup_ohms\":4700");
    /* The HT16C22's limits are assumed to be the same. */
    result = exits(0, shell("segsim conform --only margin --vdd 5 --json --chip ht16c22 " PLAIN));
    assert_contains(result.out, "\"host_volts\":3.5,\"capacitance_pf\":251,");
}
END_TEST

START_TEST(the_board_is_wired_as_the_options_say)
{
    assert_contains(
        exits(1, shell("segsim conform --only traffic.limits --vdd 5 --host-volts 3.3 " PLAIN)).out,
        "level.high");
    exits(1, shell("segsim conform --only cold.enabled --sa0 1 -- " DRIVERS "pcf8576"));
}
END_TEST

START_TEST(a_panel_says_which_pixels_count)
{
    exits(0, shell("HABITS=broken segsim conform --only pixels --panel clock " PLAIN));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_plain_driver_gets_its_due, 0, COUNT(CASES));
    tcase_add_test(tests, the_margins_follow_from_the_datasheet);
    tcase_add_test(tests, the_board_is_wired_as_the_options_say);
    tcase_add_test(tests, a_panel_says_which_pixels_count);
}
