#include "hosts/arduino/mcu.h"

#include <Arduino.h>
#include <poll.h>
#include <sys/uio.h>
#include <unistd.h>

using namespace segsim_arduino;

HardwareSerial Serial;

/* Standard input is looked at as often as a character could come at 9600 baud. */
constexpr unsigned long CHARACTER_US = 1000;
constexpr int TRANSMIT_ROOM = 63;

size_t HardwareSerial::write(uint8_t character)
{
    /* Nothing is printed after the end of the run. */
    Busy busy;
    pass(mcu().profile.call_ns);
    chip_now();
    if (character != '\r') {
        putchar(character);
    }
    if (character == '\n') {
        flush();
    }
    return 1;
}

int HardwareSerial::availableForWrite()
{
    return TRANSMIT_ROOM;
}

void HardwareSerial::flush()
{
    fflush(stdout);
}

int HardwareSerial::peek()
{
    unsigned long now = micros();
    if (next != EOF || now < next_look_us) {
        return next;
    }
    pollfd input = {STDIN_FILENO, POLLIN, 0};
    uint8_t character = 0;
    const iovec into = {&character, 1};
    const timespec at_once = {};
    /* Not poll() and read(): a sketch's variables of those names would be linked in their place. */
    if (ppoll(&input, 1, &at_once, nullptr) > 0 && readv(STDIN_FILENO, &into, 1) == 1) {
        next = character;
    } else {
        next_look_us = now + CHARACTER_US;
        flush();
    }
    return next;
}

int HardwareSerial::read()
{
    int character = peek();
    next = EOF;
    return character;
}
