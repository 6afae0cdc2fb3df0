#pragma once

/* States that earlier firmware can leave a chip in, and the traffic that makes them. */

#include "conform/wire.h"
#include "run/run.h"

enum { MAX_ODD_BYTES = 4 };

/* One transfer of commands. */
typedef struct {
    size_t count;
    uint8_t bytes[MAX_ODD_BYTES];
} Commands;

typedef struct {
    const char *words; /* "blinking" */
    Commands commands;
    const char *cure; /* what init could send */
    Call setter;      /* that could do the like, or CALL_INIT for none */
    /* For one that does not show on the glass, its name in chip_settings(), or else HIDDEN_IRQ. */
    const char *hidden;
} Oddity;

#define HIDDEN_IRQ "/IRQ"

/* Ends with a zeroed row. */
const Oddity *oddities_of(const ChipModel *model);

/* Turns the display on, with this value in every byte of the RAM and the pointer left inside it. */
void oddity_fill(Run *run, uint8_t value);
void oddity_send(Run *run, const Commands *commands);
/* Opens a write at the first address, on I2C or the two-wire bus, and leaves it open. */
void oddity_begin_write(Run *run);

/* The bytes between the I2C address, if there is one, and the data of a write. */
size_t write_header_size(const ChipModel *model);
