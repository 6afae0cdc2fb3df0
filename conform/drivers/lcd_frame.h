#pragma once

/* A copy of the display RAM, and the span of it that the chip has not yet been given. */

#include "lcd_hal.h"

enum { LCD_FRAME_MAX_BYTES = 52 };

typedef struct {
    uint8_t bytes[LCD_FRAME_MAX_BYTES];
    uint8_t size;
    uint8_t first_stale;
    uint8_t stale_count;
} LcdFrame;

/* Blank, and stale throughout. */
void lcd_frame_reset(LcdFrame *frame, uint8_t size);
void lcd_frame_set(LcdFrame *frame, uint8_t index, uint8_t mask, bool on);
