/* AiP31729, TM1729, BU9796 and BU9792: 20 to 52 SEG x 4 COM on I2C address 0x3E, write only.
 * docs/chips/aip31729.md has the evidence.
 *
 * Pins: SCL, SDA, VDD, VLCD (the low rail), OSCIN, TEST2, COM0-3 and the SEGs.
 *
 * A command with SE set is followed by another; after one with SE clear, all is data.
 *
 *   SE 0 0 A4 A3 A2 A1 A0   address set
 *   SE 0 1 F1 F0 FS S1 S0   display control
 *   SE 1 0 X DO BS X X      mode set
 *   SE 1 1 0 1 A5 R CP      function set
 *   SE 1 1 1 0 X B1 B0      blink control
 *   SE 1 1 1 1 1 Y N        all pixels
 *
 * Not modelled: OSCIN's duty cycle, what S1 and S0 do to the contrast, and the frame of all-off
 * data with which ROHM's parts end. */

#include "chips/engine.h"

#include "sim/bits.h"
#include "sim/random.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { REG_MODE, REG_CONTROL, REG_FUNCTION, REG_BLINK, REG_ALL_PIXELS, REGISTER_COUNT };

enum { AIP = 1, TITAN = 2, ROHM = 4 };

enum { SE = 0x80, ADDRESS_A = 0x1F };
enum { MODE_SET = 0x40, MODE_DO = 0x08, MODE_BS = 0x04 };
enum { CONTROL_F = 0x18, CONTROL_FS = 0x04, CONTROL_S = 0x03 };
enum { DRIVE_NORMAL = 2, DRIVE_HIGH_POWER = 3, HIGH_POWER_LEAST_VOP = 3000 };
enum { FUNCTION_A5 = 0x04, FUNCTION_R = 0x02, FUNCTION_CP = 0x01 };
enum { BLINK_B = 0x03, ALL_Y = 0x02, ALL_N = 0x01 };

/* From the BU9796A, and ASSUMED for the others: the clock, and the cycles in a frame and in a
 * blink. */
enum { OSCILLATOR_HZ = 40960 };
static const int64_t FRAME_CYCLES[] = {512, 576, 648, 768};
static const int64_t BLINK_CYCLES[] = {0, 81920, 40960, 20480};

static const char *const FRAME_NAMES[] = {"normal frame rate", "power-saving frame rate 1",
                                          "power-saving frame rate 2", "power-saving frame rate 3"};
static const char *const DRIVE_NAMES[] = {"low-power drive 1", "low-power drive 2", "normal drive",
                                          "high-power drive"};
static const char *const BLINK_NAMES[] = {"off", "0.5 Hz", "1 Hz", "2 Hz"};
static const char *const ALL_PIXELS_NAMES[] = {"follow the RAM", "off", "on", "off"};

/* The current in each drive mode, over that in the first. ASSUMED: the AiP31729's one working
 * figure holds for every setting. */
static const double DRIVE_LOADS[][4] = {[AIP] = {1, 1, 1, 1},
                                        [TITAN] = {1, 0.57 / 0.5, 1 / 0.5, 1.8 / 0.5},
                                        [ROHM] = {1, 0.67 / 0.5, 1 / 0.5, 1.8 / 0.5}};

/* ASSUMED: the ACK sinks the 3 mA that I2C asks for. */
#define INPUTS                                                                                     \
    .high = SHARE_OF_VDD(70), .low = SHARE_OF_VDD(30), .most = ABOVE_VDD(500),                     \
    .sink_ua = {3000, 3000}, .sink_mv = {400, 400}, .sink_assumed = true

static const LevelTable LEVELS = {INPUTS};
static const LevelTable ASSUMED_LEVELS = {INPUTS, .assumed = true, .most_assumed = true};

/* ASSUMED: no input filter, and fast-mode I2C's output delay. No datasheet gives either figure. */
#define AC_TABLE                                                                                   \
    .limits =                                                                                      \
        {                                                                                          \
            [TIMING_CLOCK_PERIOD] = {"tCYC", .least = {2500 * TIME_NS}},                           \
            [TIMING_CLOCK_HIGH] = {"tHW", .least = {600 * TIME_NS}},                               \
            [TIMING_CLOCK_LOW] = {"tLW", .least = {1300 * TIME_NS}},                               \
            [TIMING_DATA_SETUP] = {"tSDS", .least = {100 * TIME_NS}},                              \
            [TIMING_DATA_HOLD] = {"tSDH", .least = {100 * TIME_NS}},                               \
            [TIMING_BUS_FREE] = {"tBUF", .least = {1300 * TIME_NS}},                               \
            [TIMING_START_HOLD] = {"tHD;STA", .least = {600 * TIME_NS}},                           \
            [TIMING_START_SETUP] = {"tSU;STA", .least = {600 * TIME_NS}},                          \
            [TIMING_STOP_SETUP] = {"tSU;STO", .least = {600 * TIME_NS}},                           \
    },                                                                                             \
    .rise = {"tr", .most = {300 * TIME_NS}}, .fall = {"tf", .most = {300 * TIME_NS}},              \
    .output_delay = {900 * TIME_NS}, .output_symbol = "tVD;ACK of fast-mode I2C"

