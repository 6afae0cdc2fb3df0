/* PCF8576, PCF8566, PCF85176 and PCF8562: 24 to 40 SEGs, static to 1:4, on I2C, write only.
 * docs/chips/pcf8576.md has the evidence. NXP says BP for COM, and S for SEG.
 *
 * Pins: SCL, SDA, SA0, A0-2, VDD, VLCD (the low rail on the old parts), CLK, BP0-3 and the SEGs.
 *
 * A command with C set is followed by another; after one with C clear, all is data. Every chip at
 * the address obeys the commands, and the one whose A2..A0 match the counter takes the data.
 *
 *   C 0 P5..P0              load data pointer; P4..P0 on the smaller parts
 *   C 1 0 LP E B M1 M0      mode set
 *   C 1 1 0 0 A2 A1 A0      device select
 *   C 1 1 1 0 AB BF1 BF0    blink
 *   C 1 1 1 1 0 I O         bank select
 *
 * Not modelled: the old parts' clock stretching, /SYNC, CLK as an output, output resistance. */

#include "chips/engine.h"

#include "sim/bits.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { OLD_WIDE = 1, OLD_NARROW = 2, NEW_WIDE = 4, NEW_NARROW = 8 };
enum { OLD = OLD_WIDE | OLD_NARROW, WIDE = OLD_WIDE | NEW_WIDE, NARROW = OLD_NARROW | NEW_NARROW };

enum { REG_MODE, REG_COUNTER, REG_BLINK, REG_BANKS };

enum { C = 0x80, POINTER_P = 0x3F, DEVICE_SELECT = 0x60, DEVICE_A = 0x07 };
enum { MODE_SET = 0x40, MODE_LP = 0x10, MODE_E = 0x08, MODE_B = 0x04, MODE_M = 0x03 };
enum { BLINK_AB = 0x04, BLINK_BF = 0x03, BANK_I = 0x02, BANK_O = 0x01 };
enum { ROWS = 4, ROWS_A_BANK = 2, THIRD_BIAS_LEAST_VOP = 3000 };

/* The cycles in a frame. ASSUMED: the PCF8566's, and the new parts'. */
enum { OLD_FRAME = 2880, OLD_SAVING_FRAME = 480, NEW_FRAME = 24 };
#define SAVING_OSCILLATOR (31 * FREQUENCY_KHZ)

static const int64_t BLINK_FRAMES[] = {0, 32, 64, 128};
static const char *const BLINK_NAMES[] = {"off", "2 Hz", "1 Hz", "0.5 Hz"};

/* ASSUMED: the ACK sinks the 3 mA that I2C asks for. */
#define INPUTS                                                                                     \
    .high = SHARE_OF_VDD(70), .low = SHARE_OF_VDD(30), .sink_ua = {3000, 3000},                    \
    .sink_mv = {400, 400}, .sink_assumed = true, .most_assumed = true

/* ASSUMED: an old part's pins are clamped to VDD, and a new one's stand its highest supply. */
static const LevelTable PCF8576_LEVELS = {INPUTS, .most = ABOVE_VDD(500)};
static const LevelTable PCF8566_LEVELS = {INPUTS, .most = ABOVE_VDD(500), .assumed = true};
static const LevelTable NEW_LEVELS = {INPUTS, .most = {6500, 6500}, .assumed = true};

/* ASSUMED: the output delays are the longest that I2C allows. */
#define STANDARD_MODE                                                                              \
    .limits =                                                                                      \
        {                                                                                          \
            [TIMING_CLOCK_PERIOD] = {"fSCL", .least = {10000 * TIME_NS}},                          \
            [TIMING_CLOCK_LOW] = {"tLOW", .least = {4700 * TIME_NS}},                              \
            [TIMING_CLOCK_HIGH] = {"tHIGH", .least = {4000 * TIME_NS}},                            \
            [TIMING_BUS_FREE] = {"tBUF", .least = {4700 * TIME_NS}},                               \
            [TIMING_START_HOLD] = {"tHD;STA", .least = {4000 * TIME_NS}},                          \
            [TIMING_START_SETUP] = {"tSU;STA", .least = {4700 * TIME_NS}},                         \
            [TIMING_STOP_SETUP] = {"tSU;STO", .least = {4000 * TIME_NS}},                          \
            [TIMING_DATA_SETUP] = {"tSU;DAT", .least = {250 * TIME_NS}},                           \
            [TIMING_DATA_HOLD] = {"tHD;DAT", .least = {0}},                                        \
    },                                                                                             \
    .rise = {"tr", .most = {1000 * TIME_NS}}, .fall = {"tf", .most = {300 * TIME_NS}},             \
    .spike_filter = {100 * TIME_NS}, .output_delay = {3450 * TIME_NS},                             \
    .output_symbol = "tVD;ACK of standard-mode I2C", .output_assumed = true

