#pragma once

/* AiP31729 (and TM1729): 52 SEG x 4 COM on I2C, write only. Needs lcd_frame.c and lcd_i2c.c.
 * Drawing changes a copy of the RAM, which aip31729_flush() sends. */

#include "lcd_frame.h"

enum { AIP31729_COMS = 4, AIP31729_SEGS = 52 };

typedef enum { AIP31729_SHOW_RAM, AIP31729_ALL_OFF, AIP31729_ALL_ON } Aip31729Show;

/* High power needs 3 V or more between VDD and VLCD. */
typedef enum {
    AIP31729_LEAST_POWER,
    AIP31729_LOW_POWER,
    AIP31729_NORMAL_POWER,
    AIP31729_HIGH_POWER,
} Aip31729Power;

typedef struct {
    const LcdHal *hal;
    LcdFrame frame;
    uint8_t mode; /* the command registers cannot be read back */
    uint8_t function;
} Aip31729;

/* From any state of the chip: blank and on, at 1/3 bias, on the internal clock. */
LcdResult aip31729_init(Aip31729 *lcd, const LcdHal *hal);

LcdResult aip31729_set_pixel(Aip31729 *lcd, unsigned com, unsigned seg, bool on);
void aip31729_clear(Aip31729 *lcd);
LcdResult aip31729_flush(Aip31729 *lcd);

LcdResult aip31729_set_display(Aip31729 *lcd, bool on);
LcdResult aip31729_set_blink(const Aip31729 *lcd, LcdBlink blink);
/* 2 or 3. */
LcdResult aip31729_set_bias(Aip31729 *lcd, unsigned bias);
/* Leaves the RAM as it is. */
LcdResult aip31729_show(const Aip31729 *lcd, Aip31729Show show);
/* `slowdown` lowers the frame rate, and the current with it: 0 to 3. */
LcdResult aip31729_set_scan(const Aip31729 *lcd, unsigned slowdown, bool frame_inversion,
                            Aip31729Power power);
/* OSCIN must run for as long as the display is on, or the glass gets DC. */
LcdResult aip31729_set_external_clock(Aip31729 *lcd, bool external);
