#pragma once

/* States that earlier firmware can leave a chip in, and the traffic that makes them. */

#include "bus/host.h"
#include "chips/chip.h"

enum { MAX_ODD_BYTES = 4 };

typedef struct {
    const char *chip;
    const char *words; /* "blinking" */
    size_t count;
    uint8_t bytes[MAX_ODD_BYTES]; /* one transfer of commands */
    /* For one that does not show on the glass, its name in chip_settings(), or else HIDDEN_IRQ. */
    const char *hidden;
} Oddity;

#define HIDDEN_IRQ "/IRQ"

/* NULL after the last. */
const Oddity *oddity_at(const ChipModel *model, size_t index);

/* Turns the display on, with this value in every byte of the RAM and the pointer left inside it. */
void oddity_fill(Host *host, const ChipModel *model, uint8_t value);
void oddity_send(Host *host, const ChipModel *model, const Oddity *oddity);
/* Opens a write at the first address, on I2C or the two-wire bus, and leaves it open. */
void oddity_begin_write(Host *host, const ChipModel *model);

/* The bytes between the I2C address, if there is one, and the data of a write. */
size_t write_header_size(const ChipModel *model);
