#pragma once

/* AiP16C23 (and HT16C23): SEG0-54 x 4 COM or SEG4-54 x 8 COM on I2C. Needs lcd_frame.c and
 * lcd_i2c.c. Drawing changes a copy of the RAM, which aip16c23_flush() sends. */

#include "lcd_frame.h"

enum { AIP16C23_SEGS = 55, AIP16C23_FAINTEST = 15 };

/* The DE and VE bits. */
typedef enum {
    AIP16C23_FROM_VLCD_PIN = 0x00,
    AIP16C23_ADJUSTED_ONTO_VLCD_PIN = 0x10,
    AIP16C23_FROM_VDD = 0x20,
    AIP16C23_ADJUSTED = 0x30,
} Aip16c23Source;

typedef struct {
    const LcdHal *hal;
    LcdFrame frame;
    uint8_t duty;
} Aip16c23;

/* From any state of the chip: blank and on, at 80 Hz and full voltage. `duty` is 4 or 8 (always 8
 * for the LQFP48), and `bias` is 3 or 4. */
LcdResult aip16c23_init(Aip16c23 *lcd, const LcdHal *hal, unsigned duty, unsigned bias);

LcdResult aip16c23_set_pixel(Aip16c23 *lcd, unsigned com, unsigned seg, bool on);
void aip16c23_clear(Aip16c23 *lcd);
LcdResult aip16c23_flush(Aip16c23 *lcd);
/* From the chip, not from the copy. */
LcdResult aip16c23_read_pixel(const Aip16c23 *lcd, unsigned com, unsigned seg, bool *on);

/* Off also stops the oscillator, for the least current. */
LcdResult aip16c23_set_display(const Aip16c23 *lcd, bool on);
LcdResult aip16c23_set_blink(const Aip16c23 *lcd, LcdBlink blink);
/* A new duty has another RAM map, so it clears the display. */
LcdResult aip16c23_set_drive(Aip16c23 *lcd, unsigned duty, unsigned bias);
/* 160 Hz in place of 80 Hz. */
LcdResult aip16c23_set_fast_frames(const Aip16c23 *lcd, bool fast);
/* `step` goes from 0, the full voltage, to AIP16C23_FAINTEST. */
LcdResult aip16c23_set_voltage(const Aip16c23 *lcd, Aip16c23Source source, unsigned step);
