/* Captures of boards that do not work: dead lines, swapped ones, and a supply that dips. */

#include "support/report.h"
#include "traces/captures/making.h"

enum { SCL, SDA, VDD };

static void rest(Sampled *sampled, int channel, bool high, int samples)
{
    while (samples-- > 0) {
        sampled_put(sampled, channel, high);
    }
}

/* At 10 us a sample. */
static void save(const Sampled *sampled, const char *names)
{
    save_vcd("c.vcd", sampled, names);
    ck_assert_int_eq(shell("sed -i '1s/1 us/10 us/' c.vcd").status, 0);
}

static Sampled *with_dip(int length)
{
    Sampled *sampled = sampled_new();
    sampled_i2c(sampled, SCL, SDA, "S 7E+ 00+ 12+ P S 7E+ 8C+ P");
    rest(sampled, VDD, false, length);
    rest(sampled, VDD, true, 200);
    sampled_i2c(sampled, SCL, SDA, "S 7E+ 01+ 34+ P S 7E+ 8C+ P");
    return sampled;
}

/* The AiP16C22 needs 20 ms without a supply to reset. */
START_TEST(a_logic_channel_switches_the_supply)
{
    save(with_dip(2500), "SCL,SDA,LCD_VCC");
    replay("c.vcd --vdd 5", 0);
    assert_contains(reported_text("chips/0/ram"), "'?? 34 ??");
    assert_reported("chips/0/vop", "5");
    save(with_dip(100), "a,b,c");
    replay("c.vcd", 0);
    assert_contains(reported_text("chips/0/ram"), "'12 34 ??");
    replay("c.vcd --map vdd=c", 1);
    assert_contains(reported_rules(), "power.bad-reset");
    assert_refused(shell("segsim replay c.vcd --map vdd=c --power-on 0s"), "leave out --power-on");
    assert_refused(shell("segsim replay c.vcd --map vdd=a,scl=a"), "both scl and vdd");
}
END_TEST

START_TEST(a_capture_may_begin_before_the_power)
{
    Sampled *sampled = sampled_new();
    sampled->samples[0] = 0;
    sampled->samples[sampled->count++] = UINT64_MAX;
    rest(sampled, VDD, true, _i ? 200 : 20);
    sampled_i2c(sampled, SCL, SDA, "S 7E+ 00+ 12+ P");
    save(sampled, "SCL,SDA,VDD");
    replay("c.vcd --chip aip16c22", !_i);
    assert_contains(reported_rules(), _i ? "glass.never-on" : "power.early-traffic");
}
END_TEST

START_TEST(a_simulators_real_signal_is_the_supply)
{
    write_file("c.vcd", "$timescale 1 ms $end $var wire 1 ! scl $end $var wire 1 \" sda $end\n"
                        "$var real 64 # vdd $end $enddefinitions $end\n"
                        "#0 1! 1\" r3.3 # #5 r6.25 # #9 r3 # #12\n");
    replay("c.vcd --chip aip16c22", 1);
    assert_reported("findings/0/rule", "'power.range'");
    assert_contains(reported_text("findings/0/message"), "6.25 V");
    assert_refused(shell("segsim replay c.vcd --chip aip16c22 --map scl=vdd"), "only vdd can be");
}
END_TEST

static const struct {
    const char *names;
    uint64_t levels;
    const char *chip;
    int status;
    const char *result;
} DEAD[] = {
    {"SCL,SDA", 0, "aip16c23", 1, "bus.stuck"},
    {"D0,D1", 2, "aip16c23", 1, "bus.stuck"},
    {"D0,D1,D2,D3", 15, "aip16c23", 0, "bus.silent"},
    {"D0,D1,D2", 7, "vk0256c", 0, "bus.silent"},
    {"D0,D1,D2,D3", 3, "aip16c23", 2, "no channel carries any traffic"},
};

START_TEST(a_dead_bus_is_judged_even_without_names)
{
    Sampled *sampled = sampled_new();
    sampled->samples[0] = DEAD[_i].levels;
    rest(sampled, 9, true, 5000);
    save(sampled, DEAD[_i].names);
    ShellResult result = shell("segsim replay c.vcd --chip %s", DEAD[_i].chip);
    ck_assert_int_eq(result.status, DEAD[_i].status);
    assert_contains(result.status == 2 ? result.err : result.out, DEAD[_i].result);
}
END_TEST

START_TEST(swapped_wires_are_reported_on_the_right_chip)
{
    save(with_dip(0), "SDA,SCL");
    replay("c.vcd", 1);
    assert_reported("identified/chip", "'aip16c22'");
    assert_contains(reported_rules(), "bus.swapped");
}
END_TEST

/* Long enough that the reading thread is still at work. */
static void save_long(void)
{
    Sampled *sampled = sampled_new();
    sampled_i2c(sampled, SCL, SDA, "S 7E+ 8C+ P");
    for (int i = 1; i < 2000; i++) {
        sampled_i2c(sampled, SCL, SDA, "S 7E+ 00+ 55+ P");
    }
    sampled_i2c(sampled, SCL, SDA, "S 7E+ 01+ AA+ P");
    save(sampled, "SCL,SDA");
}

START_TEST(a_closed_pipe_ends_a_listing_silently)
{
    save_long();
    ShellResult result = shell("segsim decode c.vcd | head -n 1");
    assert_contains(result.out, "0x3F write");
    ck_assert_str_eq(result.err, "");
}
END_TEST

START_TEST(a_long_capture_is_read_to_its_end_or_its_fault)
{
    save_long();
    replay("c.vcd", 0);
    assert_reported("transfers", "2001");
    assert_contains(reported_text("chips/0/ram"), "'55 AA ??");
    ck_assert_int_eq(shell("sed -i '250000s/.*/nonsense/' c.vcd").status, 0);
    assert_refused(shell("segsim replay c.vcd"), "c.vcd:250000: \"nonsense\"");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_logic_channel_switches_the_supply);
    tcase_add_loop_test(tests, a_capture_may_begin_before_the_power, 0, 2);
    tcase_add_test(tests, a_simulators_real_signal_is_the_supply);
    tcase_add_loop_test(tests, a_dead_bus_is_judged_even_without_names, 0, COUNT(DEAD));
    tcase_add_test(tests, swapped_wires_are_reported_on_the_right_chip);
    tcase_add_test(tests, a_closed_pipe_ends_a_listing_silently);
    tcase_add_test(tests, a_long_capture_is_read_to_its_end_or_its_fault);
}
