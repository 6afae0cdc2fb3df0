/* The commands of the VK0256C and HT1621 families, as their datasheets list them in
 * HT162X_COMMANDS below. bus/four_wire.c has the frames. */

#include "chips/models/ht162x.h"

#include "sim/bits.h"

#include <string.h>

enum { LCD_ON = 0x03, RATE_N = 0x07, RATE_F128 = 7, SOURCE_FIELD = 0x0C };
/* The bit that tells each command from its opposite. */
enum { ENABLE_BIT = 0x01, IRQ_BIT = 0x08, NORMAL_BIT = 0x01, LOW_PITCH_BIT = 0x20 };

/* ASSUMED: the cycles in a period of each tone. */
enum { HIGH_TONE_CYCLES = 8, LOW_TONE_CYCLES = 16 };

static const ChipDoubt WOKE_WITHOUT_LCD_ON = {
    "SYS EN came after SYS DIS with no new LCD ON. The model lights the glass again, but the "
    "datasheet has SYS DIS turn the bias generator off",
    "Send 03 (LCD ON) after 01 (SYS EN) when waking the chip."};

void ht162x_reset(Chip *chip)
{
    memset(chip->registers, 0, sizeof chip->registers);
    chip->registers[REG_SOURCE] = SOURCE_RC;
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
    uint8_t *reg = chip->registers;
    reg[REG_SYSTEM] = code & ENABLE_BIT;
    reg[REG_SLEPT] |= !reg[REG_SYSTEM] && reg[REG_SOURCE] != SOURCE_EXTERNAL;
    EXPLAIN(sim, "system oscillator %s", on_off(code & ENABLE_BIT));
}

static void lcd(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_LCD] = code & ENABLE_BIT;
    chip->registers[REG_SLEPT] = false;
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
    if (output_named_by(code) == IRQ_WATCHDOG && chip->model->dialect == HT1621) {
        time_base_stop(&chip->time_base, present_tick(chip, sim));
        EXPLAIN(sim, ", and the time base stops");
    }
}

static void enable_output(Chip *chip, Sim *sim, uint8_t code)
{
    /* ASSUMED: either command starts a counter that is not running. */
    time_base_start(&chip->time_base, present_tick(chip, sim));
    chip->registers[REG_SELECTOR] = output_named_by(code);
    route_irq(chip);
    EXPLAIN(sim, "%s to the IRQ output", output_name(output_named_by(code)));
}

static void clear_timer(Chip *chip, Sim *sim, uint8_t code)
{
    (void)code;
    time_base_clear(&chip->time_base, present_tick(chip, sim));
    EXPLAIN(sim, "clears the time base");
}

/* ASSUMED: the HT1622's, whose figure has a clear line for each, leaves the time base alone. */
static void clear_watchdog(Chip *chip, Sim *sim, uint8_t code)
{
    (void)code;
    time_base_clear_watchdog(&chip->time_base, present_tick(chip, sim));
    EXPLAIN(sim, "clears the watchdog");
    if (chip->model->dialect != HT1622) {
        time_base_clear(&chip->time_base, present_tick(chip, sim));
        EXPLAIN(sim, " and the time base");
    }
}

static const char *clock_name(const Chip *chip)
{
    static const char *const names[] = {[SOURCE_CRYSTAL] = "a crystal",
                                        [SOURCE_RC] = "the RC oscillator",
                                        [SOURCE_EXTERNAL] = "external, on OSCI"};
    return names[chip->registers[REG_SOURCE]];
}

static void clock_source(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_SOURCE] = (uint8_t)field(code, SOURCE_FIELD);
    EXPLAIN(sim, "the clock is %s", clock_name(chip));
}

static void bias(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_DRIVE] = code & (BIAS_COMMAND | BIAS_AB | BIAS_C);
    EXPLAIN(sim, "1/%u duty, 1/%u bias", ht1621_duty(code), ht1621_bias(code));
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

static Setting tone_setting(const Chip *chip)
{
    return setting("tone", "%s, %d kHz", on_off(chip->registers[REG_TONE]),
                   chip->registers[REG_LOW_PITCH] ? 2 : 4);
}

static void explain_tone(const Chip *chip, Sim *sim)
{
    EXPLAIN(sim, "%s",
            chip->has_tone ? tone_setting(chip).value : "no effect, as there is no buzzer pin");
}

static void tone(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_TONE] = code & ENABLE_BIT;
    explain_tone(chip, sim);
}

/* The HT1622 has no TONE ON, and starts with the choice of a pitch. */
static void pitch(Chip *chip, Sim *sim, uint8_t code)
{
    chip->registers[REG_LOW_PITCH] = (code & LOW_PITCH_BIT) != 0;
    chip->registers[REG_TONE] |= chip->model->dialect == HT1622;
    explain_tone(chip, sim);
}

enum {
    TIMED = VK0256C | HT1622 | HT1621,
    EIGHT_COM = VK0256C | HT1622,
    FOUR_COM = HT1621 | TM1621D
};

