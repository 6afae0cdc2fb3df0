#pragma once

/* What is the same in every datasheet, for chips/ alone. Each file calls only those before it. */

#include "chips/chip.h"

static inline Finding *chip_raise(const Chip *chip, Sim *sim, Rule rule)
{
    return sim_raise(sim, rule, chip->index);
}

/* For a rule with two severities: a repeat is returned too, if it is graver than the first. */
static inline Finding *chip_raise_graded(const Chip *chip, Sim *sim, Rule rule, Severity severity)
{
    Finding *finding = chip_raise(chip, sim, rule);
    Finding *earlier = finding ? NULL : findings_get(&sim->findings, rule, chip->index);
    if (earlier && earlier->severity < severity) {
        finding = earlier;
        finding->time = sim->now;
        finding->transfer = sim->transfer;
    }
    finding_grade(finding, severity);
    return finding;
}

/* Whether a condition has just begun, given where it was last noted. */
static inline bool begins(bool *noted, bool holds)
{
    bool before = *noted;
    *noted = holds;
    return holds && !before;
}

/* ---- drive.c ---- */

/* The pins that are SEG outputs at a duty. */
SegMask chip_segs(const Chip *chip, unsigned duty);
/* The SEGs whose bit is set in a row of `chip->ram` or `chip->undefined`. */
SegMask ram_row(const Chip *chip, const uint8_t *cells, unsigned duty, unsigned row);
/* Ticks a second from a source, whether or not that is the one running. */
Frequency chip_tick_rate(const Chip *chip, const ChipMode *mode, ClockSource source);
bool chip_is_scanning(const Chip *chip);
void chip_restart_scan(Chip *chip, SimTime now);
void chip_schedule_scan(Chip *chip);
/* Brings the scan up to `time`. Call before changing RAM. */
void chip_catch_up(Chip *chip, SimTime time);

/* ---- ram.c ---- */

/* Fills the RAM with seeded garbage, all of it undefined. */
void ram_scramble(Chip *chip);
/* Returns whether the address is inside the RAM. `otherwise` says what the chip does if not. */
bool ram_point(Chip *chip, Sim *sim, unsigned address, const char *otherwise);
/* A whole cell at the pointer, which moves on; and some bits of any cell. */
void ram_store(Chip *chip, Sim *sim, uint8_t value);
void ram_store_bits(Chip *chip, const Sim *sim, unsigned address, unsigned mask, unsigned value);
Cell ram_fetch(const Chip *chip, Sim *sim);
void ram_advance(Chip *chip);
/* Two SEGs a byte with COM0 lowest, at 1/4 duty. */
RamBit locate_two_segs_a_byte(unsigned duty, unsigned com, unsigned seg);
/* A nibble a SEG, with COM0 highest. */
RamBit locate_a_nibble_a_seg(unsigned duty, unsigned com, unsigned seg);

/* ---- commands.c ---- */

/* Looks a code up, and reports it if it is undefined. */
const Command *command_look_up(Chip *chip, Sim *sim, uint8_t code);
/* Decodes and runs a one-byte command. Returns whether it is defined. */
bool command_run(Chip *chip, Sim *sim, uint8_t code);
/* For chips that take one command in a transfer, which is followed by data or by nothing. */
void command_write_one_a_transfer(Chip *chip, Sim *sim, uint8_t byte);
/* Remembers a code that made no sense, if it turns the display on when reversed. */
void command_suspect_bit_order(Chip *chip, uint8_t code);

Setting setting(const char *name, const char *format, ...) PRINTF_LIKE(2, 3);

static inline const char *on_off(bool on)
{
    return on ? "on" : "off";
}

/* ---- power.c ---- */

/* Under this a supply counts as off: the AiP31729's figure, ASSUMED for the others. */
enum { OFF_BELOW = 100 };

void power_take_supplies(Chip *chip, Sim *sim, Supplies supplies);
/* Whether a transfer that began at `started` finds the chip out of reset. Reports it if not. */
bool power_ready(Chip *chip, Sim *sim, SimTime started);
void power_conclude(const Chip *chip, Sim *sim);

/* ---- checks.c, which also calls observe.c ---- */

void checks_before_change(const Chip *chip, Sim *sim, bool stays_frozen);
void checks_before_off(const Chip *chip, Sim *sim);
void checks_after_change(Chip *chip, Sim *sim, const ChipMode *old, Frequency old_rate);
