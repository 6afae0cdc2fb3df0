#include "hosts/arduino/board.h"

#include <SPI.h>

using namespace segsim_arduino;

SPIClass SPI;

enum { SAMPLES_LATE = SPI_MODE1, IDLES_HIGH = SPI_MODE2 };
enum { AVR_LEAST_DIVIDER = 2, AVR_MOST_DIVIDER = 128 };
constexpr uint32_t AVR_USUAL_HZ = 4000000, ESP32_USUAL_HZ = 1000000;

/* An AVR takes the fastest of its rates that is not too fast, or else its slowest. */
static McuTime half_period_of(uint32_t hertz)
{
    McuTime rate = hertz ? hertz : is_avr() ? AVR_USUAL_HZ : ESP32_USUAL_HZ;
    if (is_avr()) {
        unsigned divider = AVR_LEAST_DIVIDER;
        while (divider < AVR_MOST_DIVIDER && F_CPU / divider > rate) {
            divider *= 2;
        }
        rate = F_CPU / divider;
    }
    return (MCU_S + 2 * rate - 1) / (2 * rate);
}

/* The port still sets a pin's direction. */
static int if_output(uint8_t pin)
{
    return board().pins[pin].output ? pin : +MCU_NO_PIN;
}

/* Where none are named. SCK and MOSI have an Uno's numbers here, and serve if they are wired. */
void SPIClass::choosePins()
{
    const uint8_t hspi[] = {14, 12, 13};
    const uint8_t vspi[] = {18, 19, 23};
    const uint8_t unos[] = {SCK, MISO, MOSI};
    bool has_unos =
        is_avr() || segsim_mcu_pin_on(SEGSIM_WR) == SCK || segsim_mcu_pin_on(SEGSIM_SCL) == SCK;
    const uint8_t *pins = bus == HSPI && !is_avr() ? hspi : has_unos ? unos : vspi;
    clock_pin = pins[0];
    in_pin = pins[1];
    out_pin = pins[2];
}

void SPIClass::enable(bool on)
{
    enabled = on;
    lend_pin(clock_pin, on ? "SPI" : nullptr);
    lend_pin(out_pin, on ? "SPI" : nullptr);
    if (is_avr()) {
        lend_pin(in_pin, on ? "SPI" : nullptr);
    }
    if (is_avr() && on) {
        segsim_mcu_drive(in_pin, MCU_RELEASE);
    }
    setDataMode(settings.data_mode);
}

/* An Uno counts its users, and an ESP32 ignores all but the first. */
void SPIClass::begin(int sck, int miso, int mosi, int)
{
    Pin *pins = board().pins;
    if (users++ > 0) {
        return;
    }
    choosePins();
    clock_pin = sck < 0 ? clock_pin : static_cast<uint8_t>(sck);
    in_pin = miso < 0 ? in_pin : static_cast<uint8_t>(miso);
    out_pin = mosi < 0 ? out_pin : static_cast<uint8_t>(mosi);
    if (!is_avr()) {
        settings = SPISettings(settings.clock_hz);
    } else if (!pins[SS].output) {
        /* An AVR stays the master only while SS is an output or high. */
        digitalWrite(SS, HIGH);
        pinMode(SS, OUTPUT);
    }
    pins[clock_pin].output = pins[out_pin].output = true;
    enable(true);
    segsim_mcu_drive(out_pin, MCU_LOW);
    pass(board().profile.pin_time);
}

void SPIClass::end()
{
    users = (board().profile.is_avr && users > 0) ? users - 1 : 0;
    if (users == 0) {
        enable(false);
    }
}

void SPIClass::beginTransaction(SPISettings wanted)
{
    if (!board().profile.is_avr && in_transaction) {
        segsim_mcu_hint("End each transaction with SPI.endTransaction().");
        segsim_mcu_crash("hangs in SPI.beginTransaction(), as on an ESP32: the one before still "
                         "holds the lock");
    }
    in_transaction = true;
    settings = wanted;
    /* An Uno's settings are the whole of its control register. */
    if (is_avr() && !enabled) {
        enable(true);
    } else {
        setDataMode(wanted.data_mode);
    }
}

void SPIClass::setDataMode(uint8_t mode)
{
    /* Other cores number the modes 0 to 3. */
    bool is_number = mode < SPI_MODE1 && !board().profile.is_avr;
    settings.data_mode = is_number ? static_cast<uint8_t>(mode * SPI_MODE1) : mode;
    pass(board().profile.call_time);
    if (enabled && if_output(clock_pin) != MCU_NO_PIN) {
        segsim_mcu_drive(clock_pin, settings.data_mode & IDLES_HIGH ? MCU_HIGH : MCU_LOW);
    }
}

void SPIClass::setClockDivider(uint8_t divider)
{
    static const uint8_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
    settings.clock_hz = static_cast<uint32_t>(F_CPU) / dividers[divider % sizeof dividers];
}

uint32_t SPIClass::exchange(uint32_t value, unsigned bits)
{
    pass(board().profile.call_time);
    if (!enabled && is_avr()) {
        segsim_mcu_hint("Call SPI.begin() first, and once more than SPI.end().");
        segsim_mcu_crash("hangs in SPI.transfer(), as on an Uno: the SPI is off");
    }
    if (!enabled || if_output(clock_pin) == MCU_NO_PIN) {
        segsim_mcu_remark("SPI was used before SPI.begin(), and sent nothing");
        return 0;
    }
    McuSpi spi = {};
    spi.sck = clock_pin;
    spi.mosi = if_output(out_pin);
    spi.miso = in_pin;
    spi.half_period = half_period_of(settings.clock_hz);
    spi.idles_high = settings.data_mode & IDLES_HIGH;
    spi.samples_late = settings.data_mode & SAMPLES_LATE;
    spi.lsb_first = settings.bit_order == LSBFIRST;
    spi.hint =
        "SPI makes this clock. Give SPI.beginTransaction() an SPISettings with a lower rate, "
        "such as 125000.";
    return segsim_mcu_spi(&spi, value, bits);
}

uint16_t SPIClass::transfer16(uint16_t value)
{
    bool low_first = settings.bit_order == LSBFIRST;
    uint8_t first = transfer(low_first ? lowByte(value) : highByte(value));
    uint8_t second = transfer(low_first ? highByte(value) : lowByte(value));
    return low_first ? word(second, first) : word(first, second);
}

void SPIClass::transferBytes(const uint8_t *sent, uint8_t *received, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t answer = transfer(sent ? sent[i] : uint8_t{UINT8_MAX});
        if (received) {
            received[i] = answer;
        }
    }
}

void SPIClass::transferBits(uint32_t value, uint32_t *received, uint8_t bits)
{
    uint32_t answer = exchange(value, bits);
    if (received) {
        *received = answer;
    }
}
