#include "hosts/avr/mcu.h"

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

RegisterReader mcu_take_reading(Mcu *mcu, avr_io_addr_t address, avr_io_read_t read, void *context)
{
    avr_io_addr_t index = AVR_DATA_TO_IO(address);
    RegisterReader old = {mcu->avr->io[index].r.c, mcu->avr->io[index].r.param};
    mcu->avr->io[index].r.c = read;
    mcu->avr->io[index].r.param = context;
    return old;
}

PortPin mcu_pin(Mcu *mcu, int number)
{
    int port = number / MCU_PORT_PINS;
    int bit = number % MCU_PORT_PINS;
    bool exists = number >= 0 && port < MAX_PORTS && bit < CHAR_BIT && mcu->ports[port].model;
    return exists ? (PortPin){&mcu->ports[port], (uint8_t)(1U << bit)}
                  : (PortPin){&mcu->ports[MAX_PORTS], 0};
}

static avr_cycle_count_t follow_irq(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    Mcu *mcu = context;
    int number = segsim_mcu_pin_on(SEGSIM_IRQ);
    PortPin pin = mcu_pin(mcu, number);
    McuTime until = MCU_NEVER;
    segsim_mcu_pass_until(mcu_time(mcu, avr->cycle));
    bool level = segsim_mcu_peek((unsigned)number, &until);
    /* As an outside pull, or the next write to the port would raise it again. */
    pin.port->model->external.pull_mask = pin.mask;
    pin.port->model->external.pull_value = level ? pin.mask : 0;
    avr_raise_irq(pin.port->model->io.irq + __builtin_ctz(pin.mask), level);
    if (until != MCU_NEVER) {
        mcu_call_at(mcu, until, follow_irq);
    }
    return 0;
}

void port_update(Port *port, avr_cycle_count_t cycle)
{
    if (!port->model) {
        return;
    }
    Mcu *mcu = port->mcu;
    const uint8_t *data = mcu->avr->data;
    uint8_t outputs = data[port->model->r_ddr] & ~port->taken;
    uint8_t levels =
        (data[port->model->r_port] & ~port->level_set) | (port->levels_set & port->level_set);
    uint8_t low = outputs & ~levels;
    uint8_t high = outputs & levels;
    uint8_t moved = ((low ^ port->low) | (high ^ port->high) | port->stale) & ~port->shifting;
    port->low = low;
    port->high = high;
    port->stale = port->shifting;
    if (moved) {
        segsim_mcu_pass_until(mcu_time(mcu, cycle));
        segsim_mcu_drive_port((unsigned)(port - mcu->ports) * MCU_PORT_PINS, moved, low, high);
    }
    if (moved & port->wired && segsim_mcu_pin_on(SEGSIM_IRQ) != MCU_NO_PIN) {
        mcu_call_at(mcu, mcu_time(mcu, cycle), follow_irq);
    }
}
