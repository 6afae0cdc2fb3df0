#include "chips/engine.h"

#include "sim/random.h"

#include <string.h>

static uint8_t cell_mask(const Chip *chip)
{
    return (uint8_t)((1U << chip->model->cell_bits) - 1);
}

void ram_scramble(Chip *chip)
{
    /* What a seed gives a part must not depend on how large the other parts are. */
    const unsigned small_ram = 64;
    unsigned drawn = chip->model->ram_cells > small_ram ? MAX_RAM_CELLS : small_ram;
    for (unsigned address = 0; address < drawn; address++) {
        chip->ram[address] = (uint8_t)random_next(&chip->random) & cell_mask(chip);
    }
    memset(chip->undefined, cell_mask(chip), sizeof chip->undefined);
}

RamBit locate_a_nibble_a_seg(unsigned duty, unsigned com, unsigned seg)
{
    (void)duty;
    return (RamBit){seg, 3 - com};
}

RamBit locate_two_segs_a_byte(unsigned duty, unsigned com, unsigned seg)
{
    return (RamBit){seg / 2, seg % 2 * duty + com};
}

/* Names the pins behind the cell at the pointer. */
static void explain_cell(const Chip *chip, Sim *sim)
{
    unsigned duty = chip->mode.scan.duty;
    unsigned found = 0;
    EXPLAIN(sim, "%s", sim->meaning[0] ? "; " : "");
    sim_explain_cell(sim, chip->pointer);
    if (chip->pointer >= chip->mode.ram_end) {
        EXPLAIN(sim, " past the end");
        return;
    }
    for (SegMask segs = chip_segs(chip, duty); segs; segs &= segs - 1) {
        unsigned seg = seg_lowest(segs);
        bool has_first = chip->model->locate(duty, 0, seg).address == chip->pointer;
        bool has_last = chip->model->locate(duty, duty - 1, seg).address == chip->pointer;
        if (has_first || has_last) {
            EXPLAIN(sim, "%s SEG%u", found++ ? "," : "", seg);
        }
        if (has_first != has_last) {
            unsigned com = has_first ? 0 : duty / 2;
            EXPLAIN(sim, " COM%u-%u", com, com + duty / 2 - 1);
        }
    }
    if (found == 0) {
        EXPLAIN(sim, " not shown");
    }
}

bool ram_point(Chip *chip, Sim *sim, unsigned address, const char *otherwise)
{
    unsigned shown = chip->model->ram_cells;
    unsigned end = chip->mode.ram_end < shown ? chip->mode.ram_end : shown;
    chip->pointer = address;
    chip->transfer.wrapped = false;
    EXPLAIN(sim, "%02XH", address);
    if (address < end) {
        return true;
    }
    Finding *finding = chip_raise(chip, sim, RULE_RAM_BAD_ADDRESS);
    finding_describe(finding, "The pointer was set to %02XH, but the last address is %02XH%s; %s",
                     address, end - 1, end < shown ? " at this duty" : "", otherwise);
    if (end < shown) {
        finding_advise(finding, "For a panel with more COMs, set the duty before writing the RAM.");
    }
    EXPLAIN(sim, ", past the end");
    return false;
}

void ram_advance(Chip *chip)
{
    unsigned next = chip->pointer + 1;
    bool wraps = next == chip->mode.ram_end || next == chip->model->pointer_modulus;
    chip->pointer = wraps ? 0 : next;
    chip->transfer.wrapped = wraps;
}

static void note_write(Chip *chip, const Sim *sim)
{
    if (chip->log.first_write == TIME_NEVER) {
        chip->log.first_write = sim->now;
        chip->log.first_write_transfer = sim->transfer;
    }
}

static inline void put_bits(Chip *chip, SimTime now, unsigned address, unsigned mask,
                            unsigned value)
{
    if (now >= chip->scan_due) {
        chip_catch_up(chip, now);
    }
    chip->ram[address] = (uint8_t)((chip->ram[address] & ~mask) | (value & mask));
    chip->undefined[address] &= (uint8_t)~mask;
    chip->stores[address]++;
}

void ram_store_bits(Chip *chip, const Sim *sim, unsigned address, unsigned mask, unsigned value)
{
    put_bits(chip, sim->now, address, mask, value);
    note_write(chip, sim);
}

void ram_store(Chip *chip, Sim *sim, uint8_t value)
{
    if (sim->explaining) {
        explain_cell(chip, sim);
    }
    if (chip->transfer.wrapped) {
        finding_describe(chip_raise(chip, sim, RULE_RAM_WRAPPED),
                         "One write ran past address %02XH and went on at 00H",
                         chip->mode.ram_end - 1);
    }
    if (chip->pointer < chip->mode.ram_end) {
        put_bits(chip, sim->now, chip->pointer, UINT8_MAX, value);
    }
    note_write(chip, sim);
    ram_advance(chip);
}

Cell ram_fetch(const Chip *chip, Sim *sim)
{
    if (sim->explaining) {
        explain_cell(chip, sim);
    }
    /* ASSUMED: past the end, nothing pulls the line low. */
    return chip->pointer < chip->mode.ram_end
               ? (Cell){chip->ram[chip->pointer], chip->undefined[chip->pointer]}
               : (Cell){cell_mask(chip), 0};
}
