/* The general-purpose pins. */

#include "hosts/avr/mcu.h"
#include "hosts/avr/opcodes.h"
#include "hosts/avr/parts.h"

#include <avr_extint.h>

/* ---- From the AVR to the chip ---- */

static void mind_strays(Port *port)
{
    Mcu *mcu = port->mcu;
    const uint8_t *data = mcu->avr->data;
    uint8_t low = data[port->model->r_ddr] & ~data[port->model->r_port];
    unsigned moved = (low ^ port->low) & ~port->wired;
    port->low = low;
    for (; moved; moved &= moved - 1) {
        int bit = __builtin_ctz(moved);
        if (stray_edge(&port->strays[bit], (uint64_t)(mcu_time(mcu, mcu->avr->cycle) / TIME_NS))) {
            char name[] = {'P', port->model->name, (char)('0' + bit), '\0'};
            wires_tell(&mcu->wires, LINK_REMARK, STRAY_REMARK, name);
        }
    }
}

/* The instruction being run, in a buffer that is safe to look ahead in. */
static const uint8_t *instruction(const avr_t *avr)
{
    static const uint8_t unknown[OPCODE_WINDOW_BYTES];
    return avr->pc + OPCODE_WINDOW_BYTES <= avr->flashend ? avr->flash + avr->pc : unknown;
}

static void write_port(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    Port *port = context;
    PortRegister which = address == port->model->r_port  ? PORT_OUTPUT
                         : address == port->model->r_ddr ? PORT_DIRECTION
                                                         : PORT_INPUT;
    avr_cycle_count_t cycle = avr->cycle + opcode_write_cycles(instruction(avr));
    uint8_t bits = 0;
    /* simavr has SBI write back all that it read, which would toggle every pin that is high. */
    if (which == PORT_INPUT && opcode_writes_one_bit(instruction(avr), &bits)) {
        value = bits;
    }
    spi_catch_up(port->mcu, cycle);
    port->writers[which].write(avr, address, value, port->writers[which].context);
    mind_strays(port);
    if (port->wired) {
        pins_update(port->mcu, mcu_time(port->mcu, cycle));
    }
}

/* ---- From the chip to the AVR ---- */

static uint8_t read_port(avr_t *avr, avr_io_addr_t address, void *context)
{
    Port *port = context;
    Mcu *mcu = port->mcu;
    SimTime time = mcu_time(mcu, avr->cycle);
    spi_catch_up(mcu, avr->cycle);
    uint8_t value = port->read(avr, address, port->model);
    PinMask levels = wires_levels(&mcu->wires, time);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        McuPin wire = mcu->wiring[pin];
        if (wire.port == port) {
            value = levels & PIN_BIT(pin) ? value | wire.mask : value & ~wire.mask;
        }
    }
    McuPin data = mcu->wiring[protocol_data(mcu->wires.twin.config.protocol)];
    if (data.port == port) {
        uint8_t tested = 0;
        bool certain = opcode_tested_bits(instruction(avr), avr->data, &tested);
        if (!certain || tested & data.mask) {
            wires_sample(&mcu->wires, time, certain);
        }
    }
    return value;
}

/* ---- Wiring ---- */

static void take_ports(Mcu *mcu)
{
    avr_io_t *module = NULL;
    while (mcu->port_count < MAX_PORTS && (module = mcu_module(mcu, "port", module))) {
        Port *port = &mcu->ports[mcu->port_count++];
        avr_ioport_t *model = (avr_ioport_t *)module;
        *port = (Port){.mcu = mcu, .model = model};
        port->writers[PORT_OUTPUT] = mcu_take_register(mcu, model->r_port, write_port, port);
        port->writers[PORT_DIRECTION] = mcu_take_register(mcu, model->r_ddr, write_port, port);
        port->writers[PORT_INPUT] = mcu_take_register(mcu, model->r_pin, write_port, port);
    }
}

static bool wire(Mcu *mcu, unsigned chip_pin, const char *name, Error *error)
{
    McuPin pin = pin_named(mcu, name);
    if (!pin.port) {
        return fail(error, "--map: the %s has no pin \"%s\"; name a port and a bit, like PB2",
                    mcu->avr->mmcu, name);
    }
    Port *port = pin.port;
    if (port->wired & pin.mask) {
        return fail(error, "--map: pin %s is wired to two of the chip's", name);
    }
    if (!port->wired) {
        avr_io_addr_t index = AVR_DATA_TO_IO(port->model->r_pin);
        port->read = mcu->avr->io[index].r.c;
        mcu->avr->io[index].r.c = read_port;
        mcu->avr->io[index].r.param = port;
    }
    port->wired |= pin.mask;
    mcu->wiring[chip_pin] = pin;
    return true;
}

/* simavr looks at a low INT pin on every cycle, enabled or not, which makes a sleep as slow as
 * running. Only /IRQ can hold one low from outside. */
static void stop_polling_levels(Mcu *mcu)
{
    const Port *irq_port = mcu->wiring[LINK_PIN_IRQ].port;
    avr_extint_t *interrupts = (avr_extint_t *)mcu_module(mcu, "extint", NULL);
    for (size_t i = 0; interrupts && i < EXTINT_COUNT; i++) {
        interrupts->eint[i].strict_lvl_trig =
            irq_port && mcu->wiring[LINK_PIN_IRQ].mask == 1U << interrupts->eint[i].port_pin &&
            interrupts->eint[i].port_ioctl ==
                (uint32_t)AVR_IOCTL_IOPORT_GETIRQ(irq_port->model->name);
    }
}

bool pins_connect(Mcu *mcu, Error *error)
{
    take_ports(mcu);
    const LinkWelcome *welcome = &mcu->wires.welcome;
    PartPins usual = part_pins(mcu->avr->mmcu);
    for (unsigned pin = 0; pin < LINK_PIN_COUNT; pin++) {
        const char *name = welcome->mcu.map[pin];
        if (!*name && pin <= PIN_SDA && welcome->pins & PIN_BIT(pin)) {
            name = pin == PIN_SCL ? usual.scl : usual.sda;
        }
        if (!name) {
            return fail(error, "the %s needs --map to say which pins are scl and sda",
                        mcu->avr->mmcu);
        }
        if (*name && !wire(mcu, pin, name, error)) {
            return false;
        }
    }
    return true;
}

void pins_reset(Mcu *mcu)
{
    stop_polling_levels(mcu);
    mcu->overrides = (Overrides){0};
    pins_update(mcu, mcu_time(mcu, mcu->avr->cycle));
}
