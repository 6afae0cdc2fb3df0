#include "conform/bench/drawing.h"

bool bench_find_panel(Bench *bench)
{
    bench->panel = picture_driven(bench_chip(bench), bench->plan.adapter.panel);
    return !picture_is_blank(&bench->panel) ||
           bench_fail(bench, "has_pixel() leaves none of the pixels that the chip is driving");
}

static bool initialise(Bench *bench)
{
    bench->drawn = (Picture){0};
    return bench_set(bench, CALL_INIT, 0, 0);
}

static bool is_ram_blank(const Bench *bench)
{
    const Chip *chip = bench_chip(bench);
    Spots spots;
    picture_list(&bench->panel, &spots);
    for (size_t i = 0; i < spots.count; i++) {
        RamBit place;
        if (chip_locate(chip, spots.items[i].com, spots.items[i].seg, &place) &&
            (chip->ram[place.address] | chip->undefined[place.address]) >> place.bit & 1) {
            return false;
        }
    }
    return true;
}

static bool make_blank(Bench *bench)
{
    return is_ram_blank(bench) || (bench_clear(bench) && bench_flush(bench));
}

bool bench_start(Bench *bench)
{
    if (!initialise(bench) || !bench_find_panel(bench)) {
        return false;
    }
    bench->needed_clear = !is_ram_blank(bench);
    return make_blank(bench);
}

bool bench_start_again(Bench *bench)
{
    return initialise(bench) && (!bench->needed_clear || make_blank(bench));
}

bool bench_restart(Bench *bench)
{
    return initialise(bench) && make_blank(bench);
}

bool bench_set_pixel(Bench *bench, Spot spot, bool on)
{
    picture_set(&bench->drawn, spot, on);
    return bench_call(bench, (Request){CALL_SET_PIXEL, {(int)spot.com, (int)spot.seg, on}});
}

bool bench_clear(Bench *bench)
{
    bench->drawn = (Picture){0};
    return bench_call(bench, (Request){.call = CALL_CLEAR});
}

bool bench_draw(Bench *bench, const Picture *picture)
{
    Spots spots;
    picture_list(picture, &spots);
    for (size_t i = 0; i < spots.count; i++) {
        if (!bench_set_pixel(bench, spots.items[i], true)) {
            return false;
        }
    }
    return bench_flush(bench);
}

bool bench_draw_sample(Bench *bench)
{
    Picture sample = picture_sample(&bench->panel);
    return bench_draw(bench, &sample);
}

bool bench_show_sample(Bench *bench)
{
    return bench_draw_sample(bench) && expect_picture(bench);
}

bool bench_begin(Bench *bench, Conditions conditions)
{
    if (!bench_power_on(bench, conditions)) {
        return false;
    }
    bench_pause(bench);
    return bench_boot(bench) && bench_start(bench);
}

bool bench_baseline(Bench *bench)
{
    if (!bench_begin(bench, bench->plan.usual) || !bench_show_sample(bench)) {
        return false;
    }
    bench->usual_look = judge_look(bench);
    return true;
}
