#pragma once

#include "avr/eeprom.h"

class EEPROMClass
{
public:
    /* Not in capitals, where a sketch's own macros would meet them. */
    enum { cell_count = E2END + 1 };

    bool begin(size_t = cell_count) { return true; }
    bool commit() { return true; }
    uint16_t length() const { return cell_count; }

    uint8_t &operator[](int address)
    {
        return *segsim_eeprom_cell(static_cast<unsigned>(address) % cell_count);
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