static const TimingTable PCF8576_TIMING = {STANDARD_MODE, .levels = &PCF8576_LEVELS};
static const TimingTable PCF8566_TIMING = {STANDARD_MODE, .levels = &PCF8566_LEVELS,
                                           .assumed = true};

/* Only the rate is from these parts' own datasheets. ASSUMED: the rest is fast-mode I2C's, with
 * standard mode's rise time up to 100 kHz. */
static const TimingTable FAST_TIMING = {
    .limits =
        {
            [TIMING_CLOCK_PERIOD] = {"fSCL", .least = {2500 * TIME_NS}},
            [TIMING_CLOCK_LOW] = {"tLOW", .least = {1300 * TIME_NS}, .assumed = true},
            [TIMING_CLOCK_HIGH] = {"tHIGH", .least = {600 * TIME_NS}, .assumed = true},
            [TIMING_BUS_FREE] = {"tBUF", .least = {1300 * TIME_NS}, .assumed = true},
            [TIMING_START_HOLD] = {"tHD;STA", .least = {600 * TIME_NS}, .assumed = true},
            [TIMING_START_SETUP] = {"tSU;STA", .least = {600 * TIME_NS}, .assumed = true},
            [TIMING_STOP_SETUP] = {"tSU;STO", .least = {600 * TIME_NS}, .assumed = true},
            [TIMING_DATA_SETUP] = {"tSU;DAT", .least = {100 * TIME_NS}, .assumed = true},
            [TIMING_DATA_HOLD] = {"tHD;DAT", .least = {0}, .assumed = true},
        },
    .rise = {"tr", .most = {1000 * TIME_NS, 300 * TIME_NS}, .slow_period = 10000 * TIME_NS,
             .assumed = true},
    .fall = {"tf", .most = {300 * TIME_NS}, .assumed = true},
    .spike_filter = {50 * TIME_NS},
    .output_delay = {900 * TIME_NS},
    .output_symbol = "tVD;ACK of fast-mode I2C",
    .output_assumed = true,
    .levels = &NEW_LEVELS,
};

/* ASSUMED for the old parts: E and LP are clear. */
static void reset(Chip *chip)
{
    memset(chip->registers, 0, sizeof chip->registers);
    chip->pointer = 0;
}

static bool is_old(const Chip *chip)
{
    return chip->model->dialect & OLD;
}

static unsigned duty_of(unsigned mode)
{
    return mode & MODE_M ? mode & MODE_M : ROWS;
}

static unsigned bias_of(unsigned mode)
{
    return duty_of(mode) == 1 ? 1 : mode & MODE_B ? 2 : 3;
}

static Setting drive_setting(unsigned mode)
{
    return duty_of(mode) == 1
               ? setting("drive", "static")
               : setting("drive", "1/%u duty, 1/%u bias", duty_of(mode), bias_of(mode));
}

static bool has_banks(const Chip *chip)
{
    return duty_of(chip->registers[REG_MODE]) <= ROWS_A_BANK;
}

/* The first row of the bank that BANK_I or BANK_O selects. */
static unsigned bank_row(const Chip *chip, unsigned which)
{
    return has_banks(chip) && chip->registers[REG_BANKS] & which ? ROWS_A_BANK : 0;
}

static double vop_of(const Chip *chip)
{
    const Supplies *supplies = &chip->power.supplies;
    return fmax(volts(is_old(chip) ? supplies->vdd - supplies->vlcd : supplies->vlcd), 0);
}

