/* AiP16C22 and HT16C22: 44 SEG x 4 COM on I2C address 0x3F. docs/chips/aip16c22.md has the
 * evidence.
 *
 * Pins: SCL, SDA, VDD, COM0-3, SEG0-43 (LQFP48: SEG0-39). The last SEG is also the VLCD pin.
 *
 *   0 0 0 A4 A3 A2 A1 A0    address pointer, then data
 *   0 1 DE VE DA3..DA0      internal voltage adjustment
 *   1 0 0 F S E 0 M0        mode set
 *   1 1 0 0 0 0 BK1 BK0     blinking frequency
 *
 * Not modelled: output resistance, the voltage follower, temperature. */

#include "chips/models/aip16c2x.h"

#include <stdio.h>

enum { RAM_BYTES = 0x16, POINTER_A = 0x1F };
enum { MODE_SET = 0x80, MODE_F = 0x10, MODE_S = 0x08, MODE_E = 0x04, MODE_M0 = 0x01 };
enum { IVA_SET = 0x40 };

static const Ladder LADDER = {[2] = 15, [3] = 22.5};

static void address_pointer(Chip *chip, Sim *sim, uint8_t code)
{
    aip16c2x_set_pointer(chip, sim, code & POINTER_A);
}

static void mode_set(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_BIAS] = code & MODE_M0 ? 2 : 3;
    aip16c2x_set_system(chip, sim, code & MODE_S, code & MODE_E);
    EXPLAIN(sim, ", 1/%d bias, ", chip->registers[REG_BIAS]);
    aip16c2x_set_frame_rate(chip, sim, code & MODE_F);
}

static const Command COMMANDS[] = {
    {0xE0, 0x00, EVERY_PART, "address pointer", address_pointer},
    {0xC0, IVA_SET, EVERY_PART, "voltage adjustment", aip16c2x_set_iva},
    {0xE2, MODE_SET, EVERY_PART, "mode set", mode_set},
    {0xFC, 0xC0, EVERY_PART, "blinking frequency", aip16c2x_set_blink},
    {0},
};

/* 80, 84 and 88 are mode sets here, and are noticed when a second byte follows. */
static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0xFF, 0x80, "the AiP16C23's display data command"},
    {0xFF, 0x82, "the AiP16C23's drive mode command"},
    {0xFF, 0x84, "the AiP16C23's system mode command"},
    {0xFF, 0x86, "the AiP16C23's frame frequency command"},
    {0xFF, 0x88, "the AiP16C23's blinking frequency command"},
    {0xFF, 0x8A, "the AiP16C23's voltage adjustment command"},
    {0xF8, 0xE8, "the AiP31729's function set command"},
    {0},
};

static ChipMode mode(const Chip *chip)
{
    ChipMode result = aip16c2x_mode(chip, LADDER);
    result.ram_end = RAM_BYTES;
    return result;
}

static bool turns_on(uint8_t code)
{
    return (code & ~(MODE_F | MODE_M0)) == (MODE_SET | MODE_S | MODE_E);
}

static const char *missing_command(const Chip *chip)
{
    (void)chip;
    return "8C (mode set with both S and E)";
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    size_t count = 0;
    unsigned kept_mode =
        MODE_SET | MODE_S | MODE_E | (chip->registers[REG_FAST_FRAME] ? MODE_F : 0);
    for (unsigned bias = 3; bias >= 2; bias--) {
        for (unsigned step = 0; step <= IVA_DA; step++) {
            unsigned iva = aip16c2x_iva_for(chip, step);
            DriveOption *option = &options[count++];
            *option = (DriveOption){4, bias, aip16c2x_vop(chip, LADDER, bias, iva), ""};
            snprintf(option->how, sizeof option->how, "send %02X, then %02X",
                     kept_mode | (bias == 2 ? MODE_M0 : 0), IVA_SET | iva);
        }
    }
    return count;
}

extern const ChipFamily AIP16C22_FAMILY;

#define SUMMARY "44 SEG x 4 COM, 1/2 or 1/3 bias, read-back, blink, 16 drive voltages"

#define FAMILY                                                                                     \
    AIP16C2X_COMMON,                                                                               \
        .family = &AIP16C22_FAMILY, .summary = SUMMARY, .address = 0x3F,                           \
        .packages = {{"lqfp52", .seg_count = 44, .bonding = VLCD_ON_LAST_SEG},                     \
                     {"lqfp48", .seg_count = 40, .bonding = VLCD_ON_LAST_SEG}},                    \
        .duties = {4}, .max_coms = 4, .ram_cells = RAM_BYTES, .pointer_modulus = POINTER_A + 1,    \
        .commands = COMMANDS, .foreign_commands = FOREIGN_COMMANDS, .mode = mode,                  \
        .locate = locate_two_segs_a_byte, .write = command_write_one_a_transfer,                   \
        .turns_on = turns_on, .missing_command = missing_command, .drive_options = drive_options

#define POWER AIP16C2X_POWER, .vlcd = VLCD_UP_TO_VDD, .min_off_time = 20 * TIME_MS

static const ChipModel PARTS[] = {
    {
        .name = "aip16c22",
        .title = "AiP16C22",
        .power = {POWER, AIP16C2X_IDLE, .running = {18, 25, CURRENT_TYPICAL}},
        .timing = &AIP16C2X_TIMING,
        FAMILY,
    },
    {
        /* ASSUMED: all but its size and supply range are the AiP16C22's. */
        .name = "ht16c22",
        .title = "HT16C22",
        .power = {POWER, AIP16C2X_ASSUMED_IDLE, .running = {18, 25, CURRENT_ASSUMED},
                  .assumed = ASSUMED_WAIT | ASSUMED_RESET},
        .timing = &HT16C2X_ASSUMED_TIMING,
        FAMILY,
    },
};

const ChipFamily AIP16C22_FAMILY = {"aip16c22", SUMMARY, PARTS, LENGTH(PARTS)};
