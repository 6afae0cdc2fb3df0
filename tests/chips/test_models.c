/* The table of parts, and what must hold for every row of it. */

#include "examples.h"

#include "sim/random.h"

#include <math.h>
#include <string.h>

enum { ERROR = SEVERITY_ERROR, WARNING = SEVERITY_WARNING, NONE = -1 };

/* Each limit is an error if it is the part's own, and a warning if it is assumed. */
static const struct {
    const char *name, *family;
    unsigned cells;
    Millivolts least_vdd, most_vdd;
    int too_fast, too_early, too_soon_again;
    double vih_at_5v;
} PARTS[] = {
    {"aip16c22", "aip16c22", 22, 2400, 5500, ERROR, ERROR, ERROR, 3.5},
    {"aip16c23", "aip16c23", 52, 2400, 5500, ERROR, ERROR, ERROR, 3.5},
    {"aip31729", "aip31729", 52, 2500, 5500, ERROR, ERROR, ERROR, 3.5},
    {"fzh1691", "fzh1691", 18, 2400, 6000, ERROR, NONE, NONE, 3.25},
    {"vk0256c", "vk0256c", 64, 2400, 5200, ERROR, NONE, NONE, 4},
    {"ht1621", "ht1621", 32, 2400, 5200, ERROR, WARNING, WARNING, 4},
    {"pcf8576", "pcf8576", 40, 2000, 9000, ERROR, ERROR, NONE, 3.5},
    {"ht16c22", "aip16c22", 22, 2400, 5500, WARNING, WARNING, WARNING, 3.5},
    {"ht16c21", "aip16c23", 16, 2400, 5500, ERROR, WARNING, ERROR, 3.5},
    {"ht16c23", "aip16c23", 52, 2400, 5500, WARNING, WARNING, WARNING, 3.5},
    {"ht16c24", "aip16c23", 120, 2400, 5500, ERROR, ERROR, ERROR, 3.5},
    {"tm1729", "aip31729", 52, 2500, 5500, ERROR, ERROR, ERROR, 3.5},
    {"bu9796", "aip31729", 20, 2500, 5500, ERROR, ERROR, ERROR, 3.5},
    {"bu9792", "aip31729", 36, 2500, 5500, WARNING, WARNING, WARNING, 3.5},
    {"tm1726", "fzh1691", 18, 2400, 6000, WARNING, NONE, NONE, 3.25},
    {"ht1622", "vk0256c", 64, 2700, 5200, ERROR, ERROR, ERROR, 4},
    {"tm1621", "ht1621", 32, 2400, 5200, ERROR, WARNING, WARNING, 4},
    {"tm1621d", "ht1621", 23, 2400, 5200, ERROR, WARNING, WARNING, 4},
    {"pcf8566", "pcf8576", 24, 2500, 6000, WARNING, WARNING, NONE, 3.5},
    {"pcf85176", "pcf8576", 40, 1800, 5500, ERROR, WARNING, NONE, 3.5},
    {"pcf8562", "pcf8576", 32, 1800, 5500, ERROR, ERROR, NONE, 3.5},
};

static int worst_severity(void)
{
    int worst = NONE;
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        worst = severity_of(rule) > worst ? severity_of(rule) : worst;
    }
    return worst;
}

/* A transfer that changes nothing. */
static void greet(void)
{
    send(host.protocol == PROTOCOL_I2C ? "" : "02");
}

START_TEST(the_parts_come_in_order_and_in_families)
{
    const ChipModel *model = chip_model_at(_i);
    const ChipFamily *family = model->family;
    ck_assert(chip_model_count() == COUNT(PARTS) && chip_model_named(PARTS[_i].name) == model);
    ck_assert_str_eq(family->name, PARTS[_i].family);
    ck_assert(model >= family->parts && model < family->parts + family->part_count);
    ck_assert(_i >= (int)chip_family_count() || chip_family_at(_i) == family);
    ck_assert_uint_eq(model->ram_cells, PARTS[_i].cells);
    ck_assert(model->power.min_vdd == PARTS[_i].least_vdd &&
              model->power.max_vdd == PARTS[_i].most_vdd);
    assert_close(volts_by_vdd(model->timing->levels->high, 5), PARTS[_i].vih_at_5v);
}
END_TEST

