#include "hosts/arduino/board.h"

#include <Arduino.h>

namespace segsim_arduino
{

/* What would not work on the board. A missing pin still works here, since the sketch may be for a
 * larger board of the same family. */
static void check_pin(uint8_t number, Pin &pin)
{
    enum { ESP32_FIRST_INPUT = 34, ESP32_PINS = 40 };
    if (pin.is_remarked) {
        return;
    }
    pin.is_remarked = true;
    if (pin.owner && segsim_mcu_is_wired(number)) {
        segsim_mcu_remark("%s has pin %u, so digitalWrite() does nothing to it", pin.owner, number);
    } else if (is_avr() && number >= NUM_DIGITAL_PINS && number != UINT8_MAX) {
        segsim_mcu_remark("an Uno has no pin %u for digitalWrite(): its last is 19. For another "
                          "board, name it with --mcu, such as atmega2560 or esp32",
                          number);
    } else if (!is_avr() && pin.output && number >= ESP32_FIRST_INPUT && number < ESP32_PINS) {
        segsim_mcu_remark("on the original ESP32, pin %u can only be an input", number);
    } else if (!is_avr() && !pin.has_mode && segsim_mcu_is_wired(number)) {
        segsim_mcu_remark("pin %u is written before its pinMode(), which version 3 of the ESP32's "
                          "core ignores",
                          number);
    } else {
        pin.is_remarked = false;
    }
}

static void update_pin(uint8_t number)
{
    const Pin &pin = board().pins[number];
    if (!pin.owner) {
        bool drives = pin.output && !(pin.latch && pin.open_drain);
        segsim_mcu_drive(number, !drives ? MCU_RELEASE : pin.latch ? MCU_HIGH : MCU_LOW);
    }
}

void lend_pin(int number, const char *owner)
{
    board().pins[number].owner = owner;
    update_pin(static_cast<uint8_t>(number));
}

} // namespace segsim_arduino

using namespace segsim_arduino;

void pinMode(uint8_t pin, uint8_t mode)
{
    pass(board().profile.pin_time);
    Pin &state = board().pins[pin];
    state.has_mode = true;
    state.output = mode == OUTPUT || mode == OUTPUT_OPEN_DRAIN;
    state.open_drain = mode == OUTPUT_OPEN_DRAIN;
    if (is_avr() && !state.output) {
        state.latch = mode == INPUT_PULLUP;
    }
    /* An ESP32 takes the pin back from its peripheral. */
    state.owner = is_avr() ? state.owner : nullptr;
    segsim_mcu_pull(pin, mode == INPUT_PULLUP || state.open_drain);
    update_pin(pin);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    pass(board().profile.pin_time);
    Pin &state = board().pins[pin];
    state.latch = level != LOW;
    check_pin(pin, state);
    if (is_avr()) {
        segsim_mcu_pull(pin, state.latch);
    }
    update_pin(pin);
}

int digitalRead(uint8_t pin)
{
    pass(board().profile.pin_time);
    return segsim_mcu_read(pin);
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    int value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
        digitalWrite(clock_pin, LOW);
    }
    return static_cast<uint8_t>(value);
}

int analogRead(uint8_t)
{
    const McuTime conversion = 104 * MCU_US; /* an Uno's: 13 cycles at 125 kHz */
    /* Not 0, which sketches divide by. An AVR survives that, and the host does not. */
    const int mid_scale = 512;
    pass(conversion);
    return mid_scale;
}

void analogReference(uint8_t)
{
}

void analogWrite(uint8_t pin, int duty)
{
    pinMode(pin, OUTPUT);
    digitalWrite(pin, duty > UINT8_MAX / 2);
}

void tone(uint8_t pin, unsigned int, unsigned long)
{
    pinMode(pin, OUTPUT);
}

void noTone(uint8_t pin)
{
    digitalWrite(pin, LOW);
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us)
{
    const unsigned long start = micros();
    unsigned long edge = start;
    unsigned long edge_before = start;
    /* The end of any pulse under way, then the start and the end of the next. */
    for (bool in_pulse : {true, false, true}) {
        while ((digitalRead(pin) == level) == in_pulse) {
            if (micros() - start > timeout_us) {
                return 0;
            }
        }
        edge_before = edge;
        edge = micros();
    }
    return edge - edge_before;
}
