#include "glass/crystal.h"
#include "support/suite.h"

#include <math.h>

static Panel panel;
static Crystal crystal;
static Curve curve;

static void one_segment(void)
{
    panel_init(&panel, "test");
    panel_add_segment(&panel, panel_add_part(&panel, PART_BAR, "bar", (Frame){0}), NULL, 1, 2);
    crystal = (Crystal){0};
    curve = curve_rated_for((Multiplex){3, 4, 3});
}

static void hold(double across, SimTime duration)
{
    Outputs outputs = {.com = {0, across}, .com_count = 4, .segs = SEG_BIT(2)};
    crystal_drive(&crystal, &panel, curve, &outputs, duration);
}

/* 3 V at 1/4 duty and 1/3 bias. Returns how far the darkness moved within the last frame. */
static double scan(bool on, SimTime frame, SimTime duration)
{
    float least = 0;
    float most = 0;
    for (SimTime time = 0; time < duration; time += frame) {
        least = most = crystal.darkness[0];
        for (int slot = 0; slot < 4; slot++) {
            hold(on && slot == 0 ? 3 : -1, frame / 4);
            least = fminf(least, crystal.darkness[0]);
            most = fmaxf(most, crystal.darkness[0]);
        }
    }
    return most - least;
}

static const SimTime FRAME = TIME_S / 80;

START_TEST(a_segment_eases_in_and_out_over_the_response_time)
{
    scan(false, FRAME, TIME_S);
    ck_assert_float_lt(crystal.darkness[0], 0.001F);
    scan(true, FRAME, 25 * TIME_MS);
    ck_assert_float_lt(crystal.darkness[0], 0.3F);
    scan(true, FRAME, 175 * TIME_MS);
    ck_assert_float_eq_tol(crystal.darkness[0], 0.9F, 0.05F);
    scan(true, FRAME, TIME_S);
    ck_assert_float_gt(crystal.darkness[0], 0.98F);
    scan(false, FRAME, 25 * TIME_MS);
    ck_assert_float_gt(crystal.darkness[0], 0.7F);
    scan(false, FRAME, 175 * TIME_MS);
    ck_assert_float_eq_tol(crystal.darkness[0], 0.1F, 0.05F);
}
END_TEST

START_TEST(only_a_slow_scan_flickers)
{
    ck_assert_double_lt(scan(true, FRAME, TIME_S), 0.01);
    ck_assert_double_gt(scan(true, TIME_S / 10, TIME_S), 0.1);
}
END_TEST

START_TEST(an_idle_hour_settles_at_once)
{
    hold(2, TIME_HOUR);
    ck_assert_float_eq_tol(crystal.darkness[0], 1, 1e-6F);
    hold(0, TIME_HOUR);
    ck_assert_float_eq_tol(crystal.darkness[0], 0, 1e-6F);
}
END_TEST

START_TEST(what_lies_beyond_its_memory_is_forgotten)
{
    scan(true, FRAME, TIME_S);
    scan(false, FRAME, crystal_memory(&panel));
    ck_assert_float_lt(crystal.darkness[0], 0.01F);
}
END_TEST

START_TEST(a_pin_that_is_not_driven_leaves_it_clear)
{
    Outputs outputs = {.com = {0, 3}, .com_count = 4, .segs = SEG_BIT(1)};
    crystal_drive(&crystal, &panel, curve, &outputs, TIME_S);
    ck_assert_float_eq(crystal.darkness[0], 0);
}
END_TEST

START_TEST(settling_follows_the_curve)
{
    Exposure exposure = {0};
    exposure.rms[1][2] = (1 + sqrt(3)) / 2;
    crystal_settle(&crystal, &panel, curve, &exposure);
    ck_assert_float_eq_tol(crystal.darkness[0], 0.5F, 1e-6F);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, one_segment, NULL);
    tcase_add_test(tests, a_segment_eases_in_and_out_over_the_response_time);
    tcase_add_test(tests, only_a_slow_scan_flickers);
    tcase_add_test(tests, an_idle_hour_settles_at_once);
    tcase_add_test(tests, what_lies_beyond_its_memory_is_forgotten);
    tcase_add_test(tests, a_pin_that_is_not_driven_leaves_it_clear);
    tcase_add_test(tests, settling_follows_the_curve);
}
