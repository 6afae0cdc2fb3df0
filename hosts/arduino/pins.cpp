#include "hosts/arduino/mcu.h"

#include <Arduino.h>

namespace segsim_arduino
{

void set_pin(uint8_t number, bool output, bool latch)
{
    Busy busy;
    Mcu &state = mcu();
    Pin &pin = state.pins[number];
    bool was_low = pin.output && !pin.latch;
    pin.output = output;
    pin.latch = latch;
    if (!pin.wired) {
        if (was_low != (output && !latch) && stray_edge(&pin.stray, state.now_ns)) {
            char remark[sizeof STRAY_REMARK + 1];
            snprintf(remark, sizeof remark, STRAY_REMARK, String(number).c_str());
            segsim_bridge_remark(state.chip, remark);
        }
    } else if (state.wire_has_pins && pin.chip_pin <= SEGSIM_SDA) {
        return;
    } else if (output && !(latch && pin.open_drain)) {
        segsim_pin_write(chip_now(), pin.chip_pin, latch);
    } else {
        segsim_pin_release(chip_now(), pin.chip_pin);
    }
}

bool get_pin(uint8_t number)
{
    Busy busy;
    const Pin &pin = mcu().pins[number];
    return pin.wired ? segsim_pin_read(chip_now(), pin.chip_pin) : pin.latch;
}

} // namespace segsim_arduino

using namespace segsim_arduino;

void pinMode(uint8_t pin, uint8_t mode)
{
    pass(mcu().profile.pin_ns);
    Pin &state = mcu().pins[pin];
    bool output = mode == OUTPUT || mode == OUTPUT_OPEN_DRAIN;
    state.open_drain = mode == OUTPUT_OPEN_DRAIN;
    set_pin(pin, output, output ? state.latch : mode == INPUT_PULLUP);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    pass(mcu().profile.pin_ns);
    set_pin(pin, mcu().pins[pin].output, level != LOW);
}

int digitalRead(uint8_t pin)
{
    pass(mcu().profile.pin_ns);
    return get_pin(pin);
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
    const uint64_t conversion_ns = 104 * NS_PER_US; /* an Uno's: 13 cycles at 125 kHz */
    /* Not 0, which sketches divide by. An AVR survives that, and the host does not. */
    const int mid_scale = 512;
    pass(conversion_ns);
    return mid_scale;
}

void analogReference(uint8_t)
{
}

void analogWrite(uint8_t pin, int duty)
{
    pass(mcu().profile.pin_ns);
    set_pin(pin, true, duty > UINT8_MAX / 2);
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
