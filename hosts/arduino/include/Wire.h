#pragma once

#include "Arduino.h"

/* An Uno's, which libraries cut their transfers to. With --mcu esp32 more fits. */
#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT 1

/* The controller's side only. It reaches the chip's SCL and SDA whichever pins it is given. */
class TwoWire : public Stream
{
public:
    enum { LARGEST_BUFFER = 128 };

    constexpr explicit TwoWire(int = 0) {}
    bool begin(int sda = -1, int scl = -1, uint32_t hertz = 0);
    void end();
    void setClock(uint32_t hertz);
    uint32_t getClock() const { return clock_hz; }
    bool setPins(int, int) { return true; }

    /* No chip here stretches the clock, so nothing times out. */
    void setWireTimeout(uint32_t = 0, bool = false) {}
    void setTimeOut(uint16_t) {}
    bool getWireTimeoutFlag() const { return false; }
    void clearWireTimeoutFlag() {}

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
    uint8_t sending[LARGEST_BUFFER] = {};
    uint8_t received[LARGEST_BUFFER] = {};
    size_t sending_count = 0, received_count = 0, taken = 0;
    uint32_t clock_hz = 0;
    uint8_t target = 0;
    bool transmitting = false;
};

extern TwoWire Wire;
