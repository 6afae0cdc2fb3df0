#include "hosts/arduino/board.h"

#include <Wire.h>

using namespace segsim_arduino;

TwoWire Wire;

enum {
    WIRE_OK = 0,
    WIRE_ADDRESS_NACK = 2,
    WIRE_DATA_NACK = 3,
    WIRE_OTHER_ERROR = 4,
    WIRE_TIMED_OUT = 5
};

constexpr uint32_t USUAL_HZ = 100000, FASTEST_HZ = 1000000;
constexpr uint8_t ADDRESS_MASK = 0x7F;

/* The rate that an AVR's eight-bit TWBR comes to. */
static uint32_t avr_clock(uint32_t hertz)
{
    const uint32_t fixed_cycles = 16;
    auto twbr = static_cast<uint8_t>((F_CPU / hertz - fixed_cycles) / 2);
    return static_cast<uint32_t>(F_CPU) / (fixed_cycles + 2 * twbr);
}

/* Without pins of its own it is wherever the chip is, since the sketch may be for any board. */
void TwoWire::choosePins(int &scl, int &sda) const
{
    bool has_own = sda_pin >= 0 && scl_pin >= 0 && (sda_pin != SDA || scl_pin != SCL);
    bool is_unos = is_avr() && board().is_named;
    scl = has_own ? scl_pin : is_unos ? SCL : +MCU_NO_PIN;
    sda = has_own ? sda_pin : is_unos ? SDA : +MCU_NO_PIN;
}

void TwoWire::enable(bool on)
{
    pass(board().profile.pin_time);
    int scl = MCU_NO_PIN;
    int sda = MCU_NO_PIN;
    choosePins(scl, sda);
    for (int pin : {scl != MCU_NO_PIN ? scl : segsim_mcu_pin_on(SEGSIM_SCL),
                    sda != MCU_NO_PIN ? sda : segsim_mcu_pin_on(SEGSIM_SDA)}) {
        if (pin >= 0 && pin < MCU_PINS) {
            board().pins[pin].output = false;
            lend_pin(pin, nullptr);
            lend_pin(pin, on ? "Wire" : nullptr);
        }
    }
    enabled = on;
}

bool TwoWire::begin(int sda, int scl, uint32_t hertz)
{
    /* An Uno's begin() always resets the clock, and an ESP32's only the first time. */
    if (board().profile.is_avr || !enabled) {
        sda_pin = sda < 0 ? sda_pin : sda;
        scl_pin = scl < 0 ? scl_pin : scl;
        enable(true);
        setClock(hertz);
        sending_count = received_count = taken = 0;
    }
    return true;
}

void TwoWire::setClock(uint32_t hertz)
{
    hertz = hertz ? hertz : USUAL_HZ;
    clock_hz = board().profile.is_avr ? avr_clock(hertz) : min(hertz, FASTEST_HZ);
}

/* An Uno's Wire does its work in an interrupt. */
bool TwoWire::timesOut()
{
    if (!is_avr() || !board().masked) {
        return false;
    }
    if (timeout_us == 0 || is_before_init()) {
        segsim_mcu_hint("%s", is_before_init()
                                  ? MOVE_TO_SETUP
                                  : "Wire cannot be used in an interrupt handler, or after "
                                    "noInterrupts(). Set a flag, and act on it in loop().");
        segsim_mcu_crash("hangs in Wire, as on an Uno: interrupts are off%s",
                         is_before_init() ? " before setup()" : "");
    }
    segsim_mcu_remark("Wire timed out, as on an Uno: it needs interrupts, and they were off");
    pass(timeout_us * MCU_US);
    return timed_out = true;
}

/* One part of a transfer. Returns what endTransmission() would. */
uint8_t TwoWire::exchange(int address, uint8_t *read, size_t count, bool stop)
{
    pass(board().profile.pin_time);
    if (!enabled && !is_avr()) {
        segsim_mcu_remark("Wire was used before Wire.begin(), and sent nothing");
        return WIRE_OTHER_ERROR;
    }
    if (timesOut()) {
        return WIRE_TIMED_OUT;
    }
    if (!enabled) {
        segsim_mcu_remark("Wire was used before Wire.begin(), which is what sets an Uno's clock to "
                          "100 kHz from the 1 MHz that it starts with");
        enable(true);
    }
    McuI2c bus = {};
    choosePins(bus.scl, bus.sda);
    bus.hertz = clock_hz ? clock_hz : FASTEST_HZ;
    bus.hint = "Wire makes this clock. Call Wire.begin(), and after it Wire.setClock(100000).";
    SegsimI2cStatus status = segsim_mcu_i2c(&bus, static_cast<unsigned>(address) & ADDRESS_MASK,
                                            read ? nullptr : sending, read, count, !stop);
    /* An ESP32 does not tell the two kinds of NACK apart. */
    return status == SEGSIM_I2C_OK                      ? WIRE_OK
           : status == SEGSIM_I2C_DATA_NACK && is_avr() ? WIRE_DATA_NACK
                                                        : WIRE_ADDRESS_NACK;
}

void TwoWire::beginTransmission(int address)
{
    if (is_held) {
        segsim_mcu_remark("a write to 0x%02X was never sent: an ESP32 holds what "
                          "endTransmission(false) ends until requestFrom() reads from that address",
                          target);
    }
    transmitting = true;
    is_held = false;
    target = static_cast<uint8_t>(address & ADDRESS_MASK);
    sending_count = 0;
}

size_t TwoWire::write(uint8_t value)
{
    const size_t limit = board().profile.wire_buffer;
    if (is_avr() ? !transmitting : !enabled) {
        segsim_mcu_remark("Wire.write() was used before Wire.%s(), and its byte was dropped",
                          is_avr() ? "beginTransmission" : "begin");
        return is_avr();
    }
    if (sending_count < limit) {
        sending[sending_count++] = value;
        return 1;
    }
    if (is_avr()) {
        setWriteError();
    }
    segsim_mcu_remark("Wire's buffer holds %zu bytes, so the rest of a longer transmission was "
                      "dropped",
                      limit);
    return 0;
}

size_t TwoWire::write(const uint8_t *bytes, size_t count)
{
    size_t written = Print::write(bytes, count);
    /* An Uno claims to have taken them all. */
    return is_avr() ? count : written;
}

uint8_t TwoWire::endTransmission(bool stop)
{
    transmitting = false;
    is_held = !board().profile.is_avr && !stop && enabled;
    uint8_t result = is_held ? +WIRE_OK : exchange(target, nullptr, sending_count, stop);
    sending_count = is_avr() ? 0 : sending_count;
    return result;
}

uint8_t TwoWire::requestFrom(int address, int count, int stop)
{
    size_t wanted = min(static_cast<size_t>(max(count, 0)), board().profile.wire_buffer);
    taken = received_count = 0;
    if (is_held && (address & ADDRESS_MASK) != target) {
        segsim_mcu_remark("an ESP32 refuses requestFrom(0x%02X) while it holds a write to 0x%02X "
                          "from endTransmission(false)",
                          address, target);
        return 0;
    }
    bool may_read = !is_held || exchange(target, nullptr, sending_count, false) == WIRE_OK;
    is_held = false;
    /* An ESP32's read always ends with a STOP. */
    if (may_read && exchange(address, received, wanted, stop || !is_avr()) == WIRE_OK) {
        received_count = wanted;
    }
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
    pass(board().profile.call_time);
    return static_cast<int>(received_count - taken);
}
