#pragma once

/* What simavr does not know about a part. Pins are the simulated MCU's numbers, or MCU_NO_PIN. */

typedef struct {
    int scl, sda;
    int sck, mosi, miso, ss;
    const char *board; /* the port and bit of each pin of its Arduino board in turn, or NULL */
    unsigned first_analog;
} PartPins;

/* `core` is simavr's name for the part. An unknown one has no pins. */
PartPins part_pins(const char *core);

int part_board_pin(const PartPins *pins, unsigned number);
/* "10", "D10", "A4" or "SCK". */
int part_board_pin_named(const PartPins *pins, const char *name);

typedef struct {
    unsigned address, mask;
} RegisterField;

/* The bits that are 0 for Idle and for ADC noise reduction alone. */
RegisterField part_sleep_mode(const char *core);

typedef struct {
    const char *part, *core;
    const char *difference;
} Sibling;

/* What stands in for a part that simavr lacks, or NULL. */
const Sibling *part_sibling(const char *part);
