#include "hosts/avr/parts.h"

#include "hosts/mcu/mcu.h"
#include "sim/macros.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_CORES = 8, DECIMAL = 10 };

#define P(port, bit) (((port) - 'A') * MCU_PORT_PINS + (bit))
#define NONE MCU_NO_PIN
#define PINS_OF_THE_LARGE P('D', 0), P('D', 1), P('B', 1), P('B', 2), P('B', 3), P('B', 0)

#define UNO "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5"
#define LEONARDO "D2D3D1D0D4C6D7E6B4B5B6B7D6C7B3B1B2B0F7F6F5F4F1F0D4D7B4B5B6D6D5"
#define MEGA                                                                                       \
    "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"         \
    "L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7"

static const struct {
    const char *cores[MOST_CORES];
    PartPins pins;
} FAMILIES[] = {
    {{"atmega8", "atmega48", "atmega88", "atmega168", "atmega328"},
     {P('C', 5), P('C', 4), P('B', 5), P('B', 3), P('B', 4), P('B', 2), UNO, 14}},
    {{"atmega16", "atmega32", "atmega164", "atmega324", "atmega324a", "atmega644", "atmega1284"},
     {P('C', 0), P('C', 1), P('B', 7), P('B', 5), P('B', 6), P('B', 4), NULL, 0}},
    {{"atmega128", "atmega1281", "atmega128rfa1", "atmega128rfr2"}, {PINS_OF_THE_LARGE, NULL, 0}},
    {{"atmega1280", "atmega2560"}, {PINS_OF_THE_LARGE, MEGA, 54}},
    {{"atmega32u4"}, {PINS_OF_THE_LARGE, LEONARDO, 18}},
    /* The pins of the USI, which is not simulated, are where people bit-bang I2C too. */
    {{"attiny25", "attiny45", "attiny85"},
     {P('B', 2), P('B', 0), NONE, NONE, NONE, NONE, "B0B1B2B3B4B5", UINT8_MAX}},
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
    return (PartPins){NONE, NONE, NONE, NONE, NONE, NONE, NULL, 0};
}

int part_board_pin(const PartPins *pins, unsigned number)
{
    if (!pins->board || number >= strlen(pins->board) / 2) {
        return NONE;
    }
    const char *name = pins->board + (size_t)2 * number;
    return P(name[0], name[1] - '0');
}

int part_board_pin_named(const PartPins *pins, const char *name)
{
    const struct {
        const char *name;
        int pin;
    } names[] = {{"SCL", pins->scl},   {"SDA", pins->sda},   {"SCK", pins->sck},
                 {"MOSI", pins->mosi}, {"MISO", pins->miso}, {"SS", pins->ss}};
    for (size_t i = 0; i < LENGTH(names); i++) {
        if (strcasecmp(name, names[i].name) == 0) {
            return names[i].pin;
        }
    }
    int prefix = toupper((unsigned char)*name);
    const char *digits = name + (prefix == 'A' || prefix == 'D');
    char *end = NULL;
    unsigned long number = strtoul(digits, &end, DECIMAL);
    return isdigit((unsigned char)*digits) && !*end && number <= UINT8_MAX
               ? part_board_pin(pins, (unsigned)number + (prefix == 'A' ? pins->first_analog : 0))
               : NONE;
}

RegisterField part_sleep_mode(const char *core)
{
    enum { SMCR = 0x53, MCUCR = 0x55 };
    static const struct {
        const char *core;
        unsigned mask;
    } older[] = {{"atmega8", 0x20},   {"atmega16", 0x20},   {"atmega32", 0x20},
                 {"atmega128", 0x10}, {"attiny2313", 0x50}, {"attiny2313a", 0x50},
                 {"attiny4313", 0x50}};
    for (size_t i = 0; i < LENGTH(older); i++) {
        if (strcmp(core, older[i].core) == 0) {
            return (RegisterField){MCUCR, older[i].mask};
        }
    }
    return strstr(core, "tiny") ? (RegisterField){MCUCR, 0x10} : (RegisterField){SMCR, 0x04};
}

#define LARGER "which has more memory"
#define OLDER "which lacks the peripherals that the B adds"
#define PORTS_ALONE "whose ports are the same, but not its timers, ADC or interrupts"

const Sibling *part_sibling(const char *part)
{
    static const Sibling siblings[] = {
        {"atmega64", "atmega128", LARGER},
        {"atmega640", "atmega1280", LARGER},
        {"atmega16u4", "atmega32u4", LARGER},
        {"at90usb82", "at90usb162", LARGER},
        {"atmega2561", "atmega2560", "which has more pins"},
        {"atmega48pb", "atmega48", OLDER},
        {"atmega88pb", "atmega88", OLDER},
        {"atmega168pb", "atmega168", OLDER},
        {"atmega328pb", "atmega328", OLDER},
        {"attiny26", "attiny84", PORTS_ALONE},
        {"attiny261", "attiny84", PORTS_ALONE},
        {"attiny461", "attiny84", PORTS_ALONE},
        {"attiny861", "attiny84", PORTS_ALONE},
    };
    for (size_t i = 0; i < LENGTH(siblings); i++) {
        if (strcmp(part, siblings[i].part) == 0) {
            return &siblings[i];
        }
    }
    return NULL;
}
