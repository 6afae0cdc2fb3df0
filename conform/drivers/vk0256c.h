#pragma once

/* VK0256C (and HT1622): 32 SEG x 8 COM on /CS, /WR, /RD and DATA. Needs lcd_frame.c. Drawing
 * changes a copy of the RAM, which vk0256c_flush() sends. The bus has no acknowledgement, so only
 * reading back can show that the chip is there. */

#include "lcd_frame.h"

enum { VK0256C_COMS = 8, VK0256C_SEGS = 32 };

typedef enum { VK0256C_IRQ_OFF, VK0256C_IRQ_TIME_BASE, VK0256C_IRQ_WATCHDOG } Vk0256cIrq;

/* At rate n the time base runs at 2^n Hz, and the watchdog waits for four of its periods. */
enum { VK0256C_FASTEST_RATE = 7, VK0256C_LONGEST_WATCHDOG_MS = 4000 };

typedef struct {
    const LcdHal *hal;
    LcdFrame frame;
} Vk0256c;

/* From any state of the chip: blank and on, on the RC oscillator, with /IRQ off. */
void vk0256c_init(Vk0256c *lcd, const LcdHal *hal);

LcdResult vk0256c_set_pixel(Vk0256c *lcd, unsigned com, unsigned seg, bool on);
void vk0256c_clear(Vk0256c *lcd);
void vk0256c_flush(Vk0256c *lcd);
/* From the chip, not from the copy. Only this needs /RD to be wired. */
LcdResult vk0256c_read_pixel(const Vk0256c *lcd, unsigned com, unsigned seg, bool *on);

/* The oscillator, and so the watchdog, keeps running. */
void vk0256c_set_display(const Vk0256c *lcd, bool on);
/* Stops the display and the oscillator, for the least current, or starts both again. */
void vk0256c_set_standby(const Vk0256c *lcd, bool standby);
/* OSCI must run for as long as the display is on, or the glass gets DC. */
void vk0256c_set_external_clock(const Vk0256c *lcd, bool external);

/* Starts the time base or the watchdog from zero, on /IRQ. The RC oscillator may run 25% fast. */
LcdResult vk0256c_set_irq(const Vk0256c *lcd, Vk0256cIrq source, unsigned rate);
void vk0256c_feed_watchdog(const Vk0256c *lcd);
