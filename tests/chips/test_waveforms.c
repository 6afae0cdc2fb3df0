#include "sim/random.h"
#include "support/rig.h"

#include <math.h>
#include <stdlib.h>

/* Levels are (polarity P, polarity N) in steps of Vop/bias; RMS is over Vop. */
typedef struct {
    int com_selected[2], com_idle[2], seg_on[2], seg_off[2];
} Levels;

static const Levels HALF = {{2, 0}, {1, 1}, {0, 2}, {2, 0}};
static const Levels HALF_31729 = {{2, 0}, {1, 1}, {0, 2}, {1, 1}};
static const Levels THIRD = {{3, 0}, {1, 2}, {0, 3}, {2, 1}};
static const Levels QUARTER = {{4, 0}, {1, 3}, {0, 4}, {2, 2}};

enum { P, N };
enum { LINE, FRAME };

static const struct {
    const char *chip, *set_up, *turn_on;
    const Levels *levels;
    int first, inversion;
    double frame_hz, on, off;
} MODES[] = {
    {"aip16c22", "80", "8C", &THIRD, P, LINE, 80, 0.5774, 0.3333},
    {"aip16c22", "75", "9D", &HALF, P, LINE, 160, 0.6614, 0.4330},
    {"aip16c23", "82 00", "84 03", &THIRD, P, LINE, 80, 0.5774, 0.3333},
    {"aip16c23", "82 01", "84 03", &QUARTER, P, LINE, 80, 0.5449, 0.3307},
    {"aip16c23", "82 02", "84 03", &THIRD, P, LINE, 80, 0.4714, 0.3333},
    {"aip16c23", "82 03", "84 03", &QUARTER, P, LINE, 80, 0.4239, 0.2932},
    {"aip31729", "A2", "C8", &THIRD, N, LINE, 80, 0.5774, 0.3333},
    {"aip31729", "AE", "C8", &THIRD, N, FRAME, 40960. / 576, 0.5774, 0.3333},
    {"aip31729", "B2", "CC", &HALF_31729, N, LINE, 40960. / 648},
    {"aip31729", "BE", "CC", &HALF_31729, N, FRAME, 40960. / 768},
    {"fzh1691", "00", "27", &THIRD, N, LINE, 95000. / 1024, 0.5774, 0.3333},
    {"fzh1691", "00", "33", &THIRD, N, FRAME, 95000. / 1024, 0.5774, 0.3333},
    {"fzh1691", "00", "28", &HALF, N, LINE, 95000. / 1024, 0.6614, 0.4330},
    {"fzh1691", "00", "3E", &HALF, N, FRAME, 95000. / 1024, 0.6614, 0.4330},
    {"vk0256c", "01", "03", &QUARTER, N, LINE, 64, 0.4239, 0.2932},
};

static void show_random_picture(int mode)
{
    uint64_t seed = mode;
    uint8_t cells[MAX_RAM_CELLS];
    boot(MODES[mode].chip);
    if (chip->model->power.vlcd == VLCD_LOW_RAIL) {
        board_set_supply(&board, SUPPLY_VLCD, 300, 0);
    }
    send(MODES[mode].set_up);
    for (int i = 0; i < MAX_RAM_CELLS; i++) {
        cells[i] = random_below(&seed, 1U << chip->model->cell_bits);
    }
    write_cells(0, cells, chip->model->ram_cells);
    send(MODES[mode].turn_on);
}

static Outputs outputs_at(SimTime time)
{
    Outputs outputs;
    chip_outputs(chip, time, &outputs);
    return outputs;
}

static double expected_rms(int mode, unsigned com, unsigned seg)
{
    bool on = chip_pixel(chip, com, seg) == PIXEL_ON;
    if (MODES[mode].levels != &HALF_31729) {
        return on ? MODES[mode].on : MODES[mode].off;
    }
    int others = -on;
    for (unsigned row = 0; row < 4; row++) {
        others += chip_pixel(chip, row, seg) == PIXEL_ON;
    }
    return sqrt((on ? 4 : 1) + others) / 4;
}

