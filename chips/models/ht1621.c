/* HT1621, TM1621 and TM1621D: 32 SEG x 2, 3 or 4 COM, with a time base, watchdog and buzzer.
 * docs/chips/ht1621.md has the evidence, ht162x.c the commands, and bus/four_wire.c the frames.
 *
 * Pins: /CS, /WR, /RD, DATA, VDD, VLCD, OSCI, /IRQ (open drain), BZ, /BZ, COM0-3, SEG0-31.
 * The TM1621D has only /CS, /WR, DATA, VDD, VLCD, COM0-3 and SEG9-22.
 *
 * Not modelled: output resistance, a crystal's start-up, whatever test mode does. */

#include "chips/models/ht162x.h"

#include <stdio.h>

enum { RAM_NIBBLES = 32, SLOT_CYCLES = 128, FAST_CLOCK_DIVIDER = 8 };

/* ASSUMED: four COMs at 1/3 bias until a BIAS command comes. */
enum { RESET_DRIVE = 0x29 };

#define EVEN_SEGS 0x55555555U

#define INPUTS                                                                                     \
    HT162X_INPUTS, .pullup_ohms = {80000, 60000}, .most_assumed = true, .sink_assumed = true

static const LevelTable LEVELS = {INPUTS};
static const LevelTable ASSUMED_LEVELS = {INPUTS, .assumed = true};

static const TimingTable HT1621_TIMING = {
    .high_supply_from = HT162X_HIGH_SUPPLY,
    .limits = {HT162X_CLOCKS(0), HT162X_TYPICAL_TIMES},
    .cs_setup_to_rise = true,
    HT162X_TYPICAL_EDGES,
    HT162X_OUTPUT,
    .output_assumed = true,
    .levels = &LEVELS,
};

/* Titan gives one rate for both clocks. ASSUMED: a pulse lasts half of its period. */
#define TITAN_PERIOD                                                                               \
    {                                                                                              \
        "fCLK", .least = { TIME_S / 300000, TIME_S / 500000 }                                      \
    }
#define TITAN_PULSE                                                                                \
    {                                                                                              \
        "tCLK", .least = {TIME_S / 600000, TIME_S / 1000000}, .assumed = true                      \
    }
#define TITAN_WRITES                                                                               \
    [TIMING_CLOCK_PERIOD] = TITAN_PERIOD, [TIMING_CLOCK_LOW] = TITAN_PULSE,                        \
    [TIMING_CLOCK_HIGH] = TITAN_PULSE

static const TimingTable TM1621_TIMING = {
    .high_supply_from = HT162X_HIGH_SUPPLY,
    .limits =
        {
            TITAN_WRITES,
            [TIMING_READ_PERIOD] = TITAN_PERIOD,
            [TIMING_READ_LOW] = TITAN_PULSE,
            [TIMING_READ_HIGH] = TITAN_PULSE,
            [TIMING_CS_PULSE] = {"tCS", .least = AT_ANY_VDD(4000)},
        },
    .output_delay = {2000 * TIME_NS, 1000 * TIME_NS},
    .output_symbol = "the output delay",
    .levels = &ASSUMED_LEVELS,
};

static const TimingTable TM1621D_TIMING = {
    .high_supply_from = HT162X_HIGH_SUPPLY,
    .limits = {TITAN_WRITES},
    .write_only = true,
    .levels = &ASSUMED_LEVELS,
};

/* What the TM1621D leaves out. */
static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0xFC, 0x04, "one of the HT1621's timer and watchdog commands"},
    {0xFC, 0x0C, "one of the HT1621's timer and watchdog commands"},
    {0xC0, 0x80, "one of the HT1621's timer and watchdog commands"},
    {0xFE, 0x08, "one of the HT1621's tone commands"},
    {0xC0, 0x40, "one of the HT1621's tone commands"},
    {0xFC, 0x1C, "the HT1621's EXT 256K"},
    {0},
};

static const ChipDoubt NO_BIAS = {
    "The display is on, but no BIAS command came. The model takes four COMs at 1/3 bias; the "
    "datasheet gives no reset value",
    "Send the BIAS command for the glass before LCD ON: 29 (52 as nine bits) is four COMs at 1/3 "
    "bias."};

/* No datasheet says whether a cell past the end is lost, or lands with A5 ignored as it does here.
 * That matters only if it changes something. */
static void store_stray_cell(Chip *chip, Sim *sim, uint8_t value)
{
    unsigned cells = chip->model->ram_cells;
    unsigned address = chip->pointer;
    unsigned asked = chip->transfer.code + chip->transfer.words - 1;
    bool lands = address < cells;
    bool matters = lands ? value != chip->ram[address] || chip->undefined[address] : value != 0;
    Rule rule = chip->transfer.code < cells && lands ? RULE_RAM_WRAPPED : RULE_RAM_BAD_ADDRESS;
    Finding *finding =
        chip_raise_graded(chip, sim, rule, matters ? SEVERITY_WARNING : SEVERITY_NOTE);
    if (lands) {
        finding_describe(
            finding,
            "A cell was written to %02XH, but the last address is %02XH. The model puts it at "
            "%02XH%s; the chip may lose it instead",
            asked, cells - 1, address, matters ? "" : ", which changes nothing");
    } else {
        finding_describe(
            finding,
            "A cell was written to %02XH, but the last address is %02XH; the model drops it", asked,
            cells - 1);
    }
    finding_advise(finding,
                   "Keep writes inside the RAM. An address counts SEGs, one for every four bits.");
    chip->transfer.wrapped = false;
    ram_store(chip, sim, value);
}

