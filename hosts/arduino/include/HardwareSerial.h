#pragma once

#include "Stream.h"

#define SERIAL_8N1 6

/* The program's standard output and input. Sending takes no time. */
class HardwareSerial : public Stream
{
public:
    template <class... Settings> void begin(Settings...) {}
    void end() {}
    operator bool() const { return true; }

    using Print::write;
    size_t write(uint8_t character) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    int availableForWrite() override;
    void flush() override;

    int available() override { return peek() != EOF; }
    int peek() override;
    int read() override;

private:
    int next = EOF;
    unsigned long next_look_us = 0;
};

extern HardwareSerial Serial;
