/* Starting the MCU, and wiring it to the chip. */

#include "hosts/arduino/mcu.h"

#include <Arduino.h>
#include <Wire.h>
#include <segsim_arduino.h>

namespace segsim_arduino
{

volatile std::sig_atomic_t Busy::depth, Busy::ever;

/* An Uno's pin call takes 54 cycles or a few more. ASSUMED: the ESP32's figures, which vary with
 * the version of its core. */
static const Profile PROFILES[] = {
    {"uno", 3375, 1000, BUFFER_LENGTH, true},
    {"esp32", 150, 250, TwoWire::LARGEST_BUFFER, false},
};

static Mcu the_mcu;

[[noreturn]] static void give_up(const String &why)
{
    segsim_bridge_give_up(the_mcu.chip, why.c_str());
}

static Profile profile_named(const char *name)
{
    for (const Profile &profile : PROFILES) {
        if (!*name || strcasecmp(name, profile.name) == 0) {
            return profile;
        }
    }
    give_up(String("--mcu: a sketch runs as uno or esp32, not \"") + name +
            "\"; --pin-time sets any speed");
}

static uint8_t pin_named(const char *name)
{
    static const struct {
        const char *name;
        uint8_t number;
    } names[] = {{"SS", SS},   {"MOSI", MOSI}, {"MISO", MISO},
                 {"SCK", SCK}, {"SDA", SDA},   {"SCL", SCL}},
      prefixes[] = {{"", 0}, {"D", 0}, {"GPIO", 0}, {"A", A0}};
    for (const auto &each : names) {
        if (strcasecmp(name, each.name) == 0) {
            return each.number;
        }
    }
    for (const auto &prefix : prefixes) {
        size_t length = strlen(prefix.name);
        if (strncasecmp(name, prefix.name, length) == 0 && isDigit(name[length])) {
            char *end = nullptr;
            unsigned long number = strtoul(name + length, &end, DEC);
            if (!*end && number <= 0UL + UINT8_MAX - prefix.number) {
                return static_cast<uint8_t>(number + prefix.number);
            }
        }
    }
    give_up(String("--map: \"") + name + "\" is no Arduino pin; write 10, A4 or SCK");
}

static void wire_as_mapped(Segsim *sim)
{
    if (segsim_bridge_has_pin(sim, SEGSIM_SCL)) {
        segsim_arduino_wire(SEGSIM_SCL, SCL);
        segsim_arduino_wire(SEGSIM_SDA, SDA);
    }
    bool taken[UINT8_MAX + 1] = {};
    for (int index = SEGSIM_SCL; index <= SEGSIM_IRQ; index++) {
        auto chip_pin = static_cast<SegsimPin>(index);
        const char *name = segsim_bridge_mapped(sim, chip_pin);
        if (*name) {
            uint8_t number = pin_named(name);
            if (taken[number]) {
                give_up(String("--map: pin ") + name + " is wired to two of the chip's");
            }
            taken[number] = true;
            segsim_arduino_wire(chip_pin, number);
        }
    }
}

Mcu &mcu()
{
    if (!the_mcu.chip) {
        Busy busy;
        Segsim *sim = segsim_bridge_open_endless(nullptr);
        if (!sim) {
            give_up(segsim_error());
        }
        segsim_arduino_use(sim);
    }
    return the_mcu;
}

} // namespace segsim_arduino

using namespace segsim_arduino;

Segsim *segsim_arduino_chip(void)
{
    return chip_now();
}

void segsim_arduino_use(Segsim *sim)
{
    the_mcu = Mcu();
    the_mcu.chip = sim;
    the_mcu.profile = profile_named(segsim_bridge_mcu(sim));
    the_mcu.profile.pin_ns = segsim_bridge_pin_ns(sim, the_mcu.profile.pin_ns);
    the_mcu.profile.call_ns = min(the_mcu.profile.call_ns, the_mcu.profile.pin_ns);
    segsim_bridge_free_pins(sim);
    wire_as_mapped(sim);
}

void segsim_arduino_wire(SegsimPin chip_pin, uint8_t arduino_pin)
{
    for (Pin &pin : mcu().pins) {
        pin.wired = pin.wired && pin.chip_pin != chip_pin;
    }
    the_mcu.pins[arduino_pin].wired = true;
    the_mcu.pins[arduino_pin].chip_pin = chip_pin;
}
