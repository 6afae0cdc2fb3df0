#include "sim/pins.h"

#include <string.h>

static const struct {
    const char *name;
    const char *label;
} PINS[PIN_COUNT] = {
    [PIN_SCL] = {"scl", "SCL"}, [PIN_SDA] = {"sda", "SDA"}, [PIN_CS] = {"cs", "/CS"},
    [PIN_WR] = {"wr", "/WR"},   [PIN_RD] = {"rd", "/RD"},   [PIN_DATA] = {"data", "DATA"},
};

const char *pin_name(Pin pin)
{
    return PINS[pin].name;
}

const char *pin_label(Pin pin)
{
    return PINS[pin].label;
}

bool pin_from_name(const char *name, Pin *pin)
{
    for (Pin each = 0; each < PIN_COUNT; each++) {
        if (strcmp(name, PINS[each].name) == 0) {
            *pin = each;
            return true;
        }
    }
    return false;
}
