#include "running.h"

START_TEST(a_reference_driver_runs_as_an_avr_binary)
{
    exits(0,
          shell("D=" SOURCE_DIR "/conform/drivers; avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os "
                "-Wall -Wextra -Werror -I$D $D/avr/diagonal.c $D/vk0256c.c $D/lcd_frame.c"));
    ShellResult result =
        exits(0, shell("segsim run --chip vk0256c --avr a.out --strict --json --map "
                       "cs=PB2,wr=PB3,rd=PB4,data=PB5 --for 1s"));
    assert_contains(result.out, "\"10000000000000000000000000000000\",");
    assert_contains(result.out, "\"00000100000000000000000000000001\",");
    assert_contains(result.out, "\"00000001000000000000000000000000\"]");
}
END_TEST

START_TEST(every_reference_driver_builds_where_int_has_16_bits)
{
    exits(
        0,
        shell("avr-gcc -mmcu=atmega328p -std=c99 -pedantic -Os -Wall -Wextra -Werror -c " SOURCE_DIR
              "/conform/drivers/*.c && ! avr-nm -u *.o | grep alloc"));
}
END_TEST

#define WIDE_MASK                                                                                  \
    "segsim conform --chip ht16c22 --only pixels.each,corner.mcu --sketch " SOURCE_DIR             \
    "/tests/conform/drivers/wide_mask"

START_TEST(a_16_bit_shift_passes_on_the_host_and_is_caught_on_an_avr)
{
    assert_contains(exits(0, shell(WIDE_MASK)).out, "112 pixels");
    ShellResult result = exits(1, shell(WIDE_MASK " --mcu atmega328p"));
    assert_contains(result.out, "SEG16 to SEG27 cannot be drawn on");
    assert_contains(result.out, "16 bits");
    assert_contains(result.out, "skip    corner.mcu");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_16_bit_shift_passes_on_the_host_and_is_caught_on_an_avr);
    tcase_add_test(tests, a_reference_driver_runs_as_an_avr_binary);
    tcase_add_test(tests, every_reference_driver_builds_where_int_has_16_bits);
}
