/* The Cortex-M itself: time, exceptions, faults, and registers that are not modelled. */

#include "building.h"

#include <string.h>

#define CHIP "--chip ht1621 --map cs=PA4,wr=PA5,data=PA7 "

static const struct {
    int part;
    const char *scene, *printed;
} SCENES[] = {
    /* 21 ms and 41 ms over 400 us. */
    {F103, "timer_and_tick", "34 66 "},
    {F030, "timer_and_tick", "34 66 "},
    {G030, "timer_and_tick", "34 66 "},
    {F411, "timer_and_tick", "34 66 "},
    {PY32F003, "timer_and_tick", "34 66 "},
    {F103, "priorities", "masked 11 12 back 10 0B end"},
    {F030, "priorities", "masked 11 12 back 10 0B end"},
    {F411, "process_stack", "5A 02 01 "},
    {G030, "process_stack", "5A 02 01 "},
    /* Collatz's sequences from 1 to 300 take 14167 steps in all. */
    {F103, "interrupted_sums", "37 57 01 "},
    {F411, "interrupted_sums", "37 57 01 "},
    {F103, "bit_bands", "20 08 01 "},
    {F030, "code_in_ram", "01 02 "},
    {F103, "resets_once", "first again 5A 03 "},
    {F103, "nests", "01 00 "},
    {F103, "saves_twice", "01 00 A0 01 00 A1 "},
    {F103, "protects_itself", "20 "},
    {F411, "saves_twice", "01 00 A0 01 00 A1 "},
    {G030, "saves_twice", "01 00 A0 01 00 A1 "},
};

START_TEST(a_scene_prints_what_silicon_would)
{
    const char *firmware = build(SCENES[_i].part, "core.c", SCENES[_i].scene, "");
    assert_contains(run(0, CHIP "--for 50ms --allow firmware.failed %s", firmware),
                    SCENES[_i].printed);
}
END_TEST

START_TEST(only_the_low_power_timer_runs_in_deep_sleep)
{
    const char *firmware = build(PY32F002, "core.c", "deep_sleep", "");
    ck_assert_str_eq(run(0, CHIP "--for 124ms --allow firmware.failed %s", firmware), "");
    assert_contains(run(0, CHIP "--for 1h --allow firmware.failed %s", firmware), "21 00 ");
    assert_contains(reported_text("remarks"), "it ends asleep in deep_sleep()");
}
END_TEST

START_TEST(the_usart_takes_what_is_typed)
{
    const char *firmware = build(_i, "core.c", "echoes", "");
    write_file("typed", "Hi");
    assert_contains(run(0, CHIP "--for 10ms --allow firmware.failed %s <typed", firmware),
                    "> 48 69 ");
}
END_TEST

/* The LSI's rates are the vendors' typical ones. The flags are the watchdog's and the pin's. */
static const struct {
    int part;
    const char *scene, *message, *flags;
    double seconds;
} BITES[] = {
    {F103, "starves_iwdg", "reset by IWDG, which it did not feed", "24 ", 0.020 + 160 / 40000.0},
    {F030, "starves_iwdg", "in starves_iwdg()", "24 ", 0.020 + 160 / 40000.0},
    {F411, "starves_iwdg", "reset by IWDG", "24 ", 0.020 + 160 / 32000.0},
    {PY32F003, "starves_iwdg", "reset by IWDG", "24 ", 0.020 + 160 / 32768.0},
    {F103, "starves_wwdg", "reset by WWDG", "44 ", 10 * 8192 / 18e6},
    {G030, "starves_wwdg", "reset by WWDG", "44 ", 10 * 8192 / 16e6},
};

START_TEST(a_watchdog_that_is_not_fed_resets_the_part)
{
    const char *firmware = build(BITES[_i].part, "core.c", BITES[_i].scene, "");
    assert_contains(run(1, CHIP "--for 50ms --powered-for 0s %s", firmware), BITES[_i].flags);
    assert_contains(reported_text("findings/0/message"), BITES[_i].message);
    ck_assert_double_eq_tol(reported("findings/0/time_ns")->valuedouble, BITES[_i].seconds * 1e9,
                            50e3);
}
END_TEST

START_TEST(a_watchdog_may_be_fed_for_ever_or_end_a_deep_sleep)
{
    ck_assert_str_eq(run(0, CHIP "--for 0.1s %s", build(F103, "core.c", "only_feeds_iwdg", "")),
                     "");
    const char *firmware = build(F103, "core.c", "sleeps_through_iwdg", "");
    assert_contains(run(0, CHIP "--for 10ms %s", firmware), "24 ");
    assert_contains(reported_text("remarks"), "IWDG resets it in deep sleep");
}
END_TEST

