#include "conform/probe.h"

#include "conform/bench/words.h"
#include "sim/bits.h"

#include <string.h>

static Landing find_change(const Chip *chip, Spot spot, const uint8_t *before)
{
    Landing landing = {spot, LANDED_NOWHERE, false};
    const unsigned cell_bits = chip->model->cell_bits;
    for (unsigned place = 0; place < chip->model->ram_cells * cell_bits; place++) {
        unsigned address = place / cell_bits;
        unsigned mask = 1U << place % cell_bits;
        if ((chip->ram[address] ^ before[address]) & mask) {
            landing.place = landing.place == LANDED_NOWHERE ? (int)place : LANDED_ALL_OVER;
            landing.went_on = chip->ram[address] & mask;
        }
    }
    return landing;
}

static bool put(Bench *bench, Spot spot, bool on)
{
    return bench_set_pixel(bench, spot, on) && bench_flush(bench);
}

/* Turning it on and off first settles whatever garbage lies where it lands. */
static bool probe(Bench *bench, Spot spot, Landing *landing)
{
    uint8_t before[MAX_RAM_CELLS];
    if (!put(bench, spot, true) || !put(bench, spot, false)) {
        return false;
    }
    memcpy(before, bench_chip(bench)->ram, sizeof before);
    if (!put(bench, spot, true)) {
        return false;
    }
    *landing = find_change(bench_chip(bench), spot, before);
    return put(bench, spot, false);
}

/* One pixel of each SEG, with the COM moving on so that every bit of a byte gets its turn. */
static size_t choose_spots(const Picture *panel, Spot spots[MAX_SEGS])
{
    size_t count = 0;
    for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
        unsigned coms[MAX_COMS];
        unsigned com_count = 0;
        for (unsigned com = 0; com < MAX_COMS; com++) {
            coms[com_count] = com;
            com_count += picture_has(panel, (Spot){com, seg});
        }
        if (com_count > 0) {
            spots[count++] = (Spot){coms[seg / 2 % com_count], seg};
        }
    }
    return count;
}

static Pattern probe_pixels(Bench *bench)
{
    Spot spots[MAX_SEGS];
    Landing landings[MAX_SEGS];
    size_t count = choose_spots(&bench->panel, spots);
    bench->faulty = true;
    board_inject(bench_board(bench), FAULT_NONE, 0);
    bool probed = bench->subject.idle && bench_clear(bench) && bench_flush(bench);
    for (size_t i = 0; i < count && probed; i++) {
        probed = probe(bench, spots[i], &landings[i]);
    }
    return probed ? pattern_recognise(bench_chip(bench), landings, count) : (Pattern){0};
}

Pattern probe_for_pattern(Bench *bench)
{
    const Chip *chip = bench_chip(bench);
    int mirrored = chip->log.mirrored_code;
    if (mirrored < 0 || chip_status(chip).display || is_fatal(&bench->failure)) {
        return bench->failure.rows > 0 && plan_has_pixels(&bench->plan) ? probe_pixels(bench)
                                                                        : (Pattern){0};
    }
    Pattern pattern = {"bus-bits-reversed", ""};
    APPEND(pattern.explanation,
           "Bits reversed on the bus: the chip received %02X, which is the command %02X backwards. "
           "It takes the %s bit first.",
           (unsigned)mirrored, reverse_bits((unsigned)mirrored, 8),
           chip->model->protocol == PROTOCOL_TWO_WIRE ? "lowest" : "highest");
    return pattern;
}
