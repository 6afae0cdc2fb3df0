#pragma once

#include "sim/pins.h"

typedef enum {
    PROTOCOL_I2C,
    PROTOCOL_TWO_WIRE,  /* the FZH1691's: SCL and SDA, LSB first, no address */
    PROTOCOL_FOUR_WIRE, /* the VK0256C's and HT1621's: /CS, /WR, /RD and DATA */
    PROTOCOL_COUNT
} Protocol;

/* As `--bus` takes it: "i2c", "two-wire", "four-wire". */
const char *protocol_name(Protocol protocol);
bool protocol_from_name(const char *name, Protocol *protocol);
PinMask protocol_pins(Protocol protocol);

#define DATA_LINES (PIN_BIT(PIN_SDA) | PIN_BIT(PIN_DATA))

/* The clock that writes, and the line that carries the bits. */
static inline Pin protocol_clock(Protocol protocol)
{
    return protocol == PROTOCOL_FOUR_WIRE ? PIN_WR : PIN_SCL;
}

static inline Pin protocol_data(Protocol protocol)
{
    return protocol == PROTOCOL_FOUR_WIRE ? PIN_DATA : PIN_SDA;
}

/* The four-wire bus: a frame opens with an ID, and its fields have these widths. */
enum { FRAME_ID_COMMAND = 4, FRAME_ID_WRITE = 5, FRAME_ID_READ = 6 };
enum { FRAME_ID_BITS = 3, FRAME_ADDRESS_BITS = 6, FRAME_CELL_BITS = 4, FRAME_COMMAND_BITS = 8 };
