#pragma once

/* AiP16C22 (and HT16C22): 44 SEG x 4 COM on I2C. Needs lcd_frame.c and lcd_i2c.c.
 * Drawing changes a copy of the RAM, which aip16c22_flush() sends. */

#include "lcd_frame.h"

enum { AIP16C22_COMS = 4, AIP16C22_SEGS = 44, AIP16C22_FAINTEST = 15 };

typedef struct {
    const LcdHal *hal;
    LcdFrame frame;
    uint8_t mode; /* the command registers cannot be read back */
    uint8_t voltage;
} Aip16c22;

/* From any state of the chip: blank and on, at 1/3 bias, 80 Hz and full voltage. */
LcdResult aip16c22_init(Aip16c22 *lcd, const LcdHal *hal);

LcdResult aip16c22_set_pixel(Aip16c22 *lcd, unsigned com, unsigned seg, bool on);
void aip16c22_clear(Aip16c22 *lcd);
LcdResult aip16c22_flush(Aip16c22 *lcd);
/* From the chip, not from the copy. */
LcdResult aip16c22_read_pixel(const Aip16c22 *lcd, unsigned com, unsigned seg, bool *on);

/* Off also stops the oscillator, for the least current. */
LcdResult aip16c22_set_display(Aip16c22 *lcd, bool on);
LcdResult aip16c22_set_blink(const Aip16c22 *lcd, LcdBlink blink);
/* 2 or 3. */
LcdResult aip16c22_set_bias(Aip16c22 *lcd, unsigned bias);
/* 160 Hz in place of 80 Hz. */
LcdResult aip16c22_set_fast_frames(Aip16c22 *lcd, bool fast);
/* From 0, the full voltage, to AIP16C22_FAINTEST. */
LcdResult aip16c22_set_voltage_step(Aip16c22 *lcd, unsigned step);
/* Makes the last SEG pin the VLCD pin, and says whether the chip or that pin sets the voltage. */
LcdResult aip16c22_set_voltage_source(Aip16c22 *lcd, bool vlcd_pin, bool internal);
