/* AiP16C23: 55 SEG x 4 COM or 51 SEG x 8 COM on I2C address 0x3E. docs/chips/aip16c23.md has the
 * evidence.
 *
 * Pins: SCL, SDA, VDD, VLCD, COM0-3, COM4-7 (also SEG0-3), SEG4-54 (LQFP48: SEG4-38, 8 COMs only).
 *
 *   80  X X A5..A0          display data: the pointer, then data
 *   82  X..X Duty Bias      drive mode
 *   84  X..X S E            system mode
 *   86  X..X F              frame frequency
 *   88  X..X BK1 BK0        blinking frequency
 *   8A  X X DE VE DA3..DA0  internal voltage adjustment
 *
 * Not modelled: rise and fall times, output resistance, the voltage follower, temperature. */

#include "chips/models/aip16c2x.h"

#include <stdio.h>

enum { RAM_BYTES_4_COM = 0x1C, RAM_BYTES_8_COM = 0x34, POINTER_A = 0x3F, SHARED_COMS = 4 };
enum { DISPLAY_DATA = 0x80, DRIVE_MODE = 0x82, SYSTEM_MODE = 0x84, IVA_SET = 0x8A };
enum { DRIVE_DUTY = 0x02, DRIVE_BIAS = 0x01, SYSTEM_S = 0x02, SYSTEM_E = 0x01, FRAME_F = 0x01 };

/* ASSUMED: every row of the voltage table hangs from VLCD, though the last two say VDD. */
static const Aip16c2xVariant VARIANT = {.ladder = {[3] = 16.875, [4] = 22.5},
                                        .adjusts_vlcd_pin = true,
                                        .on_ua_at_3v = 25,
                                        .on_ua_at_5v = 35};

static void display_data(Chip *chip, Sim *sim, uint8_t value)
{
    EXPLAIN(sim, "pointer ");
    aip16c2x_set_pointer(chip, sim, value & POINTER_A);
}

static void drive_mode(Chip *chip, Sim *sim, uint8_t value)
{
    unsigned duty = value & DRIVE_DUTY ? 8 : 4;
    unsigned fixed_duty = chip->package->fixed_duty;
    if (fixed_duty && duty != fixed_duty) {
        Finding *finding = chip_raise(chip, sim, RULE_COMMAND_FORBIDDEN);
        finding_describe(finding, "1/4 duty was asked for, but the LQFP48 package stays at 1/8");
        finding_advise(finding, "Set the Duty bit and use the 8-COM RAM map, or fit the LQFP64.");
        duty = fixed_duty;
    }
    chip->registers[REG_DUTY] = (uint8_t)duty;
    chip->registers[REG_BIAS] = value & DRIVE_BIAS ? 4 : 3;
    EXPLAIN(sim, "1/%u duty, 1/%d bias", duty, chip->registers[REG_BIAS]);
}

static void system_mode(Chip *chip, Sim *sim, uint8_t value)
{
    aip16c2x_set_system(chip, sim, value & SYSTEM_S, value & SYSTEM_E);
}

static void frame_frequency(Chip *chip, Sim *sim, uint8_t value)
{
    aip16c2x_set_frame_rate(chip, sim, value & FRAME_F);
}

/* Each runs on the byte that follows its code. */
static const Command COMMANDS[] = {
    {0xFF, DISPLAY_DATA, "display data", display_data},
    {0xFF, DRIVE_MODE, "drive mode", drive_mode},
    {0xFF, SYSTEM_MODE, "system mode", system_mode},
    {0xFF, 0x86, "frame frequency", frame_frequency},
    {0xFF, 0x88, "blinking frequency", aip16c2x_set_blink},
    {0xFF, IVA_SET, "voltage adjustment", aip16c2x_set_iva},
    {0},
};

static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0xEE, 0x8C, "the AiP16C22's mode set"},
    {0xFC, 0xC0, "the AiP16C22's blinking frequency command"},
    {0xE0, 0x00, "the address pointer command of the AiP16C22 and AiP31729"},
    {0xF0, 0x70, "the AiP16C22's voltage adjustment command"},
    {0x78, 0x68, "the function set of the AiP31729, which has the same address"},
    {0x68, 0x48, "the mode set of the AiP31729, which has the same address"},
    {0xE0, 0xA0, "the display control of the AiP31729, which has the same address"},
    {0},
};

