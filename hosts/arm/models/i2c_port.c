#include "hosts/arm/models/i2c_port.h"

#include "hosts/arm/soc/routes.h"

#include <limits.h>

enum { TOP_HERTZ = 10 * MHZ };

/* ASSUMED: if a standard rate is among those that the edges allow, the firmware meant that one. */
static uint32_t choose_rate(SimTime shortest, SimTime slack)
{
    static const uint32_t standard[] = {100000, 400000, 1000000};
    for (size_t i = 0; i < LENGTH(standard); i++) {
        SimTime period = TIME_S / standard[i];
        if (period >= shortest && period <= shortest + slack) {
            return standard[i];
        }
    }
    return (uint32_t)time_max(TIME_S / time_max(shortest, TIME_S / TOP_HERTZ), 1);
}

static void check_pins(Block *block, I2cPort *port)
{
    Soc *soc = block->soc;
    if (port->has_warned) {
        return;
    }
    if (!port->has_pins) {
        port->has_warned = true;
        segsim_mcu_hint("Set both pins to the I2C's alternate function, open-drain, once their "
                        "port's clock is on.");
        segsim_mcu_warn("starts a transfer on %s, but has given it no pin for %s, in %s",
                        block->row.name, port->bus.scl == MCU_NO_PIN ? "SCL" : "SDA",
                        soc_place(soc).text);
    } else if (!route_is_open_drain(soc, port->bus.sda)) {
        port->has_warned = true;
        segsim_mcu_remark("assumed: %s, the SDA of %s, works although it is push-pull; make it "
                          "open-drain, or it may fight each ACK",
                          pin_text(port->bus.sda).text, block->row.name);
    }
}

static void await(Block *block, I2cPort *port, Piece piece, unsigned clocks)
{
    port->piece = piece;
    SimTime alone = block->soc->now + clocks * TIME_S / port->bus.hertz;
    block_schedule(block, port->has_pins ? time_max(port->bus.done_at, block->soc->now) : alone);
}

void i2c_port_start(Block *block, I2cPort *port, SimTime shortest, SimTime slack)
{
    port->bus.scl = route_find(block, I2C_SCL);
    port->bus.sda = route_find(block, I2C_SDA);
    port->bus.hertz = choose_rate(shortest, slack);
    port->bus.hint = "The I2C peripheral makes this clock. Lower its speed (CCR or TIMINGR), and "
                     "check that it was worked out for the clock that the peripheral gets.";
    port->has_pins = port->bus.scl != MCU_NO_PIN && port->bus.sda != MCU_NO_PIN;
    soc_sync(block->soc);
    check_pins(block, port);
    if (port->has_pins) {
        segsim_mcu_i2c_start(&port->bus);
    }
    await(block, port, STARTING, 1);
}

void i2c_port_write(Block *block, I2cPort *port, Piece piece, uint8_t byte)
{
    soc_sync(block->soc);
    port->was_acknowledged = port->has_pins && segsim_mcu_i2c_write(&port->bus, byte);
    await(block, port, piece, CHAR_BIT + 1);
}

void i2c_port_begin_read(Block *block, I2cPort *port)
{
    port->piece = READING;
    port->read_from = block->soc->now;
    block_schedule(block, port->read_from + CHAR_BIT * TIME_S / port->bus.hertz);
}

void i2c_port_end_read(Block *block, I2cPort *port, bool acknowledge)
{
    /* If segsim has been brought further meanwhile, the byte is that much late. */
    segsim_mcu_pass_until(port->read_from);
    port->was_acknowledged = acknowledge;
    port->received = port->has_pins ? segsim_mcu_i2c_read(&port->bus, acknowledge) : UINT8_MAX;
    await(block, port, ACKNOWLEDGING, 1);
}

void i2c_port_stop(Block *block, I2cPort *port)
{
    soc_sync(block->soc);
    if (port->has_pins) {
        segsim_mcu_i2c_stop(&port->bus);
    }
    await(block, port, STOPPING, 1);
}

void i2c_port_turn_off(Block *block, I2cPort *port, bool is_busy)
{
    if (is_busy && port->piece != STOPPING) {
        i2c_port_stop(block, port);
    }
    port->piece = RESTING;
    block_schedule(block, TIME_NEVER);
}