/* The VK0256C lists no tones, and takes those that the HT1622's libraries send. */
const Command HT162X_COMMANDS[] = {
    {0xFF, 0x00, EVERY_PART, "SYS DIS", system_clock},
    {0xFF, 0x01, EVERY_PART, "SYS EN", system_clock},
    {0xFF, 0x02, EVERY_PART, "LCD OFF", lcd},
    {0xFF, LCD_ON, EVERY_PART, "LCD ON", lcd},
    {0xFF, 0x04, TIMED, "TIMER DIS", disable_output},
    {0xFF, 0x05, TIMED, "WDT DIS", disable_output},
    {0xFF, 0x06, TIMED, "TIMER EN", enable_output},
    {0xFF, 0x07, TIMED, "WDT EN", enable_output},
    {0xFF, 0x08, TIMED, "TONE OFF", tone},
    {0xFF, 0x09, HT1621, "TONE ON", tone},
    {0xFE, 0x0C, VK0256C | HT1621, "CLR TIMER", clear_timer},
    {0xFF, 0x0D, HT1622, "CLR TIMER", clear_timer},
    {0xFE, 0x0E, VK0256C | HT1621, "CLR WDT", clear_watchdog},
    {0xFF, 0x0F, HT1622, "CLR WDT", clear_watchdog},
    {0xFC, 0x14, FOUR_COM, "XTAL 32K", clock_source},
    {0xFC, 0x18, EIGHT_COM, "RC 32K", clock_source},
    {0xFC, 0x18, FOUR_COM, "RC 256K", clock_source},
    {0xFC, 0x1C, EIGHT_COM, "EXT 32K", clock_source},
    {0xFC, 0x1C, HT1621, "EXT 256K", clock_source},
    {0xFC, 0x20, FOUR_COM, "BIAS, 2 COM", bias},
    {0xFC, 0x24, FOUR_COM, "BIAS, 3 COM", bias},
    {0xFC, 0x28, FOUR_COM, "BIAS, 4 COM", bias},
    {0xE0, 0x40, TIMED, "TONE 4K", pitch},
    {0xF0, 0x60, EIGHT_COM, "TONE 2K", pitch},
    {0xE0, 0x60, HT1621, "TONE 2K", pitch},
    {0xE8, 0x80, TIMED, "IRQ DIS", irq_pin},
    {0xE8, 0x88, TIMED, "IRQ EN", irq_pin},
    {0xE7, 0xA0, VK0256C | HT1621, "F1", rate},
    {0xE7, 0xA1, VK0256C | HT1621, "F2", rate},
    {0xE7, 0xA2, VK0256C | HT1621, "F4", rate},
    {0xE7, 0xA3, VK0256C | HT1621, "F8", rate},
    {0xE7, 0xA4, VK0256C | HT1621, "F16", rate},
    {0xE7, 0xA5, VK0256C | HT1621, "F32", rate},
    {0xE7, 0xA6, VK0256C | HT1621, "F64", rate},
    {0xE7, 0xA7, VK0256C | HT1621, "F128", rate},
    {0xE8, 0xA0, HT1622, "F1 to F128", rate},
    {0xFF, 0xE0, EVERY_PART, "TEST", test_mode},
    {0xFF, 0xE3, EVERY_PART, "NORMAL", test_mode},
    {0},
};

/* ---- State ---- */

ChipMode ht162x_mode(const Chip *chip)
{
    const uint8_t *reg = chip->registers;
    /* SYS DIS cannot stop an external clock. ASSUMED: LCD ON is remembered meanwhile, and with XTAL
     * 32K what is on OSCI is a crystal, which does stop. */
    bool running = reg[REG_SYSTEM] || reg[REG_SOURCE] == SOURCE_EXTERNAL;
    int64_t tone_cycles = reg[REG_LOW_PITCH] ? LOW_TONE_CYCLES : HIGH_TONE_CYCLES;
    return (ChipMode){
        .enabled = running && reg[REG_LCD],
        .clock = !running                       ? CLOCK_STOPPED
                 : reg[REG_SOURCE] == SOURCE_RC ? CLOCK_INTERNAL
                                                : CLOCK_EXTERNAL,
        .tone_ticks = reg[REG_TONE] ? tone_cycles : 0,
        .vop = volts(chip->power.supplies.vlcd),
        .ram_end = chip->model->pointer_modulus,
        .doubt = reg[REG_SLEPT] ? &WOKE_WITHOUT_LCD_ON : NULL,
    };
}

bool ht162x_turns_on(uint8_t code)
{
    return code == LCD_ON;
}

const char *ht162x_missing_command(const Chip *chip)
{
    return chip->registers[REG_LCD]            ? "01 (SYS EN)"
           : chip->mode.clock != CLOCK_STOPPED ? "03 (LCD ON)"
                                               : "01 (SYS EN) with 03 (LCD ON)";
}

size_t ht162x_settings(const Chip *chip, Setting *list)
{
    const uint8_t *reg = chip->registers;
    const ScanMode *scan = &chip->mode.scan;
    Setting *next = list;
    *next++ = setting("oscillator", "%s", on_off(reg[REG_SYSTEM]));
    *next++ = setting("display", "%s", on_off(reg[REG_LCD]));
    *next++ = setting("drive", "1/%u duty, 1/%u bias%s", scan->duty, scan->levels->bias,
                      chip->model->dialect & FOUR_COM && !reg[REG_DRIVE] ? ", never set" : "");
    *next++ = setting("clock", "%s", clock_name(chip));
    if (chip->model->has_irq) {
        *next++ = rate_setting(chip);
        *next++ = setting("IRQ output", "%s", output_name(reg[REG_SELECTOR]));
        *next++ = setting("/IRQ pin", "%s", on_off(reg[REG_IRQ]));
    }
    if (chip->has_tone) {
        *next++ = tone_setting(chip);
    }
    *next++ = setting("test mode", "%s", on_off(reg[REG_TEST]));
    return (size_t)(next - list);
}
