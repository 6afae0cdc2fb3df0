/* /dev/i2c-1, with Debian's i2c-tools and python3-smbus2. */

#include "running.h"

#define PYTHON "/usr/bin/python3 "
#define BUILD_PROGRAM C_COMPILER " -O1 -D_FORTIFY_SOURCE=2 '" FIRMWARE "i2c_dev.c' -o program "

START_TEST(the_chip_outlives_each_process_of_a_script)
{
    ck_assert_str_eq(run(0,
                         "--chip aip16c22 --panel clock --strict --record run.jsonl -- '" EXAMPLES
                         "linux/clock.sh'"),
                     "0x06\n");
    assert_reported("chips/0/text", "'12:34:56'");
    assert_recording_replays();
}
END_TEST

START_TEST(i2cdetect_finds_each_chip)
{
    const char *table = run(0, "--chip aip31729 --chip aip16c22 -- /usr/sbin/i2cdetect -y 1");
    assert_contains(table, "30: -- -- -- -- -- -- -- -- -- -- -- -- -- -- 3e 3f");
}
END_TEST

START_TEST(the_chip_sees_a_programs_pauses)
{
    run(0, "--chip aip16c23 --clock 400kHz -- " PYTHON "'" EXAMPLES "linux/counter.py'");
    assert_reported("reads/9", "'6F'");
    ck_assert_double_ge(reported("time_ns")->valuedouble, 10 * 0.1e9);
    ck_assert_double_eq(worst_ns("fSCL"), 2500);
}
END_TEST

START_TEST(for_ends_a_program_that_sleeps)
{
    run(0, "--chip aip16c22 --for 100ms -- sh -c '/usr/sbin/i2cset -y 1 0x3F 0; sleep 500'");
    ck_assert_double_ge(reported("time_ns")->valuedouble, 0.1e9);
}
END_TEST

START_TEST(the_window_lets_transfers_through)
{
    keep_report(
        shell("SDL_VIDEODRIVER=dummy segsim run --json --view --chip aip16c22 --panel clock "
              "-- sh -c \"'" EXAMPLES "linux/clock.sh'; touch done; sleep 500\" & "
              "while kill -0 $! && [ ! -f done ]; do sleep 0.02; done; kill $!; wait $!"),
        0);
    assert_reported("chips/0/text", "'12:34:56'");
}
END_TEST

static const char *const SCENES[] = {"smbus", "descriptors", "crowd"};

START_TEST(it_behaves_as_the_kernels_driver)
{
    run(0, "--chip aip16c22 -- " PYTHON "'" FIRMWARE "i2c_dev.py' %s", SCENES[_i]);
}
END_TEST

static const char *const BUILDS[] = {"", "-D_FILE_OFFSET_BITS=64", "-fsanitize=address"};

START_TEST(c_programs_reach_it_however_they_are_built)
{
    must(shell(BUILD_PROGRAM "%s", BUILDS[_i]));
    ck_assert_str_eq(run(0, "--chip aip16c22 -- ./program /dev/i2c-1"), "ok\n");
}
END_TEST

START_TEST(as_a_file_it_is_a_character_device)
{
    must(shell(C_COMPILER " -O1 %s '" FIRMWARE "i2c_file.c' -o program",
               _i ? "-D_FORTIFY_SOURCE=2 -D_FILE_OFFSET_BITS=64" : ""));
    ck_assert_str_eq(run(0, "--chip aip16c22 -- ./program"), "");
}
END_TEST

START_TEST(a_device_answers_beside_any_chip)
{
    static const char *const chips[] = {"aip16c22", "vk0256c", "fzh1691"};
    ck_assert_str_eq(run(0,
                         "--chip %s --allow bus.no-answer --device 0x44=66,77,93 -- "
                         "/usr/sbin/i2ctransfer -y 1 w1@0x44 0xFD r3",
                         chips[_i]),
                     "0x66 0x77 0x93\n");
}
END_TEST

START_TEST(with_segsim_gone_there_is_no_device)
{
    must(shell(BUILD_PROGRAM));
    ShellResult result =
        shell("LC_ALL=C LD_LIBRARY_PATH='" BUILD_DIR "/support' SEGSIM_LINK=$PWD/gone "
              "LD_PRELOAD=libsegsim-i2c-dev.so ./program /dev/i2c-1");
    ck_assert_str_eq(result.err, "fopen: No such device\n");
}
END_TEST

START_TEST(other_files_are_left_alone)
{
    const char *output = run(0, "--chip aip16c22 -- sh -c 'umask 22; echo text >i2c-1; cat i2c-1; "
                                "stat -c %%a i2c-1; test -c /dev/i2c-1 && : </dev/i2c-1'");
    ck_assert_str_eq(output, "text\n644\n");
    assert_contains(reported_text("findings/0/message"), "never addressed the chip");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_chip_outlives_each_process_of_a_script);
    tcase_add_test(tests, i2cdetect_finds_each_chip);
    tcase_add_test(tests, the_chip_sees_a_programs_pauses);
    tcase_add_test(tests, for_ends_a_program_that_sleeps);
    if (HAS_WINDOW) {
        tcase_add_test(tests, the_window_lets_transfers_through);
    }
    tcase_add_loop_test(tests, it_behaves_as_the_kernels_driver, 0, COUNT(SCENES));
    tcase_add_loop_test(tests, c_programs_reach_it_however_they_are_built, 0, COUNT(BUILDS));
    tcase_add_loop_test(tests, as_a_file_it_is_a_character_device, 0, 2);
    tcase_add_loop_test(tests, a_device_answers_beside_any_chip, 0, 3);
    tcase_add_test(tests, with_segsim_gone_there_is_no_device);
    tcase_add_test(tests, other_files_are_left_alone);
}
