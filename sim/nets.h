#pragma once

#include "sim/pins.h"

/* An open-drain output only ever sets bits in `low`; a push-pull one uses both. */
typedef struct {
    PinMask low;
    PinMask high;
} Driver;

/* Every net has a pull-up. ASSUMED: when two drivers fight, the low one wins. */
typedef struct {
    Driver host;
    Driver chip;
    PinMask rising; /* let go, but not yet up to the chips' threshold */
} Nets;

static inline Driver driver_with(Driver driver, Pin pin, Drive drive)
{
    PinMask bit = PIN_BIT(pin);
    return (Driver){.low = (driver.low & ~bit) | (drive == DRIVE_LOW ? bit : 0),
                    .high = (driver.high & ~bit) | (drive == DRIVE_HIGH ? bit : 0)};
}

static inline PinMask nets_levels(const Nets *nets)
{
    return ALL_PINS & ~(nets->host.low | nets->chip.low | nets->rising);
}

static inline PinMask nets_fighting(const Nets *nets)
{
    return (nets->host.high & nets->chip.low) | (nets->host.low & nets->chip.high);
}