/* ASSUMED: one command a transfer, as on the AiP16C22. */
static void write(Chip *chip, Sim *sim, uint8_t byte)
{
    ChipTransfer *transfer = &chip->transfer;
    if (transfer->expect == EXPECT_COMMAND) {
        transfer->command = command_look_up(chip, sim, byte);
        transfer->code = byte;
        transfer->expect = transfer->command ? EXPECT_ARGUMENT : EXPECT_JUNK;
    } else if (transfer->expect == EXPECT_ARGUMENT) {
        transfer->expect = EXPECT_NOTHING;
        transfer->command->run(chip, sim, byte);
    } else {
        command_write_one_a_transfer(chip, sim, byte);
    }
}

/* ASSUMED: a code with no setting does nothing. */
static void stop(Chip *chip, Sim *sim)
{
    const ChipTransfer *transfer = &chip->transfer;
    if (transfer->expect == EXPECT_ARGUMENT && transfer->code != DISPLAY_DATA) {
        Finding *finding = chip_raise(chip, sim, RULE_BUS_PARTIAL);
        finding_describe(finding, "Command %02X (%s) was dropped: its second byte never came",
                         transfer->code, transfer->command->name);
        finding_advise(finding, "Send a command and its setting in the same transfer.");
    }
}

static ChipMode mode(const Chip *chip)
{
    ChipMode result = aip16c2x_mode(chip, &VARIANT);
    result.ram_end = result.scan.duty == 8 ? RAM_BYTES_8_COM : RAM_BYTES_4_COM;
    return result;
}

/* ASSUMED: the 1/4-duty map is regular to its end; the datasheet misprints row 1AH. */
static RamBit locate(unsigned duty, unsigned com, unsigned seg)
{
    return duty == 8 ? (RamBit){seg - SHARED_COMS, com} : locate_two_segs_a_byte(duty, com, seg);
}

static bool turns_on(uint8_t code)
{
    return code == SYSTEM_MODE;
}

static const char *missing_command(const Chip *chip)
{
    (void)chip;
    return "84 03 (system mode with both S and E)";
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    size_t count = 0;
    for (unsigned drive = chip->package->fixed_duty ? DRIVE_DUTY : 0;
         drive <= (DRIVE_DUTY | DRIVE_BIAS); drive++) {
        unsigned bias = drive & DRIVE_BIAS ? 4 : 3;
        for (unsigned step = 0; step <= IVA_DA; step++) {
            unsigned iva = (chip->registers[REG_IVA] & IVA_DE) | IVA_VE | step;
            DriveOption *option = &options[count++];
            *option = (DriveOption){drive & DRIVE_DUTY ? 8 : 4, bias,
                                    aip16c2x_vop(chip, &VARIANT, bias, iva), ""};
            snprintf(option->how, sizeof option->how, "send %02X %02X, then %02X %02X",
                     (unsigned)DRIVE_MODE, drive, (unsigned)IVA_SET, iva);
        }
    }
    return count;
}

const ChipModel AIP16C23 = {
    .name = "aip16c23",
    .title = "AiP16C23",
    .summary = "55 SEG x 4 COM or 51 x 8, 1/3 or 1/4 bias, read-back, blink, 16 drive voltages",
    .siblings = {"HT16C23"},
    .address = 0x3E,
    .packages = {{"lqfp64", 0, 55, 0}, {"lqfp48", SHARED_COMS, 39, 8}},
    .max_coms = 8,
    .shared_coms = SHARED_COMS,
    .ram_cells = RAM_BYTES_8_COM,
    .pointer_modulus = POINTER_A + 1,
    AIP16C2X_COMMON,
    .power = AIP16C2X_POWER(VLCD_INDEPENDENT),
    .commands = COMMANDS,
    .foreign_commands = FOREIGN_COMMANDS,
    .mode = mode,
    .locate = locate,
    .write = write,
    .stop = stop,
    .turns_on = turns_on,
    .missing_command = missing_command,
    .drive_options = drive_options,
};
