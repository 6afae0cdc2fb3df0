#include "hosts/sdk/core/pads.h"

#include <stdio.h>

/* More than setting its first level would take. */
enum { MANY_CHANGES = 8 };

typedef struct {
    PadMode mode;
    bool latch, was_ever_output;
    unsigned idle_changes;
} Pad;

static Pad pads[MCU_PINS];

static McuDrive drive_of(const Pad *pad)
{
    bool drives = pad->mode == PAD_OUTPUT || (pad->mode == PAD_OPEN_DRAIN && !pad->latch);
    return !drives ? MCU_RELEASE : pad->latch ? MCU_HIGH : MCU_LOW;
}

void segsim_pad_set_mode(unsigned pin, PadMode mode)
{
    Pad *pad = &pads[pin % MCU_PINS];
    if (mode != pad->mode) {
        segsim_cpu_settle();
        pad->mode = mode;
        pad->was_ever_output |= mode != PAD_INPUT;
        segsim_mcu_drive(pin, drive_of(pad));
    }
}

PadMode segsim_pad_mode(unsigned pin)
{
    return pads[pin % MCU_PINS].mode;
}

static void mind_idle_change(unsigned pin, Pad *pad)
{
    if (!pad->was_ever_output && ++pad->idle_changes == MANY_CHANGES) {
        char name[MCU_NAME_BYTES];
        segsim_platform.pins.name(pin, name);
        segsim_mcu_hint("%s", segsim_platform.output_hint);
        segsim_mcu_warn("keeps writing to pin %s, which it never made an output", name);
    }
}

void segsim_pads_write(unsigned first, uint32_t pins, uint32_t levels)
{
    uint32_t moved = 0;
    uint32_t driven[MCU_RELEASE + 1] = {0};
    for (; pins; pins &= pins - 1) {
        unsigned bit = (unsigned)__builtin_ctz(pins);
        Pad *pad = &pads[(first + bit) % MCU_PINS];
        if (pad->latch != (levels >> bit & 1U)) {
            pad->latch = !pad->latch;
            mind_idle_change(first + bit, pad);
            moved |= (uint32_t)(pad->mode == PAD_OUTPUT || pad->mode == PAD_OPEN_DRAIN) << bit;
            driven[drive_of(pad)] |= 1U << bit;
        }
    }
    if (moved) {
        segsim_cpu_settle();
        segsim_mcu_drive_port(first, moved, driven[MCU_LOW], driven[MCU_HIGH]);
    }
}

bool segsim_pad_latch(unsigned pin)
{
    return pads[pin % MCU_PINS].latch;
}

/* ---- /IRQ ---- */

static void (*on_irq_edge)(unsigned pin, bool level);
static bool irq_level;

static void look_at_irq(Alarm *alarm)
{
    unsigned pin = (unsigned)segsim_mcu_pin_on(SEGSIM_IRQ);
    McuTime until = MCU_NEVER;
    /* A command may start the time base at any moment. */
    McuTime latest = segsim_mcu_now() + MCU_MS;
    bool moved = segsim_mcu_peek(pin, &until) != irq_level;
    segsim_cpu_set_alarm(alarm, until < latest ? until : latest);
    if (moved) {
        irq_level = !irq_level;
        on_irq_edge(pin, irq_level);
    }
}

void segsim_pad_watch(unsigned pin, void (*on_edge)(unsigned pin, bool level))
{
    static Alarm alarm = {.ring = look_at_irq};
    if ((int)pin == segsim_mcu_pin_on(SEGSIM_IRQ)) {
        on_irq_edge = on_edge;
        irq_level = segsim_mcu_peek(pin, NULL);
        segsim_cpu_set_alarm(&alarm, on_edge ? segsim_mcu_now() : MCU_NEVER);
    }
}

int segsim_pad_number(const char *name)
{
    static const char *const prefixes[] = {"", "GP", "GPIO", "IO", "GPIO_NUM_"};
    int number = MCU_NO_PIN;
    for (size_t i = 0; number == MCU_NO_PIN && i < sizeof prefixes / sizeof *prefixes; i++) {
        number = segsim_mcu_pin_after(name, prefixes[i]);
    }
    return number;
}

void segsim_pad_name(unsigned pin, char name[MCU_NAME_BYTES])
{
    snprintf(name, MCU_NAME_BYTES, "%u", pin);
}