static const TimingTable TIMING = {AC_TABLE, .levels = &LEVELS};
static const TimingTable RELATIVES_TIMING = {AC_TABLE, .output_assumed = true,
                                             .levels = &ASSUMED_LEVELS};
static const TimingTable ASSUMED_TIMING = {AC_TABLE, .levels = &ASSUMED_LEVELS, .assumed = true};

static void reset_registers(Chip *chip)
{
    memset(chip->registers, 0, sizeof chip->registers);
    chip->registers[REG_CONTROL] = DRIVE_NORMAL;
    chip->pointer = 0;
}

static void reset(Chip *chip)
{
    reset_registers(chip);
    if (chip->test2_high) {
        /* ASSUMED: garbage everywhere, except that the display stays off until it is set. */
        for (unsigned reg = 0; reg < REGISTER_COUNT; reg++) {
            chip->registers[reg] = (uint8_t)random_next(&chip->random);
        }
        chip->registers[REG_MODE] &= MODE_BS;
        chip->pointer = random_below(&chip->random, chip->model->ram_cells);
    }
}

static unsigned bias_of(uint8_t mode_register)
{
    return mode_register & MODE_BS ? 2 : 3;
}

static const char *inversion_of(uint8_t control)
{
    return control & CONTROL_FS ? "frame" : "line";
}

static const char *clock_of(uint8_t function)
{
    return function & FUNCTION_CP ? "external" : "internal";
}

/* ---- Commands ---- */

/* The BU9796's RAM is too small to need it, and the bit is ignored. */
static bool has_a5(const Chip *chip)
{
    return chip->model->ram_cells > ADDRESS_A + 1;
}

static void address_set(Chip *chip, Sim *sim, uint8_t code)
{
    bool high = has_a5(chip) && chip->registers[REG_FUNCTION] & FUNCTION_A5;
    const char *otherwise =
        high ? "the model goes to 00H instead. A5 stays set until a function set clears it"
             : "the chip goes to 00H instead";
    if (!ram_point(chip, sim, (high ? ADDRESS_A + 1 : 0) | (code & ADDRESS_A), otherwise)) {
        chip->pointer = 0;
    }
}

static void display_control(Chip *chip, Sim *sim, uint8_t code)
{
    Millivolts vop = chip->power.supplies.vdd - chip->power.supplies.vlcd;
    chip->registers[REG_CONTROL] = code & (CONTROL_F | CONTROL_FS | CONTROL_S);
    EXPLAIN(sim, "%s, %s inversion, %s", FRAME_NAMES[field(code, CONTROL_F)], inversion_of(code),
            DRIVE_NAMES[code & CONTROL_S]);
    bool limited = chip->model->dialect == AIP;
    if (limited && (code & CONTROL_S) == DRIVE_HIGH_POWER && vop < HIGH_POWER_LEAST_VOP) {
        Finding *finding = chip_raise(chip, sim, RULE_COMMAND_FORBIDDEN);
        finding_measure(finding, volts(vop), volts(HIGH_POWER_LEAST_VOP), "V");
        finding_describe(finding, "High-power drive needs VDD - VLCD of %g V or more, not %.2f V",
                         volts(HIGH_POWER_LEAST_VOP), volts(vop));
        finding_advise(finding, "Use normal drive (S = 10).");
    }
}

static void mode_set(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_MODE] = code & (MODE_DO | MODE_BS);
    EXPLAIN(sim, "display %s, 1/%u bias", on_off(code & MODE_DO), bias_of(code));
}

static void function_set(Chip *chip, Sim *sim, uint8_t code)
{
    if (code & FUNCTION_R) {
        reset_registers(chip);
        chip->power.reset_fault[0] = '\0';
        EXPLAIN(sim, "software reset");
    } else {
        chip->registers[REG_FUNCTION] = code & (FUNCTION_A5 | FUNCTION_CP);
        if (has_a5(chip)) {
            EXPLAIN(sim, "A5=%u, ", field(code, FUNCTION_A5));
        }
        EXPLAIN(sim, "%s clock", clock_of(code));
    }
}

