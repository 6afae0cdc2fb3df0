#pragma once

/* What the VK0256C and HT1621 families share: everything but the scan and the RAM map. */

#include "chips/engine.h"

/* Whose command table a part has. */
enum { VK0256C = 1, HT1622 = 2, HT1621 = 4, TM1621D = 8 };

enum {
    REG_SYSTEM,
    REG_LCD,
    REG_SLEPT, /* SYS DIS has stopped the clock since the last LCD ON or LCD OFF */
    REG_SOURCE,
    REG_DRIVE, /* the last BIAS command, or 0 */
    REG_SELECTOR,
    REG_IRQ,
    REG_RATE,
    REG_TONE,
    REG_LOW_PITCH,
    REG_TEST,
};

enum { SOURCE_CRYSTAL = 1, SOURCE_RC, SOURCE_EXTERNAL };

/* 0 0 1 0 a b X c */
enum { BIAS_COMMAND = 0x20, BIAS_AB = 0x0C, BIAS_C = 0x01 };

static inline unsigned ht1621_duty(unsigned code)
{
    return 2 + (code & BIAS_AB) / 4;
}

static inline unsigned ht1621_bias(unsigned code)
{
    return code & BIAS_C ? 3 : 2;
}

/* ASSUMED: the system clock is 32768 Hz, and an external one may be four times that. */
#define HT162X_COMMON                                                                              \
    .protocol = PROTOCOL_FOUR_WIRE, .cell_bits = 4, .oscillator = 32768 * FREQUENCY_HZ,            \
    .ticks_per_cycle = 1, .most_oscin = 131072 * FREQUENCY_HZ, .commands = HT162X_COMMANDS,        \
    .reset = ht162x_reset, .turns_on = ht162x_turns_on, .missing_command = ht162x_missing_command, \
    .settings = ht162x_settings

#define HT162X_POWER .default_vdd = 3300, .max_vdd = 5200, .vlcd = VLCD_UP_TO_VDD
/* The HT1622's conditions for a reset. */
#define HT162X_RESET .reset_time = TIME_MS, .min_off_time = 20 * TIME_MS, .min_slew = 50

#define HT162X_INPUTS                                                                              \
    .high = {2400, 4000}, .low = {600, 1000}, .most = ABOVE_VDD(300), .sink_ua = {200, 250},       \
    .sink_mv = {300, 500}

/* The 3 V column, and the 5 V one. ASSUMED: the second applies from 4.5 V. */
enum { HT162X_HIGH_SUPPLY = 4500 };

/* `longest` is that of a /WR pulse, or 0. */
#define HT162X_CLOCKS(longest)                                                                     \
    [TIMING_CLOCK_PERIOD] = {"FCLK1", .least = {TIME_S / 150000, TIME_S / 300000}},                \
    [TIMING_READ_PERIOD] = {"FCLK2", .least = {TIME_S / 75000, TIME_S / 150000}},                  \
    [TIMING_CLOCK_LOW] = {"tCLK", .least = {3340 * TIME_NS, 1670 * TIME_NS}, .most = (longest)},   \
    [TIMING_CLOCK_HIGH] = {"tCLK", .least = {3340 * TIME_NS, 1670 * TIME_NS}, .most = (longest)},  \
    [TIMING_READ_LOW] = {"tCLK", .least = {6670 * TIME_NS, 3340 * TIME_NS}},                       \
    [TIMING_READ_HIGH] = {"tCLK", .least = {6670 * TIME_NS, 3340 * TIME_NS}}

#define AT_ANY_VDD(ns)                                                                             \
    {                                                                                              \
        (ns) * TIME_NS, (ns)*TIME_NS                                                               \
    }

/* What the older datasheets give only as typical values. */
#define HT162X_TYPICAL_TIMES                                                                       \
    [TIMING_CS_PULSE] = {"tCS", .least = AT_ANY_VDD(250), .typical = true},                        \
    [TIMING_DATA_SETUP] = {"tsu", .least = AT_ANY_VDD(120), .typical = true},                      \
    [TIMING_DATA_HOLD] = {"th", .least = AT_ANY_VDD(120), .typical = true},                        \
    [TIMING_CS_SETUP] = {"tsu1", .least = AT_ANY_VDD(100), .typical = true},                       \
    [TIMING_CS_HOLD] = {"th1", .least = AT_ANY_VDD(100), .typical = true}

#define HT162X_TYPICAL_EDGES                                                                       \
    .rise = {"tr", .most = AT_ANY_VDD(120), .typical = true},                                      \
    .fall = {"tf", .most = AT_ANY_VDD(120), .typical = true}

/* ASSUMED: with no output delay given, DATA is valid once it has had time to rise or fall. */
#define HT162X_OUTPUT .output_delay = AT_ANY_VDD(120), .output_symbol = "tr, tf"

extern const Command HT162X_COMMANDS[];

void ht162x_reset(Chip *chip);
/* All but the scan. */
ChipMode ht162x_mode(const Chip *chip);
bool ht162x_turns_on(uint8_t code);
const char *ht162x_missing_command(const Chip *chip);
size_t ht162x_settings(const Chip *chip, Setting *list);
