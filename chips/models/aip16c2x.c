#include "chips/models/aip16c2x.h"

#include <string.h>

enum { TICKS_A_SECOND = AIP16C2X_CYCLES_A_SECOND * AIP16C2X_TICKS_PER_CYCLE };

static const unsigned FRAME_HZ[] = {80, 160};
static const unsigned BLINK_CYCLES[] = {0, 16384, 32768, 65536};
static const char *const BLINK_NAMES[] = {"off", "2 Hz", "1 Hz", "0.5 Hz"};

#define INPUTS                                                                                     \
    .high = SHARE_OF_VDD(70), .low = SHARE_OF_VDD(30), .most = ABOVE_VDD(300),                     \
    .sink_ua = {3000, 6000}, .sink_mv = {400, 400}

static const LevelTable LEVELS = {INPUTS};
static const LevelTable HOLTEK_LEVELS = {INPUTS, .most_assumed = true, .sink_assumed = true};
static const LevelTable ASSUMED_LEVELS = {INPUTS, .assumed = true, .most_assumed = true,
                                          .sink_assumed = true};

/* Standard mode from 2.4 V, fast mode from 3.0 V. ASSUMED: an output always takes its longest. */
#define AC_TABLE                                                                                   \
    .high_supply_from = 3000,                                                                      \
    .limits =                                                                                      \
        {                                                                                          \
            [TIMING_CLOCK_PERIOD] = {"fSCL", .least = {10000 * TIME_NS, 2500 * TIME_NS}},          \
            [TIMING_BUS_FREE] = {"tBUF", .least = {4700 * TIME_NS, 1300 * TIME_NS}},               \
            [TIMING_START_HOLD] = {"tHD:STA", .least = {4000 * TIME_NS, 600 * TIME_NS}},           \
            [TIMING_CLOCK_LOW] = {"tLOW", .least = {4700 * TIME_NS, 1300 * TIME_NS}},              \
            [TIMING_CLOCK_HIGH] = {"tHIGH", .least = {4000 * TIME_NS, 600 * TIME_NS}},             \
            [TIMING_START_SETUP] = {"tSU:STA", .least = {4700 * TIME_NS, 600 * TIME_NS}},          \
            [TIMING_DATA_HOLD] = {"tHD:DAT", .least = {0, 0}},                                     \
            [TIMING_DATA_SETUP] = {"tSU:DAT", .least = {250 * TIME_NS, 100 * TIME_NS}},            \
            [TIMING_STOP_SETUP] = {"tSU:STO", .least = {4000 * TIME_NS, 600 * TIME_NS}},           \
    },                                                                                             \
    .rise = {"tR", .most = {1000 * TIME_NS, 300 * TIME_NS}},                                       \
    .fall = {"tF", .most = {300 * TIME_NS, 300 * TIME_NS}},                                        \
    .spike_filter = {100 * TIME_NS, 50 * TIME_NS},                                                 \
    .output_delay = {3500 * TIME_NS, 900 * TIME_NS}, .output_symbol = "tAA"

const TimingTable AIP16C2X_TIMING = {AC_TABLE, .levels = &LEVELS};
const TimingTable HT16C2X_TIMING = {AC_TABLE, .levels = &HOLTEK_LEVELS};
const TimingTable HT16C21_TIMING = {AC_TABLE, .levels = &ASSUMED_LEVELS};
const TimingTable HT16C2X_ASSUMED_TIMING = {AC_TABLE, .levels = &ASSUMED_LEVELS, .assumed = true};

void aip16c2x_reset(Chip *chip)
{
    memset(chip->registers, 0, sizeof chip->registers);
    chip->registers[REG_DUTY] =
        (uint8_t)(chip->package->fixed_duty ? chip->package->fixed_duty : 4);
    chip->registers[REG_BIAS] = 3;
    chip->registers[REG_IVA] = IVA_DE | IVA_VE;
    chip->pointer = 0;
}

static bool drives_vlcd(const Chip *chip, unsigned iva)
{
    return (iva & (IVA_DE | IVA_VE)) == IVA_VE && chip->package->bonding != VLCD_ON_VCCA2;
}

double aip16c2x_vop(const Chip *chip, const Ladder ladder, unsigned bias, unsigned iva)
{
    unsigned bonding = chip->package->bonding;
    double vlcd = volts(chip->power.supplies.vlcd);
    double inner = bonding == VLCD_ON_VCCA2 ? vlcd : volts(chip->power.supplies.vdd);
    double ratio = ladder[bias] / (ladder[bias] + (iva & IVA_DA));
    switch (iva & (IVA_DE | IVA_VE)) {
    case 0:
        return vlcd;
    case IVA_VE:
        /* ASSUMED for the AiP16C23, whose table is only for DE=1. */
        return drives_vlcd(chip, iva) ? inner * ratio : vlcd;
    case IVA_DE:
        return inner;
    default:
        return (bonding == VLCD_ON_LADDER ? vlcd : inner) * ratio;
    }
}

unsigned aip16c2x_iva_for(const Chip *chip, unsigned step)
{
    unsigned bonding = chip->package->bonding;
    unsigned iva = (chip->registers[REG_IVA] & IVA_DE) | IVA_VE | step;
    if (drives_vlcd(chip, iva) && chip->power.supplies.vlcd_separate) {
        /* A shared pin with a supply on it can be neither an output nor a SEG. */
        return bonding == VLCD_ON_LAST_SEG ? 0 : iva | IVA_DE;
    }
    return bonding == VLCD_ON_VCCA2 ? iva | IVA_DE : iva;
}