static void blink_control(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_BLINK] = code & BLINK_B;
    EXPLAIN(sim, "%s", BLINK_NAMES[code & BLINK_B]);
}

static void all_pixels(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_ALL_PIXELS] = code & (ALL_Y | ALL_N);
    EXPLAIN(sim, "%s", ALL_PIXELS_NAMES[code & (ALL_Y | ALL_N)]);
    if (code & ALL_Y && code & ALL_N && chip->model->dialect == AIP) {
        Finding *finding = chip_raise(chip, sim, RULE_COMMAND_FORBIDDEN);
        finding_describe(
            finding, "%02X sets all-on (Y) and all-off (N) together; the model goes dark", code);
        finding_advise(finding, "Set at most one of them. FC shows the RAM again.");
    }
}

static const Command COMMANDS[] = {
    {0x60, 0x00, EVERY_PART, "address set", address_set},
    {0x60, 0x20, EVERY_PART, "display control", display_control},
    {0x60, MODE_SET, EVERY_PART, "mode set", mode_set},
    {0x78, 0x68, EVERY_PART, "function set", function_set},
    {0x78, 0x70, EVERY_PART, "blink control", blink_control},
    {0x7C, 0x7C, EVERY_PART, "all pixels", all_pixels},
    {0},
};

static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0x78, 0x60, "the PCF8576's device select"},
    {0x7C, 0x78, "the PCF8576's bank select"},
    {0},
};

static bool write_half(Chip *chip, Sim *sim, uint8_t nibble)
{
    bool is_data = chip->transfer.expect == EXPECT_DATA;
    if (is_data) {
        ram_store(chip, sim, nibble);
    }
    return is_data;
}

static void write(Chip *chip, Sim *sim, uint8_t byte)
{
    if (write_half(chip, sim, byte & 0x0F)) {
        return;
    }
    command_run(chip, sim, byte);
    if (!(byte & SE)) {
        chip->transfer.expect = EXPECT_DATA;
        EXPLAIN(sim, "; data follows");
    }
}

/* ---- State ---- */

static ChipMode mode(const Chip *chip)
{
    const uint8_t *reg = chip->registers;
    const Supplies *supplies = &chip->power.supplies;
    bool enabled = reg[REG_MODE] & MODE_DO;
    return (ChipMode){
        .enabled = enabled,
        .clock = reg[REG_FUNCTION] & FUNCTION_CP ? CLOCK_EXTERNAL
                 : enabled                       ? CLOCK_INTERNAL
                                                 : CLOCK_STOPPED,
        .scan = {.levels = bias_of(reg[REG_MODE]) == 2 ? &BIAS_HALF_IDLE_SEGS : &BIAS_THIRD,
                 .duty = 4,
                 .frame_ticks = FRAME_CYCLES[field(reg[REG_CONTROL], CONTROL_F)],
                 .frame_inversion = reg[REG_CONTROL] & CONTROL_FS,
                 .first = POLARITY_N},
        .blink_ticks = BLINK_CYCLES[reg[REG_BLINK] & BLINK_B],
        .show = reg[REG_ALL_PIXELS] & ALL_N   ? SHOW_ALL_OFF
                : reg[REG_ALL_PIXELS] & ALL_Y ? SHOW_ALL_ON
                                              : SHOW_RAM,
        .low_rail = volts(supplies->vlcd),
        .vop = fmax(volts(supplies->vdd - supplies->vlcd), 0),
        .ram_end = chip->model->ram_cells,
        .load = enabled ? DRIVE_LOADS[chip->model->dialect][reg[REG_CONTROL] & CONTROL_S] : 1,
    };
}

static const char *missing_command(const Chip *chip)
{
    (void)chip;
    return "C8 (mode set with DO; after a command with SE=0 it counts as data)";
}

static size_t settings(const Chip *chip, Setting *list)
{
    const uint8_t *reg = chip->registers;
    Setting *next = list;
    *next++ = setting("display", "%s", on_off(reg[REG_MODE] & MODE_DO));
    *next++ = setting("drive", "1/4 duty, 1/%u bias, %s inversion", bias_of(reg[REG_MODE]),
                      inversion_of(reg[REG_CONTROL]));
    *next++ = setting("frame", "%s", FRAME_NAMES[field(reg[REG_CONTROL], CONTROL_F)]);
    *next++ = setting("power", "%s", DRIVE_NAMES[reg[REG_CONTROL] & CONTROL_S]);
    *next++ = setting("clock", "%s", clock_of(reg[REG_FUNCTION]));
    *next++ = setting("blink", "%s", BLINK_NAMES[reg[REG_BLINK] & BLINK_B]);
    *next++ = setting("all pixels", "%s", ALL_PIXELS_NAMES[reg[REG_ALL_PIXELS] & (ALL_Y | ALL_N)]);
    if (has_a5(chip)) {
        *next++ = setting("A5", "%u", field(reg[REG_FUNCTION], FUNCTION_A5));
    }
    return (size_t)(next - list);
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    static const uint8_t codes[] = {SE | MODE_SET | MODE_DO, SE | MODE_SET | MODE_DO | MODE_BS};
    for (size_t i = 0; i < LENGTH(codes); i++) {
        options[i] = (DriveOption){4, bias_of(codes[i]), chip->mode.vop, ""};
        snprintf(options[i].how, sizeof options[i].how, "send %02X", codes[i]);
    }
    return LENGTH(codes);
}

