#pragma once

#include "sim/pins.h"

typedef enum {
    PROTOCOL_I2C,
    PROTOCOL_TWO_WIRE,  /* the FZH1691's: SCL and SDA, LSB first, no address */
    PROTOCOL_FOUR_WIRE, /* the VK0256C's: /CS, /WR, /RD and DATA */
    PROTOCOL_COUNT
} Protocol;

/* As `--bus` takes it: "i2c", "two-wire", "four-wire". */
const char *protocol_name(Protocol protocol);
bool protocol_from_name(const char *name, Protocol *protocol);
PinMask protocol_pins(Protocol protocol);
