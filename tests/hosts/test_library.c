/* segsim.h with the chip inside the test's own process. */

#include "support/suite.h"

#include <math.h>
#include <segsim.h>
#include <string.h>

enum { AIP16C22 = 0x3F, DISPLAY_ON = 0x8C };

static Segsim *settled(const char *chip, const char *panel)
{
    Segsim *sim = segsim_open(chip, &(SegsimOptions){.panel = panel, .settled = true});
    ck_assert_msg(sim, "%s", segsim_error());
    return sim;
}

/* START and the AiP16C22's address, leaving SCL just fallen and SDA released for the ACK. */
static void call_by_hand(Segsim *sim)
{
    segsim_pin_write(sim, SEGSIM_SDA, false);
    for (int bit = 7; bit >= 0; bit--) {
        segsim_delay_us(sim, 5);
        segsim_pin_write(sim, SEGSIM_SCL, false);
        segsim_pin_write(sim, SEGSIM_SDA, AIP16C22 << 1 >> bit & 1);
        segsim_delay_us(sim, 5);
        segsim_pin_release(sim, SEGSIM_SCL);
    }
    segsim_delay_us(sim, 5);
    segsim_pin_write(sim, SEGSIM_SCL, false);
    segsim_pin_release(sim, SEGSIM_SDA);
}

static void send_command(Segsim *sim, unsigned code)
{
    unsigned bits = 4U << 9 | code << 1;
    segsim_pin_write(sim, SEGSIM_CS, false);
    for (int bit = 11; bit >= 0; bit--) {
        segsim_pin_write(sim, SEGSIM_WR, false);
        segsim_pin_write(sim, SEGSIM_DATA, bits >> bit & 1);
        segsim_delay_us(sim, 4);
        segsim_pin_write(sim, SEGSIM_WR, true);
        segsim_delay_us(sim, 4);
    }
    segsim_pin_write(sim, SEGSIM_CS, true);
}

START_TEST(transfers_reach_ram_and_glass)
{
    Segsim *sim = settled("aip16c22", "clock");
    uint8_t back[2];
    ck_assert_int_eq(segsim_ram(sim, 0), SEGSIM_RAM_UNDEFINED);
    ck_assert_int_eq(segsim_i2c_write(sim, AIP16C22, "\x00\x06\xDB\0\0\0\0", 7), SEGSIM_I2C_OK);
    ck_assert_int_eq(segsim_i2c_write_read(sim, AIP16C22, "", 1, back, 2), SEGSIM_I2C_OK);
    ck_assert_mem_eq(back, "\x06\xDB", 2);
    ck_assert_int_eq(segsim_ram(sim, 1), 0xDB);
    ck_assert_int_eq(segsim_ram(sim, 22), SEGSIM_RAM_ABSENT);
    ck_assert(!segsim_display_on(sim));
    ck_assert_int_eq(segsim_count(sim, "glass.never-on"), 1);

    segsim_i2c_write(sim, AIP16C22, (uint8_t[]){DISPLAY_ON}, 1);
    ck_assert(segsim_display_on(sim));
    ck_assert_int_eq(segsim_count(sim, "glass.never-on"), 0);
    ck_assert_str_eq(segsim_text(sim), "12:  :  ");
    ck_assert_int_eq(segsim_pixel(sim, 0, 0), SEGSIM_PIXEL_OFF);
    ck_assert_int_eq(segsim_pixel(sim, 1, 0), SEGSIM_PIXEL_ON);
    ck_assert_int_eq(segsim_pixel(sim, 0, 20), SEGSIM_PIXEL_UNDEFINED);
    ck_assert_int_eq(segsim_pixel(sim, 4, 0), SEGSIM_PIXEL_ABSENT);
    ck_assert_int_eq(segsim_segment(sim, "colon"), SEGSIM_PIXEL_ON);
    ck_assert_int_eq(segsim_segment(sim, "mon"), SEGSIM_PIXEL_UNDEFINED);
    ck_assert_int_eq(segsim_segment(sim, "nothing"), SEGSIM_PIXEL_ABSENT);
    segsim_close(sim);
}
END_TEST

