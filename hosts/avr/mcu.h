#pragma once

/* An AVR in simavr, as a layer over the simulated MCU. */

#include "hosts/avr/firmware/segsim_mail.h"
#include "hosts/avr/parts.h"
#include "hosts/mcu/mcu.h"
#include "sim/time.h"

#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_twi.h>
#include <limits.h>
#include <sim_avr.h>

typedef struct Mcu Mcu;

enum { MAX_PORTS = 12, MAX_HELD_INTERRUPTS = 32 };

typedef struct {
    avr_io_write_t write;
    void *context;
} RegisterWriter;

typedef struct {
    avr_io_read_t read;
    void *context;
} RegisterReader;

typedef enum { PORT_OUTPUT, PORT_DIRECTION, PORT_INPUT, PORT_REGISTER_COUNT } PortRegister;

typedef struct {
    Mcu *mcu;
    avr_ioport_t *model;                         /* NULL if the part has no such port */
    RegisterWriter writers[PORT_REGISTER_COUNT]; /* simavr's, which ours call */
    RegisterReader reader;
    uint8_t wired;     /* the bits that reach the chip */
    uint8_t low, high; /* those that were last driven */
    uint8_t stale;     /* those that a peripheral has driven since */

    /* What the peripherals do to the pins, whatever the registers say. */
    uint8_t taken;                 /* open-drain, or an input */
    uint8_t level_set, levels_set; /* the port still sets the direction */
    uint8_t shifting;              /* the SPI is making their edges */
} Port;

typedef struct {
    Port *port; /* a spare one for no pin */
    uint8_t mask;
} PortPin;

typedef struct {
    avr_twi_t *model;
    McuI2c bus;
    enum { TWI_IDLE, TWI_STARTED, TWI_WRITING, TWI_READING } phase;
    bool busy;
    uint8_t status, received; /* a whole byte is played at once, and shown when its time is up */
} Twi;

typedef struct {
    avr_spi_t *model;
    McuSpi bus;
    bool busy;
} Spi;

struct Mcu {
    avr_io_t module; /* first, since simavr hands it back on a reset */
    avr_t *avr;
    Frequency frequency;
    PartPins pins;
    bool is_sketch;
    Port ports[MAX_PORTS + 1]; /* by letter, and the spare */
    Twi twi;
    Spi spi;
    SegsimMail *mail; /* in the AVR's RAM, or NULL */

    RegisterField sleep_mode;
    avr_regbit_t held[MAX_HELD_INTERRUPTS]; /* the enables that a deep sleep has cleared */
    size_t held_count;

    RegisterReader timer_reader;
    unsigned looks_at_stopped_timer, beats_awaiting_twi;
};

static inline SimTime mcu_time(const Mcu *mcu, avr_cycle_count_t cycle)
{
    return scale_down((int64_t)cycle, TIME_S * FREQUENCY_HZ, mcu->frequency);
}

/* Calls `timer` in the first cycle that starts at or after `time`. */
void mcu_call_at(Mcu *mcu, SimTime time, avr_cycle_timer_t timer);
/* The next of simavr's modules of a kind such as "twi", or NULL. `after` is NULL for the first. */
avr_io_t *mcu_module(const Mcu *mcu, const char *kind, const avr_io_t *after);
/* These put a handler in place of simavr's, and return that. */
RegisterWriter mcu_take_register(Mcu *mcu, avr_io_addr_t address, avr_io_write_t write,
                                 void *context);
RegisterReader mcu_take_reading(Mcu *mcu, avr_io_addr_t address, avr_io_read_t read, void *context);

/* `number` is the simulated MCU's, or MCU_NO_PIN. */
PortPin mcu_pin(Mcu *mcu, int number);
/* Drives the pins, in that cycle, as the port and the peripherals now have them. */
void port_update(Port *port, avr_cycle_count_t cycle);

static inline void set_bits(uint8_t *bits, uint8_t mask, bool value)
{
    *bits = value ? *bits | mask : *bits & (uint8_t)~mask;
}

/* ---- The peripherals, a file each ---- */

void ports_connect(Mcu *mcu);
void ports_reset(Mcu *mcu);
/* After a change to what is wired. */
void ports_rewire(Mcu *mcu);

/* simavr's TWI and SPI pass whole bytes, and keep neither the bit rate nor the datasheet's status
 * codes, so these take over their registers. */
void twi_connect(Mcu *mcu);
void twi_reset(Mcu *mcu);
void spi_connect(Mcu *mcu);
void spi_reset(Mcu *mcu);

void sleep_begin(Mcu *mcu);
void sleep_end(Mcu *mcu);

void uarts_connect(Mcu *mcu);
void uarts_receive(Mcu *mcu);

/* Ends the run, saying why, when the firmware waits for what can never come. */
void hangs_connect(Mcu *mcu);
void hangs_check(Mcu *mcu);
