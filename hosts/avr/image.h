#pragma once

/* An AVR's memories, as a programmer leaves them. */

#include "io/input.h"

enum { MAX_FLASH_BYTES = 256 << 10, MAX_EEPROM_BYTES = 4 << 10, MAX_PART_NAME = 32 };

/* Large, so keep it off the stack. */
typedef struct {
    uint8_t flash[MAX_FLASH_BYTES];
    uint8_t eeprom[MAX_EEPROM_BYTES];
    size_t flash_start, flash_end, eeprom_end;
    char part[MAX_PART_NAME]; /* what it was built for; empty if the file does not say */
    size_t mail_at;           /* the RAM address of firmware/segsim_mail.h's variable, or 0 */
} Image;

bool avr_image_read(Image *image, Input *input, Error *error);
