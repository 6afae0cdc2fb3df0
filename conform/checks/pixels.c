/* Drawing. */

#include "conform/bench/script.h"
#include "conform/checks/check.h"

#include "sim/random.h"

enum { RANDOM_FRAMES = 6, EDITS_A_FRAME = 6, END_PIXELS = 16 };

typedef void Writer(Script *script, const Picture *panel, const Spots *spots);

static bool run_script(Trial *trial, Writer *write)
{
    Bench *bench = trial->bench;
    Script script = {.count = 0};
    Spots spots;
    if (!bench_begin(bench, bench->plan.usual)) {
        return false;
    }
    picture_list(&bench->panel, &spots);
    write(&script, &bench->panel, &spots);
    return script_run(bench, &script);
}

static void show(Script *script, Spot spot, bool on)
{
    script_set(script, spot, on);
    script_add(script, ACT_LOOK);
}

static void write_each(Script *script, const Picture *panel, const Spots *spots)
{
    (void)panel;
    for (size_t i = 0; i < spots->count; i++) {
        show(script, spots->items[i], true);
        show(script, spots->items[i], false);
    }
}

static void write_neighbours(Script *script, const Picture *panel, const Spots *spots)
{
    (void)panel;
    script_set_all(script, spots, true);
    script_add(script, ACT_LOOK);
    for (size_t i = 0; i < spots->count; i++) {
        show(script, spots->items[i], false);
        show(script, spots->items[i], true);
    }
}

/* From both ends inward, and in both orders, with a flush that spans the RAM each time; then with
 * one for each end, so that the address jumps. */
static void write_ends(Script *script, const Picture *panel, const Spots *spots)
{
    (void)panel;
    for (size_t i = 0; i < END_PIXELS && i < spots->count; i++) {
        Spot first = spots->items[i];
        Spot last = spots->items[spots->count - 1 - i];
        script_set(script, i % 2 ? first : last, true);
        show(script, i % 2 ? last : first, true);
    }
    for (size_t i = 0; i < END_PIXELS && i < spots->count; i++) {
        show(script, spots->items[spots->count - 1 - i], false);
        show(script, spots->items[i], false);
    }
}

/* Whole frames, each followed by a few edits in any order, some of which change nothing. */
static void write_random(Script *script, const Picture *panel, const Spots *spots)
{
    uint64_t random = 0;
    for (unsigned frame = 0; frame < RANDOM_FRAMES; frame++) {
        Picture picture = picture_random(panel, &random);
        for (size_t i = 0; i < spots->count; i++) {
            Spot spot = spots->items[frame % 2 ? i : spots->count - 1 - i];
            script_set(script, spot, picture_has(&picture, spot));
        }
        script_add(script, ACT_LOOK);
        for (unsigned edit = 0; edit < EDITS_A_FRAME && spots->count > 0; edit++) {
            Spot spot = spots->items[random_below(&random, (unsigned)spots->count)];
            script_set(script, spot, random_next(&random) & 1U);
        }
        script_add(script, ACT_LOOK);
        /* Alone, so that a flush can start anywhere. */
        for (unsigned edit = 0; edit < EDITS_A_FRAME / 2 && spots->count > 0; edit++) {
            Spot spot = spots->items[random_below(&random, (unsigned)spots->count)];
            show(script, spot, !picture_has(&picture, spot));
        }
    }
}

static void write_clear(Script *script, const Picture *panel, const Spots *spots)
{
    Spots sample;
    Picture picture = picture_sample(panel);
    picture_list(&picture, &sample);
    script_set_all(script, spots, true);
    script_add(script, ACT_LOOK);
    script_add(script, ACT_CLEAR);
    script_add(script, ACT_LOOK);
    /* A copy of the RAM that clear forgot shows now, and so does drawing that it should cancel. */
    script_set_all(script, &sample, true);
    script_add(script, ACT_LOOK);
    script_set(script, spots->items[0], true);
    script_add(script, ACT_CLEAR);
    show(script, sample.items[0], true);
}

static bool each_alone(Trial *trial)
{
    Spots spots;
    bool passed = run_script(trial, write_each);
    picture_list(&trial->bench->panel, &spots);
    if (passed) {
        REWRITE(trial->remark, "%zu pixels, on SEG%u to SEG%u at 1/%u duty", spots.count,
                spots.items[0].seg, spots.items[spots.count - 1].seg,
                judge_look(trial->bench).status.duty);
    }
    return passed;
}

static bool neighbours(Trial *trial)
{
    return run_script(trial, write_neighbours);
}

static bool ends(Trial *trial)
{
    return run_script(trial, write_ends);
}

static bool random_frames(Trial *trial)
{
    return run_script(trial, write_random);
}

static bool clears(Trial *trial)
{
    return run_script(trial, write_clear);
}

const Check PIXEL_CHECKS[] = {
    {"pixels.each", LEVEL_MUST, "every pixel goes on and off by itself",
     "Compare set_pixel with the chip's RAM map, and see that it can clear a bit as well as set "
     "one.",
     each_alone, .from_scratch = true, .concerns = PIXEL_CALLS},
    {"pixels.neighbours", LEVEL_MUST, "changing a pixel leaves the others alone",
     "A write replaces every pixel at its address: keep a copy of the RAM, or read before writing.",
     neighbours, .from_scratch = true, .concerns = PIXEL_CALLS},
    {"pixels.ends", LEVEL_MUST, "the first and last addresses work, also in one flush",
     "Look at loop bounds, buffer sizes, and the most that the bus library sends in one transfer "
     "(32 bytes for Arduino's Wire).",
     ends, .from_scratch = true, .concerns = PIXEL_CALLS},
    {"pixels.random", LEVEL_MUST, "random frames, and edits to them, come out right",
     "Look at how the driver tracks what has changed since the last flush.", random_frames,
     .from_scratch = true, .concerns = PIXEL_CALLS},
    {"pixels.clear", LEVEL_MUST, "clear blanks everything, and drawing works after it",
     "Clear all of the chip's RAM, and the driver's copy of it too.", clears, .from_scratch = true,
     .concerns = PIXEL_CALLS},
    {0},
};