START_TEST(refusals_and_faults_come_back_as_statuses)
{
    Segsim *sim = settled("aip16c22", NULL);
    uint8_t byte = 0;
    ck_assert_int_eq(segsim_i2c_write(sim, 0x3E, NULL, 0), SEGSIM_I2C_ADDRESS_NACK);
    ck_assert_int_eq(segsim_i2c_write(sim, 0xFE, NULL, 0), SEGSIM_I2C_INVALID);
    ck_assert_int_eq(segsim_i2c_read(sim, AIP16C22, &byte, 0), SEGSIM_I2C_INVALID);
    ck_assert_int_eq(segsim_i2c_write(sim, AIP16C22, NULL, 1), SEGSIM_I2C_INVALID);
    segsim_set_fault(sim, SEGSIM_FAULT_NACK, 1);
    ck_assert_int_eq(segsim_i2c_write(sim, AIP16C22, "\0\1\2", 3), SEGSIM_I2C_DATA_NACK);
    segsim_set_fault(sim, SEGSIM_FAULT_ABSENT, 0);
    ck_assert_int_eq(segsim_i2c_read(sim, AIP16C22, &byte, 1), SEGSIM_I2C_ADDRESS_NACK);
    segsim_set_fault(sim, SEGSIM_FAULT_NONE, 0);
    ck_assert_int_eq(segsim_i2c_write(sim, AIP16C22, "\0\1", 2), SEGSIM_I2C_OK);
    segsim_set_vdd(sim, 0);
    segsim_delay_ms(sim, 100);
    segsim_set_vdd(sim, 3.3);
    ck_assert_int_eq(segsim_ram(sim, 0), SEGSIM_RAM_UNDEFINED);
    segsim_close(sim);
}
END_TEST

/* tAA is 900 ns, and the two calls after the clock falls take 500. */
START_TEST(sampling_too_soon_is_a_finding)
{
    Segsim *sim = settled("aip16c22", NULL);
    call_by_hand(sim);
    segsim_delay_ns(sim, _i ? 400 : 399);
    ck_assert_int_eq(segsim_pin_read(sim, SEGSIM_SDA), !_i);
    ck_assert_int_eq(segsim_count(sim, "timing.read-early"), !_i);
    ck_assert_int_eq(segsim_passed(sim), _i);
    segsim_close(sim);
}
END_TEST

START_TEST(polling_sees_the_ack_when_it_comes)
{
    Segsim *sim = settled("aip16c22", NULL);
    call_by_hand(sim);
    int reads = 1;
    while (segsim_pin_read(sim, SEGSIM_SDA)) {
        reads++;
    }
    ck_assert_int_eq(reads, 3); /* at 500, 750 and 1000 ns */
    ck_assert(!segsim_pin_read(sim, SEGSIM_SDA));
    ck_assert_int_eq(segsim_count(sim, "timing.read-early"), 0);
    segsim_close(sim);
}
END_TEST

START_TEST(findings_are_listed_worst_first)
{
    Segsim *sim = segsim_open("aip16c22", &(SegsimOptions){.i2c_hz = 1000000});
    segsim_i2c_write(sim, AIP16C22, (uint8_t[]){DISPLAY_ON}, 1);
    ck_assert_int_gt(segsim_count(sim, "power.early-traffic"), 0);
    ck_assert_int_eq(segsim_count(sim, "power.erly-traffic"), -1);
    const SegsimFinding *worst = segsim_finding(sim, 0);
    ck_assert_int_eq(worst->severity, SEGSIM_ERROR);
    ck_assert(worst->count > 0 && *worst->rule && *worst->message && *worst->hint);
    ck_assert_ptr_null(segsim_finding(sim, 50));
    segsim_close(sim);
}
END_TEST

START_TEST(polling_lets_time_pass)
{
    Segsim *sim = segsim_open("vk0256c", &(SegsimOptions){.pin_ns = 1000});
    ck_assert_uint_eq(segsim_now_ns(sim), 0);
    while (segsim_now_ns(sim) < 5000) {
    }
    send_command(sim, 0x01); /* SYS EN */
    send_command(sim, 0xA6); /* 64 Hz */
    send_command(sim, 0x06); /* TIMER EN */
    send_command(sim, 0x88); /* IRQ EN */
    uint64_t edges[2];
    for (int i = 0; i < 2; i++) {
        while (segsim_pin_read(sim, SEGSIM_IRQ) != i) {
        }
        edges[i] = segsim_now_ns(sim);
    }
    ck_assert_double_eq_tol((double)(edges[1] - edges[0]), 1e9 / 64 / 2, 1001);
    ck_assert_ptr_null(segsim_finding(sim, 0));
    segsim_close(sim);
}
END_TEST

START_TEST(a_failure_to_open_says_why)
{
    ck_assert_ptr_null(segsim_open("hd44780", NULL));
    assert_contains(segsim_error(), "vk0256c");
    ck_assert_ptr_null(segsim_open(NULL, NULL));
    assert_contains(segsim_error(), "segsim run --chip");
    ck_assert_ptr_null(segsim_open("vk0256c", &(SegsimOptions){.vdd = -1}));
    assert_contains(segsim_error(), "from 0 to 100 V");
    ck_assert_ptr_null(segsim_open("vk0256c", &(SegsimOptions){.panel = "missing.json"}));
    assert_contains(segsim_error(), "missing.json");
}
END_TEST

