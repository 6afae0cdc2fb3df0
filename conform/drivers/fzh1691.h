#pragma once

/* FZH1691 (and TM1726): 36 SEG x 4 COM on two open-drain pins of its own. Needs lcd_frame.c.
 * Drawing changes a copy of the RAM, which fzh1691_flush() sends. */

#include "lcd_frame.h"

enum { FZH1691_COMS = 4, FZH1691_SEGS = 36 };
/* At a VDD of 5 V, the levels below FZH1691_5V go from 2.7 V to 3.3 V. */
enum { FZH1691_3V = 3, FZH1691_5V = 7 };

typedef struct {
    const LcdHal *hal;
    LcdFrame frame;
    uint8_t control; /* it cannot be read back */
} Fzh1691;

/* From any state of the chip: blank and on, at 1/3 bias with line inversion. */
LcdResult fzh1691_init(Fzh1691 *lcd, const LcdHal *hal, unsigned voltage_level);

LcdResult fzh1691_set_pixel(Fzh1691 *lcd, unsigned com, unsigned seg, bool on);
void fzh1691_clear(Fzh1691 *lcd);
LcdResult fzh1691_flush(Fzh1691 *lcd);

/* Off is standby. */
LcdResult fzh1691_set_display(Fzh1691 *lcd, bool on);
/* 2 or 3. */
LcdResult fzh1691_set_bias(Fzh1691 *lcd, unsigned bias);
/* Frame inversion draws less current. */
LcdResult fzh1691_set_frame_inversion(Fzh1691 *lcd, bool on);
LcdResult fzh1691_set_voltage(Fzh1691 *lcd, unsigned level);