static void write(Chip *chip, Sim *sim, uint8_t word)
{
    ChipTransfer *transfer = &chip->transfer;
    if (transfer->access == ACCESS_COMMAND) {
        command_run(chip, sim, word);
    } else if (transfer->words == 0) {
        transfer->code = word;
        chip->pointer = word % RAM_NIBBLES;
        EXPLAIN(sim, "address %02XH%s", word,
                word < chip->model->ram_cells ? "" : ", past the end");
    } else if (transfer->code + transfer->words > chip->model->ram_cells) {
        store_stray_cell(chip, sim, word);
    } else {
        ram_store(chip, sim, word);
    }
}

static ChipMode mode(const Chip *chip)
{
    /* Typical currents with the display on, over that with the RC oscillator. */
    static const double loads[] = {
        [SOURCE_CRYSTAL] = 0.4, [SOURCE_RC] = 1, [SOURCE_EXTERNAL] = 2.0 / 3};
    const uint8_t *reg = chip->registers;
    unsigned drive = reg[REG_DRIVE] ? reg[REG_DRIVE] : RESET_DRIVE;
    ChipMode result = ht162x_mode(chip);
    /* The TM1621's figure. ASSUMED for the other parts, for 1/2 bias, and for fewer COMs. */
    result.scan = (ScanMode){.levels = ht1621_bias(drive) == 2 ? &BIAS_HALF : &BIAS_THIRD,
                             .duty = ht1621_duty(drive),
                             .frame_ticks = ht1621_duty(drive) * SLOT_CYCLES,
                             .first = POLARITY_N};
    result.oscin_divider = reg[REG_SOURCE] == SOURCE_CRYSTAL ? 1 : FAST_CLOCK_DIVIDER;
    result.load = result.clock == CLOCK_STOPPED ? 1 : loads[reg[REG_SOURCE]];
    result.doubt = reg[REG_DRIVE] ? result.doubt : &NO_BIAS;
    return result;
}

static RamBit locate(unsigned duty, unsigned com, unsigned seg)
{
    (void)duty;
    return (RamBit){seg, com};
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    static const uint8_t codes[] = {0x29, 0x28, 0x25, 0x24, 0x21, 0x20};
    size_t count = 0;
    for (const uint8_t *code = codes; code < codes + LENGTH(codes); code++) {
        if (ht1621_duty(*code) <= chip_package_coms(chip->model, chip->package)) {
            DriveOption *option = &options[count++];
            *option = (DriveOption){ht1621_duty(*code), ht1621_bias(*code), chip->mode.vop, ""};
            snprintf(option->how, sizeof option->how, "send %02X", *code);
        }
    }
    return count;
}

extern const ChipFamily HT1621_FAMILY;

#define SUMMARY "32 SEG x 2 to 4 COM, 1/2 or 1/3 bias, read-back, time base and watchdog, buzzer"

/* ASSUMED: the HT1622's conditions for a reset, and that the oscillator alone draws as much as it
 * does with the display on. */
#define POWER                                                                                      \
    .assumed = ASSUMED_WAIT | ASSUMED_RESET, HT162X_POWER, HT162X_RESET, .min_vdd = 2400,          \
    .standby = {0.1, 0.3, CURRENT_TYPICAL}, .oscillating = {150, 300, CURRENT_ASSUMED},            \
    .running = {150, 300, CURRENT_TYPICAL}

/* ASSUMED: the HT1622's tolerance. */
#define FAMILY                                                                                     \
    .family = &HT1621_FAMILY, HT162X_COMMON, .duties = {2, 3, 4}, .max_coms = 4,                   \
    .pointer_modulus = RAM_NIBBLES, .slowest = 0.75, .fastest = 1.25, .power = {POWER},            \
    .mode = mode, .locate = locate, .write = write, .drive_options = drive_options

#define WHOLE_DIE                                                                                  \
    .summary = SUMMARY, .dialect = HT1621, .ram_cells = RAM_NIBBLES, .readable = true,             \
    .has_oscin = true, .has_irq = true

#define ALL_PINS_OUT .seg_count = 32, .has_tone = true
#define ODD_SEGS_OUT                                                                               \
    .first_seg = 1, .seg_count = 32, .missing_segs = EVEN_SEGS, .missing_coms = 1, .has_tone = true

static const ChipModel PARTS[] = {
    {
        .name = "ht1621",
        .title = "HT1621",
        .aliases = {"ht1621b", "vk1621", "vk1621b", "cs1621"},
        .packages = {{"ssop48", ALL_PINS_OUT},
                     {"lqfp48", ALL_PINS_OUT},
                     {"dip48", ALL_PINS_OUT},
                     {"skdip28", ODD_SEGS_OUT}},
        .timing = &HT1621_TIMING,
        WHOLE_DIE,
        FAMILY,
    },
    {
        .name = "tm1621",
        .title = "TM1621",
        .packages = {{"ssop48", ALL_PINS_OUT}, {"sop28", ODD_SEGS_OUT}},
        .timing = &TM1621_TIMING,
        WHOLE_DIE,
        FAMILY,
    },
    {
        .name = "tm1621d",
        .title = "TM1621D",
        .summary = "14 SEG x 2 to 4 COM, 1/2 or 1/3 bias, write only",
        .dialect = TM1621D,
        .packages = {{"sop24", .first_seg = 9, .seg_count = 23}},
        .ram_cells = 23,
        .timing = &TM1621D_TIMING,
        .foreign_commands = FOREIGN_COMMANDS,
        FAMILY,
    },
};

const ChipFamily HT1621_FAMILY = {"ht1621", SUMMARY, PARTS, LENGTH(PARTS)};
