#include "hosts/arduino/mcu.h"

#include <Wire.h>

using namespace segsim_arduino;

TwoWire Wire;

enum { WIRE_OK = 0, WIRE_ADDRESS_NACK = 2, WIRE_DATA_NACK = 3, WIRE_OTHER_ERROR = 4 };

constexpr uint32_t DEFAULT_CLOCK_HZ = 100000;
constexpr uint8_t ADDRESS_MASK = 0x7F;

/* The rate that an AVR's eight-bit TWBR comes to. */
static uint32_t avr_clock(uint32_t hertz)
{
    const uint32_t fixed_cycles = 16;
    auto twbr = static_cast<uint8_t>((F_CPU / hertz - fixed_cycles) / 2);
    return static_cast<uint32_t>(F_CPU) / (fixed_cycles + 2 * twbr);
}

static bool has_begun()
{
    if (!mcu().wire_has_pins) {
        segsim_bridge_remark(mcu().chip, "Wire was used before Wire.begin(), and sent nothing");
        pass(mcu().profile.pin_ns);
    }
    return mcu().wire_has_pins;
}

/* Takes SCL and SDA from the port, or gives them back. */
static void take_pins(bool taken)
{
    Mcu &state = mcu();
    state.wire_has_pins = false;
    pass(state.profile.pin_ns);
    for (int number = 0; number <= UINT8_MAX; number++) {
        const Pin &pin = state.pins[number];
        if (pin.wired && pin.chip_pin <= SEGSIM_SDA) {
            set_pin(static_cast<uint8_t>(number), false, taken);
        }
    }
    state.wire_has_pins = taken;
}

bool TwoWire::begin(int, int, uint32_t hertz)
{
    /* An Uno's begin() always resets the clock, and an ESP32's only the first time. */
    if (mcu().profile.is_avr || !mcu().wire_has_pins) {
        take_pins(true);
        setClock(hertz);
    }
    sending_count = received_count = taken = 0;
    return true;
}

void TwoWire::end()
{
    take_pins(false);
}

void TwoWire::setClock(uint32_t hertz)
{
    Busy busy;
    hertz = hertz ? hertz : DEFAULT_CLOCK_HZ;
    clock_hz = mcu().profile.is_avr ? avr_clock(hertz) : hertz;
    segsim_i2c_set_clock(chip_now(), clock_hz);
}

void TwoWire::beginTransmission(int address)
{
    transmitting = true;
    target = static_cast<uint8_t>(address & ADDRESS_MASK);
    sending_count = 0;
}

size_t TwoWire::write(uint8_t value)
{
    const size_t limit = mcu().profile.wire_buffer;
    if (!transmitting) {
        return 0;
    }
    if (sending_count < limit) {
        sending[sending_count++] = value;
        return 1;
    }
    setWriteError();
    String remark = String("Wire's buffer holds ") + limit +
                    " bytes, so the rest of a longer transmission was dropped";
    segsim_bridge_remark(mcu().chip, remark.c_str());
    return 0;
}

size_t TwoWire::write(const uint8_t *bytes, size_t count)
{
    size_t written = Print::write(bytes, count);
    /* An Uno claims to have taken them all. */
    return mcu().profile.is_avr ? count : written;
}

uint8_t TwoWire::endTransmission(bool stop)
{
    size_t count = sending_count;
    transmitting = false;
    sending_count = 0;
    if (!has_begun()) {
        return WIRE_OTHER_ERROR;
    }
    SegsimI2cStatus status = exchange(target, sending, nullptr, count, stop);
    /* An ESP32 does not tell the two kinds of NACK apart. */
    return status == SEGSIM_I2C_OK                                  ? WIRE_OK
           : status == SEGSIM_I2C_DATA_NACK && mcu().profile.is_avr ? WIRE_DATA_NACK
                                                                    : WIRE_ADDRESS_NACK;
}

uint8_t TwoWire::requestFrom(int address, int count, int stop)
{
    size_t wanted = min(static_cast<size_t>(max(count, 0)), mcu().profile.wire_buffer);
    auto seven_bits = static_cast<uint8_t>(address & ADDRESS_MASK);
    bool answered =
        has_begun() && exchange(seven_bits, nullptr, received, wanted, stop) == SEGSIM_I2C_OK;
    taken = 0;
    received_count = answered ? wanted : 0;
    return static_cast<uint8_t>(received_count);
}

uint8_t TwoWire::requestFrom(int address, int count, uint32_t inner_address, int inner_size,
                             int stop)
{
    const int largest_inner_size = 3;
    if (inner_size > 0) {
        beginTransmission(address);
        for (int i = min(inner_size, largest_inner_size) - 1; i >= 0; i--) {
            write(inner_address >> 8 * i);
        }
        endTransmission(false);
    }
    return requestFrom(address, count, stop);
}

int TwoWire::available()
{
    pass(mcu().profile.call_ns);
    return static_cast<int>(received_count - taken);
}
