#include "glass/panel.h"
#include "support/suite.h"

static const struct {
    unsigned duty, bias;
    double on, off;
} RATIOS[] = {
    {4, 2, 0.6614, 0.4330}, {4, 3, 0.5774, 0.3333}, {4, 4, 0.5449, 0.3307},
    {8, 3, 0.4714, 0.3333}, {8, 4, 0.4239, 0.2932},
};

START_TEST(rated_drive_is_just_clear_when_off_and_fully_dark_when_on)
{
    Multiplex drive = {5, RATIOS[_i].duty, RATIOS[_i].bias};
    ck_assert_double_eq_tol(multiplex_rms_on(drive), 5 * RATIOS[_i].on, 5e-4);
    ck_assert_double_eq_tol(multiplex_rms_off(drive), 5 * RATIOS[_i].off, 5e-4);
    Curve curve = curve_rated_for(drive);
    ck_assert_double_eq_tol(curve_darkness(curve, 5 * RATIOS[_i].off), 0, 1e-5);
    ck_assert_double_eq_tol(curve_darkness(curve, 5 * RATIOS[_i].on), 1, 1e-5);
}
END_TEST

START_TEST(a_tenth_too_much_or_too_little_is_tolerated)
{
    Curve curve = curve_rated_for((Multiplex){3, RATIOS[_i].duty, RATIOS[_i].bias});
    ck_assert_double_lt(curve_darkness(curve, 3.3 * RATIOS[_i].off), DARKNESS_GHOST);
    ck_assert_double_gt(curve_darkness(curve, 2.7 * RATIOS[_i].on), DARKNESS_FAINT);
}
END_TEST

START_TEST(the_curve_is_a_smoothstep_and_has_an_inverse)
{
    Curve curve = {.threshold = 1, .saturation = 2};
    ck_assert_double_eq(curve_darkness(curve, 0), 0);
    ck_assert_double_eq(curve_darkness(curve, 1.25), 5.0 / 32);
    ck_assert_double_eq(curve_darkness(curve, 1.5), 0.5);
    ck_assert_double_eq(curve_darkness(curve, 9), 1);
    ck_assert_double_eq_tol(curve_rms(curve, 5.0 / 32), 1.25, 1e-12);
    ck_assert_double_eq_tol(curve_rms(curve, 27.0 / 32), 1.75, 1e-12);
}
END_TEST

START_TEST(an_open_rating_follows_the_drive)
{
    Rating trimmed = {3.3, 5, 8, 4, true};
    ck_assert_double_eq(rating_drive(trimmed, (Multiplex){2, 4, 3}).vop, 3.3);
    ck_assert_double_eq(rating_drive(trimmed, (Multiplex){4, 4, 3}).vop, 4);
    ck_assert_double_eq(rating_drive(trimmed, (Multiplex){6, 4, 3}).vop, 5);
    ck_assert_uint_eq(rating_drive(trimmed, (Multiplex){4, 4, 3}).duty, 8);
    Rating unknown = {.known = false};
    ck_assert_double_eq(rating_drive(unknown, (Multiplex){1, 4, 2}).vop, 3);
    ck_assert_double_eq(rating_drive(unknown, (Multiplex){5, 4, 2}).vop, 5);
    ck_assert_uint_eq(rating_drive(unknown, (Multiplex){5, 4, 2}).bias, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rated_drive_is_just_clear_when_off_and_fully_dark_when_on, 0,
                        COUNT(RATIOS));
    tcase_add_loop_test(tests, a_tenth_too_much_or_too_little_is_tolerated, 0, COUNT(RATIOS));
    tcase_add_test(tests, the_curve_is_a_smoothstep_and_has_an_inverse);
    tcase_add_test(tests, an_open_rating_follows_the_drive);
}
