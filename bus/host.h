#pragma once

/* The host's side of each bus: transfers in, edges out, answers read back off the wire.
 * At any clock that a datasheet allows, the edges keep all of its limits. */

#include "bus/protocol.h"

#include <stddef.h>

/* The host's view of the wires. */
typedef struct {
    void *context;
    void (*drive)(void *context, Pin pin, Drive drive);
    void (*wait)(void *context, SimTime duration);
    bool (*level)(void *context, Pin pin);
    SimTime (*now)(void *context);
    SimTime least_gap; /* between frames, if the chip needs more than half a clock */
} HostPort;

typedef struct {
    HostPort port;
    Protocol protocol;
    SimTime low; /* the clock's two phases */
    SimTime high;
    bool holds_bus;      /* after a START and before its STOP */
    SimTime quiet_since; /* the last edge outside a transfer */
} Host;

#define HOST_DEFAULT_CLOCK (100 * FREQUENCY_KHZ)

void host_init(Host *host, HostPort port, Protocol protocol);
void host_set_clock(Host *host, Frequency clock);

/* Call after driving pins by hand, so that the next transfer keeps its distance from them. */
void host_note_raw_edge(Host *host);

/* I2C and the two-wire bus, a piece at a time. host_start() also makes a repeated START. */
void host_start(Host *host);
bool host_write_byte(Host *host, uint8_t byte);
/* Part of a byte, one bit an element, in the order sent. */
void host_write_bits(Host *host, const uint8_t *bits, size_t count);
uint8_t host_read_byte(Host *host, bool acknowledge);
void host_stop(Host *host);

typedef struct {
    uint8_t address; /* seven bits */
    const uint8_t *write;
    size_t write_count;
    uint8_t *read;
    size_t read_count; /* with nothing to write or read, the transfer is a probe */
    bool keep_bus;
} I2cTransfer;

typedef enum { I2C_DONE, I2C_ADDRESS_REFUSED, I2C_DATA_REFUSED } I2cResult;

/* A NACK ends the transfer with a STOP, as a hardware controller does. */
I2cResult host_i2c(Host *host, const I2cTransfer *transfer);

/* The two-wire bus. Returns whether every byte was acknowledged. */
bool host_send(Host *host, const uint8_t *bytes, size_t count, bool keep_bus);

/* The four-wire bus, one /CS frame a call. /RD runs at half the clock, as its limits are half
 * those of /WR. `bits` holds one bit an element. */
void host_commands(Host *host, const uint8_t *codes, size_t count);
void host_write_cells(Host *host, uint8_t address, const uint8_t *cells, size_t count);
void host_read_cells(Host *host, uint8_t address, uint8_t *cells, size_t count);
void host_modify_cells(Host *host, uint8_t address, const uint8_t *cells, uint8_t *old_cells,
                       size_t count);
void host_bits(Host *host, const uint8_t *bits, size_t count);
