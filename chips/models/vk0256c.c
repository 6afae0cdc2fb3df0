/* VK0256C: 32 SEG x 8 COM at 1/4 bias, with a time base and watchdog. docs/chips/vk0256c.md has the
 * evidence, and bus/four_wire.c the frames.
 *
 * Pins: /CS, /WR, /RD, DATA, VDD, VLCD, OSCI, /IRQ (open drain), COM0-7, SEG0-31.
 * The commands are in COMMANDS below, as the datasheet lists them.
 *
 * Not modelled: rise and fall times, output resistance, whatever test mode does. */

#include "chips/engine.h"

#include <string.h>

enum { REG_SYSTEM, REG_LCD, REG_EXTERNAL, REG_SELECTOR, REG_IRQ, REG_RATE, REG_TEST };

enum { RAM_NIBBLES = 64, OSCILLATOR_HZ = 32768, FRAME_CYCLES = 512 };
enum { LCD_ON = 0x03, RATE_N = 0x07, RATE_F128 = 7 };
/* The bit that tells each command from its opposite. */
enum { ENABLE_BIT = 0x01, EXTERNAL_BIT = 0x04, IRQ_BIT = 0x08, NORMAL_BIT = 0x01 };

/* The 3 V column, and the 5 V one. ASSUMED: the second applies from 4.5 V. */
static const TimingTable TIMING =
    {
        .high_supply_from = 4500,
        .limits =
            {
                [TIMING_CLOCK_PERIOD] = {"FCLK1", .least = {TIME_S / 150000, TIME_S / 300000}},
                [TIMING_READ_PERIOD] = {"FCLK2", .least = {TIME_S / 75000, TIME_S / 150000}},
                [TIMING_CLOCK_LOW] = {"tCLK", .least = {3340 * TIME_NS, 1670 * TIME_NS}},
                [TIMING_CLOCK_HIGH] = {"tCLK", .least = {3340 * TIME_NS, 1670 * TIME_NS}},
                [TIMING_READ_LOW] = {"tCLK", .least = {6670 * TIME_NS, 3340 * TIME_NS}},
                [TIMING_READ_HIGH] = {"tCLK", .least = {6670 * TIME_NS, 3340 * TIME_NS}},
                [TIMING_CS_PULSE] = {"tCS", .least = {250 * TIME_NS, 250 * TIME_NS},
                                     .typical = true},
                [TIMING_DATA_SETUP] = {"tsu", .least = {120 * TIME_NS, 120 * TIME_NS},
                                       .typical = true},
                [TIMING_DATA_HOLD] = {"th", .least = {120 * TIME_NS, 120 * TIME_NS},
                                      .typical = true},
                [TIMING_CS_SETUP] = {"tsu1", .least = {100 * TIME_NS, 100 * TIME_NS},
                                     .typical = true},
                [TIMING_CS_HOLD] = {"th1", .least = {100 * TIME_NS, 100 * TIME_NS},
                                    .typical = true},
            },
        /* ASSUMED: with no output delay given, DATA is valid once it has had time to rise or fall.
         */
        .output_delay = {120 * TIME_NS, 120 * TIME_NS},
        .output_symbol = "tr, tf",
};

static void reset(Chip *chip)
{
    memset(chip->registers, 0, sizeof chip->registers);
    chip->registers[REG_RATE] = RATE_F128;
    chip->time_base = (TimeBase){0};
    chip->irq_source = IRQ_NONE;
    chip->pointer = 0;
}

static int64_t present_tick(const Chip *chip, const Sim *sim)
{
    return clock_ticks(&chip->clock, sim->now);
}

static void route_irq(Chip *chip)
{
    chip->irq_source = chip->registers[REG_IRQ] ? chip->registers[REG_SELECTOR] : IRQ_NONE;
}

/* ---- Commands ---- */

static void system_clock(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_SYSTEM] = code & ENABLE_BIT;
    EXPLAIN(sim, "system oscillator %s", on_off(code & ENABLE_BIT));
}

static void lcd(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_LCD] = code & ENABLE_BIT;
    EXPLAIN(sim, "bias generator %s", on_off(code & ENABLE_BIT));
}

/* In the four commands below, the lowest bit picks the watchdog over the time base. */
static uint8_t output_named_by(uint8_t code)
{
    return code & 1U ? IRQ_WATCHDOG : IRQ_TIME_BASE;
}

static const char *output_name(uint8_t selector)
{
    return selector == IRQ_WATCHDOG ? "watchdog" : selector == IRQ_TIME_BASE ? "time base" : "none";
}

