#include "hosts/arduino/mcu.h"

#include <SPI.h>

using namespace segsim_arduino;

SPIClass SPI;

enum { SAMPLES_LATE = SPI_MODE1, IDLES_HIGH = SPI_MODE2 };
enum { AVR_LEAST_DIVIDER = 2, AVR_MOST_DIVIDER = 128 };

/* An AVR takes the fastest of its rates that is not too fast, or else its slowest. */
static uint64_t phase_of(uint32_t hertz)
{
    uint64_t rate = max(hertz, 1U);
    if (mcu().profile.is_avr) {
        unsigned divider = AVR_LEAST_DIVIDER;
        while (divider < AVR_MOST_DIVIDER && F_CPU / divider > hertz) {
            divider *= 2;
        }
        rate = F_CPU / divider;
    }
    return (NS_PER_S + 2 * rate - 1) / (2 * rate);
}

void SPIClass::begin(int sck, int miso, int mosi, int)
{
    clock_pin = sck < 0 ? SCK : static_cast<uint8_t>(sck);
    in_pin = miso < 0 ? MISO : static_cast<uint8_t>(miso);
    out_pin = mosi < 0 ? MOSI : static_cast<uint8_t>(mosi);
    running = true;
    /* An AVR stays the master only while SS is an output or high. */
    if (mcu().profile.is_avr && !mcu().pins[SS].output) {
        digitalWrite(SS, HIGH);
        pinMode(SS, OUTPUT);
    }
    setDataMode(settings.data_mode);
    pinMode(out_pin, OUTPUT);
}

void SPIClass::beginTransaction(SPISettings wanted)
{
    settings = wanted;
    setDataMode(wanted.data_mode);
}

void SPIClass::setDataMode(uint8_t mode)
{
    /* Other cores number the modes 0 to 3. */
    bool is_number = mode < SPI_MODE1 && !mcu().profile.is_avr;
    settings.data_mode = is_number ? static_cast<uint8_t>(mode * SPI_MODE1) : mode;
    pass(mcu().profile.call_ns);
    if (running) {
        set_pin(clock_pin, true, settings.data_mode & IDLES_HIGH);
    }
}

void SPIClass::setClockDivider(uint8_t divider)
{
    static const uint8_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
    settings.clock_hz = static_cast<uint32_t>(F_CPU) / dividers[divider % sizeof dividers];
}

bool SPIClass::exchangeBit(bool level, uint64_t phase_ns) const
{
    const bool idle = settings.data_mode & IDLES_HIGH;
    const bool late = settings.data_mode & SAMPLES_LATE;
    set_pin(clock_pin, true, idle != late);
    set_pin(out_pin, true, level);
    pass(phase_ns);
    bool sampled = get_pin(in_pin);
    set_pin(clock_pin, true, idle == late);
    pass(phase_ns);
    return sampled;
}

uint8_t SPIClass::transfer(uint8_t value)
{
    pass(mcu().profile.call_ns);
    if (!running) {
        segsim_bridge_remark(mcu().chip, "SPI was used before SPI.begin(), and sent nothing");
        return 0;
    }
    const uint64_t phase_ns = phase_of(settings.clock_hz);
    int answer = 0;
    for (int i = 0; i < 8; i++) {
        int place = settings.bit_order == LSBFIRST ? i : 7 - i;
        answer |= exchangeBit(bitRead(value, place), phase_ns) << place;
    }
    set_pin(clock_pin, true, settings.data_mode & IDLES_HIGH);
    return static_cast<uint8_t>(answer);
}

uint16_t SPIClass::transfer16(uint16_t value)
{
    bool low_first = settings.bit_order == LSBFIRST;
    uint8_t first = transfer(low_first ? lowByte(value) : highByte(value));
    uint8_t second = transfer(low_first ? highByte(value) : lowByte(value));
    return low_first ? word(second, first) : word(first, second);
}

void SPIClass::transfer(void *bytes, size_t count)
{
    for (auto *each = static_cast<uint8_t *>(bytes); count > 0; each++, count--) {
        *each = transfer(*each);
    }
}
