/* The first start after the supply comes up. */

#include "conform/checks/check.h"

enum { RAM_SEEDS = 16 };

static bool waits_for_reset(Trial *trial)
{
    Bench *bench = trial->bench;
    if (!bench_power_on(bench, bench->plan.usual) || !bench_boot(bench)) {
        return false;
    }
    REWRITE(bench->situation, "init is called as the supply comes up");
    bench->faulty = true;
    /* An Arduino's own start-up outlasts the reset, unless the sketch switches the supply. */
    trial->only_advice = bench->subject.hello.flags & LINK_ENDLESS;
    bool waited = bench_start(bench) && expect_rule_kept(bench, RULE_POWER_EARLY_TRAFFIC);
    /* So is a wait that no datasheet gives. */
    trial->only_advice |=
        !waited && bench->failure.has_finding && bench->failure.finding.severity < SEVERITY_ERROR;
    return waited;
}

static bool ends_enabled(Trial *trial)
{
    Bench *bench = trial->bench;
    /* A driver may leave the display off until it has something to show. */
    return bench_begin(bench, bench->plan.usual) && bench_draw_sample(bench) &&
           expect_display(bench, true) &&
           expect_number(bench, "blink_hz", "blink rate", 0, judge_look(bench).status.blink_hz);
}

static bool boot_with_seed(Bench *bench, uint64_t seed)
{
    Conditions conditions = bench->plan.usual;
    conditions.seed = seed;
    return bench_power_up(bench, conditions) && bench_boot(bench);
}

/* init may draw, so long as that does not depend on what was in the RAM. */
static bool expect_same_as(Bench *bench, Picture *first, bool is_first)
{
    if (is_first) {
        *first = picture_showing(bench_chip(bench), &bench->panel, PIXEL_ON);
    } else {
        REWRITE(bench->situation, "only the garbage in RAM differs from the first power-up");
    }
    bench->drawn = *first;
    return expect_pixels(bench);
}

static bool try_seeds(Bench *bench, bool before_drawing)
{
    Picture after_init;
    Picture after_drawing;
    for (uint64_t seed = 0; seed < RAM_SEEDS; seed++) {
        if (!boot_with_seed(bench, seed) || !bench_set(bench, CALL_INIT, 0, 0) ||
            !bench_find_panel(bench) ||
            (before_drawing && !expect_same_as(bench, &after_init, seed == 0)) ||
            !bench_draw_sample(bench) || !expect_same_as(bench, &after_drawing, seed == 0)) {
            return false;
        }
    }
    return true;
}

static bool shows_no_garbage(Trial *trial)
{
    Bench *bench = trial->bench;
    /* An application prints at once, and that may well cover all of the glass. */
    if (!plan_has_pixels(&bench->plan)) {
        if (!try_seeds(bench, false)) {
            return false;
        }
        trial->only_advice = true;
    }
    if (!try_seeds(bench, true)) {
        return false;
    }
    REWRITE(trial->remark, "%d power-ups", RAM_SEEDS);
    return true;
}

typedef struct {
    Bench *bench;
    SimTime time; /* TIME_NEVER until garbage has been seen */
    size_t pixels;
} Flash;

static void look_for_garbage(void *context, const Board *board, const Traffic *traffic)
{
    Flash *flash = context;
    if (flash->time == TIME_NEVER && traffic->kind == TRAFFIC_STOP) {
        Spots spots;
        Picture garbage =
            picture_showing(&board->chips[0], &flash->bench->plan.wired, PIXEL_UNDEFINED);
        picture_list(&garbage, &spots);
        flash->pixels = spots.count;
        flash->time = spots.count > 0 ? board_now(board) : TIME_NEVER;
    }
}

static bool shows_no_flash(Trial *trial)
{
    Bench *bench = trial->bench;
    Flash flash = {bench, TIME_NEVER, 0};
    if (!boot_with_seed(bench, 0)) {
        return false;
    }
    board_observe(bench_board(bench),
                  (Observer){.context = &flash, .on_traffic = look_for_garbage});
    bool ran = bench_start(bench) && bench_draw_sample(bench);
    board_forget(bench_board(bench), &flash);
    if (!ran || flash.time == TIME_NEVER) {
        return ran;
    }
    bench_fail(bench, "The display came on while %zu pixels still held the RAM's garbage",
               flash.pixels);
    bench->failure.until = flash.time;
    APPEND(bench->failure.expectation, "\"display\": false");
    return false;
}

static bool has_reset_time(const ChipModel *model)
{
    return model->power.reset_time > 0;
}

const Check COLD_CHECKS[] = {
    {"cold.reset-wait", LEVEL_MUST, "init waits for the chip's power-on reset",
     "If the application does the waiting, add that to the adapter's init.", waits_for_reset,
     has_reset_time, .from_scratch = true},
    {"cold.enabled", LEVEL_MUST, "the display ends up running, and steady",
     "If the application turns the display on itself, add that call to the adapter's init.",
     ends_enabled, .from_scratch = true},
    {"cold.no-garbage", LEVEL_MUST, "nothing of the RAM's power-on garbage stays on the glass",
     "The RAM is random at power-on: write all of it in init. If the application clears the "
     "display itself, add that call to the adapter's init. If the glass has no such pixels, name "
     "it "
     "with --panel, or give the adapter a has_pixel.",
     shows_no_garbage, .from_scratch = true},
    {"cold.no-flash", LEVEL_SHOULD, "garbage does not show even for a moment",
     "Write the RAM first, and turn the display on last.", shows_no_flash, .from_scratch = true},
    {0},
};