static void disable_output(Chip *chip, Sim *sim, uint8_t code)
{
    /* ASSUMED: it leaves the selector alone when that is on the other output. */
    if (chip->registers[REG_SELECTOR] == output_named_by(code)) {
        chip->registers[REG_SELECTOR] = IRQ_NONE;
    }
    route_irq(chip);
    EXPLAIN(sim, "%s output off", output_name(output_named_by(code)));
}

static void enable_output(Chip *chip, Sim *sim, uint8_t code)
{
    /* ASSUMED: the counter starts with the first of these commands, and then keeps running. */
    time_base_start(&chip->time_base, present_tick(chip, sim));
    chip->registers[REG_SELECTOR] = output_named_by(code);
    route_irq(chip);
    EXPLAIN(sim, "%s to the IRQ output", output_name(output_named_by(code)));
}

static void clear_timer(Chip *chip, Sim *sim, uint8_t code)
{
    (void)code;
    time_base_clear(&chip->time_base, present_tick(chip, sim), false);
    EXPLAIN(sim, "clears the time base");
}

static void clear_watchdog(Chip *chip, Sim *sim, uint8_t code)
{
    (void)code;
    time_base_clear(&chip->time_base, present_tick(chip, sim), true);
    EXPLAIN(sim, "clears the watchdog and the time base");
}

static const char *clock_name(const Chip *chip)
{
    return chip->registers[REG_EXTERNAL] ? "external, on OSCI" : "the RC oscillator";
}

static void clock_source(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_EXTERNAL] = (code & EXTERNAL_BIT) != 0;
    EXPLAIN(sim, "the clock is %s", clock_name(chip));
}

static void irq_pin(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_IRQ] = (code & IRQ_BIT) != 0;
    route_irq(chip);
    EXPLAIN(sim, "/IRQ pin %s", on_off(code & IRQ_BIT));
}

static Setting rate_setting(const Chip *chip)
{
    unsigned hertz = 1U << chip->registers[REG_RATE];
    return setting("timer rate", "time base %u Hz, watchdog %g s", hertz, 4.0 / hertz);
}

static void rate(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_RATE] = code & RATE_N;
    time_base_set_prescale(&chip->time_base, present_tick(chip, sim), RATE_F128 - (code & RATE_N));
    EXPLAIN(sim, "%s", rate_setting(chip).value);
}

/* ASSUMED: it changes nothing else. */
static void test_mode(Chip *chip, Sim *sim, uint8_t code)
{
    bool test = !(code & NORMAL_BIT);
    chip->registers[REG_TEST] = test;
    EXPLAIN(sim, "test mode %s", on_off(test));
    if (test) {
        finding_describe(chip_raise(chip, sim, RULE_COMMAND_TEST_MODE),
                         "%02X (TEST) was sent; what the chip does then is not documented", code);
    }
}

static void tone(Chip *chip, Sim *sim, uint8_t code)
{
    (void)chip, (void)code;
    EXPLAIN(sim, "no effect, as there is no buzzer pin");
}

static const Command COMMANDS[] = {
    {0xFF, 0x00, "SYS DIS", system_clock},
    {0xFF, 0x01, "SYS EN", system_clock},
    {0xFF, 0x02, "LCD OFF", lcd},
    {0xFF, LCD_ON, "LCD ON", lcd},
    {0xFF, 0x04, "TIMER DIS", disable_output},
    {0xFF, 0x05, "WDT DIS", disable_output},
    {0xFF, 0x06, "TIMER EN", enable_output},
    {0xFF, 0x07, "WDT EN", enable_output},
    {0xFE, 0x0C, "CLR TIMER", clear_timer},
    {0xFE, 0x0E, "CLR WDT", clear_watchdog},
    {0xFC, 0x18, "RC 32K", clock_source},
    {0xFC, 0x1C, "EXT 32K", clock_source},
    {0xE8, 0x80, "IRQ DIS", irq_pin},
    {0xE8, 0x88, "IRQ EN", irq_pin},
    {0xE7, 0xA0, "F1", rate},
    {0xE7, 0xA1, "F2", rate},
    {0xE7, 0xA2, "F4", rate},
    {0xE7, 0xA3, "F8", rate},
    {0xE7, 0xA4, "F16", rate},
    {0xE7, 0xA5, "F32", rate},
    {0xE7, 0xA6, "F64", rate},
    {0xE7, 0xA7, "F128", rate},
    {0xFF, 0xE0, "TEST", test_mode},
    {0xFF, 0xE3, "NORMAL", test_mode},
    /* The HT1622's, which its libraries send. */
    {0xFF, 0x08, "TONE OFF", tone},
    {0xE0, 0x40, "TONE 4K", tone},
    {0xF0, 0x60, "TONE 2K", tone},
    {0},
};

