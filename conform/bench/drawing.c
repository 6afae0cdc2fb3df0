#include "conform/bench/drawing.h"

#include "conform/bench/ram_words.h"

static bool writes_ram(const Bench *bench)
{
    return plan_has(&bench->plan, CALL_WRITE_RAM) && !plan_has(&bench->plan, CALL_SET_PIXEL);
}

/* ---- Starting ---- */

bool bench_find_panel(Bench *bench)
{
    bench->duty = chip_status(bench_chip(bench)).duty;
    bench->panel = picture_driven(bench_chip(bench), &bench->plan.wired);
    return (!writes_ram(bench) || ram_words_fit_panel(bench)) &&
           (!picture_is_blank(&bench->panel) ||
            bench_fail(bench, "%s leaves none of the pixels that the chip is driving",
                       bench->plan.panel ? "The panel" : "has_pixel()"));
}

static bool initialise(Bench *bench)
{
    bench->drawn = bench->printed.icons = (Picture){0};
    bench->printed.call = CALL_INIT;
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
    bench->printed = (Printed){0};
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

bool bench_begin(Bench *bench, Conditions conditions)
{
    return bench_power_up(bench, conditions) && bench_boot(bench) && bench_start(bench);
}

bool bench_baseline(Bench *bench)
{
    if (!bench_begin(bench, bench->plan.usual) || !bench_show_sample(bench)) {
        return false;
    }
    bench->usual_look = judge_look(bench);
    return true;
}

/* ---- Drawing ---- */

bool bench_set_pixel(Bench *bench, Spot spot, bool on)
{
    picture_set(&bench->drawn, spot, on);
    bench->printed.call = CALL_INIT;
    return writes_ram(bench) ? ram_words_write(bench, spot)
                             : bench_call(bench, (Request){.call = CALL_SET_PIXEL,
                                                           {(int)spot.com, (int)spot.seg, on}});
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

bool bench_clear(Bench *bench)
{
    bool has_clear = plan_has(&bench->plan, CALL_CLEAR);
    if (!has_clear && !writes_ram(bench)) {
        return true;
    }
    bench->drawn = (Picture){0};
    bench->printed.text = (FieldText){""};
    bench->printed.call = bench->printed.call == CALL_INIT ? CALL_INIT : CALL_CLEAR;
    return has_clear ? bench_call(bench, (Request){.call = CALL_CLEAR})
                     : ram_words_write_all(bench);
}

static bool print(Bench *bench, unsigned first, unsigned step)
{
    return bench_print_numerals(bench, usual_print(&bench->plan), first, step);
}

bool bench_draw_sample(Bench *bench)
{
    Picture sample = picture_sample(&bench->panel);
    return plan_has_pixels(&bench->plan) ? bench_draw(bench, &sample) : print(bench, 1, 1);
}

bool bench_draw_all(Bench *bench)
{
    return plan_has_pixels(&bench->plan) ? bench_draw(bench, &bench->panel) : print(bench, 8, 0);
}

bool bench_draw_ends(Bench *bench)
{
    Spots spots;
    Picture ends = {0};
    picture_list(&bench->panel, &spots);
    picture_set(&ends, spots.items[0], true);
    picture_set(&ends, spots.items[spots.count - 1], true);
    return plan_has_pixels(&bench->plan) ? bench_draw(bench, &ends) : print(bench, 8, 0);
}

bool bench_edit(Bench *bench)
{
    Spots spots;
    picture_list(&bench->panel, &spots);
    Spot first = spots.items[0];
    return plan_has_pixels(&bench->plan)
               ? bench_set_pixel(bench, first, !picture_has(&bench->drawn, first)) &&
                     bench_flush(bench)
               : print(bench, 2, 1);
}

bool expect_picture(Bench *bench)
{
    return bench->printed.call == CALL_INIT ? expect_pixels(bench) : expect_reading(bench);
}

bool bench_show_sample(Bench *bench)
{
    return bench_draw_sample(bench) && expect_picture(bench);
}
