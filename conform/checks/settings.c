#include "conform/checks/settings.h"

size_t drive_options(const ChipModel *model, const ChipPackage *package,
                     DriveOption options[MAX_DRIVE_OPTIONS])
{
    Chip chip;
    chip_init(&chip, &(ChipConfig){.model = model, .package = package}, 0, 0);
    return chip_drive_options(&chip, options);
}

static bool same_drive(const DriveOption *a, const DriveOption *b)
{
    return a->duty == b->duty && a->bias == b->bias;
}

int voltage_steps(const ChipModel *model)
{
    DriveOption options[MAX_DRIVE_OPTIONS];
    size_t count = drive_options(model, NULL, options);
    int steps = 0;
    for (size_t i = 0; i < count; i++) {
        steps += same_drive(&options[i], &options[0]);
    }
    return steps;
}

Range contrast_scale(const Plan *plan)
{
    const Declaration *adapter = &plan->adapter;
    return adapter->faintest || adapter->strongest ? (Range){adapter->faintest, adapter->strongest}
                                                   : (Range){0, voltage_steps(plan->model) - 1};
}

bool has_contrast(const ChipModel *model)
{
    return voltage_steps(model) > 1;
}

bool has_drive_choice(const ChipModel *model)
{
    DriveOption options[MAX_DRIVE_OPTIONS];
    return drive_options(model, NULL, options) > (size_t)voltage_steps(model);
}

bool expect_unchanged_but(Bench *bench, const Look *look)
{
    return expect_look(bench, look) && expect_picture(bench);
}

bool expect_usual(Bench *bench)
{
    return expect_unchanged_but(bench, &bench->usual_look);
}

bool report_settings(Trial *trial, unsigned supported, size_t all)
{
    REWRITE(trial->remark, "%u of %zu settings", supported, all);
    return supported > 0 || trial_skip(trial, "the adapter supports none of the chip's settings");
}

double clock_ratio(const Bench *bench)
{
    const Chip *chip = bench_chip(bench);
    return (double)chip->clock.rate /
           (double)(chip->model->oscillator * chip->model->ticks_per_cycle);
}

static bool exercise_settings(Bench *bench)
{
    const ChipModel *model = bench->plan.model;
    /* A chip that is absent has not heard what the driver chose. */
    ChipStatus status = bench->faulty ? bench->usual_look.status : judge_look(bench).status;
    return bench_set(bench, CALL_SET_DISPLAY, false, 0) &&
           bench_set(bench, CALL_SET_DISPLAY, true, 0) &&
           (!model->has_blink || (bench_set(bench, CALL_SET_BLINK, SOME_BLINK_MS, 0) &&
                                  bench_set(bench, CALL_SET_BLINK, 0, 0))) &&
           bench_set(bench, CALL_SET_DRIVE, (int)status.duty, (int)status.bias) &&
           bench_set(bench, CALL_SET_CONTRAST, (int)contrast_scale(&bench->plan).most, 0) &&
           (!model->has_irq || (bench_set(bench, CALL_SET_WATCHDOG, SOME_WATCHDOG_MS, 0) &&
                                bench_set(bench, CALL_FEED_WATCHDOG, 0, 0) &&
                                bench_set(bench, CALL_SET_WATCHDOG, 0, 0)));
}

bool exercise(Bench *bench)
{
    Spots spots;
    picture_list(&bench->panel, &spots);
    Spot last = spots.items[spots.count - 1];
    return bench_draw_ends(bench) &&
           bench_set(bench, CALL_READ_PIXEL, (int)last.com, (int)last.seg) &&
           exercise_settings(bench) && bench_clear(bench) && bench_flush(bench);
}

bool is_sound(Bench *bench, Conditions conditions)
{
    return bench_begin(bench, conditions) && bench_show_sample(bench) && exercise(bench) &&
           expect_no_finding(bench, SEVERITY_ERROR);
}
