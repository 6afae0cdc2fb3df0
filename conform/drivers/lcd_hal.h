#pragma once

/* All that the reference drivers need of a microcontroller, and the types that they share. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { LCD_OK = 0, LCD_BUS_ERROR = -1, LCD_BAD_ARGUMENT = -2 } LcdResult;

typedef enum { LCD_BLINK_OFF, LCD_BLINK_2_HZ, LCD_BLINK_1_HZ, LCD_BLINK_HALF_HZ } LcdBlink;

typedef enum { LCD_SCL, LCD_SDA, LCD_CS, LCD_WR, LCD_RD, LCD_DATA } LcdPin;

/* A released pin is an input. SCL and SDA are never driven high, and need pull-ups. */
typedef enum { LCD_LOW, LCD_HIGH, LCD_RELEASE } LcdDrive;

typedef struct {
    /* Waits for at least this long. */
    void (*delay_us)(uint16_t microseconds);
    /* The I2C chips use the pins only to free a stuck bus, and do without if these are NULL. */
    void (*drive)(LcdPin pin, LcdDrive drive);
    bool (*is_high)(LcdPin pin);
    /* For the I2C chips: writes, then reads after a repeated START if `read_count` is not 0.
     * Ends with a STOP, and returns whether everything was acknowledged. */
    bool (*i2c)(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read,
                size_t read_count);
} LcdHal;

static inline uint8_t lcd_with_bits(uint8_t value, uint8_t mask, bool set)
{
    return (uint8_t)(set ? value | mask : value & ~mask);
}
