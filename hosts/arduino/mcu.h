#pragma once

/* The simulated microcontroller behind the Arduino functions: its speed, its time and its pins. */

#include "hosts/library/bridge.h"
#include "hosts/link/stray.h"

#include <csignal>

namespace segsim_arduino
{

constexpr uint64_t NS_PER_US = 1000, NS_PER_MS = 1000 * NS_PER_US, NS_PER_S = 1000 * NS_PER_MS;

struct Profile {
    const char *name;
    uint64_t pin_ns;  /* digitalWrite() and its kin */
    uint64_t call_ns; /* millis(), a turn of loop(), the gap between two SPI bytes */
    size_t wire_buffer;
    bool is_avr; /* its Wire and SPI clocks are divided from F_CPU */
};

struct Pin {
    bool wired;
    SegsimPin chip_pin;
    bool output, open_drain;
    bool latch; /* the level of an output, or an input's pull-up */
    Stray stray;
};

struct Interrupt {
    void (*handler)();
    int mode;
    bool level; /* of /IRQ, when last seen */
    bool pending, masked;
};

struct Mcu {
    Segsim *chip;
    Profile profile;
    uint64_t now_ns;
    uint64_t owed_ns; /* has passed here, but not yet for the chip */
    Pin pins[UINT8_MAX + 1];
    bool wire_has_pins;
    Interrupt interrupt;
};

/* Connects on first use, which may be in a global constructor. */
Mcu &mcu();

/* Called once, by main(). */
void start();

/* Lets time pass, and runs the interrupt handler when it is due. */
void pass(uint64_t nanoseconds);
/* Brings the chip up to the present, and returns it. */
Segsim *chip_now();

/* Neither takes time. */
void set_pin(uint8_t number, bool output, bool latch);
bool get_pin(uint8_t number);

/* One part of an I2C transfer, which takes its time. */
SegsimI2cStatus exchange(uint8_t address, const uint8_t *written, uint8_t *read, size_t count,
                         bool stop);

/* Lives for as long as a call is talking to the chip, when no signal handler may. */
struct Busy {
    static volatile std::sig_atomic_t depth, ever;
    Busy()
    {
        depth = depth + 1;
        ever = true;
    }
    ~Busy() { depth = depth - 1; }
};

} // namespace segsim_arduino