extern const ChipFamily AIP31729_FAMILY;

/* The oscillator's tolerance and OSCIN's range are the BU9796A's. ASSUMED for the others: the 56 to
 * 104 kHz that they print is its frame rate in hertz. */
#define FAMILY                                                                                     \
    .family = &AIP31729_FAMILY, .protocol = PROTOCOL_I2C, .address = 0x3E, .duties = {4},          \
    .max_coms = 4, .cell_bits = 4, .has_blink = true, .has_oscin = true, .has_test2 = true,        \
    .oscillator = OSCILLATOR_HZ * FREQUENCY_HZ, .ticks_per_cycle = 1, .slowest = 56.0 / 80,        \
    .fastest = 104.0 / 80, .least_oscin = 15 * FREQUENCY_KHZ, .most_oscin = 300 * FREQUENCY_KHZ,   \
    .commands = COMMANDS, .foreign_commands = FOREIGN_COMMANDS, .reset = reset, .mode = mode,      \
    .locate = locate_a_nibble_a_seg, .write = write, .write_half = write_half,                     \
    .missing_command = missing_command, .settings = settings, .drive_options = drive_options

#define SEGS(count)                                                                                \
    .summary = #count " SEG x 4 COM, 1/2 or 1/3 bias, write only, blink, external clock",          \
    .ram_cells = (count), .pointer_modulus = (count)

#define POWER                                                                                      \
    .default_vdd = 3300, .min_vdd = 2500, .max_vdd = 5500, .vlcd = VLCD_LOW_RAIL, .min_vop = 2400, \
    .reset_time = 100 * TIME_US, .min_off_time = 100 * TIME_MS, .software_reset = true,            \
    .standby = {5, 5, CURRENT_MAXIMUM}, .oscillating = {5, 5, CURRENT_MAXIMUM}

static const ChipModel PARTS[] = {
    {
        .name = "aip31729",
        .title = "AiP31729",
        .dialect = AIP,
        SEGS(52),
        .packages = {{"lqfp64", .seg_count = 52}},
        .power = {POWER, .running = {7.5, 7.5, CURRENT_TYPICAL}},
        .timing = &TIMING,
        FAMILY,
    },
    {
        .name = "tm1729",
        .title = "TM1729",
        .dialect = TITAN,
        SEGS(52),
        /* ASSUMED: the small packages hold the same die. */
        .packages = {{"lqfp64", .seg_count = 52},
                     {"ssop48", .seg_count = 36},
                     {"tssop48", .seg_count = 36}},
        .power = {POWER, .running = {7.5, 7.5, CURRENT_TYPICAL}},
        .timing = &RELATIVES_TIMING,
        FAMILY,
    },
    {
        .name = "bu9796",
        .title = "BU9796",
        .dialect = ROHM,
        .aliases = {"bu9796a"},
        SEGS(20),
        .packages = {{"ssop32", .seg_count = 20}, {"vqfn24", .seg_count = 12}},
        .power = {POWER, .running = {12.5, 12.5, CURRENT_TYPICAL}},
        .timing = &RELATIVES_TIMING,
        FAMILY,
    },
    {
        /* ASSUMED: a BU9796 with the size of the GNV1792S, its likely copy. */
        .name = "bu9792",
        .title = "BU9792",
        .dialect = ROHM,
        .siblings = {"GNV1792"},
        SEGS(36),
        .packages = {{"ssop48", .seg_count = 36}},
        .power = {POWER, .running = {12.5, 12.5, CURRENT_ASSUMED},
                  .assumed = ASSUMED_VDD | ASSUMED_VLCD | ASSUMED_WAIT | ASSUMED_RESET},
        .timing = &ASSUMED_TIMING,
        FAMILY,
    },
};

const ChipFamily AIP31729_FAMILY = {
    "aip31729", "20 to 52 SEG x 4 COM, 1/2 or 1/3 bias, write only, blink, external clock", PARTS,
    LENGTH(PARTS)};
