#pragma once

/* PCF8576 (and PCF8566, PCF85176 and PCF8562): up to 40 SEG x 1 to 4 COM on I2C, write only. Needs
 * lcd_frame.c and lcd_i2c.c. Drawing changes a copy of the RAM, which pcf8576_flush() sends.
 *
 * Give each chip of a cascade a Pcf8576 of its own. Settings reach all that share an address. */

#include "lcd_frame.h"

typedef struct {
    uint8_t address;    /* 0x38, or 0x3E for the PCF8566, plus SA0 */
    uint8_t subaddress; /* A2..A0 */
    uint8_t segs;       /* 40; 32 on the PCF8562, and 24 on the PCF8566 */
} Pcf8576Wiring;

typedef struct {
    const LcdHal *hal;
    LcdFrame frame;
    Pcf8576Wiring wiring;
    uint8_t duty;
    uint8_t mode; /* it cannot be read back */
} Pcf8576;

/* From any state of the chip: blank and on. `duty` is 1 to 4, and `bias` is 2 or 3, or 1 to go with
 * static drive. */
LcdResult pcf8576_init(Pcf8576 *lcd, const LcdHal *hal, Pcf8576Wiring wiring, unsigned duty,
                       unsigned bias);

LcdResult pcf8576_set_pixel(Pcf8576 *lcd, unsigned com, unsigned seg, bool on);
void pcf8576_clear(Pcf8576 *lcd);
LcdResult pcf8576_flush(Pcf8576 *lcd);

LcdResult pcf8576_set_display(Pcf8576 *lcd, bool on);
LcdResult pcf8576_set_blink(const Pcf8576 *lcd, LcdBlink blink);
/* A new duty packs the RAM otherwise, so it clears the display. */
LcdResult pcf8576_set_drive(Pcf8576 *lcd, unsigned duty, unsigned bias);
