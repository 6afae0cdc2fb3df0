#include "hosts/avr/parts.h"

#include "sim/macros.h"

#include <stddef.h>
#include <string.h>

enum { MOST_CORES = 8 };

static const struct {
    const char *cores[MOST_CORES];
    PartPins pins;
} FAMILIES[] = {
    {{"atmega8", "atmega48", "atmega88", "atmega168", "atmega328"},
     {"PC5", "PC4", "PB5", "PB3", "PB4"}},
    {{"atmega16", "atmega32", "atmega164", "atmega324", "atmega324a", "atmega644", "atmega1284"},
     {"PC0", "PC1", "PB7", "PB5", "PB6"}},
    {{"atmega64", "atmega128", "atmega1280", "atmega1281", "atmega2560", "atmega32u4",
      "atmega128rfa1", "atmega128rfr2"},
     {"PD0", "PD1", "PB1", "PB2", "PB3"}},
    /* The pins of the USI, which is not simulated, are where people bit-bang I2C too. */
    {{"attiny25", "attiny45", "attiny85"}, {"PB2", "PB0", NULL, NULL, NULL}},
};

PartPins part_pins(const char *core)
{
    for (size_t family = 0; family < LENGTH(FAMILIES); family++) {
        const char *const *cores = FAMILIES[family].cores;
        for (size_t i = 0; i < MOST_CORES && cores[i]; i++) {
            if (strcmp(core, cores[i]) == 0) {
                return FAMILIES[family].pins;
            }
        }
    }
    return (PartPins){0};
}