START_TEST(rms_matches_the_table_with_no_dc)
{
    static Meter meter;
    meter = (Meter){0};
    show_random_picture(_i);
    SimTime time = board_now(&board) + 12345 * TIME_US;
    SimTime end = time + llround(2 * TIME_S / MODES[_i].frame_hz);
    while (time < end) {
        Outputs outputs = outputs_at(time);
        meter_add(&meter, &outputs, time_min(outputs.until, end) - time);
        time = outputs.until;
    }
    Exposure measured;
    Exposure settled;
    meter_read(&meter, &measured);
    board_exposure(&board, 0, &settled);
    for (unsigned com = 0; com < status().duty; com++) {
        for (unsigned seg = 4; seg < chip->package->seg_count; seg++) {
            assert_close(measured.rms[com][seg], expected_rms(_i, com, seg) * status().vop);
            assert_close(settled.rms[com][seg], measured.rms[com][seg]);
            ck_assert(fabs(measured.dc[com][seg]) < 1e-6 && fabs(settled.dc[com][seg]) < 1e-6);
        }
    }
}
END_TEST

START_TEST(every_step_has_the_tables_levels_from_com0_upward)
{
    show_random_picture(_i);
    const Levels *levels = MODES[_i].levels;
    ChipStatus drive = status();
    double rung = drive.vop / drive.bias;
    Outputs outputs = {.until = board_now(&board)};
    for (unsigned step = 0; step < 4 * drive.duty; step++) {
        outputs = outputs_at(outputs.until);
        bool line = MODES[_i].inversion == LINE;
        unsigned selected = (line ? step / 2 : step) % drive.duty;
        unsigned polarity = (MODES[_i].first + (line ? step : step / drive.duty)) % 2;
        for (unsigned com = 0; com < drive.duty; com++) {
            const int *pair = com == selected ? levels->com_selected : levels->com_idle;
            assert_close(outputs.com[com], drive.low_rail + pair[polarity] * rung);
        }
        for (unsigned seg = 4; seg < chip->package->seg_count; seg++) {
            const int *pair =
                chip_pixel(chip, selected, seg) == PIXEL_ON ? levels->seg_on : levels->seg_off;
            assert_close(outputs.seg[seg], drive.low_rail + pair[polarity] * rung);
        }
    }
}
END_TEST

START_TEST(the_frame_does_not_drift_in_an_hour)
{
    show_random_picture(_i);
    Outputs first = outputs_at(outputs_at(board_now(&board)).until);
    double frames = 2 * round(1800 * MODES[_i].frame_hz);
    SimTime later = llround(frames / MODES[_i].frame_hz * TIME_S);
    /* Traffic on the way must not disturb the scan. */
    for (int i = 0; i < 100; i++) {
        board_wait(&board, 35 * TIME_S);
        send(MODES[_i].turn_on);
    }
    Outputs last = outputs_at(first.until + later - TIME_US);
    ck_assert_int_lt(llabs(last.until - first.until - later), TIME_NS);
    ck_assert_mem_eq(last.com, first.com, sizeof first.com);
}
END_TEST

/* When COM0 and SEG4, which is on, next stop being driven or start to be. */
static SimTime next_blink_edge(SimTime time, bool to_lit)
{
    bool was_lit = to_lit;
    for (;; time = outputs_at(time).until) {
        Outputs outputs = outputs_at(time);
        bool lit = false;
        for (unsigned com = 0; com < outputs.com_count; com++) {
            lit |= fabs(outputs.com[com] - outputs.seg[4]) > 3;
        }
        if (lit == to_lit && was_lit != to_lit) {
            return time;
        }
        was_lit = lit;
    }
}

START_TEST(blinking_does_not_drift_in_an_hour)
{
    const struct {
        const char *chip, *blink;
        int period_ms;
    } cases[] = {
        {"aip16c22", "C1", 500},    {"aip16c22", "C2", 1000},    {"aip16c22", "C3", 2000},
        {"aip16c23", "88 01", 500}, {"aip16c23", "88 02", 1000}, {"aip16c23", "88 03", 2000},
        {"aip31729", "F3", 500},    {"aip31729", "F2", 1000},    {"aip31729", "F1", 2000}};
    SimTime period = cases[_i].period_ms * TIME_MS;
    boot(cases[_i].chip);
    fill_ram(0xFF);
    send(cases[_i].blink);
    enable();
    SimTime dark = next_blink_edge(board_now(&board), false);
    ck_assert_int_eq(next_blink_edge(dark, true), dark + period / 2);
    ck_assert_int_eq(next_blink_edge(dark + period / 2, false), dark + period);
    board_advance(&board, dark + TIME_HOUR - period / 4);
    ck_assert_int_eq(next_blink_edge(board_now(&board), false), dark + TIME_HOUR);
    ck_assert_int_eq(chip_pixel(chip, 0, 4), PIXEL_ON);
}
END_TEST

