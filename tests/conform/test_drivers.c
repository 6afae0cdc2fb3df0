/* Correct drivers pass, however they go about it. */

#include "running.h"

#include <string.h>

static const char *const CHIPS[] = {"aip16c22", "aip16c23", "aip31729", "fzh1691",
                                    "vk0256c",  "ht1621",   "pcf8576"};

START_TEST(a_reference_driver_passes_every_check_strictly)
{
    ShellResult result =
        exits(0, shell("segsim conform --strict --chip %s -- " DRIVERS "%s", CHIPS[_i], CHIPS[_i]));
    ck_assert_ptr_null(strstr(result.out, "skip"));
    assert_contains(result.out, "pass    fault.brown-out");
    exits(0, shell("test ! -e segsim-failures"));
}
END_TEST

static const struct {
    const char *arguments;
    const char *says;
} OTHER_WAYS[] = {
    {"--strict -- " VARIANTS "aip16c22-fast", "sound from 3 V to 5.5 V"},
    {"--strict -- " VARIANTS "aip16c22-vlcd-pin", "172 pixels, on SEG0 to SEG42"},
    {"--strict -- " VARIANTS "aip16c23-four-coms", "sound on the lqfp64, not sound on the lqfp48"},
    {"--strict -- " VARIANTS "aip31729-small-panel-on-at-first-flush", "30 pixels"},
    {"--strict --oscin 32768Hz -- " VARIANTS "aip31729-external-clock", "64 to 64 frames"},
    {"--strict -- " VARIANTS "aip16c23-drive-starts-over", "PASS"},
    {"-- " VARIANTS "aip16c23-whole-transfers", "advice  warm.stuck-bus"},
    {"-- " VARIANTS "vk0256c-five-volts", "sound from 4.5 V to 5.2 V"},
    {"-- " VARIANTS "vk0256c-unbuffered", "the adapter has no set_watchdog"},
};

START_TEST(a_driver_that_is_right_in_another_way_passes)
{
    assert_contains(exits(0, shell("segsim conform %s", OTHER_WAYS[_i].arguments)).out,
                    OTHER_WAYS[_i].says);
}
END_TEST

/* Bytes: the I2C address, the pointer and the RAM, or ID, address and cells over eight. Times: the
 * clock pulses at 400 kHz, at two 400 ns pulses, at two of 3.34 us, or at 100 kHz. */
static const char *const LEAST_COSTS[] = {
    "\"least_bytes\":24,\"least_time_ns\":540000},",
    "\"least_bytes\":54,\"least_time_ns\":1215000},",
    "\"least_bytes\":28,\"least_time_ns\":630000},",
    "\"least_bytes\":19,\"least_time_ns\":136800},",
    "\"least_bytes\":33.125,\"least_time_ns\":1770200},",
    "\"least_bytes\":17.125,\"least_time_ns\":915160},",
    "\"least_bytes\":22,\"least_time_ns\":1980000},",
};

START_TEST(the_least_cost_follows_from_the_datasheet)
{
    assert_contains(
        exits(0, shell("segsim conform --only cost --json -- " DRIVERS "%s", CHIPS[_i])).out,
        LEAST_COSTS[_i]);
}
END_TEST

START_TEST(the_cost_counts_what_the_driver_sends)
{
    /* 256 frames of ID, address, four bits read and four written. */
    assert_contains(
        shell("segsim conform --only cost --json -- " VARIANTS "vk0256c-unbuffered").out,
        "\"full refresh\",\"bytes\":544,");
}
END_TEST

START_TEST(an_adapter_that_holds_the_first_library_is_served)
{
    assert_contains(
        exits(1, shell("segsim conform --only pixels.each -- " VARIANTS "first-wire")).out,
        "1 pixel is wrong: COM1 SEG2 should be lit");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_adapter_that_holds_the_first_library_is_served);
    tcase_add_loop_test(tests, a_reference_driver_passes_every_check_strictly, 0, COUNT(CHIPS));
    tcase_add_loop_test(tests, a_driver_that_is_right_in_another_way_passes, 0, COUNT(OTHER_WAYS));
    tcase_add_loop_test(tests, the_least_cost_follows_from_the_datasheet, 0, COUNT(CHIPS));
    tcase_add_test(tests, the_cost_counts_what_the_driver_sends);
}
