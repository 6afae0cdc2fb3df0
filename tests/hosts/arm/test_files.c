/* The files that --arm takes, and those that it refuses. */

#include "building.h"

#define CHIP "--chip ht1621 --panel pdc-6x1 --for 10ms "

static void build_every_format(const char *flags)
{
    build(F103, "four_wire.c", "bit_banged", flags);
    must(shell("cp a.elf a.axf && objcopy -I elf32-little -O ihex a.elf a.hex && "
               "objcopy -I elf32-little -O binary a.elf a.bin"));
}

START_TEST(every_format_runs)
{
    static const char *const files[] = {"a.axf", "a.hex", "a.bin", "colon.bin"};
    build_every_format("");
    must(shell("(printf ' :'; tail -c +3 a.bin) >colon.bin")); /* its stack is at 0x20003A20 */
    for (int i = 0; i < COUNT(files); i++) {
        run(0, CHIP "--mcu stm32f103 --arm %s", files[i]);
        assert_reported("chips/0/text", "'   1.25'");
    }
}
END_TEST

/* The linker puts the ELF file's own header in the flash before it. */
START_TEST(a_program_may_follow_a_boot_loader)
{
    static const char *const files[] = {"a.elf", "a.hex"};
    build_every_format("-Wl,--section-start=.text=0x08002000");
    for (int i = 0; i < COUNT(files); i++) {
        run(0, CHIP "--mcu stm32f103 --arm %s", files[i]);
        assert_reported("chips/0/text", "'   1.25'");
        assert_contains(reported_text("remarks"), "a boot loader starts it at 0x08002000");
    }
    assert_refused(shell("segsim run " CHIP "--mcu stm32f103 --arm a.bin"), "follow a boot loader");
}
END_TEST

START_TEST(bad_files_and_options_are_refused)
{
    static const char *const cases[][2] = {
        {"missing.elf --mcu stm32f103", "missing.elf: cannot open"},
        {"a.elf", "needs --mcu to name the part: stm32f030, stm32f103"},
        {"a.elf --mcu stm32h743", "\"stm32h743\" is not a part"},
        {"a.elf --mcu py32f003 --map cs=PC1,wr=PA5,data=PA7", "\"PC1\" is no pin of the PY32F003"},
        {"a.elf --mcu py32f003x4", "starts at 0x20000C00, beyond the PY32F003x4's 2 KiB of RAM"},
        {"/bin/sh --mcu stm32f103", "not built for a Cortex-M"},
        {"cut.elf --mcu stm32f103", "cut.elf: the ELF file is damaged or cut short"},
        {"cut.hex --mcu stm32f103", "cut.hex: it is cut short"},
        {"cut.bin --mcu stm32f103", "is not in the file; it is cut short"},
        {"wrong.hex --mcu stm32f103", "wrong.hex:3: the record's checksum is wrong"},
        {"empty.bin --mcu stm32f103", "empty.bin: it holds no program"},
        {"text.bin --mcu stm32f103", "does not start with a Cortex-M vector table"},
        {"text.elf --mcu stm32f103", "neither an ELF nor an Intel HEX file"},
        {"large.bin --mcu stm32f103c8", "does not fit in the STM32F103x8, which has 64 KiB"},
        {"large.hex --mcu py32f002a", "does not fit in the PY32F002A, which has 20 KiB"},
        {"far.hex --mcu stm32f103", "data at 0x90000000, where the STM32F103 has no memory"},
    };
    build_every_format("");
    must(shell("head -c 200 a.elf >cut.elf; head -3 a.hex >cut.hex; head -c 64 a.bin >cut.bin; "
               "sed '3s/^:10001/:10002/' a.hex >wrong.hex; : >empty.bin; "
               "echo hello, world | tee text.bin >text.elf; "
               "cp a.bin large.bin; truncate -s 65537 large.bin; "
               "objcopy -I binary -O ihex --change-addresses 0x08000000 large.bin large.hex; "
               "objcopy -I binary -O ihex --change-addresses 0x90000000 a.bin far.hex"));
    for (int i = 0; i < COUNT(cases); i++) {
        assert_refused(shell("segsim run " CHIP "--arm %s", cases[i][0]), cases[i][1]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_format_runs);
    tcase_add_test(tests, a_program_may_follow_a_boot_loader);
    tcase_add_test(tests, bad_files_and_options_are_refused);
}