START_TEST(the_time_base_and_watchdog_do_not_drift_in_an_hour)
{
    SimTime first = 0;
    SimTime last = 0;
    boot("vk0256c");
    sendf("01 %02X 88 06 0F", 0xA0 | _i);
    chip_irq(chip, board_now(&board), &first);
    board_advance(&board, first + TIME_HOUR - TIME_MS);
    ck_assert(chip_irq(chip, board_now(&board), &last));
    ck_assert_int_eq(last, first + TIME_HOUR);
    send("07 0F");
    chip_irq(chip, board_now(&board), &last);
    ck_assert_int_lt(llabs(last - board_now(&board) - (4 * TIME_S >> _i)), 100 * TIME_US);
    /* Still on the 32768 Hz grid that the first edge was on. */
    double ticks = time_seconds(last - first) * 32768;
    ck_assert_double_eq_tol(ticks, round(ticks), 1e-4);
}
END_TEST

START_TEST(with_the_display_off_every_pin_rests_at_the_top_rail)
{
    boot(MODES[_i].chip);
    Outputs outputs = outputs_at(board_now(&board));
    assert_close(outputs.com[3], chip->model->protocol == PROTOCOL_TWO_WIRE ? 2.7 : 3.3);
    ck_assert(outputs.seg[9] == outputs.com[3] && outputs.until == TIME_NEVER);
    board_set_supply(&board, SUPPLY_VDD, 0, 0);
    ck_assert_double_eq(outputs_at(board_now(&board)).seg[9], 0);
}
END_TEST

START_TEST(data_changes_at_a_slot_and_settings_at_a_frame)
{
    const SimTime half_slot = TIME_S / 80 / 8;
    boot("aip16c22");
    host_set_clock(&host, 400 * FREQUENCY_KHZ);
    show_blank();
    SimTime frame = outputs_at(board_now(&board)).until - half_slot;
    send("00 0F");
    send("9D");
    assert_close(outputs_at(frame + half_slot - 1).seg[0], 2.2);
    assert_close(outputs_at(frame + 2 * half_slot).seg[0], 0);
    assert_close(outputs_at(frame + 6 * half_slot).com[0], 1.1);
    Outputs next_frame = outputs_at(frame + 8 * half_slot);
    assert_close(next_frame.com[1], 1.65);
    ck_assert_int_eq(next_frame.until, frame + 8 * half_slot + half_slot / 2);
}
END_TEST

START_TEST(the_oscillator_can_be_anywhere_in_its_tolerance)
{
    char problem[200];
    BoardConfig config = config_of("aip16c22", NULL);
    config.chips[0].oscillator = (_i ? 124 : 52) / 80.0;
    ck_assert_ptr_null(board_config_problem(&config, problem, sizeof problem));
    boot_with(config);
    show_blank();
    SimTime step = outputs_at(board_now(&board)).until;
    assert_close(time_seconds(outputs_at(step).until - step), 1.0 / (_i ? 124 : 52) / 8);
    assert_close(status().frame_hz, _i ? 124 : 52);
    config.chips[0].oscillator += _i ? 0.01 : -0.01;
    ck_assert_ptr_nonnull(board_config_problem(&config, problem, sizeof problem));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rms_matches_the_table_with_no_dc, 0, COUNT(MODES));
    tcase_add_loop_test(tests, every_step_has_the_tables_levels_from_com0_upward, 0, COUNT(MODES));
    tcase_add_loop_test(tests, the_frame_does_not_drift_in_an_hour, 0, COUNT(MODES));
    tcase_add_loop_test(tests, blinking_does_not_drift_in_an_hour, 0, 9);
    tcase_add_loop_test(tests, the_time_base_and_watchdog_do_not_drift_in_an_hour, 0, 8);
    tcase_add_loop_test(tests, with_the_display_off_every_pin_rests_at_the_top_rail, 0,
                        COUNT(MODES));
    tcase_add_test(tests, data_changes_at_a_slot_and_settings_at_a_frame);
    tcase_add_loop_test(tests, the_oscillator_can_be_anywhere_in_its_tolerance, 0, 2);
}
