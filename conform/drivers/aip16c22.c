#include "aip16c22.h"

#include "lcd_i2c.h"

enum { ADDRESS = 0x3F, RESET_US = 1000, RAM_BYTES = 22 };
enum { VOLTAGE = 0x40, VOLTAGE_SEG_PIN = 0x20, VOLTAGE_INTERNAL = 0x10, VOLTAGE_STEP = 0x0F };
enum { MODE = 0x80, MODE_FAST = 0x10, MODE_OSCILLATOR = 0x08, MODE_ON = 0x04, MODE_HALF = 0x01 };
enum { BLINK = 0xC0 };

/* The chip takes one command a transfer. */
static LcdResult command(const Aip16c22 *lcd, uint8_t code)
{
    return lcd_i2c_write(lcd->hal, ADDRESS, &code, 1);
}

static LcdResult change_mode(Aip16c22 *lcd, uint8_t bits, bool set)
{
    lcd->mode = lcd_with_bits(lcd->mode, bits, set);
    return command(lcd, lcd->mode);
}

LcdResult aip16c22_init(Aip16c22 *lcd, const LcdHal *hal)
{
    lcd->hal = hal;
    lcd->mode = MODE;
    lcd->voltage = VOLTAGE | VOLTAGE_SEG_PIN | VOLTAGE_INTERNAL;
    aip16c22_clear(lcd);
    hal->delay_us(RESET_US);
    /* After an MCU reset the chip keeps its settings, so none is taken for granted. */
    bool failed = lcd_i2c_free_bus(hal) || command(lcd, lcd->voltage) ||
                  aip16c22_set_blink(lcd, LCD_BLINK_OFF) || aip16c22_flush(lcd) ||
                  aip16c22_set_display(lcd, true);
    return failed ? LCD_BUS_ERROR : LCD_OK;
}

/* A byte holds an even SEG in its low nibble and the next in its high one, COM0 lowest. */
static bool locate(unsigned com, unsigned seg, uint8_t *index, uint8_t *mask)
{
    if (com >= AIP16C22_COMS || seg >= AIP16C22_SEGS) {
        return false;
    }
    *index = (uint8_t)(seg / 2);
    *mask = (uint8_t)(1U << (seg % 2 * AIP16C22_COMS + com));
    return true;
}

LcdResult aip16c22_set_pixel(Aip16c22 *lcd, unsigned com, unsigned seg, bool on)
{
    uint8_t index, mask;
    if (!locate(com, seg, &index, &mask)) {
        return LCD_BAD_ARGUMENT;
    }
    lcd_frame_set(&lcd->frame, index, mask, on);
    return LCD_OK;
}

void aip16c22_clear(Aip16c22 *lcd)
{
    lcd_frame_reset(&lcd->frame, RAM_BYTES);
}

LcdResult aip16c22_flush(Aip16c22 *lcd)
{
    uint8_t pointer = lcd->frame.first_stale;
    return lcd_i2c_flush(lcd->hal, ADDRESS, &pointer, 1, &lcd->frame);
}

LcdResult aip16c22_read_pixel(const Aip16c22 *lcd, unsigned com, unsigned seg, bool *on)
{
    uint8_t pointer, mask;
    return locate(com, seg, &pointer, &mask)
               ? lcd_i2c_read_bit(lcd->hal, ADDRESS, &pointer, 1, mask, on)
               : LCD_BAD_ARGUMENT;
}

LcdResult aip16c22_set_display(Aip16c22 *lcd, bool on)
{
    return change_mode(lcd, MODE_OSCILLATOR | MODE_ON, on);
}

LcdResult aip16c22_set_blink(const Aip16c22 *lcd, LcdBlink blink)
{
    return blink <= LCD_BLINK_HALF_HZ ? command(lcd, (uint8_t)(BLINK | blink)) : LCD_BAD_ARGUMENT;
}

LcdResult aip16c22_set_bias(Aip16c22 *lcd, unsigned bias)
{
    return bias == 2 || bias == 3 ? change_mode(lcd, MODE_HALF, bias == 2) : LCD_BAD_ARGUMENT;
}

LcdResult aip16c22_set_fast_frames(Aip16c22 *lcd, bool fast)
{
    return change_mode(lcd, MODE_FAST, fast);
}

LcdResult aip16c22_set_voltage_step(Aip16c22 *lcd, unsigned step)
{
    if (step > AIP16C22_FAINTEST) {
        return LCD_BAD_ARGUMENT;
    }
    lcd->voltage = (uint8_t)(lcd_with_bits(lcd->voltage, VOLTAGE_STEP, false) | step);
    return command(lcd, lcd->voltage);
}

LcdResult aip16c22_set_voltage_source(Aip16c22 *lcd, bool vlcd_pin, bool internal)
{
    lcd->voltage = lcd_with_bits(lcd->voltage, VOLTAGE_SEG_PIN, !vlcd_pin);
    lcd->voltage = lcd_with_bits(lcd->voltage, VOLTAGE_INTERNAL, internal);
    return command(lcd, lcd->voltage);
}
