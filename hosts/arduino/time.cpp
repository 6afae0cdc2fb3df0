/* Time, and the interrupt that may come while it passes. */

#include "hosts/arduino/mcu.h"

#include <Arduino.h>
#include <util/delay.h>

namespace segsim_arduino
{

/* A sketch that only polls millis() then costs the link next to nothing. */
constexpr uint64_t MOST_OWED_NS = 100 * NS_PER_US;

Segsim *chip_now()
{
    Busy busy;
    Mcu &state = mcu();
    if (state.owed_ns > 0) {
        segsim_delay_ns(state.chip, state.owed_ns);
        state.owed_ns = 0;
    }
    return state.chip;
}

/* Returns how long it will be before /IRQ needs another look. */
static uint64_t watch_irq(Interrupt &interrupt)
{
    uint64_t steady_ns = 0;
    bool level = segsim_bridge_irq(chip_now(), &steady_ns);
    bool is_edge = level != interrupt.level;
    interrupt.level = level;
    interrupt.pending |= interrupt.mode == LOW ? !level
                         : interrupt.mode == CHANGE
                             ? is_edge
                             : is_edge && level == (interrupt.mode == RISING);
    if (!interrupt.pending || interrupt.masked) {
        return steady_ns;
    }
    interrupt.pending = false;
    interrupt.masked = true;
    interrupt.handler();
    interrupt.masked = false;
    return mcu().profile.call_ns;
}

void pass(uint64_t nanoseconds)
{
    Busy busy;
    Mcu &state = mcu();
    const uint64_t end = state.now_ns + nanoseconds;
    do {
        uint64_t steady_ns = state.interrupt.handler ? watch_irq(state.interrupt) : UINT64_MAX;
        uint64_t step = min(steady_ns, end - min(end, state.now_ns));
        state.now_ns += step;
        state.owed_ns += step;
    } while (state.now_ns < end);
    if (state.owed_ns >= MOST_OWED_NS) {
        chip_now();
    }
}

SegsimI2cStatus exchange(uint8_t address, const uint8_t *written, uint8_t *read, size_t count,
                         bool stop)
{
    Busy busy;
    pass(mcu().profile.pin_ns);
    Segsim *chip = chip_now();
    uint64_t before = segsim_now_ns(chip);
    SegsimI2cStatus status = segsim_bridge_i2c(chip, address, written, read, count, !stop);
    mcu().now_ns += segsim_now_ns(chip) - before;
    return status;
}

/* The pin wired to /IRQ is the only one that moves by itself. */
static bool is_irq(uint8_t number)
{
    const uint8_t pin_of_int0 = 2;
    const Pin *pins = mcu().pins;
    bool by_uno_number = number < pin_of_int0 && !pins[number].wired;
    const Pin &pin = pins[by_uno_number ? number + pin_of_int0 : number];
    return pin.wired && pin.chip_pin == SEGSIM_IRQ;
}

} // namespace segsim_arduino

using namespace segsim_arduino;

extern "C" void segsim_usual_yield(void)
{
    pass(mcu().profile.call_ns);
}

/* Sketches may have their own. */
void yield(void) __attribute__((weak, alias("segsim_usual_yield")));

unsigned long micros(void)
{
    pass(mcu().profile.call_ns);
    return mcu().now_ns / NS_PER_US;
}

unsigned long millis(void)
{
    return micros() / (NS_PER_MS / NS_PER_US);
}

void delay(unsigned long milliseconds)
{
    const uint64_t &now = mcu().now_ns;
    const uint64_t end = now + static_cast<uint32_t>(milliseconds) * NS_PER_MS;
    /* The real one calls yield() all the while; once a millisecond keeps a long delay cheap. */
    while (yield != segsim_usual_yield && now < end) {
        yield();
        pass(min(end - min(end, now), NS_PER_MS));
    }
    pass(end - min(end, now));
}

void delayMicroseconds(unsigned int microseconds)
{
    pass(microseconds * NS_PER_US);
}

void _delay_us(double microseconds)
{
    pass(static_cast<uint64_t>(ceil(max(microseconds, 0) * NS_PER_US)));
}

void _delay_ms(double milliseconds)
{
    _delay_us(milliseconds * NS_PER_MS / NS_PER_US);
}

void cli(void)
{
    mcu().interrupt.masked = true;
}

void sei(void)
{
    mcu().interrupt.masked = false;
    pass(0);
}

bool segsim_interrupts_on(void)
{
    return !mcu().interrupt.masked;
}

StatusRegister SREG;
constexpr unsigned char INTERRUPTS_ON = 0x80;

StatusRegister::operator unsigned char() const
{
    return segsim_interrupts_on() ? INTERRUPTS_ON : 0;
}

StatusRegister &StatusRegister::operator=(unsigned char value)
{
    (value & INTERRUPTS_ON ? sei : cli)();
    return *this;
}

void attachInterrupt(uint8_t number, void (*handler)(void), int mode)
{
    if (is_irq(number)) {
        Busy busy;
        uint64_t steady_ns = 0;
        Interrupt &interrupt = mcu().interrupt;
        interrupt = {handler, mode, segsim_bridge_irq(chip_now(), &steady_ns), false,
                     interrupt.masked};
    }
}

void detachInterrupt(uint8_t number)
{
    attachInterrupt(number, nullptr, LOW);
}
