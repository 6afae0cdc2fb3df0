#pragma once

#include "Arduino.h"

/* Nothing is attached: what is written is dropped, and nothing arrives. */
class SoftwareSerial : public Stream
{
public:
    SoftwareSerial(uint8_t, uint8_t, bool = false) {}
    void begin(long) {}
    void end() {}
    bool listen() { return false; }
    bool stopListening() { return true; }
    bool isListening() const { return true; }
    bool overflow() { return false; }
    operator bool() const { return true; }

    using Print::write;
    size_t write(uint8_t) override { return 1; }
    int available() override { return peek() != EOF; }
    int read() override { return peek(); }
    int peek() override
    {
        yield(); /* so that time passes in a loop that waits for a character */
        return EOF;
    }
};
