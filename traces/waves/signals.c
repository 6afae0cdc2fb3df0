#include "traces/waves/signals.h"

#include "traces/captures/recording/changes.h"

#include <stdarg.h>
#include <stdio.h>

static void add_logic(Signals *signals, const char *name, PinMask bit)
{
    LogicSignal *signal = &signals->logic[signals->logic_count++];
    snprintf(signal->name, sizeof signal->name, "%s", name);
    signal->bit = bit;
    signals->logic_bits |= bit;
}

PRINTF_LIKE(3, 4) static void add_voltage(Signals *signals, Voltage voltage, const char *name, ...)
{
    va_list arguments;
    va_start(arguments, name);
    vsnprintf(voltage.name, sizeof voltage.name, name, arguments);
    va_end(arguments);
    signals->voltages[signals->voltage_count++] = voltage;
}

static void add_curves(Signals *signals, PinMask pins)
{
    FOR_EACH_WIRE (pin, pins) {
        add_voltage(signals, (Voltage){.kind = VOLTAGE_LINE, .number = pin}, "%s_volts",
                    pin_name((Pin)pin));
    }
    add_voltage(signals, (Voltage){.kind = VOLTAGE_VIH}, "vih");
    add_voltage(signals, (Voltage){.kind = VOLTAGE_VIL}, "vil");
}

/* The first chip's pins go by their plain names. */
static void add_glass_pins(Signals *signals, const Chip *chip)
{
    size_t index = (size_t)chip->index;
    char prefix[24] = "";
    if (index > 0) {
        snprintf(prefix, sizeof prefix, "chip%d_", chip->index);
    }
    for (unsigned com = 0; com < chip_package_coms(chip->model, chip->package); com++) {
        add_voltage(signals, (Voltage){.kind = VOLTAGE_COM, .chip = index, .number = com},
                    "%scom%u", prefix, com);
    }
    for (SegMask segs = chip_package_segs(chip->package); segs; segs &= segs - 1) {
        unsigned seg = seg_lowest(segs);
        add_voltage(signals, (Voltage){.kind = VOLTAGE_SEG, .chip = index, .number = seg},
                    "%sseg%u", prefix, seg);
    }
}

void signals_list(Signals *signals, const Board *board, bool glass_pins)
{
    PinMask pins = protocol_pins(board->config.protocol);
    const Chip *first = board->config.chip_count > 0 ? &board->chips[0] : NULL;
    signals->logic_count = signals->voltage_count = 0;
    signals->logic_bits = 0;
    FOR_EACH_WIRE (pin, pins) {
        add_logic(signals, pin_name((Pin)pin), PIN_BIT(pin));
    }
    if (first && first->model->has_irq) {
        add_logic(signals, "irq", IRQ_BIT);
    }
    if (first && first->has_tone) {
        add_logic(signals, "bz", BZ_BIT);
        add_logic(signals, "bz_n", NOT_BZ_BIT);
    }
    if (glass_pins && board_has_curves(board)) {
        add_curves(signals, pins);
    }
    for (size_t index = 0; glass_pins && index < board->config.chip_count; index++) {
        add_glass_pins(signals, &board->chips[index]);
    }
}
