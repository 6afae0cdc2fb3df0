#pragma once

/* An AVR in simavr, wired to the chip. */

#include "hosts/avr/wires.h"
#include "hosts/link/stray.h"

#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_twi.h>
#include <limits.h>
#include <sim_avr.h>

typedef struct Mcu Mcu;

enum { MAX_PORTS = 12, UNWIRED = -1 };

typedef struct {
    avr_io_write_t write;
    void *context;
} RegisterWriter;

typedef enum { PORT_OUTPUT, PORT_DIRECTION, PORT_INPUT, PORT_REGISTER_COUNT } PortRegister;

typedef struct {
    Mcu *mcu;
    avr_ioport_t *model;
    RegisterWriter writers[PORT_REGISTER_COUNT]; /* simavr's, which ours call */
    avr_io_read_t read;
    uint8_t wired; /* the bits that reach the chip */
    uint8_t low;   /* those that were last driven low */
    Stray strays[CHAR_BIT];
} Port;

typedef struct {
    Port *port; /* NULL for no pin */
    uint8_t mask;
} McuPin;

/* What the peripherals do to the chip's pins, whatever the ports say. */
typedef struct {
    PinMask level_set, high; /* the port still sets the direction */
    PinMask taken, low;      /* open-drain, or an input */
} Overrides;

typedef struct {
    avr_twi_t *model;
    Host host;
    int wired[PIN_SDA + 1]; /* the chip's pin on the controller's SCL and SDA */
    SimTime time;           /* a whole byte is played at once, so this runs ahead of the CPU */
    enum { TWI_IDLE, TWI_STARTED, TWI_WRITING, TWI_READING } phase;
    bool busy;
    uint8_t status, received; /* to be shown when the CPU has caught up */
} Twi;

typedef struct {
    avr_spi_t *model;
    PinMask clock, out, in; /* the chip's pins on SCK, MOSI and MISO; 0 for none */
    avr_cycle_count_t started, half_period;
    unsigned edges; /* of the byte under way, counting the first bit's set-up as one */
    bool busy;
    uint8_t sending, receiving;
} Spi;

struct Mcu {
    avr_io_t module; /* first, since simavr hands it back on a reset */
    avr_t *avr;
    Frequency frequency;
    Wires wires;
    Port ports[MAX_PORTS];
    size_t port_count;
    McuPin wiring[LINK_PIN_COUNT];
    Overrides overrides;
    Twi twi;
    Spi spi;
};

static inline SimTime mcu_time(const Mcu *mcu, avr_cycle_count_t cycle)
{
    return scale_down((int64_t)cycle, TIME_S * FREQUENCY_HZ, mcu->frequency);
}

/* Calls `timer` in the first cycle that starts at or after `time`. */
void mcu_call_at(Mcu *mcu, SimTime time, avr_cycle_timer_t timer);
/* The next of simavr's modules of a kind such as "twi", or NULL. `after` is NULL for the first. */
avr_io_t *mcu_module(const Mcu *mcu, const char *kind, const avr_io_t *after);
/* Puts `write` in place of simavr's handler, and returns that. */
RegisterWriter mcu_take_register(Mcu *mcu, avr_io_addr_t address, avr_io_write_t write,
                                 void *context);
/* Gives the chip what the ports and overrides now come to. */
void pins_update(Mcu *mcu, SimTime time);
McuPin pin_named(Mcu *mcu, const char *name); /* "PD4" or "D4" */
/* The chip's pin on the AVR's pin of this name, which may be NULL, or UNWIRED. */
int pins_wired_to(Mcu *mcu, const char *name);

bool pins_connect(Mcu *mcu, Error *error); /* ports.c */
void pins_reset(Mcu *mcu);

/* simavr's TWI and SPI pass whole bytes, and keep neither the bit rate nor the datasheet's status
 * codes, so these take over their registers. */
void twi_connect(Mcu *mcu);
void twi_reset(Mcu *mcu);
void spi_connect(Mcu *mcu);
void spi_reset(Mcu *mcu);
/* Makes the edges that are due by then. */
void spi_catch_up(Mcu *mcu, avr_cycle_count_t cycle);
