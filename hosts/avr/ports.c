/* The general-purpose pins. */

#include "hosts/avr/mcu.h"
#include "hosts/avr/opcodes.h"

#include <avr_extint.h>
#include <stdio.h>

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
    uint8_t bits = 0;
    /* simavr has SBI write back all that it read, which would toggle every pin that is high. */
    if (which == PORT_INPUT && opcode_writes_one_bit(instruction(avr), &bits)) {
        value = bits;
    }
    port->writers[which].write(avr, address, value, port->writers[which].context);
    port_update(port, avr->cycle + opcode_write_cycles(instruction(avr)));
}

static uint8_t read_port(avr_t *avr, avr_io_addr_t address, void *context)
{
    Port *port = context;
    unsigned first = (unsigned)(port - port->mcu->ports) * MCU_PORT_PINS;
    unsigned value = port->reader.read(avr, address, port->reader.context) & ~port->wired;
    uint8_t tested = UINT8_MAX;
    bool is_certain = opcode_tested_bits(instruction(avr), avr->data, &tested);
    /* While the wiring is being found, an input that is wired to nothing may be on the bus. */
    unsigned pins = port->wired | (tested & ~avr->data[port->model->r_ddr]);
    segsim_mcu_pass_until(mcu_time(port->mcu, avr->cycle));
    if (!is_certain) {
        return (uint8_t)(value | segsim_mcu_read_port(first, pins));
    }
    for (; pins; pins &= pins - 1) {
        unsigned bit = (unsigned)__builtin_ctz(pins);
        bool level =
            tested & 1U << bit ? segsim_mcu_read(first + bit) : segsim_mcu_peek(first + bit, NULL);
        value |= (unsigned)level << bit;
    }
    return (uint8_t)value;
}

/* ---- Wiring ---- */

/* The simulated MCU gives its two callbacks no context. */
static Mcu *named;

/* "D4" and "A0" are both a port's and Arduino's, whose meaning a sketch has. */
static int pin_number(const char *name)
{
    int on_port = segsim_mcu_port_pin_number(name);
    int on_board = part_board_pin_named(&named->pins, name);
    bool is_on_port = mcu_pin(named, on_port).mask && !(named->is_sketch && on_board != MCU_NO_PIN);
    if (!is_on_port && on_board == MCU_NO_PIN) {
        segsim_mcu_give_up("--map: the %s has no pin \"%s\"; name a port and a bit, like PB2%s",
                           named->avr->mmcu, name,
                           named->pins.board ? ", or a pin of its Arduino board" : "");
    }
    return is_on_port ? on_port : on_board;
}

static void pin_name(unsigned pin, char name[MCU_NAME_BYTES])
{
    segsim_mcu_port_pin_name(pin, name);
    for (unsigned number = 0; named->is_sketch && number <= UINT8_MAX; number++) {
        if (part_board_pin(&named->pins, number) == (int)pin) {
            snprintf(name, MCU_NAME_BYTES, "%u", number);
            return;
        }
    }
}

/* simavr looks at a low INT pin on every cycle, enabled or not, which makes a sleep as slow as
 * running. Only /IRQ can hold one low from outside. */
static void stop_polling_levels(Mcu *mcu)
{
    PortPin irq = mcu_pin(mcu, segsim_mcu_pin_on(SEGSIM_IRQ));
    avr_extint_t *interrupts = (avr_extint_t *)mcu_module(mcu, "extint", NULL);
    for (size_t i = 0; interrupts && i < EXTINT_COUNT; i++) {
        interrupts->eint[i].strict_lvl_trig =
            irq.mask == 1U << interrupts->eint[i].port_pin &&
            interrupts->eint[i].port_ioctl ==
                (uint32_t)AVR_IOCTL_IOPORT_GETIRQ(irq.port->model->name);
    }
}

void ports_rewire(Mcu *mcu)
{
    for (size_t i = 0; i < MAX_PORTS; i++) {
        mcu->ports[i].wired = 0;
    }
    for (SegsimPin chip_pin = SEGSIM_SCL; chip_pin <= SEGSIM_IRQ; chip_pin++) {
        PortPin pin = mcu_pin(mcu, segsim_mcu_pin_on(chip_pin));
        pin.port->wired |= pin.mask;
    }
    stop_polling_levels(mcu);
    for (Port *port = mcu->ports; port < mcu->ports + MAX_PORTS; port++) {
        port->stale = port->wired;
        port_update(port, mcu->avr->cycle);
    }
}

void ports_connect(Mcu *mcu)
{
    for (avr_io_t *module = NULL; (module = mcu_module(mcu, "port", module));) {
        avr_ioport_t *model = (avr_ioport_t *)module;
        Port *port = &mcu->ports[(model->name - 'A') % MAX_PORTS];
        *port = (Port){.mcu = mcu, .model = model};
        port->writers[PORT_OUTPUT] = mcu_take_register(mcu, model->r_port, write_port, port);
        port->writers[PORT_DIRECTION] = mcu_take_register(mcu, model->r_ddr, write_port, port);
        port->writers[PORT_INPUT] = mcu_take_register(mcu, model->r_pin, write_port, port);
        port->reader = mcu_take_reading(mcu, model->r_pin, read_port, port);
    }
    named = mcu;
    segsim_mcu_connect(&(McuPinNames){pin_number, pin_name, "pin", mcu->pins.scl, mcu->pins.sda});
    int scl = segsim_mcu_pin_on(SEGSIM_SCL);
    int sda = segsim_mcu_pin_on(SEGSIM_SDA);
    if ((scl == MCU_NO_PIN) != (sda == MCU_NO_PIN) && mcu->pins.scl != MCU_NO_PIN) {
        char name[MCU_NAME_BYTES];
        pin_name((unsigned)(scl == MCU_NO_PIN ? sda : scl), name);
        segsim_mcu_give_up("--map: pin %s is wired to two of the chip's", name);
    }
}

void ports_reset(Mcu *mcu)
{
    for (Port *port = mcu->ports; port < mcu->ports + MAX_PORTS; port++) {
        port->taken = port->level_set = port->shifting = 0;
    }
    ports_rewire(mcu);
}
