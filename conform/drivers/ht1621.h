#pragma once

/* HT1621 (and TM1621): 32 SEG x 2, 3 or 4 COM on /CS, /WR, /RD and DATA. Needs lcd_frame.c. Drawing
 * changes a copy of the RAM, which ht1621_flush() sends. The bus has no acknowledgement, so only
 * reading back can show that the chip is there. */

#include "lcd_frame.h"

enum { HT1621_COMS = 4, HT1621_SEGS = 32 };

typedef enum { HT1621_IRQ_OFF, HT1621_IRQ_TIME_BASE, HT1621_IRQ_WATCHDOG } Ht1621Irq;
typedef enum { HT1621_SILENT, HT1621_TONE_2_KHZ, HT1621_TONE_4_KHZ } Ht1621Tone;

/* At rate n the time base runs at 2^n Hz, and the watchdog waits for four of its periods. */
enum { HT1621_FASTEST_RATE = 7 };

typedef struct {
    const LcdHal *hal;
    LcdFrame frame;
} Ht1621;

/* From any state of the chip: blank and on, on the RC oscillator, silent and with /IRQ off. `duty`
 * is 2, 3 or 4, and `bias` is 2 or 3. */
LcdResult ht1621_init(Ht1621 *lcd, const LcdHal *hal, unsigned duty, unsigned bias);

LcdResult ht1621_set_pixel(Ht1621 *lcd, unsigned com, unsigned seg, bool on);
void ht1621_clear(Ht1621 *lcd);
void ht1621_flush(Ht1621 *lcd);
/* From the chip, not from the copy. Only this needs /RD to be wired. */
LcdResult ht1621_read_pixel(const Ht1621 *lcd, unsigned com, unsigned seg, bool *on);

/* The oscillator, and so the watchdog and the tone, keep running. */
void ht1621_set_display(const Ht1621 *lcd, bool on);
/* Stops the display and the oscillator, for the least current, or starts both again. */
void ht1621_set_standby(const Ht1621 *lcd, bool standby);
/* The RAM map is the same at every duty, so the picture stays. */
LcdResult ht1621_set_drive(const Ht1621 *lcd, unsigned duty, unsigned bias);
void ht1621_set_tone(const Ht1621 *lcd, Ht1621Tone tone);

/* Starts the time base or the watchdog from zero, on /IRQ. */
LcdResult ht1621_set_irq(const Ht1621 *lcd, Ht1621Irq source, unsigned rate);
void ht1621_feed_watchdog(const Ht1621 *lcd);
