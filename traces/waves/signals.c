#include "traces/waves/signals.h"

#include <stdio.h>

typedef struct {
    char text[8];
} Prefix;

/* The first chip's pins go by their plain names. */
static Prefix prefix_of(size_t chip)
{
    Prefix prefix = {""};
    if (chip > 0) {
        snprintf(prefix.text, sizeof prefix.text, "chip%c_", (char)('0' + chip));
    }
    return prefix;
}

static void add_logic(Signals *signals, const char *prefix, const char *name, PinMask bit)
{
    LogicSignal *signal = &signals->logic[signals->logic_count++];
    snprintf(signal->name, sizeof signal->name, "%s%s", prefix, name);
    signal->bit = bit;
    signals->logic_bits |= bit;
}

static void add_voltages(Signals *signals, size_t chip, bool is_com, unsigned first, unsigned end)
{
    for (unsigned number = first; number < end; number++) {
        Voltage *voltage = &signals->voltages[signals->voltage_count++];
        *voltage = (Voltage){.chip = chip, .is_com = is_com, .number = number};
        snprintf(voltage->name, sizeof voltage->name, "%s%s%u", prefix_of(chip).text,
                 is_com ? "com" : "seg", number);
    }
}

void signals_list(Signals *signals, const Board *board, bool glass_pins)
{
    signals->logic_count = signals->voltage_count = 0;
    signals->logic_bits = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (protocol_pins(board->config.protocol) & PIN_BIT(pin)) {
            add_logic(signals, "", pin_name(pin), PIN_BIT(pin));
        }
    }
    for (size_t index = 0; index < board->config.chip_count; index++) {
        const Chip *chip = &board->chips[index];
        if (chip->model->has_irq) {
            add_logic(signals, prefix_of(index).text, "irq", IRQ_BIT(index));
        }
        if (glass_pins) {
            const ChipPackage *package = chip->package;
            unsigned coms = package->fixed_duty ? package->fixed_duty : chip->model->max_coms;
            add_voltages(signals, index, true, 0, coms);
            add_voltages(signals, index, false, package->first_seg, package->seg_count);
        }
    }
}
