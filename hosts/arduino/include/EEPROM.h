#pragma once

#include <stdint.h>
#include <string.h>

/* An Uno's kilobyte, erased at the start of each run. */
class EEPROMClass
{
public:
    enum { SIZE = 1024, ERASED = 0xFF };

    bool begin(size_t = SIZE) { return true; }
    bool commit() { return true; }
    uint16_t length() const { return SIZE; }

    uint8_t &operator[](int address)
    {
        static uint8_t cells[SIZE];
        static uint8_t *const erased = static_cast<uint8_t *>(memset(cells, ERASED, SIZE));
        return erased[static_cast<unsigned>(address) % SIZE];
    }
    uint8_t read(int address) { return (*this)[address]; }
    void write(int address, uint8_t value) { (*this)[address] = value; }
    void update(int address, uint8_t value) { write(address, value); }

    template <class Value> Value &get(int address, Value &value)
    {
        for (size_t i = 0; i < sizeof value; i++) {
            reinterpret_cast<uint8_t *>(&value)[i] = read(address++);
        }
        return value;
    }
    template <class Value> const Value &put(int address, const Value &value)
    {
        for (size_t i = 0; i < sizeof value; i++) {
            write(address++, reinterpret_cast<const uint8_t *>(&value)[i]);
        }
        return value;
    }
};

static EEPROMClass EEPROM;
