#include "hosts/avr/mcu.h"

#include <ctype.h>
#include <string.h>

void mcu_call_at(Mcu *mcu, SimTime time, avr_cycle_timer_t timer)
{
    avr_cycle_count_t cycle =
        (avr_cycle_count_t)scale_up(time, mcu->frequency, TIME_S * FREQUENCY_HZ);
    avr_cycle_count_t now = mcu->avr->cycle;
    avr_cycle_timer_register(mcu->avr, cycle > now ? cycle - now : 1, timer, mcu);
}

avr_io_t *mcu_module(const Mcu *mcu, const char *kind, const avr_io_t *after)
{
    avr_io_t *module = after ? after->next : mcu->avr->io_port;
    while (module && strcmp(module->kind, kind) != 0) {
        module = module->next;
    }
    return module;
}

RegisterWriter mcu_take_register(Mcu *mcu, avr_io_addr_t address, avr_io_write_t write,
                                 void *context)
{
    avr_io_addr_t index = AVR_DATA_TO_IO(address);
    RegisterWriter old = {mcu->avr->io[index].w.c, mcu->avr->io[index].w.param};
    mcu->avr->io[index].w.c = write;
    mcu->avr->io[index].w.param = context;
    return old;
}

static avr_cycle_count_t follow_irq(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    Mcu *mcu = context;
    McuPin pin = mcu->wiring[LINK_PIN_IRQ];
    Board *twin = &mcu->wires.twin;
    SimTime until = TIME_NEVER;
    board_advance(twin, mcu_time(mcu, avr->cycle));
    bool level = chip_irq(&twin->chips[0], board_now(twin), &until);
    /* As an outside pull, or the next write to the port would raise it again. */
    pin.port->model->external.pull_mask = pin.mask;
    pin.port->model->external.pull_value = level ? pin.mask : 0;
    avr_raise_irq(pin.port->model->io.irq + __builtin_ctz(pin.mask), level);
    if (until != TIME_NEVER) {
        mcu_call_at(mcu, until, follow_irq);
    }
    return 0;
}

void pins_update(Mcu *mcu, SimTime time)
{
    const uint8_t *data = mcu->avr->data;
    const Overrides *overrides = &mcu->overrides;
    PinMask outputs = 0;
    PinMask high = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        McuPin wire = mcu->wiring[pin];
        if (wire.port) {
            outputs |= data[wire.port->model->r_ddr] & wire.mask ? PIN_BIT(pin) : 0;
            high |= data[wire.port->model->r_port] & wire.mask ? PIN_BIT(pin) : 0;
        }
    }
    high = (high & ~overrides->level_set) | (overrides->high & overrides->level_set);
    outputs &= ~overrides->taken;
    wires_drive(&mcu->wires, time,
                (Driver){(outputs & ~high) | (overrides->low & overrides->taken), outputs & high});
    if (mcu->wiring[LINK_PIN_IRQ].port) {
        mcu_call_at(mcu, time, follow_irq);
    }
}

McuPin pin_named(Mcu *mcu, const char *name)
{
    name += strlen(name) == strlen("PD4") && toupper((unsigned char)*name) == 'P';
    bool has_bit = strlen(name) == strlen("D4") && name[1] >= '0' && name[1] < '0' + CHAR_BIT;
    for (size_t i = 0; has_bit && i < mcu->port_count; i++) {
        if (mcu->ports[i].model->name == toupper((unsigned char)*name)) {
            return (McuPin){&mcu->ports[i], (uint8_t)(1U << (name[1] - '0'))};
        }
    }
    return (McuPin){0};
}

int pins_wired_to(Mcu *mcu, const char *name)
{
    McuPin wanted = pin_named(mcu, name ? name : "");
    for (Pin pin = 0; wanted.port && pin < PIN_COUNT; pin++) {
        if (mcu->wiring[pin].port == wanted.port && mcu->wiring[pin].mask == wanted.mask) {
            return (int)pin;
        }
    }
    return UNWIRED;
}
