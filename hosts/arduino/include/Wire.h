#pragma once

#include "Arduino.h"

/* An Uno's, which libraries cut their transfers to. With --mcu esp32 more fits. */
#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT 1

/* The controller's side only. */
class TwoWire : public Stream
{
public:
    enum { LARGEST_BUFFER = 128 };

    constexpr explicit TwoWire(int = 0) {}
    bool begin(int sda = -1, int scl = -1, uint32_t hertz = 0);
    void end() { enable(false); }
    void setClock(uint32_t hertz);
    uint32_t getClock() const { return clock_hz; }
    bool setPins(int sda, int scl)
    {
        sda_pin = enabled ? sda_pin : sda;
        scl_pin = enabled ? scl_pin : scl;
        return !enabled;
    }

    void setWireTimeout(uint32_t microseconds = 25000, bool = false) { timeout_us = microseconds; }
    void setTimeOut(uint16_t) {}
    bool getWireTimeoutFlag() const { return timed_out; }
    void clearWireTimeoutFlag() { timed_out = false; }

    void beginTransmission(int address);
    uint8_t endTransmission(bool stop = true);
    uint8_t requestFrom(int address, int count, int stop = true);
    uint8_t requestFrom(int address, int count, uint32_t inner_address, int inner_size, int stop);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }

    int available() override;
    int peek() override { return taken < received_count ? received[taken] : EOF; }
    int read() override { return taken < received_count ? received[taken++] : EOF; }

    void onReceive(void (*)(int)) {}
    void onRequest(void (*)()) {}

private:
    void choosePins(int &scl, int &sda) const;
    void enable(bool on);
    bool timesOut();
    uint8_t exchange(int address, uint8_t *read, size_t count, bool stop);

    uint8_t sending[LARGEST_BUFFER] = {};
    uint8_t received[LARGEST_BUFFER] = {};
    size_t sending_count = 0, received_count = 0, taken = 0;
    int sda_pin = -1, scl_pin = -1;
    uint32_t clock_hz = 0, timeout_us = 0;
    uint8_t target = 0;
    bool enabled = false, transmitting = false, timed_out = false;
    bool is_held = false; /* an ESP32 keeps a write with no STOP for the read that follows */
};

extern TwoWire Wire;
