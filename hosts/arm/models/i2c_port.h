#pragma once

/* What the two generations of I2C share: the way from a controller to the bus. ASSUMED: its edges
 * are those of segsim's own I2C host at the programmed rate. Each piece schedules the block's event
 * for when it is over. */

#include "hosts/arm/models/models.h"

typedef enum { RESTING, STARTING, ADDRESSING, WRITING, READING, ACKNOWLEDGING, STOPPING } Piece;

typedef struct {
    McuI2c bus;
    Piece piece; /* under way */
    bool has_pins, has_warned;
    bool was_acknowledged; /* the last byte, whichever way it went */
    uint8_t received;
    SimTime read_from;
} I2cPort;

/* The clock's period is `shortest` with ideal edges, and may be up to `slack` longer. */
void i2c_port_start(Block *block, I2cPort *port, SimTime shortest, SimTime slack);
/* `piece` is ADDRESSING or WRITING. */
void i2c_port_write(Block *block, I2cPort *port, Piece piece, uint8_t byte);
/* Firmware may choose the ACK while the byte comes in, so this only waits for its eight bits. */
void i2c_port_begin_read(Block *block, I2cPort *port);
void i2c_port_end_read(Block *block, I2cPort *port, bool acknowledge);
void i2c_port_stop(Block *block, I2cPort *port);
/* ASSUMED: letting go of the lines in the middle of a transfer makes a STOP. */
void i2c_port_turn_off(Block *block, I2cPort *port, bool is_busy);

#define I2C_STUCK_HINT                                                                             \
    "If nothing acknowledged the address, the flag that it waits for never comes. Check the "      \
    "address, which the hardware takes shifted left by one, and add other devices with --device."
