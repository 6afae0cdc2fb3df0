#pragma once

/* What simavr does not know about a part: which pins its peripherals use. */

/* Each is a name like "PC5", or NULL if the part has no such pin. */
typedef struct {
    const char *scl, *sda;
    const char *sck, *mosi, *miso;
} PartPins;

/* `core` is simavr's name for the part. An unknown one has no pins. */
PartPins part_pins(const char *core);