/* ---- Commands ---- */

static void load_pointer(Chip *chip, Sim *sim, uint8_t code)
{
    /* ASSUMED: past the end, the pointer stays where it is and nothing is stored. */
    ram_point(chip, sim, code & POINTER_P, "the model stores nothing until it is loaded again");
}

static void mode_set(Chip *chip, Sim *sim, uint8_t code)
{
    bool saving = is_old(chip) && code & MODE_LP;
    double least = volts(THIRD_BIAS_LEAST_VOP);
    chip->registers[REG_MODE] = (code & (MODE_E | MODE_B | MODE_M)) | (saving ? MODE_LP : 0);
    EXPLAIN(sim, "display %s, %s%s", on_off(code & MODE_E), drive_setting(code).value,
            saving ? ", power saving" : "");
    if (chip->model->dialect == OLD_WIDE && code & MODE_E && bias_of(code) == 3 &&
        vop_of(chip) < least) {
        Finding *finding = chip_raise(chip, sim, RULE_COMMAND_FORBIDDEN);
        finding_measure(finding, vop_of(chip), least, "V");
        finding_describe(finding, "1/3 bias needs VDD - VLCD of %g V or more, not %.2f V", least,
                         vop_of(chip));
        finding_advise(finding, "Use 1/2 bias (B = 1), or raise the drive voltage.");
    }
}

static void device_select(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_COUNTER] = code & DEVICE_A;
    EXPLAIN(sim, "subaddress %d", code & DEVICE_A);
}

static Setting blink_setting(const Chip *chip)
{
    unsigned blink = chip->registers[REG_BLINK];
    return setting("blink", "%s%s", BLINK_NAMES[blink & BLINK_BF],
                   blink & BLINK_AB && blink & BLINK_BF ? ", between the banks" : "");
}

static void blink(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_BLINK] = code & (BLINK_AB | BLINK_BF);
    EXPLAIN(sim, "%s", blink_setting(chip).value);
}

static Setting banks_setting(const Chip *chip)
{
    unsigned banks = chip->registers[REG_BANKS];
    return setting("banks", "write %u, show %u", field(banks, BANK_I), field(banks, BANK_O));
}

static void bank_select(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_BANKS] = code & (BANK_I | BANK_O);
    EXPLAIN(sim, "%s", banks_setting(chip).value);
}

static const Command COMMANDS[] = {
    {0x40, 0x00, WIDE, "load data pointer", load_pointer},
    {0x60, 0x00, NARROW, "load data pointer", load_pointer},
    {0x60, MODE_SET, EVERY_PART, "mode set", mode_set},
    {0x78, DEVICE_SELECT, EVERY_PART, "device select", device_select},
    {0x78, 0x70, EVERY_PART, "blink", blink},
    {0x7C, 0x78, EVERY_PART, "bank select", bank_select},
    {0},
};

static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0x78, 0x68, "the function set of the BU9796 and AiP31729"},
    {0x7C, 0x7C, "the all-pixels command of the BU9796 and AiP31729"},
    {0x60, 0x20, "a pointer for the PCF8576's 40 columns, or the BU9796's display control"},
    {0},
};

/* ---- Data ---- */

/* A column, along a cascade. */
typedef struct {
    unsigned subaddress, column;
} Place;

/* ASSUMED: subaddress 7 is followed by 0. */
static Place place_after(const Chip *chip, unsigned columns)
{
    unsigned width = chip->model->ram_cells;
    Place place = {chip->registers[REG_COUNTER], chip->pointer + columns};
    return place.column < width ? place
                                : (Place){(place.subaddress + 1) & DEVICE_A, place.column - width};
}

static bool is_fitted(const Chip *chip, unsigned subaddress)
{
    return bit_at(chip->cascade, subaddress);
}

