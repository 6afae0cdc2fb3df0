/* VK0256C and HT1622: 32 SEG x 8 COM at 1/4 bias, with a time base and watchdog.
 * docs/chips/vk0256c.md has the evidence, ht162x.c the commands, and bus/four_wire.c the frames.
 *
 * Pins: /CS, /WR, /RD, DATA, VDD, VLCD, OSCI, /IRQ (open drain), COM0-7, SEG0-31; and on the
 * HT1622's LQFP64, BZ and /BZ.
 *
 * Not modelled: output resistance, the oscillator's drift, whatever test mode does. */

#include "chips/models/ht162x.h"

enum { RAM_NIBBLES = 64, FRAME_CYCLES = 512 };

static const LevelTable VK0256C_LEVELS = {HT162X_INPUTS, .pullup_ohms = {200000, 100000}};
static const LevelTable HT1622_LEVELS = {HT162X_INPUTS, .pullup_ohms = {200000, 100000},
                                         .most_assumed = true, .sink_assumed = true};

static const TimingTable VK0256C_TIMING = {
    .high_supply_from = HT162X_HIGH_SUPPLY,
    .limits = {HT162X_CLOCKS(0), HT162X_TYPICAL_TIMES},
    HT162X_TYPICAL_EDGES,
    HT162X_OUTPUT,
    .levels = &VK0256C_LEVELS,
};

/* ASSUMED: the longest pulse counts only inside a frame. */
static const TimingTable HT1622_TIMING = {
    .high_supply_from = HT162X_HIGH_SUPPLY,
    .limits =
        {
            HT162X_CLOCKS(125 * TIME_US),
            [TIMING_CS_PULSE] = {"tCS", .least = AT_ANY_VDD(500)},
            [TIMING_DATA_SETUP] = {"tsu", .least = AT_ANY_VDD(60)},
            [TIMING_DATA_HOLD] = {"th", .least = AT_ANY_VDD(500)},
            [TIMING_CS_SETUP] = {"tsu1", .least = AT_ANY_VDD(500)},
            [TIMING_CS_HOLD] = {"th1", .least = AT_ANY_VDD(700)},
        },
    .rise = {"tr", .most = AT_ANY_VDD(160)},
    .fall = {"tf", .most = AT_ANY_VDD(160)},
    HT162X_OUTPUT,
    .output_assumed = true,
    .levels = &HT1622_LEVELS,
};

static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0xF0, 0x20, "the HT1621's BIAS command"},
    {0xFF, 0x09, "the HT1621's TONE ON"},
    {0xFC, 0x14, "the HT1621's XTAL 32K"},
    {0xF0, 0x70, "the HT1621's TONE 2K"},
    {0xFF, 0x0C, "CLR TIMER on the VK0256C and HT1621, which is 0D here"},
    {0xFF, 0x0E, "CLR WDT on the VK0256C and HT1621, which is 0F here"},
    {0xE8, 0xA8, "a timer rate on the VK0256C and HT1621, which needs bit 3 clear here"},
    {0},
};

static void write(Chip *chip, Sim *sim, uint8_t word)
{
    if (chip->transfer.access == ACCESS_COMMAND) {
        command_run(chip, sim, word);
    } else if (chip->transfer.words == 0) {
        EXPLAIN(sim, "address ");
        ram_point(chip, sim, word, "");
    } else {
        ram_store(chip, sim, word);
    }
}

static ChipMode mode(const Chip *chip)
{
    ChipMode result = ht162x_mode(chip);
    /* ASSUMED: line inversion, starting with N. */
    result.scan = (ScanMode){
        .levels = &BIAS_QUARTER, .duty = 8, .frame_ticks = FRAME_CYCLES, .first = POLARITY_N};
    return result;
}

static RamBit locate(unsigned duty, unsigned com, unsigned seg)
{
    (void)duty;
    return (RamBit){2 * seg + com / FRAME_CELL_BITS, com % FRAME_CELL_BITS};
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    options[0] = (DriveOption){8, 4, chip->mode.vop, "no command changes it"};
    return 1;
}

extern const ChipFamily VK0256C_FAMILY;

#define SUMMARY "32 SEG x 8 COM, 1/4 bias, read-back, time base and watchdog, external clock"

#define FAMILY                                                                                     \
    .family = &VK0256C_FAMILY, HT162X_COMMON, .duties = {8}, .max_coms = 8,                        \
    .ram_cells = RAM_NIBBLES, .pointer_modulus = RAM_NIBBLES, .readable = true, .has_oscin = true, \
    .has_irq = true, .fastest = 80.0 / 64, .foreign_commands = FOREIGN_COMMANDS, .mode = mode,     \
    .locate = locate, .write = write, .drive_options = drive_options

#define CURRENTS                                                                                   \
    .standby = {1, 2, CURRENT_TYPICAL}, .oscillating = {8, 20, CURRENT_TYPICAL},                   \
    .running = {80, 135, CURRENT_TYPICAL}

static const ChipModel PARTS[] = {
    {
        .name = "vk0256c",
        .title = "VK0256C",
        .summary = SUMMARY,
        .dialect = VK0256C,
        .packages = {{"lqfp52", .seg_count = 32}},
        .slowest = 44.0 / 64,
        .slowest_at_5v = 48.0 / 64,
        /* ASSUMED: no wait is needed after power-on. */
        .power = {HT162X_POWER, .min_vdd = 2400, CURRENTS},
        .timing = &VK0256C_TIMING,
        FAMILY,
    },
    {
        .name = "ht1622",
        .title = "HT1622",
        .summary = SUMMARY ", buzzer",
        .dialect = HT1622,
        .aliases = {"tm1622"},
        .packages = {{"lqfp64", .seg_count = 32, .has_tone = true},
                     {"lqfp52", .seg_count = 32},
                     {"lqfp44", .seg_count = 24}},
        /* ASSUMED: the tolerance at 5 V holds at any VDD. */
        .slowest = 48.0 / 64,
        .power = {HT162X_POWER, .min_vdd = 2700, HT162X_RESET, CURRENTS},
        .timing = &HT1622_TIMING,
        FAMILY,
    },
};

const ChipFamily VK0256C_FAMILY = {"vk0256c", SUMMARY, PARTS, LENGTH(PARTS)};
