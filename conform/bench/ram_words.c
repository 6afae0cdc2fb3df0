#include "conform/bench/ram_words.h"

#include <string.h>

enum { LEAST_WORD_BITS = 4, NO_BIT = -1 };

static bool write_word(Bench *bench, unsigned address, unsigned value)
{
    return bench_call(bench, (Request){.call = CALL_WRITE_RAM, {(int)address, (int)value}});
}

/* ---- Learning ---- */

static bool probe_bit(Bench *bench, unsigned bit, RamWord *word)
{
    const Chip *chip = bench_chip(bench);
    uint8_t before[WORD_BITS];
    if (!write_word(bench, 0, 0) || !bench_flush(bench)) {
        return false;
    }
    memcpy(before, chip->ram, sizeof before);
    if (!write_word(bench, 0, 1U << bit) || !bench_flush(bench)) {
        return false;
    }
    for (unsigned cell = 0; cell < WORD_BITS; cell++) {
        unsigned lit = chip->ram[cell] & ~(unsigned)before[cell];
        if (lit) {
            word->lands[bit] = (RamBit){cell, (unsigned)__builtin_ctz(lit)};
            word->bits |= 1U << bit;
            word->cells = cell >= word->cells ? cell + 1 : word->cells;
        }
    }
    return true;
}

/* Its bits run through the cells from address 0, with none twice and none left out. */
static bool is_word(const RamWord *word, unsigned bits_a_cell)
{
    unsigned filled = 0;
    for (unsigned bit = 0; bit < WORD_BITS; bit++) {
        unsigned place = word->lands[bit].address * bits_a_cell + word->lands[bit].bit;
        filled |= word->bits >> bit & 1U && place < WORD_BITS ? 1U << place : 0;
    }
    int count = __builtin_popcount(word->bits);
    return count >= LEAST_WORD_BITS && filled == (1U << count) - 1;
}

/* A driver that makes no sense is held to one cell a write, so that the checks show how. */
static bool learn(Bench *bench, unsigned duty, RamWord *known)
{
    const ChipModel *model = bench->plan.model;
    RamWord word = {0};
    for (unsigned bit = 0; bit < WORD_BITS; bit++) {
        if (!probe_bit(bench, bit, &word)) {
            return false;
        }
    }
    if (!is_word(&word, bits_sent_for_a_cell(model, duty))) {
        word = (RamWord){.cells = 1, .bits = (1U << model->cell_bits) - 1};
        for (unsigned bit = 0; bit < model->cell_bits; bit++) {
            word.lands[bit].bit = bit;
        }
    }
    *known = word;
    return write_word(bench, 0, 0) && bench_flush(bench);
}

/* ---- Drawing ---- */

/* Gives the word's address, and returns the pixel's bit in it. */
static int locate(const Bench *bench, Spot spot, unsigned *address)
{
    const ChipModel *model = bench->plan.model;
    const RamWord *word = &bench->words[bench->duty];
    RamBit place = model->locate(bench->duty, spot.com, spot.seg);
    *address = place.address - place.address % word->cells;
    for (int bit = 0; bit < WORD_BITS && *address + word->cells <= model->ram_cells; bit++) {
        if (word->bits >> bit & 1U && word->lands[bit].address == place.address - *address &&
            word->lands[bit].bit == place.bit) {
            return bit;
        }
    }
    return NO_BIT;
}

bool ram_words_fit_panel(Bench *bench)
{
    RamWord *word = &bench->words[bench->duty];
    if (word->cells == 0 && !learn(bench, bench->duty, word)) {
        return false;
    }
    Spots spots;
    picture_list(&bench->panel, &spots);
    for (size_t i = 0; i < spots.count; i++) {
        unsigned address = 0;
        picture_set(&bench->panel, spots.items[i], locate(bench, spots.items[i], &address) >= 0);
    }
    return true;
}

static void render(const Bench *bench, const Picture *picture, uint8_t values[MAX_RAM_CELLS])
{
    Spots spots;
    picture_list(picture, &spots);
    memset(values, 0, MAX_RAM_CELLS);
    for (size_t i = 0; i < spots.count; i++) {
        unsigned address = 0;
        int bit = locate(bench, spots.items[i], &address);
        values[address] |= (uint8_t)(bit == NO_BIT ? 0 : 1U << bit);
    }
}

bool ram_words_write(Bench *bench, Spot spot)
{
    uint8_t values[MAX_RAM_CELLS];
    unsigned address = 0;
    render(bench, &bench->drawn, values);
    locate(bench, spot, &address);
    return write_word(bench, address, values[address]);
}

bool ram_words_write_all(Bench *bench)
{
    uint8_t used[MAX_RAM_CELLS];
    uint8_t values[MAX_RAM_CELLS];
    render(bench, &bench->panel, used);
    render(bench, &bench->drawn, values);
    for (unsigned address = 0; address < MAX_RAM_CELLS; address++) {
        if (used[address] && !write_word(bench, address, values[address])) {
            return false;
        }
    }
    return true;
}
