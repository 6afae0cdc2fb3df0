#pragma once

#include "Stream.h"

/* Data bits, parity and stop bits. The values are an AVR's, and have no effect. */
enum {
    SERIAL_5N1 = 0x00,
    SERIAL_6N1 = 0x02,
    SERIAL_7N1 = 0x04,
    SERIAL_8N1 = 0x06,
    SERIAL_5N2 = 0x08,
    SERIAL_6N2 = 0x0A,
    SERIAL_7N2 = 0x0C,
    SERIAL_8N2 = 0x0E,
    SERIAL_5E1 = 0x20,
    SERIAL_6E1 = 0x22,
    SERIAL_7E1 = 0x24,
    SERIAL_8E1 = 0x26,
    SERIAL_5E2 = 0x28,
    SERIAL_6E2 = 0x2A,
    SERIAL_7E2 = 0x2C,
    SERIAL_8E2 = 0x2E,
    SERIAL_5O1 = 0x30,
    SERIAL_6O1 = 0x32,
    SERIAL_7O1 = 0x34,
    SERIAL_8O1 = 0x36,
    SERIAL_5O2 = 0x38,
    SERIAL_6O2 = 0x3A,
    SERIAL_7O2 = 0x3C,
    SERIAL_8O2 = 0x3E
};

/* The console, which sends and receives at the baud rate. */
class HardwareSerial : public Stream
{
public:
    template <class... Settings> void begin(unsigned long baud = 9600, Settings...) { open(baud); }
    void end()
    {
        flush();
        open(0);
    }
    operator bool() const { return true; }

    using Print::write;
    size_t write(uint8_t character) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    int availableForWrite() override;
    void flush() override;

    int available() override;
    int peek() override;
    int read() override;

private:
    void open(unsigned long baud);

    int64_t character_time = 0, sent_at = 0, next_arrival = 0; /* in picoseconds */
    uint8_t received[63] = {};
    size_t first_received = 0, received_count = 0;
    bool is_remarked = false;
};

extern HardwareSerial Serial;