START_TEST(other_names_find_their_parts)
{
    const char *const same[][2] = {{"AiP16C22", "aip16c22"}, {"vk1621", "ht1621"},
                                   {"CS1621", "ht1621"},     {"HT1621B", "ht1621"},
                                   {"tm1622", "ht1622"},     {"pcf8576c", "pcf8576"},
                                   {"pcf8576d", "pcf85176"}, {"tm1621d", "tm1621d"}};
    const char *const alike[][2] = {{"bu9796afs", "bu9796"},
                                    {"PCF8576DT", "pcf85176"},
                                    {"PCF8576T", "pcf8576"},
                                    {"pcf85162", "pcf8562"}};
    for (int i = 0; i < COUNT(same); i++) {
        ck_assert_str_eq(chip_model_named(same[i][0])->name, same[i][1]);
    }
    for (int i = 0; i < COUNT(alike); i++) {
        ck_assert_ptr_null(chip_model_named(alike[i][0]));
        ck_assert_str_eq(chip_model_for_sibling(alike[i][0])->name, alike[i][1]);
    }
    ck_assert(!chip_model_named("") && !chip_model_named("ht162") &&
              !chip_model_for_sibling("hd44780"));
    ck_assert_ptr_null(chip_package_named(chip_model_at(0), "dip8"));
}
END_TEST

START_TEST(a_panel_gets_the_least_duty_that_scans_it)
{
    const struct {
        const char *part, *package;
        unsigned coms, duty, first_seg;
    } cases[] = {{"pcf8576", NULL, 1, 1, 0},  {"ht1621", NULL, 1, 2, 0},
                 {"ht16c24", NULL, 5, 8, 4},  {"ht16c24", NULL, 9, 16, 12},
                 {"aip16c22", NULL, 8, 4, 0}, {"aip16c23", "lqfp48", 4, 8, 4}};
    const ChipModel *model = chip_model_named(cases[_i].part);
    const ChipPackage *package = chip_package_named(model, cases[_i].package);
    ck_assert_uint_eq(chip_duty_for(model, package, cases[_i].coms), cases[_i].duty);
    ck_assert_uint_eq(chip_first_seg(model, package, cases[_i].duty), cases[_i].first_seg);
}
END_TEST

START_TEST(a_strap_or_rate_that_the_part_lacks_is_refused)
{
    const struct {
        const char *part;
        ChipConfig config;
        Millivolts vdd;
        const char *problem;
    } cases[] = {{"ht16c21", {.sa0 = true}, 3300, "no SA0"},
                 {"bu9796", {.subaddress = 1}, 3300, "no subaddress"},
                 {"pcf8576", {.subaddress = 8}, 3300, "0 to 7"},
                 {"pcf8576", {.test2_high = true}, 3300, "no TEST2"},
                 {"pcf8576", {.sa0 = true, .subaddress = 7}, 3300, NULL},
                 {"vk0256c", {.oscillator = 22.0 / 32}, 3300, NULL},
                 {"vk0256c", {.oscillator = 23.0 / 32}, 5000, "0.75 to 1.25"},
                 {"vk0256c", {.oscillator = 24.0 / 32}, 5000, NULL}};
    char problem[200] = "";
    ChipConfig config = cases[_i].config;
    config.model = chip_model_named(cases[_i].part);
    ck_assert_int_eq(chip_config_problem(&config, cases[_i].vdd, problem, sizeof problem),
                     cases[_i].problem != NULL);
    assert_contains(problem, cases[_i].problem ? cases[_i].problem : "");
}
END_TEST

START_TEST(only_a_parts_own_limits_are_errors)
{
    boot(PARTS[_i].name);
    greet();
    assert_rules("");
    host_set_clock(&host, 2 * FREQUENCY_MHZ);
    greet();
    ck_assert_int_eq(worst_severity(), PARTS[_i].too_fast);

    switch_on(config_of(PARTS[_i].name, NULL));
    greet();
    ck_assert_int_eq(severity_of(RULE_POWER_EARLY_TRAFFIC), PARTS[_i].too_early);
    ck_assert_int_eq(chip->power.used, PARTS[_i].too_early != ERROR);

    boot(PARTS[_i].name);
    board_set_supply(&board, SUPPLY_VDD, 0, 0);
    board_wait(&board, 9 * TIME_MS);
    board_set_supply(&board, SUPPLY_VDD, 5000, 0);
    ck_assert_int_eq(worst_severity(), PARTS[_i].too_soon_again);
}
END_TEST

/* "send 82 01, then 8A 35". */
static void obey(const char *how)
{
    for (const char *at = strstr(how, "send "); at; at = strstr(at + 1, "then ")) {
        sendf("%.*s", (int)strcspn(at + 5, ","), at + 5);
    }
}

/* The formula for RMS at any duty and bias, which the datasheets tabulate. */
static double rms_for(unsigned duty, unsigned bias, bool on)
{
    double selected = on ? bias : bias - 2.0;
    return bias == 1 ? on : sqrt((selected * selected + duty - 1) / duty) / bias;
}

