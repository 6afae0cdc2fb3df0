#include "sim/bits.h"
#include "sim/clock.h"
#include "sim/sim.h"
#include "support/suite.h"

#include <string.h>

START_TEST(scaling_does_not_overflow_in_between)
{
    ck_assert_int_eq(scale_down(INT64_C(1) << 62, 6, 8), INT64_C(3) << 60);
    ck_assert_int_eq(scale_down(10, 10, 3), 33);
    ck_assert_int_eq(scale_up(10, 10, 3), 34);
    ck_assert_int_eq(scale_down(INT64_MAX, 2, 1), INT64_MAX);
}
END_TEST

START_TEST(quantities_read_well)
{
    ck_assert_str_eq(time_text(1300 * TIME_NS).text, "1.3 us");
    ck_assert_str_eq(time_text(-62500).text, "-62.5 ns");
    ck_assert_str_eq(time_text(999990 * TIME_NS).text, "1 ms");
    ck_assert_str_eq(time_text(24 * TIME_HOUR).text, "86400 s");
    ck_assert_str_eq(frequency_text(400e3).text, "400 kHz");
}
END_TEST

START_TEST(a_clock_is_exact_after_a_month)
{
    Clock clock = {0};
    SimTime month = TIME_HOUR * 24 * 30;
    int64_t ticks = INT64_C(32768) * 3600 * 24 * 30;
    clock_set_rate(&clock, 0, 32768 * FREQUENCY_HZ);
    ck_assert_int_eq(clock_ticks(&clock, month), ticks);
    ck_assert_int_eq(clock_ticks(&clock, month - 1), ticks - 1);
    ck_assert_int_eq(clock_time_of(&clock, ticks), month);
    ck_assert_int_eq(clock_time_of(&clock, INT64_MAX / 2), TIME_NEVER);
}
END_TEST

START_TEST(a_stopped_clock_keeps_its_count)
{
    Clock clock = {0};
    clock_set_rate(&clock, 0, FREQUENCY_KHZ);
    clock_set_rate(&clock, TIME_S, 0);
    ck_assert_int_eq(clock_ticks(&clock, TIME_HOUR), 1000);
    ck_assert_int_eq(clock_time_of(&clock, 1001), TIME_NEVER);
    clock_set_rate(&clock, 5 * TIME_S, 2 * FREQUENCY_KHZ);
    ck_assert_int_eq(clock_ticks(&clock, 6 * TIME_S), 3000);
}
END_TEST

START_TEST(events_fire_by_time_then_as_scheduled)
{
    EventQueue queue = {0};
    Event event;
    events_schedule(&queue, EVENT_VDD_RAMP, 5);
    events_schedule(&queue, EVENT_SDA_FILTERED, 20);
    events_schedule(&queue, EVENT_SCL_FILTERED, 20);
    events_schedule(&queue, EVENT_CHIP_OUTPUT, 10);
    events_schedule(&queue, EVENT_VDD_RAMP, 30);
    ck_assert(!events_pop(&queue, 9, &event));
    const EventKind order[] = {EVENT_CHIP_OUTPUT, EVENT_SDA_FILTERED, EVENT_SCL_FILTERED,
                               EVENT_VDD_RAMP};
    for (int i = 0; i < COUNT(order); i++) {
        ck_assert(events_pop(&queue, 30, &event));
        ck_assert_int_eq(event.kind, order[i]);
    }
    ck_assert(!events_pop(&queue, TIME_NEVER, &event));
}
END_TEST

START_TEST(nets_are_pulled_up_and_low_wins)
{
    Nets nets = {0};
    ck_assert_uint_eq(nets_levels(&nets), ALL_PINS);
    nets.chip = driver_with(nets.chip, PIN_SDA, DRIVE_LOW);
    ck_assert_uint_eq(nets_fighting(&nets), 0);
    nets.host = driver_with(nets.host, PIN_SDA, DRIVE_HIGH);
    ck_assert_uint_eq(nets_levels(&nets), ALL_PINS & ~PIN_BIT(PIN_SDA));
    ck_assert_uint_eq(nets_fighting(&nets), PIN_BIT(PIN_SDA));
}
END_TEST

START_TEST(repeats_fold_and_keep_the_first_time)
{
    static Findings findings;
    ck_assert_ptr_nonnull(findings_raise(&findings, RULE_RAM_WRAPPED, 0, 5, 1));
    ck_assert_ptr_null(findings_raise(&findings, RULE_RAM_WRAPPED, 0, 9, 2));
    ck_assert_ptr_nonnull(findings_raise(&findings, RULE_BUS_NO_ANSWER, 0, 7, 0));
    findings_sort(&findings);
    ck_assert_int_eq(findings.items[0].rule, RULE_BUS_NO_ANSWER);
    ck_assert_int_eq(findings.items[1].count, 2);
    ck_assert_int_eq(findings.items[1].time, 5);
}
END_TEST

START_TEST(no_rule_is_lost_when_every_chip_breaks_them_all)
{
    static Findings findings;
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        for (int chip = 0; chip < 4; chip++) {
            findings_raise(&findings, rule, chip, 0, 0);
        }
    }
    ck_assert_uint_le(findings.count, MAX_FINDINGS);
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        ck_assert_ptr_nonnull(findings_find(&findings, rule));
    }
}
END_TEST

START_TEST(names_lead_back_to_their_rule_and_pin)
{
    Rule found = RULE_COUNT;
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        ck_assert(rule_from_name(rule_info(rule)->name, &found));
        ck_assert_int_eq(found, rule);
        ck_assert_uint_gt(strlen(rule_info(rule)->hint), 0);
    }
    ck_assert(!rule_from_name("timing", &found));
    Pin pin = PIN_SCL;
    ck_assert(pin_from_name("wr", &pin) && pin == PIN_WR && !pin_from_name("clk", &pin));
    ck_assert_str_eq(pin_label(PIN_CS), "/CS");
    ck_assert_uint_eq(reverse_bits(0x27, 8), 0xE4);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, scaling_does_not_overflow_in_between);
    tcase_add_test(tests, quantities_read_well);
    tcase_add_test(tests, a_clock_is_exact_after_a_month);
    tcase_add_test(tests, a_stopped_clock_keeps_its_count);
    tcase_add_test(tests, events_fire_by_time_then_as_scheduled);
    tcase_add_test(tests, nets_are_pulled_up_and_low_wins);
    tcase_add_test(tests, repeats_fold_and_keep_the_first_time);
    tcase_add_test(tests, no_rule_is_lost_when_every_chip_breaks_them_all);
    tcase_add_test(tests, names_lead_back_to_their_rule_and_pin);
}
