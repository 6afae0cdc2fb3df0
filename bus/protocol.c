#include "bus/protocol.h"

#include <string.h>

static const char *const NAMES[PROTOCOL_COUNT] = {
    [PROTOCOL_I2C] = "i2c",
    [PROTOCOL_TWO_WIRE] = "two-wire",
    [PROTOCOL_FOUR_WIRE] = "four-wire",
};

const char *protocol_name(Protocol protocol)
{
    return NAMES[protocol];
}

bool protocol_from_name(const char *name, Protocol *protocol)
{
    for (Protocol each = 0; each < PROTOCOL_COUNT; each++) {
        if (strcmp(name, NAMES[each]) == 0) {
            *protocol = each;
            return true;
        }
    }
    return false;
}

PinMask protocol_pins(Protocol protocol)
{
    PinMask two_wires = PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA);
    return protocol == PROTOCOL_FOUR_WIRE ? ALL_PINS & ~two_wires : two_wires;
}
