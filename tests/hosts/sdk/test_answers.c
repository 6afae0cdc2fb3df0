/* What the SDKs' calls return. Each expected value is from reading the vendor's source. */

#include "hosts/running.h"

#include <stdlib.h>

#define SOURCE(name) "--source '" SOURCE_DIR "/tests/hosts/sdk/firmware/answers_" name ".c' "
#define STM32 "--sdk stm32 --map scl=PB8,sda=PB9 " SOURCE("stm32")

static const struct {
    const char *arguments, *scene, *printed, *remark;
} ANSWERS[] = {
    /* An F030x8 halves its 8 MHz for the PLL, and an F042 or F072 divides it by PREDIV. */
    {STM32 "--mcu stm32f0", "hsi", "48000000 16000000 48000000 48000000 \n", ""},
    {STM32 "--mcu stm32l4", "msi", "2000000 40000000 \n", ""},
    {STM32 "--mcu stm32l0", "msi", "2097152 41943040 \n", ""},
    {STM32 "--mcu stm32f103", "pulls", "8 8 0 \n", "an output with no speed"},
    {STM32 "--mcu stm32f411", "pulls", "0 0 0 \n", ""},
    {STM32, "shared", "0 \n", ""},
    /* 125 MHz over 6 x 209 and over 2 x 7, and then 48 MHz over 2 x 3. */
    {"--sdk pico --map scl=5,sda=4 " SOURCE("pico"), "", "3 -1 0 3 99681 8928571 8000000 \n",
     "not even the address"},
    {"--sdk esp-idf --map scl=22,sda=21 " SOURCE("esp"), "",
     "0 0 102 0 102 102 102 102 0 00aa 48 \n", "needs spi_device_acquire_bus()"},
    {"--sdk wiringpi --map scl=3,sda=2 " SOURCE("pi"), "", "3 1 1 34 -1 \n", ""},
};

START_TEST(a_call_answers_as_the_vendors_does)
{
    setenv("SCENE", ANSWERS[_i].scene, 1);
    setenv("COUNT", "0", 1);
    ck_assert_str_eq(run(0, "--chip aip16c22 --allow '*' --for 20ms %s", ANSWERS[_i].arguments),
                     ANSWERS[_i].printed);
    assert_contains(reported_text("remarks"), ANSWERS[_i].remark);
}
END_TEST

/* After a refused byte a Pico returns how many went before it, and Linux returns -1. */
static const struct {
    const char *sdk, *scene;
    int status;
} REFUSALS[] = {{"pico", "", 0}, {"pico", "careless", 1}, {"wiringpi", "careless", 0}};

START_TEST(the_suite_shows_whether_a_refused_byte_is_noticed)
{
    ShellResult result =
        shell("d='" SOURCE_DIR "'; r=\"$d/conform/drivers\"; SCENE=%s COUNT=0 "
              "segsim conform --chip aip16c22 --map scl=5,sda=4 --only pixels.ends,fault.reported "
              "--sdk %s "
              "--source \"$d/tests/hosts/sdk/firmware/adapter.c\" --source \"$r/aip16c22.c\" "
              "--source \"$r/lcd_i2c.c\" --source \"$r/lcd_frame.c\"",
              REFUSALS[_i].scene, REFUSALS[_i].sdk);
    ck_assert_msg(result.status == REFUSALS[_i].status, "%.1500s%.1500s", result.out, result.err);
    assert_contains(result.out,
                    REFUSALS[_i].status ? "FAIL    fault.reported" : "pass    fault.reported");
}
END_TEST

/* gcc with no g++ beside it complains so of a C++ file. */
START_TEST(a_missing_compiler_is_not_blamed_on_the_firmware)
{
    write_file("only-c", "case \"$*\" in *.cpp*) echo \"cannot execute 'cc1plus': execvp: No such "
                         "file or directory\" >&2; exit 1; esac; exec cc \"$@\"\n");
    ShellResult result = shell("CC='sh only-c' CXX=absent segsim run --chip ht1621 --sdk stm32 "
                               "--source '" SOURCE_DIR "/examples/sdk'");
    assert_contains(result.err, "install g++");
    ck_assert_int_eq(result.status, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_missing_compiler_is_not_blamed_on_the_firmware);
    tcase_add_loop_test(tests, the_suite_shows_whether_a_refused_byte_is_noticed, 0,
                        COUNT(REFUSALS));
    tcase_add_loop_test(tests, a_call_answers_as_the_vendors_does, 0, COUNT(ANSWERS));
}
