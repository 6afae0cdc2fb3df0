/* Adapters in Python, and on a vendor's calls. */

#include "running.h"

#define TEST_DRIVERS SOURCE_DIR "/tests/conform/drivers/"
#define REFERENCE SOURCE_DIR "/conform/drivers"

START_TEST(a_micropython_driver_passes)
{
    ShellResult result =
        exits(0, shell("segsim conform --chip ht16c22 --python " TEST_DRIVERS
                       "micropython_adapter.py --only "
                       "pixels.each,feature,traffic,warm,fault.absent,fault.reported"));
    assert_contains(result.out, "(lqfp48, 3.3 V)");
    assert_contains(result.out, "40 pixels, on SEG0 to SEG9");
    assert_contains(result.out, "1 of 3 settings");
    assert_contains(result.out, "pass    feature.read-back");
    assert_contains(result.out, "pass    fault.reported");
}
END_TEST

START_TEST(an_exception_is_a_crash_with_its_traceback)
{
    write_file("a.py", "import segsim_conform\n"
                       "def show(text):\n"
                       "    return {}[text]\n"
                       "segsim_conform.serve(init=lambda: None, print_text=show)\n");
    ShellResult result = exits(
        1, shell("segsim conform --chip ht1621 --panel pdc-6x1 --python a.py --only print.digits"));
    assert_contains(result.out, "In print_text(\"123456\"), the driver raised KeyError at a.py:3");
    assert_contains(result.err, "return {}[text]");
}
END_TEST

START_TEST(a_misspelt_callback_is_refused)
{
    write_file("a.py", "import segsim_conform\nsegsim_conform.serve(setpixel=print)\n");
    assert_contains(exits(2, shell("segsim conform --chip ht1621 --python a.py")).err,
                    "no 'setpixel'");
}
END_TEST

static ShellResult conform_on_stm32(int wait_loops, const char *checks)
{
    return shell("CFLAGS='-DWAIT_LOOPS=%d -I" REFERENCE
                 "' segsim conform --chip ht1621 --sdk stm32 "
                 "--freq 72MHz --source " TEST_DRIVERS "stm32_adapter.c --source " REFERENCE
                 "/ht1621.c --source " REFERENCE "/lcd_frame.c --only %s",
                 wait_loops, checks);
}

START_TEST(a_driver_on_an_sdk_is_judged_with_its_busy_loops)
{
    ShellResult result = exits(0, conform_on_stm32(20, "pixels.ends,traffic,warm,corner,fault"));
    assert_contains(result.out, "--map cs=PB12,wr=PB13,data=PB15");
    assert_contains(result.out, "skip    corner.mcu");
    assert_contains(exits(1, conform_on_stm32(0, "traffic.limits")).out, "timing.");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_micropython_driver_passes);
    tcase_add_test(tests, an_exception_is_a_crash_with_its_traceback);
    tcase_add_test(tests, a_misspelt_callback_is_refused);
    tcase_add_test(tests, a_driver_on_an_sdk_is_judged_with_its_busy_loops);
}
