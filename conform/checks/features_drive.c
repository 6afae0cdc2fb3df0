/* The settings that decide the voltages on the glass. */

#include "conform/checks/features.h"

#include "conform/bench/calls.h"

#include <stdlib.h>

enum { MOST_CONTRAST_STEPS = 256 };

/* ---- Contrast ---- */

bool feature_contrast(Trial *trial)
{
    Bench *bench = trial->bench;
    Range scale = contrast_scale(&bench->plan);
    bool declared = bench->plan.adapter.faintest || bench->plan.adapter.strongest;
    int64_t span = scale.most - scale.least;
    int64_t steps = time_max(time_min(llabs(span), MOST_CONTRAST_STEPS), 1);
    int direction = declared ? 1 : 0;
    double first = -1;
    Look look = bench->usual_look;
    for (int64_t step = 0; step <= steps; step++) {
        double before = look.status.vop;
        if (!bench_set(bench, CALL_SET_CONTRAST, (int)(scale.least + span * step / steps), 0)) {
            return false;
        }
        double vop = look.status.vop = judge_look(bench).status.vop;
        int change = first < 0 ? 0 : (vop > before) - (vop < before);
        first = first < 0 && bench_was_supported(bench) ? vop : first;
        direction = direction ? direction : change;
        if (change * direction < 0) {
            bench_fail(bench, "The drive voltage went from %.2f V to %.2f V, and should have %s",
                       before, vop, direction > 0 ? "risen" : "fallen");
            APPEND(bench->failure.expectation, "\"vop\": %g", before);
            return false;
        }
        if (!expect_unchanged_but(bench, &look)) {
            return false;
        }
    }
    REWRITE(trial->remark, "%.2f V to %.2f V over the scale", first, look.status.vop);
    return first < 0 ? report_settings(trial, 0, 1)
                     : first != look.status.vop ||
                           bench_fail(bench, "The drive voltage is %.2f V at every level", first);
}

/* ---- Duty and bias ---- */

static bool expect_drive(Bench *bench, const DriveOption *drive)
{
    Look look = judge_look(bench);
    look.status.display = true;
    look.status.duty = drive->duty;
    look.status.bias = drive->bias;
    /* What was drawn need not survive: many drivers start over for a new drive. */
    return expect_look(bench, &look) && bench_find_panel(bench) && bench_clear(bench) &&
           bench_show_sample(bench) && bench_draw_all(bench) && expect_picture(bench);
}

bool feature_drive(Trial *trial)
{
    Bench *bench = trial->bench;
    DriveOption options[MAX_DRIVE_OPTIONS];
    size_t count = drive_options(bench->plan.model, bench->plan.usual.package, options);
    size_t steps = (size_t)voltage_steps(bench->plan.model);
    unsigned supported = 0;
    size_t tried = 0;
    for (size_t i = 0; i < count; i += steps) {
        const DriveOption *drive = &options[i];
        /* A glass is made for one duty. */
        if (bench->plan.panel && drive->duty != bench->usual_look.status.duty) {
            continue;
        }
        tried++;
        if (!bench_baseline(bench) ||
            !bench_set(bench, CALL_SET_DRIVE, (int)drive->duty, (int)drive->bias)) {
            return false;
        }
        if (!bench_was_supported(bench)) {
            continue;
        }
        supported++;
        /* And back, which a driver that only ever sets bits cannot do. */
        const ChipStatus *usual = &bench->usual_look.status;
        if (!expect_drive(bench, drive) ||
            !bench_set(bench, CALL_SET_DRIVE, (int)usual->duty, (int)usual->bias) ||
            (bench_was_supported(bench) && !expect_look(bench, &bench->usual_look))) {
            return false;
        }
    }
    return report_settings(trial, supported, tried);
}

/* ---- All of them together ---- */

