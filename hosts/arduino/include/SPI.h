#pragma once

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

/* The values are an AVR's register bits, which some libraries write as numbers. */
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C
#define SPI_CLOCK_DIV4 0
#define SPI_CLOCK_DIV16 1
#define SPI_CLOCK_DIV64 2
#define SPI_CLOCK_DIV128 3
#define SPI_CLOCK_DIV2 4
#define SPI_CLOCK_DIV8 5
#define SPI_CLOCK_DIV32 6

/* An ESP32's two controllers. */
#define HSPI 2
#define VSPI 3

/* A rate of 0 is the board's usual one. */
class SPISettings
{
public:
    constexpr SPISettings(uint32_t hertz = 0, uint8_t order = MSBFIRST, uint8_t mode = SPI_MODE0)
        : clock_hz(hertz), bit_order(order), data_mode(mode)
    {
    }

private:
    friend class SPIClass;
    uint32_t clock_hz;
    uint8_t bit_order, data_mode;
};

/* Transfers become edges on SCK and MOSI, which --map wires to the chip. */
class SPIClass
{
public:
    constexpr explicit SPIClass(uint8_t number = VSPI) : bus(number) {}
    void begin(int sck = -1, int miso = -1, int mosi = -1, int ss = -1);
    void end();

    void beginTransaction(SPISettings wanted);
    void endTransaction() { in_transaction = false; }
    void usingInterrupt(uint8_t) {}
    void notUsingInterrupt(uint8_t) {}
    void setBitOrder(uint8_t order) { settings.bit_order = order; }
    void setDataMode(uint8_t mode);
    void setFrequency(uint32_t hertz) { settings.clock_hz = hertz; }
    void setClockDivider(uint8_t divider);

    uint8_t transfer(uint8_t value) { return static_cast<uint8_t>(exchange(value, 8)); }
    uint16_t transfer16(uint16_t value);
    uint32_t transfer32(uint32_t value) { return exchange(value, 32); }
    void transfer(void *bytes, size_t count)
    {
        transferBytes(static_cast<uint8_t *>(bytes), static_cast<uint8_t *>(bytes), count);
    }
    void transferBytes(const uint8_t *sent, uint8_t *received, size_t count);
    void transferBits(uint32_t value, uint32_t *received, uint8_t bits);
    void write(uint8_t value) { transfer(value); }
    void write16(uint16_t value) { transfer16(value); }
    void write32(uint32_t value) { transfer32(value); }
    void writeBytes(const uint8_t *bytes, size_t count) { transferBytes(bytes, nullptr, count); }

private:
    void choosePins();
    void enable(bool on);
    uint32_t exchange(uint32_t value, unsigned bits);

    SPISettings settings;
    uint8_t bus;
    uint8_t clock_pin = PIN_SPI_SCK, in_pin = PIN_SPI_MISO, out_pin = PIN_SPI_MOSI;
    unsigned users = 0;
    bool enabled = false, in_transaction = false;
};

extern SPIClass SPI;