/* The byte's bits go down each column from the bank's first row, the highest first. */
static void store_columns(Chip *chip, const Sim *sim, uint8_t byte, unsigned duty, unsigned columns)
{
    unsigned first_row = bank_row(chip, BANK_I);
    unsigned rows = 0xFF00U >> duty & UINT8_MAX;
    for (unsigned i = 0; i < columns; i++) {
        Place place = place_after(chip, i);
        if ((int)place.subaddress == chip->subaddress) {
            unsigned left = 0xFFU << i * duty;
            ram_store_bits(chip, sim, place.column, (rows & left) >> (ROWS + first_row),
                           ((unsigned)byte << i * duty & UINT8_MAX) >> (ROWS + first_row));
        }
    }
}

static void explain_columns(const Chip *chip, Sim *sim, Place first, Place last)
{
    if (chip->cascade & (chip->cascade - 1) || !is_fitted(chip, first.subaddress)) {
        EXPLAIN(sim, "subaddress %u, ", first.subaddress);
    }
    sim_explain_cell(sim, first.column);
    EXPLAIN(sim, " SEG%u to SEG%u", first.column, last.column);
    if (last.subaddress != first.subaddress) {
        EXPLAIN(sim, " of subaddress %u", last.subaddress);
    }
    EXPLAIN(sim, "%s%s", bank_row(chip, BANK_I) ? ", bank 1" : "",
            is_fitted(chip, last.subaddress) ? "" : "; no such chip");
}

/* Running off the end loses nothing that has a SEG, until the next write finds the counter moved.
 */
static void report_unclaimed(const Chip *chip, Sim *sim, unsigned subaddress)
{
    bool overran = chip->transfer.landed;
    Finding *finding = chip_raise_graded(chip, sim, RULE_RAM_UNCLAIMED,
                                         overran ? SEVERITY_NOTE : SEVERITY_WARNING);
    unsigned own = (unsigned)chip->subaddress;
    if (overran) {
        finding_describe(finding,
                         "A write ran past column %02XH and on to subaddress %u, where there is no "
                         "chip, so the rest was neither stored nor acknowledged",
                         chip->model->ram_cells - 1, subaddress);
        finding_advise(
            finding,
            "Shorten the write. The next one needs a device select (%02X) as well as a pointer.",
            C | DEVICE_SELECT | own);
        return;
    }
    finding_describe(finding,
                     "Data was neither stored nor acknowledged: the subaddress counter is %u, and "
                     "this chip's subaddress is %u",
                     subaddress, own);
    finding_advise(
        finding,
        "Begin each write with a device select (%02X): the counter moves on whenever a write "
        "reaches the last column. If A2..A0 are wired otherwise, say so with --subaddress.",
        C | DEVICE_SELECT | own);
}

/* The chip that takes a byte's last bit gives the ACK, and all of them move their pointers on. */
static void take_data(Chip *chip, Sim *sim, uint8_t byte)
{
    ChipTransfer *transfer = &chip->transfer;
    if (chip->pointer >= chip->model->ram_cells) {
        transfer->refused = chip->registers[REG_COUNTER] != chip->subaddress;
        sim_explain_cell(sim, chip->pointer);
        EXPLAIN(sim, " past the end");
        return;
    }
    unsigned duty = duty_of(chip->registers[REG_MODE]);
    unsigned columns = (8 + duty - 1) / duty;
    Place first = place_after(chip, 0);
    Place last = place_after(chip, columns - 1);
    Place next = place_after(chip, columns);
    store_columns(chip, sim, byte, duty, columns);
    if (sim->explaining) {
        explain_columns(chip, sim, first, last);
    }
    transfer->refused = (int)last.subaddress != chip->subaddress;
    transfer->landed |= is_fitted(chip, first.subaddress);
    if (!is_fitted(chip, last.subaddress) && !chip->follows) {
        report_unclaimed(chip, sim, last.subaddress);
    }
    chip->registers[REG_COUNTER] = (uint8_t)next.subaddress;
    chip->pointer = next.column;
}

static void write(Chip *chip, Sim *sim, uint8_t byte)
{
    bool explaining = sim->explaining;
    sim->explaining = explaining && !chip->follows;
    if (chip->transfer.expect == EXPECT_DATA) {
        take_data(chip, sim, byte);
    } else {
        command_run(chip, sim, byte);
        chip->transfer.expect = byte & C ? EXPECT_COMMAND : EXPECT_DATA;
        EXPLAIN(sim, "%s", byte & C ? "" : "; data follows");
    }
    sim->explaining = explaining;
}

