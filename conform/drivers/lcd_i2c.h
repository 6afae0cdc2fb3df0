#pragma once

/* What the drivers of the I2C chips have in common. */

#include "lcd_frame.h"

enum { LCD_I2C_MAX_HEADER = 3 };

/* Ends a transfer that an MCU reset cut short, even if the chip is holding SDA low. */
LcdResult lcd_i2c_free_bus(const LcdHal *hal);

LcdResult lcd_i2c_write(const LcdHal *hal, uint8_t address, const uint8_t *bytes, size_t count);

/* Writes `header` and the frame's stale bytes, if it has any. They stay stale if that fails. */
LcdResult lcd_i2c_flush(const LcdHal *hal, uint8_t address, const uint8_t *header,
                        size_t header_size, LcdFrame *frame);

/* Writes `header`, reads one byte, and tells whether it has the bit `mask`. */
LcdResult lcd_i2c_read_bit(const LcdHal *hal, uint8_t address, const uint8_t *header,
                           size_t header_size, uint8_t mask, bool *set);
