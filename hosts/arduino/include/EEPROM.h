#pragma once

#include "avr/io.h"

#include <stdint.h>
#include <string.h>

/* An Uno's kilobyte, erased at the start of each run. */
class EEPROMClass
{
public:
    /* Not in capitals, where a sketch's own macros would meet them. */
    enum { cell_count = E2END + 1, erased_cell = 0xFF };

    bool begin(size_t = cell_count) { return true; }
    bool commit() { return true; }
    uint16_t length() const { return cell_count; }

    uint8_t &operator[](int address)
    {
        static uint8_t cells[cell_count];
        static uint8_t *const erased =
            static_cast<uint8_t *>(memset(cells, erased_cell, cell_count));
        return erased[static_cast<unsigned>(address) % cell_count];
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
