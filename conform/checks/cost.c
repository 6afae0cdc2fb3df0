/* What drawing costs on the bus, beside the least that the chip allows. It is not judged. */

#include "conform/checks/check.h"
#include "conform/checks/oddities.h"

/* One write that spans the picture's addresses. */
static uint64_t least_clocks(const Chip *chip, const Picture *picture)
{
    const ChipModel *model = chip->model;
    Spots spots;
    RamBit first = {0};
    RamBit last = {0};
    picture_list(picture, &spots);
    chip_locate(chip, spots.items[0].com, spots.items[0].seg, &first);
    chip_locate(chip, spots.items[spots.count - 1].com, spots.items[spots.count - 1].seg, &last);
    unsigned data_bits =
        (last.address - first.address + 1) * bits_sent_for_a_cell(model, chip->mode.scan.duty);
    if (model->protocol == PROTOCOL_FOUR_WIRE) {
        return FRAME_ID_BITS + FRAME_ADDRESS_BITS + data_bits;
    }
    return CLOCKS_A_BYTE * ((model->protocol == PROTOCOL_I2C) + write_header_size(model) +
                            (data_bits + BYTE_BITS - 1) / BYTE_BITS);
}

static SimTime shortest_period(const TimingChecker *timing)
{
    const TimingLimit *limits = timing->table->limits;
    return time_max(limits[TIMING_CLOCK_PERIOD].least[timing->column],
                    limits[TIMING_CLOCK_LOW].least[timing->column] +
                        limits[TIMING_CLOCK_HIGH].least[timing->column]);
}

static bool measure(Bench *bench, const char *name, const Picture *picture, BusCost *cost)
{
    const Tally *tally = &bench->journal.tally;
    uint64_t clocks = tally->clocks;
    SimTime busy = tally->busy;
    bool drawn = plan_has_pixels(&bench->plan) ? bench_draw(bench, picture) : bench_draw_all(bench);
    if (!drawn) {
        return false;
    }
    uint64_t least = least_clocks(bench_chip(bench), picture);
    *cost = (BusCost){name, tally->clocks - clocks, least, tally->busy - busy,
                      (SimTime)least * shortest_period(board_timing(bench_board(bench), 0))};
    return true;
}

static bool measures_cost(Trial *trial)
{
    Bench *bench = trial->bench;
    BusCost *costs = trial->figures->costs;
    if (!plan_has_pixels(&bench->plan)) {
        Picture digits = picture_driven(bench_chip(bench), &bench->plan.field.pixels);
        return measure(bench, "all digits", &digits, &costs[0]);
    }
    Spots spots;
    Picture one = {0};
    picture_list(&bench->panel, &spots);
    picture_set(&one, spots.items[spots.count / 2], true);
    return bench_clear(bench) && bench_flush(bench) &&
           measure(bench, "full refresh", &bench->panel, &costs[0]) && bench_clear(bench) &&
           bench_flush(bench) && measure(bench, "one pixel", &one, &costs[1]);
}

const Check COST_CHECKS[] = {
    {"cost.bus", LEVEL_SHOULD, "a full refresh and one pixel are measured", .run = measures_cost},
    {0},
};