/* ---- State ---- */

/* ASSUMED: a board that supplies a clock has OSC tied to VDD. */
static bool is_clocked_from_outside(const Chip *chip)
{
    return chip->oscin != 0 || chip->had_oscin;
}

static ChipMode mode(const Chip *chip)
{
    static const BiasLevels *const levels[] = {[1] = &BIAS_STATIC, &BIAS_HALF, &BIAS_THIRD};
    const uint8_t *reg = chip->registers;
    bool saving = reg[REG_MODE] & MODE_LP;
    int64_t frame = !is_old(chip) ? NEW_FRAME : saving ? OLD_SAVING_FRAME : OLD_FRAME;
    /* ASSUMED: with no banks to swap, AB blinks as usual. */
    bool swaps = reg[REG_BLINK] & BLINK_AB && has_banks(chip);
    unsigned shown = bank_row(chip, BANK_O);
    return (ChipMode){
        .enabled = reg[REG_MODE] & MODE_E,
        .clock = is_clocked_from_outside(chip) ? CLOCK_EXTERNAL : CLOCK_INTERNAL,
        .oscillator = saving ? SAVING_OSCILLATOR : 0,
        /* The PCF8576's figures, ASSUMED for the others. */
        .scan = {.levels = levels[bias_of(reg[REG_MODE])],
                 .duty = duty_of(reg[REG_MODE]),
                 .frame_ticks = frame,
                 .first = POLARITY_N,
                 .repeats_coms = true,
                 .first_row = shown,
                 .blink_row = swaps ? ROWS_A_BANK - shown : shown},
        .blink_ticks = BLINK_FRAMES[reg[REG_BLINK] & BLINK_BF] * frame,
        .ram_end = chip->model->ram_cells,
        .low_rail = is_old(chip) ? volts(chip->power.supplies.vlcd) : 0,
        .vop = vop_of(chip),
        .load = saving ? 60.0 / 180 : 1,
    };
}

static const char *missing_command(const Chip *chip)
{
    (void)chip;
    return "a mode set with E, such as C8 (after a command with C=0 it counts as data)";
}

static size_t settings(const Chip *chip, Setting *list)
{
    const uint8_t *reg = chip->registers;
    Setting *next = list;
    *next++ = setting("display", "%s", on_off(reg[REG_MODE] & MODE_E));
    *next++ = drive_setting(reg[REG_MODE]);
    if (is_old(chip)) {
        *next++ = setting("power saving", "%s", on_off(reg[REG_MODE] & MODE_LP));
    }
    *next++ = setting("clock", "%s", is_clocked_from_outside(chip) ? "external" : "internal");
    *next++ = blink_setting(chip);
    *next++ = banks_setting(chip);
    *next++ = setting("subaddress counter", "%d, and this chip is %d", reg[REG_COUNTER],
                      chip->subaddress);
    return (size_t)(next - list);
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    static const uint8_t drives[] = {0x00, 0x04, 0x03, 0x07, 0x02, 0x06, 0x01};
    unsigned kept = C | MODE_SET | MODE_E | (chip->registers[REG_MODE] & MODE_LP);
    for (size_t i = 0; i < LENGTH(drives); i++) {
        options[i] = (DriveOption){duty_of(drives[i]), bias_of(drives[i]), chip->mode.vop, ""};
        snprintf(options[i].how, sizeof options[i].how, "send %02X", kept | drives[i]);
    }
    return LENGTH(drives);
}

extern const ChipFamily PCF8576_FAMILY;

#define FAMILY                                                                                     \
    .family = &PCF8576_FAMILY, .protocol = PROTOCOL_I2C, .duties = {1, 2, 3, 4}, .max_coms = ROWS, \
    .cell_bits = ROWS, .has_blink = true, .has_oscin = true, .cascades = true,                     \
    .ticks_per_cycle = 1, .commands = COMMANDS, .foreign_commands = FOREIGN_COMMANDS,              \
    .reset = reset, .mode = mode, .locate = locate_a_nibble_a_seg, .write = write,                 \
    .missing_command = missing_command, .settings = settings, .drive_options = drive_options

