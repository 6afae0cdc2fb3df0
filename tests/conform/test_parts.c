/* The suite serves every part, here through a driver that has only a raw RAM write. */

#include "chips/model.h"
#include "running.h"

#include <stdio.h>

#define RAW_WRITER "-- " VARIANTS "raw-writer "

/* The pixels are the SEGs of the default package times the COMs. */
static const struct {
    const char *chip, *arguments;
    unsigned pixels;
} PARTS[] = {
    {"aip16c22", "aip16c22 3F 22", 44 * 4},   {"ht16c22", "aip16c22 3F 22", 44 * 4},
    {"aip16c23", "aip16c23 3E 28", 55 * 4},   {"ht16c23", "aip16c23 3E 28", 55 * 4},
    {"ht16c21", "aip16c23 38 16 02", 16 * 8}, {"ht16c24", "aip16c23 3D 120 0C", 59 * 16},
    {"aip31729", "aip31729 3E 52", 52 * 4},   {"tm1729", "aip31729 3E 52", 52 * 4},
    {"bu9796", "aip31729 3E 20", 20 * 4},     {"bu9792", "aip31729 3E 36", 36 * 4},
    {"fzh1691", "fzh1691 0 18", 36 * 4},      {"tm1726", "fzh1691 0 18", 36 * 4},
    {"vk0256c", "vk0256c 0 64", 32 * 8},      {"ht1622", "vk0256c 0 64", 32 * 8},
    {"ht1621", "ht1621 0 32", 32 * 4},        {"tm1621", "ht1621 0 32", 32 * 4},
    {"tm1621d", "ht1621 0 23", 14 * 4},       {"pcf8576", "pcf8576 38 40", 40 * 4},
    {"pcf8566", "pcf8576 3E 24", 24 * 4},     {"pcf85176", "pcf8576 38 40", 40 * 4},
    {"pcf8562", "pcf8576 38 32", 32 * 4},
};

START_TEST(every_part_is_tried)
{
    ck_assert_uint_eq(COUNT(PARTS), chip_model_count());
}
END_TEST

/* These lean most on what a part is like. */
#define SOME_CHECKS "cold.reset-wait,pixels.each,traffic,warm,corner.vdd,fault.brown-out"

START_TEST(a_raw_writer_passes)
{
    ShellResult result =
        exits(0, shell("segsim conform --only " SOME_CHECKS " --chip %s " RAW_WRITER "%s",
                       PARTS[_i].chip, PARTS[_i].arguments));
    char pixels[32];
    snprintf(pixels, sizeof pixels, " %u pixels, on", PARTS[_i].pixels);
    assert_contains(result.out, pixels);
    assert_contains(result.out, "pass    warm.settings");
}
END_TEST

START_TEST(a_write_may_hold_two_cells_in_the_drivers_own_order)
{
    assert_contains(
        exits(0, shell("WRITE=bytes segsim conform --only pixels --chip ht1621 " RAW_WRITER
                       "ht1621 0 32"))
            .out,
        "128 pixels");
}
END_TEST

START_TEST(what_holds_at_address_0_must_hold_at_the_others)
{
    assert_contains(
        exits(1, shell("WRITE=cut segsim conform --only pixels.each --chip ht1621 " RAW_WRITER
                       "ht1621 0 32"))
            .out,
        "Address cut to 4 bits");
}
END_TEST

/* Its adapter declares a least supply that is not the HT1622's. */
START_TEST(a_reference_driver_serves_a_relative)
{
    ShellResult result =
        exits(0, shell("segsim conform --strict --only traffic,corner.vdd --chip ht1622 -- " DRIVERS
                       "vk0256c"));
    assert_contains(result.out, "sound from 2.7 V to 5.2 V");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_part_is_tried);
    tcase_add_loop_test(tests, a_raw_writer_passes, 0, COUNT(PARTS));
    tcase_add_test(tests, a_write_may_hold_two_cells_in_the_drivers_own_order);
    tcase_add_test(tests, what_holds_at_address_0_must_hold_at_the_others);
    tcase_add_test(tests, a_reference_driver_serves_a_relative);
}
