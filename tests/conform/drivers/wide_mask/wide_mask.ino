/* An HT16C22 driver for a glass of 28 SEGs, with a mask of SEGs for each COM. It is right where an
 * int has 32 bits. */

#include <Wire.h>
#include <segsim_arduino.h>
#include <segsim_conform.h>

const uint8_t ADDRESS = 0x3F, COMS = 4, SEGS = 28;
uint32_t rows[COMS];

int command(uint8_t code)
{
    Wire.beginTransmission(ADDRESS);
    Wire.write(code);
    return Wire.endTransmission();
}

int flush()
{
    Wire.beginTransmission(ADDRESS);
    Wire.write(0);
    for (uint8_t seg = 0; seg < SEGS; seg += 2) {
        uint8_t byte = 0;
        for (uint8_t bit = 0; bit < 8; bit++) {
            byte |= (rows[bit % COMS] >> (seg + bit / COMS) & 1) << bit;
        }
        Wire.write(byte);
    }
    return Wire.endTransmission();
}

int clear()
{
    memset(rows, 0, sizeof rows);
    return flush();
}

int setPixel(unsigned com, unsigned i, bool on)
{
    unsigned mask = 1 << i;
    rows[com] = on ? rows[com] | mask : rows[com] & ~uint32_t(mask);
    return 0;
}

void setup()
{
    SegsimDriver driver = {};
    driver.init = [] {
        Wire.begin();
        return int(clear() || command(0x8C));
    };
    driver.set_pixel = setPixel;
    driver.clear = clear;
    driver.flush = flush;
    driver.has_pixel = [](unsigned, unsigned seg) { return seg < SEGS; };
    segsim_conform(segsim_arduino_chip(), &driver);
}

void loop()
{
}
