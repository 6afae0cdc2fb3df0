/* Starting the board, and naming its pins. */

#include "hosts/arduino/board.h"

#include <Arduino.h>
#include <Wire.h>
#include <segsim_arduino.h>

namespace segsim_arduino
{

/* An Uno's pin call takes 54 cycles or a few more. ASSUMED: the ESP32's times, which vary with the
 * version of its core. */
static const Profile PROFILES[] = {
    {"uno", 3375 * MCU_NS, MCU_US, BUFFER_LENGTH, 65, true},
    {"esp32", 150 * MCU_NS, 250 * MCU_NS, TwoWire::LARGEST_BUFFER, 129, false},
};

static Board the_board;
static bool is_constructed;

static Profile profile_named(const char *name)
{
    for (const Profile &profile : PROFILES) {
        if (!*name || strcasecmp(name, profile.name) == 0) {
            return profile;
        }
    }
    segsim_mcu_give_up("--mcu: on the host a sketch runs as uno or esp32, not \"%s\". --pin-time "
                       "sets any speed, and --sketch takes an AVR part too, such as atmega2560",
                       name);
}

static int pin_number(const char *name)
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
        int number = segsim_mcu_pin_after(name, prefix.name);
        if (number != MCU_NO_PIN) {
            return number + prefix.number;
        }
    }
    return MCU_NO_PIN;
}

static void reset(const McuOptions &options)
{
    static const McuPinNames names = {pin_number, nullptr, "Arduino pin; write 10, A4 or SCK", SCL,
                                      SDA};
    the_board = Board();
    Profile &profile = the_board.profile = profile_named(options.name);
    profile.pin_time = options.pin_time ? options.pin_time : profile.pin_time;
    profile.call_time = min(profile.call_time, profile.pin_time);
    the_board.is_named = *options.name;
    the_board.masked = is_before_init();
    segsim_mcu_connect(&names);
}

Board &board()
{
    if (!the_board.profile.name) {
        reset(segsim_mcu_open(MCU_HOSTED));
    }
    return the_board;
}

bool is_avr()
{
    return the_board.profile.is_avr || !the_board.profile.name;
}

bool is_before_init()
{
    return is_avr() && !is_constructed;
}

/* The core is linked last, so this follows the sketch's constructors, whoever has main(). */
__attribute__((constructor)) static void init()
{
    if (is_before_init() && the_board.profile.name) {
        the_board.masked = false;
        the_board.ticks = {segsim_mcu_now(), 0, 0};
    }
    is_constructed = true;
}

} // namespace segsim_arduino

using namespace segsim_arduino;

Segsim *segsim_arduino_chip(void)
{
    board();
    return segsim_mcu_chip();
}

void segsim_arduino_use(Segsim *sim)
{
    reset(segsim_mcu_use(sim));
}

void segsim_arduino_wire(SegsimPin chip_pin, uint8_t arduino_pin)
{
    board();
    segsim_mcu_wire(chip_pin, arduino_pin);
}