static const ForeignCommand FOREIGN_COMMANDS[] = {
    {0xF0, 0x20, "the HT1621's BIAS command"},
    {0xFF, 0x09, "the HT1621's TONE ON"},
    {0xFC, 0x14, "the HT1621's XTAL 32K"},
    {0xF0, 0x70, "the HT1621's TONE 2K"},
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

/* ---- State ---- */

static ChipMode mode(const Chip *chip)
{
    const uint8_t *reg = chip->registers;
    /* SYS DIS stops only the RC oscillator. ASSUMED: LCD ON is remembered meanwhile. */
    bool running = reg[REG_SYSTEM] || reg[REG_EXTERNAL];
    bool enabled = running && reg[REG_LCD];
    return (ChipMode){
        .enabled = enabled,
        .clock = reg[REG_EXTERNAL] ? CLOCK_EXTERNAL
                 : running         ? CLOCK_INTERNAL
                                   : CLOCK_STOPPED,
        /* ASSUMED: line inversion, starting with N. */
        .scan = {.levels = &BIAS_QUARTER,
                 .duty = 8,
                 .frame_ticks = FRAME_CYCLES,
                 .first = POLARITY_N},
        .vop = volts(chip->power.supplies.vlcd),
        .ram_end = RAM_NIBBLES,
        .current_ua = enabled   ? at_present_vdd(chip, 80, 135)
                      : running ? at_present_vdd(chip, 8, 20)
                                : at_present_vdd(chip, 1, 2),
    };
}

static RamBit locate(unsigned duty, unsigned com, unsigned seg)
{
    (void)duty;
    return (RamBit){2 * seg + com / FRAME_CELL_BITS, com % FRAME_CELL_BITS};
}

static bool turns_on(uint8_t code)
{
    return code == LCD_ON;
}

static const char *missing_command(const Chip *chip)
{
    return chip->registers[REG_LCD]            ? "01 (SYS EN)"
           : chip->mode.clock != CLOCK_STOPPED ? "03 (LCD ON)"
                                               : "01 (SYS EN) with 03 (LCD ON)";
}

static size_t settings(const Chip *chip, Setting *list)
{
    const uint8_t *reg = chip->registers;
    Setting *next = list;
    *next++ = setting("oscillator", "%s", on_off(reg[REG_SYSTEM]));
    *next++ = setting("display", "%s", on_off(reg[REG_LCD]));
    *next++ = setting("drive", "1/8 duty, 1/4 bias");
    *next++ = setting("clock", "%s", clock_name(chip));
    *next++ = rate_setting(chip);
    *next++ = setting("IRQ output", "%s", output_name(reg[REG_SELECTOR]));
    *next++ = setting("/IRQ pin", "%s", on_off(reg[REG_IRQ]));
    *next++ = setting("test mode", "%s", on_off(reg[REG_TEST]));
    return (size_t)(next - list);
}

static size_t drive_options(const Chip *chip, DriveOption *options)
{
    options[0] = (DriveOption){8, 4, chip->mode.vop, "no command changes it"};
    return 1;
}

const ChipModel VK0256C = {
    .name = "vk0256c",
    .title = "VK0256C",
    .summary = "32 SEG x 8 COM, 1/4 bias, read-back, time base and watchdog, external clock",
    .siblings = {"HT1622"},
    .protocol = PROTOCOL_FOUR_WIRE,
    .packages = {{"lqfp52", 0, 32, 0}},
    .max_coms = 8,
    .ram_cells = RAM_NIBBLES,
    .cell_bits = 4,
    .pointer_modulus = RAM_NIBBLES,
    .readable = true,
    .has_oscin = true,
    .has_irq = true,
    .oscillator = OSCILLATOR_HZ * FREQUENCY_HZ,
    .ticks_per_cycle = 1,
    .slowest = 44.0 / 64,
    .fastest = 80.0 / 64,
    /* ASSUMED: no wait is needed after power-on. */
    .power = {.default_vdd = 3300, .min_vdd = 2400, .max_vdd = 5200, .vlcd = VLCD_UP_TO_VDD},
    .timing = &TIMING,
    .commands = COMMANDS,
    .foreign_commands = FOREIGN_COMMANDS,
    .reset = reset,
    .mode = mode,
    .locate = locate,
    .write = write,
    .turns_on = turns_on,
    .missing_command = missing_command,
    .settings = settings,
    .drive_options = drive_options,
};
