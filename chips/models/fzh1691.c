/* FZH1691 and TM1726: 36 SEG x 4 COM on a two-wire bus with no address, LSB first.
 * docs/chips/fzh1691.md has the evidence.
 *
 * Pins: SCL, SDA, VDD, COM0-3, SEG0-35.
 *
 *   0 TEST STANDBY LF BIAS PWM2..PWM0   display control; STANDBY set means running
 *   1 1 0 A4..A0                        data: the start address, then bytes
 *
 * Not modelled: output resistance, temperature. */

#include "chips/engine.h"

#include <stdio.h>

enum { REG_CONTROL };

enum { SHOWN_BYTES = 0x12, RAM_BYTES = 0x20, DATA_COMMAND = 0xC0, DATA_A = 0x1F };
enum {
    CONTROL_TEST = 0x40,
    CONTROL_RUN = 0x20,
    CONTROL_LF = 0x10,
    CONTROL_BIAS = 0x08,
    CONTROL_PWM = 0x07
};

/* ASSUMED: a frame is 1024 cycles of the 95 kHz oscillator. */
enum { FRAME_CYCLES = 1024 };

/* At a VDD of 5 V. ASSUMED: in proportion at other supplies. */
static const double DRIVE_VOLTS[] = {2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 5.0};

/* ASSUMED: the ACK sinks the 3 mA that I2C asks for. */
#define INPUTS                                                                                     \
    .high = SHARE_OF_VDD(65), .low = SHARE_OF_VDD(40), .most = ABOVE_VDD(500),                     \
    .sink_ua = {3000, 3000}, .sink_mv = {400, 400}, .sink_assumed = true

static const LevelTable LEVELS = {INPUTS};
static const LevelTable ASSUMED_LEVELS = {INPUTS, .assumed = true, .most_assumed = true};

/* The 12 kHz under "maximum clock" stands in the minimum column, and is no limit. ASSUMED: the ACK
 * comes with no delay, and the hold counts from the falling edge, which a bit must outlast. */
#define AC_TABLE                                                                                   \
    .limits = {                                                                                    \
        [TIMING_CLOCK_LOW] = {"PWCLK", .least = {400 * TIME_NS}},                                  \
        [TIMING_CLOCK_HIGH] = {"PWCLK", .least = {400 * TIME_NS}},                                 \
        [TIMING_DATA_SETUP] = {"tSETUP", .least = {100 * TIME_NS}},                                \
        [TIMING_DATA_HOLD] = {"tHOLD", .least = {100 * TIME_NS}},                                  \
    }

static const TimingTable TIMING = {AC_TABLE, .levels = &LEVELS};
static const TimingTable ASSUMED_TIMING = {AC_TABLE, .levels = &ASSUMED_LEVELS, .assumed = true};

static double vop_of(const Chip *chip, unsigned control)
{
    return DRIVE_VOLTS[control & CONTROL_PWM] * volts(chip->power.supplies.vdd) / 5;
}

static unsigned bias_of(unsigned control)
{
    return control & CONTROL_BIAS ? 2 : 3;
}

static const char *inversion_of(unsigned control)
{
    return control & CONTROL_LF ? "frame" : "line";
}

static const char *state_of(unsigned control)
{
    return control & CONTROL_RUN ? "running" : "standby";
}

static void reset(Chip *chip)
{
    /* ASSUMED: the datasheet gives no reset state. */
    chip->registers[REG_CONTROL] = 0;
    chip->pointer = 0;
}

static void display_control(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_CONTROL] = code;
    EXPLAIN(sim, "%s, %s inversion, 1/%u bias, %.2f V%s", state_of(code), inversion_of(code),
            bias_of(code), vop_of(chip, code), code & CONTROL_TEST ? ", test mode" : "");
    if (code & CONTROL_TEST) {
        finding_describe(chip_raise(chip, sim, RULE_COMMAND_TEST_MODE),
                         "Control byte %02X sets TEST, so SCL clocks the scan", code);
    }
}

static void data_command(Chip *chip, Sim *sim, uint8_t code)
{
    EXPLAIN(sim, "start address ");
    ram_point(chip, sim, code & DATA_A, "bytes go to RAM that is not shown");
    chip->transfer.expect = EXPECT_DATA;
}

/* ASSUMED: bytes after a control byte are acknowledged and ignored. */
static const Command COMMANDS[] = {
    {0x80, 0x00, EVERY_PART, "display control", display_control},
    {0xE0, DATA_COMMAND, EVERY_PART, "data command", data_command},
    {0},
};

static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0xF0, 0x80, "the TM1637's display control"},
    {0},
};

static void stop(Chip *chip, Sim *sim)
{
    (void)sim;
    /* Some control bytes, sent MSB first, arrive as a data command with no data. */
    if (chip->transfer.expect == EXPECT_DATA && chip->transfer.words == 1) {
        command_suspect_bit_order(chip, chip->transfer.code);
    }
}

