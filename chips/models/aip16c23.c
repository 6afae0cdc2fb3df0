/* AiP16C23, HT16C21, HT16C23 and HT16C24: 20 to 72 SEGs on I2C, at 1/4, 1/8 or 1/16 duty.
 * docs/chips/aip16c23.md has the evidence.
 *
 * Pins: SCL, SDA, VDD, VLCD, COM0-3, and the SEGs. The first SEGs become COM4 and up.
 *
 *   80  A6..A0              display data: the pointer, then data
 *   82  X..X Duty Bias      drive mode; on the HT16C24, X X X X Duty1 Bias1 Duty0 Bias0
 *   84  X..X S E            system mode
 *   86  X..X F              frame frequency
 *   88  X..X BK1 BK0        blinking frequency
 *   8A  X X DE VE DA3..DA0  internal voltage adjustment
 *
 * Not modelled: output resistance, the voltage follower, temperature. */

#include "chips/models/aip16c2x.h"

#include <stdio.h>

enum { OWN_COMS = 4, WIDEST_DUTY = 16 };
enum { DISPLAY_DATA = 0x80, DRIVE_MODE = 0x82, SYSTEM_MODE = 0x84, IVA_SET = 0x8A };
enum { DRIVE_DUTY1 = 0x08, DRIVE_BIAS1 = 0x04, DRIVE_DUTY = 0x02, DRIVE_BIAS = 0x01 };
enum { SYSTEM_S = 0x02, SYSTEM_E = 0x01, FRAME_F = 0x01 };

static const Ladder LADDER = {[3] = 16.875, [4] = 22.5, [5] = 28.125};

static unsigned duty_of(unsigned drive)
{
    return drive & DRIVE_DUTY1 ? WIDEST_DUTY : drive & DRIVE_DUTY ? 8 : 4;
}

static unsigned bias_of(unsigned drive)
{
    return drive & DRIVE_BIAS1 ? 5 : drive & DRIVE_BIAS ? 4 : 3;
}

static unsigned drive_fields(const Chip *chip)
{
    bool wide = chip->model->max_coms == WIDEST_DUTY;
    return DRIVE_DUTY | DRIVE_BIAS | (wide ? DRIVE_DUTY1 | DRIVE_BIAS1 : 0);
}

static void display_data(Chip *chip, Sim *sim, uint8_t value)
{
    EXPLAIN(sim, "pointer ");
    aip16c2x_set_pointer(chip, sim, value % chip->model->pointer_modulus);
}

static void drive_mode(Chip *chip, Sim *sim, uint8_t value)
{
    unsigned duty = duty_of(value & drive_fields(chip));
    unsigned fixed_duty = chip->package->fixed_duty;
    if (fixed_duty && duty != fixed_duty) {
        Finding *finding = chip_raise(chip, sim, RULE_COMMAND_FORBIDDEN);
        finding_describe(finding, "1/4 duty was asked for, but the LQFP48 package stays at 1/8");
        finding_advise(finding, "Set the Duty bit and use the 8-COM RAM map, or fit the LQFP64.");
        duty = fixed_duty;
    }
    chip->registers[REG_DUTY] = (uint8_t)duty;
    chip->registers[REG_BIAS] = (uint8_t)bias_of(value & drive_fields(chip));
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
    {0xFF, DISPLAY_DATA, EVERY_PART, "display data", display_data},
    {0xFF, DRIVE_MODE, EVERY_PART, "drive mode", drive_mode},
    {0xFF, SYSTEM_MODE, EVERY_PART, "system mode", system_mode},
    {0xFF, 0x86, EVERY_PART, "frame frequency", frame_frequency},
    {0xFF, 0x88, EVERY_PART, "blinking frequency", aip16c2x_set_blink},
    {0xFF, IVA_SET, EVERY_PART, "voltage adjustment", aip16c2x_set_iva},
    {0},
};

static const ForeignCommand FOREIGN_AT_0X38[] = {
    {0x60, 0x40, "the mode set of the PCF8576, which has the same address"},
    {0x78, 0x60, "the device select of the PCF8576, which has the same address"},
    {0xE0, 0x00, "the load data pointer command of the PCF8576, which has the same address"},
    {0},
};

