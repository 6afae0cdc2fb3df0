#include "lcd_i2c.h"

#include <string.h>

/* Standard mode, which holds at every supply. */
enum { HALF_PERIOD_US = 5 };
/* The longest that a chip can hold SDA: its ACK of a read, then a byte of zeros. */
enum { MOST_HELD_PULSES = 9 };

static void move(const LcdHal *hal, LcdPin pin, LcdDrive drive)
{
    hal->drive(pin, drive);
    hal->delay_us(HALF_PERIOD_US);
}

LcdResult lcd_i2c_free_bus(const LcdHal *hal)
{
    if (!hal->drive || !hal->is_high) {
        return LCD_OK;
    }
    move(hal, LCD_SDA, LCD_RELEASE);
    move(hal, LCD_SCL, LCD_RELEASE);
    for (uint8_t pulses = 0; !hal->is_high(LCD_SDA); pulses++) {
        if (pulses == MOST_HELD_PULSES) {
            return LCD_BUS_ERROR;
        }
        move(hal, LCD_SCL, LCD_LOW);
        move(hal, LCD_SCL, LCD_RELEASE);
    }
    /* A START and a STOP. SCL stays high, since one more pulse could complete a byte. */
    move(hal, LCD_SDA, LCD_LOW);
    move(hal, LCD_SDA, LCD_RELEASE);
    return LCD_OK;
}

LcdResult lcd_i2c_write(const LcdHal *hal, uint8_t address, const uint8_t *bytes, size_t count)
{
    return hal->i2c(address, bytes, count, NULL, 0) ? LCD_OK : LCD_BUS_ERROR;
}

LcdResult lcd_i2c_flush(const LcdHal *hal, uint8_t address, const uint8_t *header,
                        size_t header_size, LcdFrame *frame)
{
    uint8_t packet[LCD_I2C_MAX_HEADER + LCD_FRAME_MAX_BYTES];
    if (frame->stale_count == 0) {
        return LCD_OK;
    }
    memcpy(packet, header, header_size);
    memcpy(packet + header_size, frame->bytes + frame->first_stale, frame->stale_count);
    LcdResult result = lcd_i2c_write(hal, address, packet, header_size + frame->stale_count);
    if (result == LCD_OK) {
        frame->stale_count = 0;
    }
    return result;
}

LcdResult lcd_i2c_read_bit(const LcdHal *hal, uint8_t address, const uint8_t *header,
                           size_t header_size, uint8_t mask, bool *set)
{
    uint8_t byte = 0;
    if (!hal->i2c(address, header, header_size, &byte, 1)) {
        return LCD_BUS_ERROR;
    }
    *set = (byte & mask) != 0;
    return LCD_OK;
}
