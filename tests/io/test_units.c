#include "io/suggest.h"
#include "io/units.h"
#include "sim/random.h"
#include "support/suite.h"

static Error error;

START_TEST(times_are_read_exactly)
{
    const struct {
        const char *text;
        SimTime time;
    } cases[] = {{"1.5ms", 1500 * TIME_US},
                 {" 62.5 ns ", 62500},
                 {"3µs", 3 * TIME_US},
                 {"2MS", 2 * TIME_MS},
                 {"1e-3s", TIME_MS},
                 {".5min", 30 * TIME_S},
                 {"24h", 24 * TIME_HOUR},
                 {"86399.000000000001s", 86399 * TIME_S + 1},
                 {"0", 0},
                 {"0.1000000000000000055511151231257827s", 100 * TIME_MS}};
    for (int i = 0; i < COUNT(cases); i++) {
        SimTime time = -1;
        ck_assert_msg(parse_time(cases[i].text, &time, &error), "%s", error.text);
        ck_assert_int_eq(time, cases[i].time);
    }
}
END_TEST

START_TEST(doubtful_quantities_are_refused)
{
    const char *const times[] = {"5",      "1,5ms",   "ms",     "-1ms",  "1m",    "1001h",
                                 "1e999s", "1e9999s", "1.2.3s", "5ms x", "nan s", ""};
    SimTime time = 0;
    for (int i = 0; i < COUNT(times); i++) {
        ck_assert_msg(!parse_time(times[i], &time, &error), "%s", times[i]);
        assert_contains(error.text, times[i]);
    }
    uint64_t count = 0;
    ck_assert(!parse_frequency("400", &time, &error) && !parse_frequency("2GHz", &time, &error));
    ck_assert(!parse_count("-1", 9, &count, &error) && !parse_count("10", 9, &count, &error));
    ck_assert(parse_count("010", 99, &count, &error) && count == 10);
}
END_TEST

START_TEST(what_is_written_reads_back)
{
    uint64_t seed = 1;
    for (int i = 0; i < 1000; i++) {
        int64_t value = (int64_t)(random_next(&seed) % TIME_LIMIT) >> random_below(&seed, 60);
        int64_t back = 0;
        ck_assert(parse_signed_time(exact_time(-value).text, &back, &error) && back == -value);
        value %= 1000 * FREQUENCY_MHZ;
        ck_assert(parse_frequency(exact_frequency(value).text, &back, &error) && back == value);
    }
    ck_assert_str_eq(exact_time(1500 * TIME_US).text, "1.5ms");
}
END_TEST

START_TEST(slips_get_a_suggestion_and_strangers_a_list)
{
    const char *const names[] = {"wait", "write", "address", NULL};
    ck_assert_str_eq(suggest("wirte", names).text, "did you mean \"write\"?");
    ck_assert_str_eq(suggest("writ", names).text, "did you mean \"write\"?");
    ck_assert_str_eq(suggest("ADDR", names).text, "did you mean \"address\"?");
    ck_assert_str_eq(suggest("sleep", names).text, "use wait, write or address");
}
END_TEST

START_TEST(reads_resistors_and_capacitors_as_schematics_write_them)
{
    static const char *const same[] = {"4.7k",      "4k7",   "4700",   "4.7 kOhm",
                                       "4K7\u03A9", "4700R", "0.0047M"};
    Error error;
    double value = 0;
    for (size_t i = 0; i < LENGTH(same); i++) {
        ck_assert_msg(parse_ohms(same[i], &value, &error), "%s", error.text);
        ck_assert_double_eq(value, 4700);
    }
    ck_assert(parse_farads("0.1nF", &value, &error));
    ck_assert_double_eq_tol(value, 100e-12, 1e-18);
    ck_assert(!parse_ohms("4k7x", &value, &error) && !parse_ohms("0", &value, &error));
    ck_assert(!parse_farads("100", &value, &error));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reads_resistors_and_capacitors_as_schematics_write_them);
    tcase_add_test(tests, times_are_read_exactly);
    tcase_add_test(tests, doubtful_quantities_are_refused);
    tcase_add_test(tests, what_is_written_reads_back);
    tcase_add_test(tests, slips_get_a_suggestion_and_strangers_a_list);
}
