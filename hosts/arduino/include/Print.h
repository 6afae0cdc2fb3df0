#pragma once

#include "Printable.h"
#include "WString.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print
{
public:
    virtual size_t write(uint8_t character) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    size_t write(const char *text, size_t count)
    {
        return write(reinterpret_cast<const uint8_t *>(text), count);
    }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    int getWriteError() const { return write_error; }
    void clearWriteError() { write_error = 0; }

    size_t print(const char *text) { return write(text); }
    size_t print(const __FlashStringHelper *text) { return print(String(text)); }
    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(const Printable &value) { return value.printTo(*this); }
    size_t print(char character) { return write(static_cast<uint8_t>(character)); }
    size_t print(unsigned char value, int base = DEC) { return print(+value, base); }
    size_t print(int value, int base = DEC) { return print(static_cast<long>(value), base); }
    size_t print(unsigned value, int base = DEC) { return print(value + 0ULL, base); }
    size_t print(unsigned long value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(long long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);

    size_t println() { return write("\r\n"); }
    template <class Value> size_t println(const Value &value)
    {
        size_t count = print(value);
        return count + println();
    }
    template <class Value> size_t println(const Value &value, int format)
    {
        size_t count = print(value, format);
        return count + println();
    }

    size_t printf(const char *format, ...) __attribute__((format(printf, 2, 3)));

protected:
    void setWriteError(int error = 1) { write_error = error; }

private:
    int write_error = 0;
};