#define COLUMNS(count, package)                                                                    \
    .summary = #count " SEG x 1 to 4 COM, write only, two banks, blink, cascades",                 \
    .packages = {{package, .seg_count = (count)}}, .ram_cells = (count),                           \
    .pointer_modulus = (count) > 32 ? 64 : 32

/* The PCF8576's clock, whose pulses last 1 us or more. ASSUMED for the PCF8566. */
#define OLD_CLOCK                                                                                  \
    .oscillator = 200 * FREQUENCY_KHZ, .slowest = 125.0 / 200, .fastest = 288.0 / 200,             \
    .most_oscin = 500 * FREQUENCY_KHZ

/* ASSUMED: the rate, the old parts' tolerance, and that a clock may be four times as fast. */
#define NEW_CLOCK                                                                                  \
    .oscillator = 1850 * FREQUENCY_HZ, .slowest = 125.0 / 200, .fastest = 288.0 / 200,             \
    .most_oscin = 7400 * FREQUENCY_HZ

/* ASSUMED: the logic resets at the highest threshold that the PCF8576 may have. */
#define POWER(microamps, basis)                                                                    \
    .default_vdd = 3300, .resets_below = 1600, .reset_time = TIME_MS,                              \
    .oscillating = {microamps, microamps, basis}, .running = {microamps, microamps, basis}

/* ASSUMED: the current is that of an HT16C22, which is of their age and size. */
#define NEW_POWER                                                                                  \
    POWER(25, CURRENT_ASSUMED), .min_vdd = 1800, .max_vdd = 5500, .vlcd = VLCD_INDEPENDENT,        \
                                .min_vop = 2500, .max_vop = 6500

static const ChipModel PARTS[] = {
    {
        .name = "pcf8576",
        .title = "PCF8576",
        .dialect = OLD_WIDE,
        .aliases = {"pcf8576c"},
        .address = 0x38,
        COLUMNS(40, "vso56"),
        OLD_CLOCK,
        .power = {POWER(180, CURRENT_MAXIMUM), .min_vdd = 2000, .max_vdd = 9000,
                  .vlcd = VLCD_LOW_RAIL, .min_vop = 2000},
        .timing = &PCF8576_TIMING,
        FAMILY,
    },
    {
        /* ASSUMED: its address and pointer are as drivers use them. */
        .name = "pcf8566",
        .title = "PCF8566",
        .dialect = OLD_NARROW,
        .address = 0x3E,
        COLUMNS(24, "vso40"),
        OLD_CLOCK,
        .power = {POWER(180, CURRENT_ASSUMED), .min_vdd = 2500, .max_vdd = 6000,
                  .vlcd = VLCD_LOW_RAIL, .min_vop = 2500, .assumed = ASSUMED_VLCD | ASSUMED_WAIT},
        .timing = &PCF8566_TIMING,
        FAMILY,
    },
    {
        /* Its supplies are the PCF8576D's, which it replaces. */
        .name = "pcf85176",
        .title = "PCF85176",
        .dialect = NEW_WIDE,
        .aliases = {"pcf8576d"},
        .siblings = {"PCA85176", "PCA8576"},
        .address = 0x38,
        COLUMNS(40, "tssop56"),
        NEW_CLOCK,
        .power = {NEW_POWER, .assumed = ASSUMED_WAIT}, /* the PCF8576D's, whose name it shares */
        .timing = &FAST_TIMING,
        FAMILY,
    },
    {
        .name = "pcf8562",
        .title = "PCF8562",
        .dialect = NEW_NARROW,
        .siblings = {"PCF85162", "PCA85162"},
        .address = 0x38,
        COLUMNS(32, "tssop48"),
        NEW_CLOCK,
        .power = {NEW_POWER},
        .timing = &FAST_TIMING,
        FAMILY,
    },
};

const ChipFamily PCF8576_FAMILY = {
    "pcf8576", "24 to 40 SEG x 1 to 4 COM, write only, two banks, blink, cascades", PARTS,
    LENGTH(PARTS)};