START_TEST(options_from_an_older_header_still_work)
{
    const struct {
        const char *panel;
    } panel_only = {"clock"};
    Segsim *sim = segsim_open_sized("aip16c22", (const void *)&panel_only, sizeof panel_only);
    ck_assert_int_eq(segsim_segment(sim, "colon"), SEGSIM_PIXEL_OFF);
    segsim_close(sim);
}
END_TEST

/* The released struct ends in padding, which a binary may have left holding anything. */
START_TEST(new_options_lie_past_the_released_struct)
{
    SegsimOptions options = {.settled = true};
    size_t used = offsetof(SegsimOptions, settled) + sizeof options.settled;
    size_t released = (used + _Alignof(SegsimOptions) - 1) & ~(_Alignof(SegsimOptions) - 1);
    memset((char *)&options + used, 0xA5, sizeof options - used);
    Segsim *sim = segsim_open_sized("aip16c22", &options, released);
    ck_assert_msg(sim, "%s", segsim_error());
    ck_assert_int_eq(segsim_i2c_write(sim, AIP16C22, NULL, 0), SEGSIM_I2C_OK);
    ck_assert(segsim_passed(sim));
    segsim_close(sim);
}
END_TEST

START_TEST(devices_answer_beside_any_chip)
{
    static const char *const chips[] = {"aip16c22", "vk0256c"};
    Segsim *sim = segsim_open(chips[_i], &(SegsimOptions){.devices = "0x44=66,93 0x68"});
    uint8_t back[3] = {1, 1, 1};
    ck_assert_int_eq(segsim_i2c_read(sim, 0x44, back, 3), SEGSIM_I2C_OK);
    ck_assert_mem_eq(back, "\x66\x93\x66", 3);
    ck_assert_int_eq(segsim_i2c_write_read(sim, 0x68, "", 1, back, 1), SEGSIM_I2C_OK);
    ck_assert_int_eq(back[0], 0);
    ck_assert_int_eq(segsim_i2c_write(sim, 0x45, NULL, 0), SEGSIM_I2C_ADDRESS_NACK);
    segsim_close(sim);
}
END_TEST

/* 10 k and 100 pF reach half the rail after 0.69 us, and nine tenths of it after 2.3 us. */
START_TEST(a_released_line_is_read_on_its_curve)
{
    Segsim *sim = segsim_open(
        "aip16c22",
        &(SegsimOptions){.pullup = 10e3, .capacitance = 100e-12, .pin_ns = 10, .settled = true});
    segsim_pin_write(sim, SEGSIM_SCL, false);
    segsim_delay_us(sim, 5);
    segsim_pin_release(sim, SEGSIM_SCL);
    segsim_delay_ns(sim, 300);
    ck_assert(!segsim_pin_read(sim, SEGSIM_SCL));
    segsim_delay_ns(sim, 2000);
    ck_assert(segsim_pin_read(sim, SEGSIM_SCL));
    segsim_close(sim);
}
END_TEST

START_TEST(absurd_wiring_is_refused)
{
    const SegsimOptions absurd[] = {{.sa0 = 2},     {.subaddress = 8},    {.host_volts = -1},
                                    {.pullup = -1}, {.capacitance = NAN}, {.devices = "0x44="}};
    for (int i = 0; i < COUNT(absurd); i++) {
        ck_assert_ptr_null(segsim_open("aip16c22", &absurd[i]));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, transfers_reach_ram_and_glass);
    tcase_add_test(tests, refusals_and_faults_come_back_as_statuses);
    tcase_add_loop_test(tests, sampling_too_soon_is_a_finding, 0, 2);
    tcase_add_test(tests, polling_sees_the_ack_when_it_comes);
    tcase_add_test(tests, findings_are_listed_worst_first);
    tcase_add_test(tests, polling_lets_time_pass);
    tcase_add_test(tests, a_failure_to_open_says_why);
    tcase_add_test(tests, options_from_an_older_header_still_work);
    tcase_add_test(tests, new_options_lie_past_the_released_struct);
    tcase_add_loop_test(tests, devices_answer_beside_any_chip, 0, 2);
    tcase_add_test(tests, a_released_line_is_read_on_its_curve);
    tcase_add_test(tests, absurd_wiring_is_refused);
}