ChipMode aip16c2x_mode(const Chip *chip, const Ladder ladder)
{
    static const BiasLevels *const levels[] = {
        [2] = &BIAS_HALF, &BIAS_THIRD, &BIAS_QUARTER, &BIAS_FIFTH};
    const ChipPackage *package = chip->package;
    const uint8_t *reg = chip->registers;
    bool running = reg[REG_OSCILLATOR];
    bool loses_seg = package->bonding == VLCD_ON_LAST_SEG && !(reg[REG_IVA] & IVA_DE);
    return (ChipMode){
        .enabled = running && reg[REG_DISPLAY],
        .clock = running ? CLOCK_INTERNAL : CLOCK_STOPPED,
        /* ASSUMED for all but the AiP16C22: line inversion, starting with P. */
        .scan = {.levels = levels[reg[REG_BIAS]],
                 .duty = reg[REG_DUTY],
                 .frame_ticks = TICKS_A_SECOND / FRAME_HZ[reg[REG_FAST_FRAME]],
                 .first = POLARITY_P},
        .blink_ticks = BLINK_CYCLES[reg[REG_BLINK]] * AIP16C2X_TICKS_PER_CYCLE,
        .lost_segs = loses_seg ? SEG_BIT(package->seg_count - 1) : 0,
        .vop = aip16c2x_vop(chip, ladder, reg[REG_BIAS], reg[REG_IVA]),
        .drives_vlcd = drives_vlcd(chip, reg[REG_IVA]),
    };
}

/* ---- Commands ---- */

void aip16c2x_set_pointer(Chip *chip, Sim *sim, unsigned address)
{
    /* ASSUMED: the pointer counts on through the gap, and wraps at its width. */
    ram_point(chip, sim, address, "the model drops writes there");
    chip->transfer.expect = EXPECT_DATA;
}

void aip16c2x_set_system(Chip *chip, Sim *sim, bool oscillator, bool display)
{
    chip->registers[REG_OSCILLATOR] = oscillator;
    chip->registers[REG_DISPLAY] = display;
    EXPLAIN(sim, "oscillator %s, display %s", on_off(oscillator), on_off(oscillator && display));
}

void aip16c2x_set_frame_rate(Chip *chip, Sim *sim, bool fast)
{
    chip->registers[REG_FAST_FRAME] = fast;
    EXPLAIN(sim, "%u Hz", FRAME_HZ[fast]);
}

void aip16c2x_set_blink(Chip *chip, Sim *sim, uint8_t value)
{
    chip->registers[REG_BLINK] = value & BLINK_BK;
    EXPLAIN(sim, "%s", BLINK_NAMES[value & BLINK_BK]);
}

static const char *drive_source(const Chip *chip, unsigned iva)
{
    bool from_vcca2 = chip->package->bonding == VLCD_ON_VCCA2;
    if (iva & IVA_VE && (iva & IVA_DE || !from_vcca2)) {
        return "internal adjustment";
    }
    return iva & IVA_DE && !from_vcca2 ? "VDD" : "the VLCD pin";
}

void aip16c2x_set_iva(Chip *chip, Sim *sim, uint8_t value)
{
    const Supplies *supplies = &chip->power.supplies;
    chip->registers[REG_IVA] = value & IVA_FIELDS;
    EXPLAIN(sim, "DE=%d VE=%d DA=%d, drive from %s", (value & IVA_DE) != 0, (value & IVA_VE) != 0,
            value & IVA_DA, drive_source(chip, value));

    bool from_pin = !(value & (IVA_DE | IVA_VE));
    if (from_pin && value & IVA_DA && supplies->vlcd == supplies->vdd) {
        Finding *finding = chip_raise(chip, sim, RULE_COMMAND_FORBIDDEN);
        finding_describe(finding,
                         "DA is %d with DE=0 and VE=0, but must be 0 while VLCD is tied to "
                         "VDD",
                         value & IVA_DA);
        finding_advise(finding, "Set VE to adjust the voltage inside the chip. If the board has a "
                                "resistor on VLCD, give the pin's voltage with --vlcd.");
        /* It is the right setting for a resistor on VLCD, which the traffic does not show. */
        finding_grade(finding, supplies->vlcd_separate ? SEVERITY_WARNING : SEVERITY_NOTE);
    }
}

size_t aip16c2x_settings(const Chip *chip, Setting *settings)
{
    const uint8_t *reg = chip->registers;
    Setting *next = settings;
    *next++ = setting("oscillator", "%s", on_off(reg[REG_OSCILLATOR]));
    *next++ = setting("display", "%s", on_off(reg[REG_DISPLAY]));
    *next++ = setting("drive", "1/%d duty, 1/%d bias", reg[REG_DUTY], reg[REG_BIAS]);
    *next++ = setting("frame rate", "%u Hz", FRAME_HZ[reg[REG_FAST_FRAME]]);
    *next++ = setting("blink", "%s", BLINK_NAMES[reg[REG_BLINK]]);
    *next++ =
        setting("voltage", "%s, step %d", drive_source(chip, reg[REG_IVA]), reg[REG_IVA] & IVA_DA);
    *next++ =
        setting("VLCD pin", "%s", reg[REG_IVA] & IVA_DE ? "deselected (DE=1)" : "selected (DE=0)");
    return (size_t)(next - settings);
}