static unsigned other_bias(const Bench *bench)
{
    const ChipStatus *usual = &bench->usual_look.status;
    DriveOption options[MAX_DRIVE_OPTIONS];
    size_t count = drive_options(bench->plan.model, bench->plan.usual.package, options);
    while (count > 0 &&
           (options[count - 1].bias == usual->bias || options[count - 1].duty != usual->duty)) {
        count--;
    }
    return count > 0 ? options[count - 1].bias : usual->bias;
}

static bool repeat_settings(Bench *bench, const Request *settings, size_t count, const Look *look)
{
    for (const Request *each = settings; each < settings + count; each++) {
        if (!bench_send(bench, *each) || (look && !expect_look(bench, look))) {
            return false;
        }
    }
    return true;
}

enum { SETTING_COUNT = 4 };

/* The first turns the display on, and the others move it away from its usual look. */
static void list_settings(const Bench *bench, Request settings[SETTING_COUNT])
{
    Range scale = contrast_scale(&bench->plan);
    settings[0] = (Request){.call = CALL_SET_DISPLAY, {true}};
    settings[1] = (Request){.call = CALL_SET_DRIVE,
                            {(int)bench->usual_look.status.duty, (int)other_bias(bench)}};
    settings[2] = (Request){.call = CALL_SET_CONTRAST, {(int)((scale.least + scale.most) / 2)}};
    settings[3] =
        (Request){.call = CALL_SET_BLINK, {bench->plan.model->has_blink ? SOME_BLINK_MS : 0}};
}

bool feature_together(Trial *trial)
{
    Bench *bench = trial->bench;
    Request settings[SETTING_COUNT];
    list_settings(bench, settings);
    if (!repeat_settings(bench, settings, LENGTH(settings), NULL)) {
        return false;
    }
    REWRITE(bench->situation, "every setting has been changed, and is now set again as it is");
    Look look = judge_look(bench);
    if (!repeat_settings(bench, settings, LENGTH(settings), &look) ||
        !bench_set(bench, CALL_SET_DISPLAY, false, 0)) {
        return false;
    }
    Look off = judge_look(bench);
    return repeat_settings(bench, settings + 1, LENGTH(settings) - 1, &off) &&
           repeat_settings(bench, settings, 1, &look) && bench_clear(bench) &&
           bench_show_sample(bench);
}

static bool same_look(const Look *a, const Look *b)
{
    return a->status.display == b->status.display && a->status.bias == b->status.bias &&
           a->status.vop == b->status.vop && a->status.blink_hz == b->status.blink_hz;
}

static bool drawing_keeps(Bench *bench, const Look *look)
{
    return bench_clear(bench) && bench_flush(bench) && expect_look(bench, look) &&
           bench_draw_sample(bench) && expect_look(bench, look);
}

bool feature_drawing(Trial *trial)
{
    Bench *bench = trial->bench;
    Request settings[SETTING_COUNT];
    list_settings(bench, settings);
    settings[0].arguments[0] = false;
    unsigned supported = 0;
    /* The display comes last: some drivers wake it to draw, on purpose. */
    for (size_t i = SETTING_COUNT; i-- > 0;) {
        const Request *setting = &settings[i];
        if (!bench_baseline(bench) || !bench_call(bench, *setting)) {
            return false;
        }
        if (!bench_was_supported(bench)) {
            continue;
        }
        supported++;
        trial->only_advice = setting->call == CALL_SET_DISPLAY;
        REWRITE(bench->situation, "%s has been called, and drawing follows",
                call_text(setting).text);
        Look before = judge_look(bench);
        if (!bench_flush(bench)) {
            return false;
        }
        /* That flush may be what sends the setting, or what undoes it. */
        Look after = judge_look(bench);
        if (!drawing_keeps(bench, same_look(&after, &bench->usual_look) ? &before : &after)) {
            return false;
        }
    }
    return supported > 0 || trial_skip(trial, "the adapter supports none of the chip's settings");
}