START_TEST(what_is_not_modelled_is_named)
{
    const char *firmware = build(F103, "core.c", "uses_what_is_left_out", "");
    assert_contains(run(0, CHIP "--for 10ms %s", firmware), "> 00 ");
    const char *remarks = reported_text("remarks");
    assert_contains(remarks, "it uses RTC->CRH in uses_what_is_left_out()");
    assert_contains(remarks, "PWM and capture are not modelled");
    assert_contains(remarks, "it uses TIM3->SMCR");
    assert_contains(remarks, "erasing is not modelled");
    assert_contains(remarks, "it uses USART1->CR2");
    ck_assert_ptr_null(strstr(remarks, "PWR"));
}
END_TEST

START_TEST(looking_at_a_free_bus_is_not_being_stuck)
{
    assert_contains(run(0, CHIP "--for 0.31s %s", build(F103, "core.c", "never_blocks", "")),
                    "done");
    ck_assert_ptr_null(strstr(reported_text("findings"), "stuck"));
}
END_TEST

START_TEST(a_spin_is_named_let_go_and_recorded)
{
    const char *firmware = build(F103, "core.c", "spins", "");
    assert_contains(run(0, CHIP "--for 30ms --allow firmware.failed %s", firmware), "A5 01 ");
    assert_contains(reported_text("remarks"),
                    "assumed: it spins on ADC1->CR2, which is not modelled, in calibrate_adc()");
    assert_contains(reported_text("remarks"), "bit 2 was cleared");
    assert_contains(reported_text("remarks"), "the register 0x40007404");
    assert_contains(reported_text("remarks"), "bit 20 was set");
    assert_contains(reported_text("remarks"), "bit 3 was set");
    run(1, CHIP "--for 10ms --strict %s", build(F103, "core.c", "calibrate_adc", ""));
    assert_contains(reported_text("findings"), "waits on ADC1->CR2, whose clock is not enabled");
}
END_TEST

static const struct {
    int part;
    const char *scene, *where, *what;
} FAILURES[] = {
    {F103, "reads_away", "hard fault in reads_away() at 0x0800", "it read 0x60000010"},
    {G030, "writes_away", "hard fault in writes_away() at 0x0800", "it wrote to 0x30000000"},
    {F103, "writes_to_null", "hard fault in writes_to_null()", "null pointer"},
    {F411, "calls_null", "hard fault in calls_null()", "it jumped to 0x00000000"},
    {F030, "jumps_away", "hard fault in jumps_away()", "it jumped to 0x30000000"},
    {F030, "reads_askew", "hard fault in reads_askew()", "unaligned"},
    {F103, "traps", "hard fault in traps()", "does not have"},
    {F103, "semihosts", "hard fault in semihosts()", "breakpoint"},
    {PY32F002, "recurses", "hard fault in recurses()", "The stack has overflowed"},
    {F103, "has_no_handler", "IRQ 25 (TIM1): it is stuck in Default_Handler()", "no handler"},
    {F030, "delays_in_a_handler", "stuck in delay_in_handler()", "waiting for a tick"},
    {F103, "gives_up", "gave up in Error_Handler()", "from gives_up()"},
};

START_TEST(a_failure_says_what_and_where)
{
    run(1, CHIP "--for 50ms %s", build(FAILURES[_i].part, "core.c", FAILURES[_i].scene, ""));
    ck_assert_str_eq(reported_rules(), "firmware.failed");
    assert_contains(reported_text("findings/0/message"), FAILURES[_i].where);
    assert_contains(reported_text("findings/0"), FAILURES[_i].what);
}
END_TEST

START_TEST(no_access_upsets_a_model)
{
    const char *firmware = build(_i, "flail.c", "flails", "-DSEED=1 -DTURNS=20000");
    assert_contains(
        must(shell("segsim run " CHIP "--for 1s %s 2>&1 | tr -cd ' -~' | head -c 2000", firmware)),
        "done");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_scene_prints_what_silicon_would, 0, COUNT(SCENES));
    tcase_add_test(tests, only_the_low_power_timer_runs_in_deep_sleep);
    tcase_add_loop_test(tests, the_usart_takes_what_is_typed, F103, F030 + 1);
    tcase_add_loop_test(tests, a_watchdog_that_is_not_fed_resets_the_part, 0, COUNT(BITES));
    tcase_add_test(tests, a_watchdog_may_be_fed_for_ever_or_end_a_deep_sleep);
    tcase_add_test(tests, what_is_not_modelled_is_named);
    tcase_add_test(tests, looking_at_a_free_bus_is_not_being_stuck);
    tcase_add_test(tests, a_spin_is_named_let_go_and_recorded);
    tcase_add_loop_test(tests, a_failure_says_what_and_where, 0, COUNT(FAILURES));
    tcase_add_loop_test(tests, no_access_upsets_a_model, 0, FAMILY_COUNT);
}
