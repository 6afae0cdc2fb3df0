#pragma once

/* A correct AiP16C22 library in the Arduino manner, unlike the reference driver: no copy of the
 * RAM, 400 kHz, the display on first, 160 Hz frames, reads after a STOP, contrast in per cent. */

#include <Wire.h>

class Unbuffered22
{
public:
    bool begin()
    {
        Wire.begin();
        Wire.setClock(400000);
        delay(2);
        return display(true) && blink(0) && contrast(100) && clear();
    }

    bool clear()
    {
        bool done = true;
        for (int address = 21; address >= 0 && done; address--) {
            done = send(address, 0);
        }
        return done;
    }

    bool read(uint8_t com, uint8_t seg, bool &on)
    {
        int value = fetch(seg >> 1);
        on = bitRead(value, bitOf(com, seg));
        return value >= 0;
    }

    bool write(uint8_t com, uint8_t seg, bool on)
    {
        int value = fetch(seg >> 1);
        return value >= 0 && send(seg >> 1, bitWrite(value, bitOf(com, seg), on));
    }

    bool display(bool on)
    {
        return send(on ? 0x9C : 0x98);
    }
    bool blink(uint8_t code)
    {
        return send(0xC0 | code);
    }
    bool contrast(int percent)
    {
        return send(0x70 | map(percent, 0, 100, 15, 0));
    }

private:
    static const uint8_t ADDRESS = 0x3F;

    static uint8_t bitOf(uint8_t com, uint8_t seg)
    {
        return seg & 1 ? com + 4 : com;
    }

    bool send(uint8_t code, int data = -1)
    {
        Wire.beginTransmission(ADDRESS);
        Wire.write(code);
        if (data >= 0) {
            Wire.write(data);
        }
        return Wire.endTransmission() == 0;
    }

    int fetch(uint8_t address)
    {
        return send(address) && Wire.requestFrom(ADDRESS, 1) == 1 ? Wire.read() : -1;
    }
};
