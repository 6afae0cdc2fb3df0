#pragma once

/* What a programmer would write to an AVR, read from an ELF or Intel HEX file. simavr's own readers
 * trust their input, and pass over what they do not understand. */

#include "io/input.h"

enum { MAX_FLASH_BYTES = 256 << 10, MAX_EEPROM_BYTES = 4 << 10, MAX_PART_NAME = 32 };

/* Large, so keep it off the stack. */
typedef struct {
    uint8_t flash[MAX_FLASH_BYTES];
    uint8_t eeprom[MAX_EEPROM_BYTES];
    size_t flash_start, flash_end, eeprom_end;
    char part[MAX_PART_NAME]; /* what it was built for; empty if the file does not say */
} Image;

bool image_read(Image *image, Input *input, Error *error);

/* For the two readers. The address is in avr-gcc's one space; a failure gives the cause alone. */
bool image_store(Image *image, uint64_t address, const void *bytes, size_t count, Error *error);
bool image_read_elf(Image *image, Input *input, Error *error);
bool image_read_hex(Image *image, Input *input, Error *error);