static void assert_rms(const DriveOption *option)
{
    static Exposure exposure;
    board_exposure(&board, 0, &exposure);
    /* With idle SEGs at the middle level, the RMS depends on the picture. */
    if (chip->mode.scan.levels == &BIAS_HALF_IDLE_SEGS) {
        return;
    }
    for (unsigned com = 0; com < option->duty; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            RamBit place;
            if (!chip_locate(chip, com, seg, &place)) {
                continue;
            }
            double rms =
                rms_for(option->duty, option->bias, chip->ram[place.address] >> place.bit & 1);
            if (fabs(exposure.rms[com][seg] - rms * option->vop) > 1e-6 ||
                fabs(exposure.dc[com][seg]) > 1e-6) {
                ck_abort_msg("%s: COM%u SEG%u has %g V", option->how, com, seg,
                             exposure.rms[com][seg]);
            }
        }
    }
}

/* The power-on garbage is the picture. */
START_TEST(every_drive_has_the_rms_of_its_formula_and_no_dc)
{
    static DriveOption options[MAX_DRIVE_OPTIONS];
    boot(PARTS[_i].name);
    send(host.protocol == PROTOCOL_FOUR_WIRE         ? "01 03"
         : strcmp(PARTS[_i].family, "aip16c23") == 0 ? "84 03"
                                                     : "");
    size_t count = chip_drive_options(chip, options);
    for (size_t i = 0; i<count; i += count> 16 ? 15 : 1) {
        obey(options[i].how);
        ck_assert(status().display && status().duty == options[i].duty &&
                  status().bias == options[i].bias);
        assert_rms(&options[i]);
    }
}
END_TEST

START_TEST(the_formula_gives_the_datasheets_figures)
{
    const double figures[][4] = {
        {2, 2, 0.7906, 0.3536},  {3, 2, 0.7071, 0.4082}, {2, 3, 0.7454, 0.3333},
        {3, 3, 0.6383, 0.3333},  {4, 5, 0.5292, 0.3464}, {8, 5, 0.4, 0.2828},
        {16, 3, 0.4082, 0.3333}, {16, 4, 0.348, 0.2724}, {16, 5, 0.3162, 0.2449}};
    for (int i = 0; i < COUNT(figures); i++) {
        assert_close(rms_for(figures[i][0], figures[i][1], true), figures[i][2]);
        assert_close(rms_for(figures[i][0], figures[i][1], false), figures[i][3]);
    }
}
END_TEST

START_TEST(random_traffic_breaks_nothing_in_any_package)
{
    const ChipModel *model = chip_model_at(_i);
    uint64_t seed = _i;
    for (size_t package = 0; package < MAX_PACKAGES && model->packages[package].name; package++) {
        boot_with(config_of(model->name, model->packages[package].name));
        for (int round = 0; round < 150; round++) {
            uint64_t noise = random_next(&seed);
            uint8_t cells[] = {noise & 15, noise >> 4 & 15, noise >> 8 & 15};
            if (host.protocol == PROTOCOL_FOUR_WIRE) {
                host_write_cells(&host, noise >> 12 & 63, cells, sizeof cells);
            }
            /* Half of the first bytes are the AiP16C23's codes. */
            sendf("%02X %02X %02X",
                  (uint8_t)(round % 2 ? noise >> 20 : 0x80 | (noise >> 20 & 0x0E)),
                  (uint8_t)(noise >> 28), (uint8_t)(noise >> 36));
            Outputs outputs;
            chip_outputs(chip, board_now(&board) + round * TIME_MS, &outputs);
            ck_assert(chip->pointer < model->pointer_modulus && *settings());
            ck_assert(!(outputs.segs & ~chip_package_segs(chip->package)));
        }
        ck_assert_ptr_null(finding(RULE_BUS_PARTIAL));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_parts_come_in_order_and_in_families, 0, COUNT(PARTS));
    tcase_add_test(tests, other_names_find_their_parts);
    tcase_add_loop_test(tests, a_panel_gets_the_least_duty_that_scans_it, 0, 6);
    tcase_add_loop_test(tests, a_strap_or_rate_that_the_part_lacks_is_refused, 0, 8);
    tcase_add_loop_test(tests, only_a_parts_own_limits_are_errors, 0, COUNT(PARTS));
    tcase_add_loop_test(tests, every_drive_has_the_rms_of_its_formula_and_no_dc, 0, COUNT(PARTS));
    tcase_add_test(tests, the_formula_gives_the_datasheets_figures);
    tcase_add_loop_test(tests, random_traffic_breaks_nothing_in_any_package, 0, COUNT(PARTS));
}