static ChipMode mode(const Chip *chip)
{
    unsigned control = chip->registers[REG_CONTROL];
    bool running = control & CONTROL_RUN;
    return (ChipMode){
        .enabled = running,
        .clock = control & CONTROL_TEST ? CLOCK_FROM_SCL
                 : running              ? CLOCK_INTERNAL
                                        : CLOCK_STOPPED,
        /* ASSUMED: the AiP16C22's levels, starting with the opposite polarity. */
        .scan = {.levels = bias_of(control) == 2 ? &BIAS_HALF : &BIAS_THIRD,
                 .duty = 4,
                 .frame_ticks = FRAME_CYCLES,
                 .frame_inversion = control & CONTROL_LF,
                 .first = POLARITY_N},
        /* In standby the datasheet has the pins pulled high, ASSUMED to be the top bias level. */
        .vop = vop_of(chip, control),
        .ram_end = RAM_BYTES,
    };
}

static bool turns_on(uint8_t code)
{
    return (code & ~(CONTROL_LF | CONTROL_BIAS | CONTROL_PWM)) == CONTROL_RUN;
}

static const char *missing_command(const Chip *chip)
{
    (void)chip;
    return "a control byte such as 27 (STANDBY=1 means running)";
}

static size_t settings(const Chip *chip, Setting *list)
{
    unsigned control = chip->registers[REG_CONTROL];
    Setting *next = list;
    *next++ = setting("state", "%s", state_of(control));
    *next++ = setting("drive", "1/4 duty, 1/%u bias, %s inversion", bias_of(control),
                      inversion_of(control));
    *next++ = setting("voltage", "PWM %u, %.1f V at VDD 5 V", control & CONTROL_PWM,
                      DRIVE_VOLTS[control & CONTROL_PWM]);
    *next++ = setting("test mode", "%s", on_off(control & CONTROL_TEST));
    return (size_t)(next - list);
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    unsigned kept = CONTROL_RUN | (chip->registers[REG_CONTROL] & CONTROL_LF);
    const unsigned count = (CONTROL_BIAS | CONTROL_PWM) + 1;
    for (unsigned choice = 0; choice < count; choice++) {
        options[choice] = (DriveOption){4, bias_of(choice), vop_of(chip, choice), ""};
        snprintf(options[choice].how, sizeof options[choice].how, "send %02X", kept | choice);
    }
    return count;
}

extern const ChipFamily FZH1691_FAMILY;

#define SUMMARY "36 SEG x 4 COM, 1/2 or 1/3 bias, write only, 8 drive voltages"

/* ASSUMED: the oscillator's tolerance. */
#define FAMILY                                                                                     \
    .family = &FZH1691_FAMILY, .summary = SUMMARY, .protocol = PROTOCOL_TWO_WIRE,                  \
    .packages = {{"lqfp44", .seg_count = 36}}, .duties = {4}, .max_coms = 4,                       \
    .ram_cells = SHOWN_BYTES, .cell_bits = 8, .pointer_modulus = RAM_BYTES,                        \
    .oscillator = 95 * FREQUENCY_KHZ, .ticks_per_cycle = 1, .slowest = 0.7, .fastest = 1.3,        \
    .commands = COMMANDS, .foreign_commands = FOREIGN_COMMANDS, .reset = reset, .mode = mode,      \
    .locate = locate_two_segs_a_byte, .write = command_write_one_a_transfer, .stop = stop,         \
    .turns_on = turns_on, .missing_command = missing_command, .settings = settings,                \
    .drive_options = drive_options

/* ASSUMED: the least VDD, and no wait after power-on. The most is the absolute maximum. */
#define POWER(running_basis, standby_basis)                                                        \
    .default_vdd = 5000, .min_vdd = 2400, .max_vdd = 6000, .running = {10, 10, running_basis},     \
    .standby = {1, 1, standby_basis}, .oscillating = {1, 1, standby_basis}

static const ChipModel PARTS[] = {
    {
        .name = "fzh1691",
        .title = "FZH1691",
        .power = {POWER(CURRENT_TYPICAL, CURRENT_MAXIMUM)},
        .timing = &TIMING,
        FAMILY,
    },
    {
        /* ASSUMED: every figure is the FZH1691's, as no datasheet was found. */
        .name = "tm1726",
        .title = "TM1726",
        .power = {POWER(CURRENT_ASSUMED, CURRENT_ASSUMED), .assumed = ASSUMED_VDD},
        .timing = &ASSUMED_TIMING,
        FAMILY,
    },
};

const ChipFamily FZH1691_FAMILY = {"fzh1691", SUMMARY, PARTS, LENGTH(PARTS)};