static const ForeignCommand FOREIGN_AT_0X3E[] = {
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

/* The RAM is one string of bits, SEG after SEG, at every duty. ASSUMED: that holds to its end, as
 * the AiP16C23's datasheet misprints row 1AH, and for the HT16C21, whose maps were not seen. */
static RamBit locate(unsigned duty, unsigned com, unsigned seg)
{
    unsigned bit = (seg + OWN_COMS - duty) * duty + com;
    return (RamBit){bit / 8, bit % 8};
}

static ChipMode mode(const Chip *chip)
{
    const ChipModel *model = chip->model;
    ChipMode result = aip16c2x_mode(chip, LADDER);
    unsigned segs_on_die = model->shared_coms + model->ram_cells * 8 / model->max_coms;
    result.ram_end = locate(result.scan.duty, 0, segs_on_die).address;
    return result;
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
    static const uint8_t drives[] = {0x00, 0x01, 0x04, 0x02, 0x03, 0x06, 0x08, 0x09, 0x0C};
    unsigned fixed_duty = chip->package->fixed_duty;
    size_t count = 0;
    for (const uint8_t *drive = drives; drive < drives + LENGTH(drives); drive++) {
        bool exists =
            !(*drive & ~drive_fields(chip)) && (!fixed_duty || duty_of(*drive) == fixed_duty);
        for (unsigned step = 0; step <= IVA_DA && exists; step++) {
            unsigned iva = aip16c2x_iva_for(chip, step);
            DriveOption *option = &options[count++];
            *option = (DriveOption){duty_of(*drive), bias_of(*drive),
                                    aip16c2x_vop(chip, LADDER, bias_of(*drive), iva), ""};
            snprintf(option->how, sizeof option->how, "send %02X %02X, then %02X %02X",
                     (unsigned)DRIVE_MODE, *drive, (unsigned)IVA_SET, iva);
        }
    }
    return count;
}

extern const ChipFamily AIP16C23_FAMILY;

#define FAMILY                                                                                     \
    .family = &AIP16C23_FAMILY, AIP16C2X_COMMON, .commands = COMMANDS, .mode = mode,               \
    .locate = locate, .write = write, .stop = stop, .turns_on = turns_on,                          \
    .missing_command = missing_command, .drive_options = drive_options

#define EIGHT_COMS .duties = {4, 8}, .max_coms = 8, .shared_coms = 8 - OWN_COMS
#define OWN_VLCD .vlcd = VLCD_INDEPENDENT, .min_vop = 2400, .max_vop = 5500

static const ChipModel PARTS[] = {
    {
        .name = "aip16c23",
        .title = "AiP16C23",
        .summary = "55 SEG x 4 COM or 51 x 8, 1/3 or 1/4 bias, read-back, blink, 16 drive voltages",
        .address = 0x3E,
        /* ASSUMED: every row of the voltage table hangs from VLCD, though the last two say VDD. */
        .packages = {{"lqfp64", .seg_count = 55, .bonding = VLCD_ON_LADDER},
                     {"lqfp48", .first_seg = 4, .seg_count = 39, .fixed_duty = 8,
                      .bonding = VLCD_ON_LADDER}},
        EIGHT_COMS,
        .ram_cells = 0x34,
        .pointer_modulus = 0x40,
        .power = {AIP16C2X_POWER, OWN_VLCD, .min_off_time = 20 * TIME_MS, AIP16C2X_IDLE,
                  .running = {25, 35, CURRENT_TYPICAL}},
        .timing = &AIP16C2X_TIMING,
        .foreign_commands = FOREIGN_AT_0X3E,
        FAMILY,
    },
    {
        /* ASSUMED: the commands from 86 up, and VLCD at most VDD. */
        .name = "ht16c21",
        .title = "HT16C21",
        .summary = "20 SEG x 4 COM or 16 x 8, 1/3 or 1/4 bias, read-back, blink, 16 drive voltages",
        .address = 0x38,
        .packages = {{"sop28", .seg_count = 20, .bonding = VLCD_ON_LAST_SEG}},
        EIGHT_COMS,
        .ram_cells = 0x10,
        .pointer_modulus = 0x10,
        .power = {AIP16C2X_POWER, .vlcd = VLCD_UP_TO_VDD, .min_off_time = 20 * TIME_MS,
                  AIP16C2X_ASSUMED_IDLE, .running = {18, 25, CURRENT_ASSUMED},
                  .assumed = ASSUMED_WAIT | ASSUMED_VLCD},
        .timing = &HT16C21_TIMING,
        .foreign_commands = FOREIGN_AT_0X38,
        FAMILY,
    },
    {
        /* ASSUMED: the AiP16C23's limits and SEG pins, with VLCD bonded as on the HT16C24A. */
        .name = "ht16c23",
        .title = "HT16C23",
        .summary = "56 SEG x 4 COM or 52 x 8, 1/3 or 1/4 bias, read-back, blink, 16 drive voltages",
        .address = 0x3E,
        .packages = {{"lqfp64", .seg_count = 55, .bonding = VLCD_ON_VCCA2},
                     {"lqfp48", .first_seg = 4, .seg_count = 39, .fixed_duty = 8,
                      .bonding = VLCD_ON_VCCA2},
                     {"die", .seg_count = 56, .bonding = VLCD_OWN_PAD}},
        EIGHT_COMS,
        .ram_cells = 0x34,
        .pointer_modulus = 0x40,
        .power = {AIP16C2X_POWER, OWN_VLCD, .min_off_time = 20 * TIME_MS, AIP16C2X_ASSUMED_IDLE,
                  .running = {25, 35, CURRENT_ASSUMED},
                  .assumed = ASSUMED_WAIT | ASSUMED_RESET | ASSUMED_VLCD},
        .timing = &HT16C2X_ASSUMED_TIMING,
        .foreign_commands = FOREIGN_AT_0X3E,
        FAMILY,
    },
#ifdef __SIZEOF_INT128__
    {
        /* From the HT16C24A's datasheet. The die is taken to have VCCA2 on VDD. */
        .name = "ht16c24",
        .title = "HT16C24",
        .summary = "72 SEG x 4 COM, 68 x 8 or 60 x 16, 1/3 to 1/5 bias, read-back, blink",
        .aliases = {"ht16c24a"},
        .address = 0x3D,
        .packages = {{"lqfp80", .seg_count = 71, .bonding = VLCD_ON_VCCA2},
                     {"die", .seg_count = 72, .bonding = VLCD_ON_LAST_SEG}},
        .duties = {4, 8, WIDEST_DUTY},
        .max_coms = WIDEST_DUTY,
        .shared_coms = WIDEST_DUTY - OWN_COMS,
        .ram_cells = 0x78,
        .pointer_modulus = 0x80,
        .power = {AIP16C2X_POWER, OWN_VLCD, .min_off_time = 10 * TIME_MS, AIP16C2X_IDLE,
                  .running = {30, 40, CURRENT_TYPICAL}},
        .timing = &HT16C2X_TIMING,
        FAMILY,
    },
#endif
};

const ChipFamily AIP16C23_FAMILY = {
    "aip16c23", "20 to 72 SEG x 4, 8 or 16 COM, read-back, blink, 16 drive voltages", PARTS,
    LENGTH(PARTS)};
