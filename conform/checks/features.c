/* The optional callbacks, each against what the datasheet says it can do. */

#include "conform/checks/features.h"

#include <math.h>

static const int BLINK_PERIODS_MS[] = {500, 1000, 2000};

static bool switches_display(Trial *trial)
{
    Bench *bench = trial->bench;
    return bench_set(bench, CALL_SET_DISPLAY, false, 0) &&
           (!bench_was_supported(bench)
                ? report_settings(trial, 0, 2)
                : expect_display(bench, false) && bench_set(bench, CALL_SET_DISPLAY, true, 0) &&
                      expect_usual(bench) && bench_set(bench, CALL_SET_DISPLAY, false, 0) &&
                      bench_edit(bench) && bench_set(bench, CALL_SET_DISPLAY, true, 0) &&
                      expect_display(bench, true) && expect_picture(bench));
}

static bool blinks(Trial *trial)
{
    Bench *bench = trial->bench;
    Look look = bench->usual_look;
    double ratio = look.clock == CLOCK_EXTERNAL ? clock_ratio(bench) : 1;
    unsigned supported = 0;
    for (size_t i = 0; i < LENGTH(BLINK_PERIODS_MS); i++) {
        if (!bench_set(bench, CALL_SET_BLINK, BLINK_PERIODS_MS[i], 0)) {
            return false;
        }
        if (bench_was_supported(bench)) {
            supported++;
            /* The rates are an octave apart, and a PCF8576's own clock makes them all fast. */
            double nominal = ratio / time_seconds(BLINK_PERIODS_MS[i] * TIME_MS);
            double actual = judge_look(bench).status.blink_hz;
            look.status.blink_hz = fabs(log2(actual / nominal)) < 0.5 ? actual : nominal;
        }
        if (!expect_unchanged_but(bench, &look)) {
            return false;
        }
    }
    return bench_set(bench, CALL_SET_BLINK, 0, 0) && expect_usual(bench) &&
           report_settings(trial, supported, LENGTH(BLINK_PERIODS_MS));
}

static bool reads_back(Trial *trial)
{
    Bench *bench = trial->bench;
    uint64_t random = 0;
    Picture picture = picture_random(&bench->panel, &random);
    Spots spots;
    picture_list(&bench->panel, &spots);
    if (!bench_draw(bench, &picture) || !expect_picture(bench)) {
        return false;
    }
    uint64_t clocks = bench->journal.tally.clocks;
    for (const Spot *spot = spots.items; spot < spots.items + spots.count; spot++) {
        if (!bench_call(bench,
                        (Request){.call = CALL_READ_PIXEL, {(int)spot->com, (int)spot->seg}})) {
            return false;
        }
        bool lit = picture_has(&bench->drawn, *spot);
        if (bench_was_supported(bench) && (bench->response.pixel != 0) != lit) {
            return bench_fail(bench, "COM%u SEG%u is %s, and read_pixel says that it is %s",
                              spot->com, spot->seg, lit ? "lit" : "dark", lit ? "dark" : "lit");
        }
    }
    if (bench->journal.tally.clocks == clocks) {
        REWRITE(trial->remark, "from the driver's own copy: the chip was not read");
    }
    REWRITE(bench->situation, "every pixel has been read back");
    return expect_picture(bench) && bench_clear(bench) && bench_show_sample(bench);
}

static int count_settings(const Plan *plan)
{
    return plan_has(plan, CALL_SET_DISPLAY) + plan_has(plan, CALL_SET_DRIVE) +
           plan_has(plan, CALL_SET_CONTRAST) + plan_has(plan, CALL_SET_BLINK);
}

static const char *lacks_settings(const Plan *plan)
{
    return count_settings(plan) < 1 ? "the adapter has no settings" : NULL;
}

static const char *lacks_two_settings(const Plan *plan)
{
    return count_settings(plan) < 2 ? "the adapter has fewer than two settings" : NULL;
}

static bool has_blink(const ChipModel *model)
{
    return model->has_blink;
}

static bool is_readable(const ChipModel *model)
{
    return model->readable;
}

static bool has_watchdog(const ChipModel *model)
{
    return model->has_irq;
}

const Check FEATURE_CHECKS[] = {
    {"feature.display", LEVEL_MUST, "the display goes off, and comes back as it was",
     "Turning the display off and on must keep the RAM and every other setting.", switches_display,
     .needs = CALL_BIT(CALL_SET_DISPLAY)},
    {"feature.blink", LEVEL_MUST, "each blink rate is the one asked for, and blinking stops",
     "Codes 1, 2 and 3 are 2, 1 and 0.5 Hz on most chips, and the other way round on the AiP31729 "
     "and "
     "its relatives.",
     blinks, has_blink, .needs = CALL_BIT(CALL_SET_BLINK)},
    {"feature.contrast", LEVEL_MUST, "the drive voltage follows the contrast level",
     "Change only the voltage's own bits. On the AiP16C22 and AiP16C23, VE must be set, and step 0 "
     "is the strongest. The adapter's `faintest` and `strongest` give the driver's scale.",
     feature_contrast, has_contrast, .needs = CALL_BIT(CALL_SET_CONTRAST)},
    {"feature.drive", LEVEL_MUST, "each duty and bias is the one asked for, and drawing follows",
     "Compare the bits with the datasheet. A new duty has another RAM map and size.", feature_drive,
     has_drive_choice, .needs = CALL_BIT(CALL_SET_DRIVE)},
    {"feature.together", LEVEL_MUST, "changing one setting keeps the others",
     "Settings share command bytes, which cannot be read back: keep a copy of each, and change "
     "only the bits in question.",
     feature_together, .applies = has_drive_choice, .lacks = lacks_two_settings},
    {"feature.drawing", LEVEL_MUST, "drawing keeps the settings",
     "If set_pixel, flush or clear sends a setting again, it must be the present one, and not "
     "init's.",
     .run = feature_drawing, .lacks = lacks_settings},
    {"feature.read-back", LEVEL_MUST, "every pixel reads back as it is, and reading disturbs none",
     "Set the pointer before each read, and take the bits in the order in which they are written.",
     reads_back, is_readable, .needs = CALL_BIT(CALL_READ_PIXEL), .concerns = PIXEL_CALLS},
    {"feature.watchdog", LEVEL_MUST, "the watchdog bites on time, unless it is fed or stopped",
     "It needs the rate (A0 is 4 s, and each step halves that), WDT EN and IRQ EN. Only CLR WDT "
     "(0F) feeds it.",
     feature_watchdog, has_watchdog, .needs = CALL_BIT(CALL_SET_WATCHDOG)},
    {0},
};
