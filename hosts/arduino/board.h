#pragma once

/* What an Arduino board adds to the simulated MCU: the cost of each call, and its core's habits. */

#include "hosts/mcu/mcu.h"

namespace segsim_arduino
{

struct Profile {
    const char *name;
    McuTime pin_time;  /* digitalWrite() and its kin */
    McuTime call_time; /* millis(), a turn of loop(), the gap between two SPI bytes */
    size_t wire_buffer;
    int serial_buffer; /* with the UART's own registers */
    bool is_avr;
};

struct Pin {
    bool has_mode, output, open_drain;
    bool latch;        /* an output's level. On an AVR it is an input's pull-up too */
    const char *owner; /* the peripheral that has taken it, or null */
    bool is_remarked;
};

struct Interrupt {
    void (*handler)();
    int mode;
    bool level; /* of /IRQ, when last seen */
    bool pending;
};

/* An Uno counts its time in an interrupt, at each overflow of timer 0. */
struct Ticks {
    McuTime started;
    int64_t when_masked, lost;
};

struct Board {
    Profile profile;
    bool is_named; /* by --mcu, and not merely the default */
    Pin pins[MCU_PINS];
    bool masked; /* interrupts are off */
    Interrupt interrupt;
    Ticks ticks;
    McuTime watchdog_period, watchdog_due; /* 0 while it is off */
};

/* Connects on first use, which may be in a global constructor. */
Board &board();
/* These two do not connect. Global constructors run before an Uno's init(). */
bool is_avr();
bool is_before_init();

constexpr char MOVE_TO_SETUP[] =
    "A global object's constructor runs before Arduino's init(). Move that work to a begin() that "
    "setup() calls. If the board is no AVR, add --mcu esp32.";

/* Called once, by main(). */
void start();

/* Lets time pass, and runs the interrupt handler when it is due. */
void pass(McuTime duration);

/* Gives a pin to a peripheral, which then drives it, or with a null `owner` back to the port. */
void lend_pin(int number, const char *owner);

} // namespace segsim_arduino
