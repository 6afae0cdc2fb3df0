#include "aip16c23.h"

#include "lcd_i2c.h"

enum { ADDRESS = 0x3E, RESET_US = 1000, RAM_BYTES_4_COM = 28, RAM_BYTES_8_COM = 52 };
enum { DATA = 0x80, DRIVE = 0x82, SYSTEM = 0x84, FRAME_RATE = 0x86, BLINK = 0x88, VOLTAGE = 0x8A };
enum { DRIVE_8_COM = 0x02, DRIVE_QUARTER_BIAS = 0x01, SYSTEM_OSCILLATOR = 0x02, SYSTEM_ON = 0x01 };
/* SEG0 to SEG3 are COM4 to COM7 at 1/8 duty. */
enum { SHARED_PINS = 4 };

static LcdResult command(const Aip16c23 *lcd, uint8_t code, unsigned setting)
{
    const uint8_t bytes[] = {code, (uint8_t)setting};
    return lcd_i2c_write(lcd->hal, ADDRESS, bytes, sizeof bytes);
}

static bool is_drive(unsigned duty, unsigned bias)
{
    return (duty == 4 || duty == 8) && (bias == 3 || bias == 4);
}

LcdResult aip16c23_init(Aip16c23 *lcd, const LcdHal *hal, unsigned duty, unsigned bias)
{
    if (!is_drive(duty, bias)) {
        return LCD_BAD_ARGUMENT;
    }
    lcd->hal = hal;
    lcd->duty = (uint8_t)duty;
    aip16c23_clear(lcd);
    hal->delay_us(RESET_US);
    /* After an MCU reset the chip keeps its settings, so none is taken for granted. */
    bool failed = lcd_i2c_free_bus(hal) || aip16c23_set_fast_frames(lcd, false) ||
                  aip16c23_set_blink(lcd, LCD_BLINK_OFF) ||
                  aip16c23_set_voltage(lcd, AIP16C23_ADJUSTED, 0) ||
                  aip16c23_set_drive(lcd, duty, bias) || aip16c23_set_display(lcd, true);
    return failed ? LCD_BUS_ERROR : LCD_OK;
}

/* The RAM is a row of bits: each SEG's COMs in turn, from the lowest bit of byte 0. */
static bool locate(const Aip16c23 *lcd, unsigned com, unsigned seg, uint8_t *index, uint8_t *mask)
{
    unsigned first_seg = lcd->duty == 8 ? SHARED_PINS : 0;
    unsigned place = (seg - first_seg) * lcd->duty + com;
    *index = (uint8_t)(place / 8);
    *mask = (uint8_t)(1U << place % 8);
    return com < lcd->duty && seg >= first_seg && seg < AIP16C23_SEGS;
}

LcdResult aip16c23_set_pixel(Aip16c23 *lcd, unsigned com, unsigned seg, bool on)
{
    uint8_t index, mask;
    bool exists = locate(lcd, com, seg, &index, &mask);
    if (exists) {
        lcd_frame_set(&lcd->frame, index, mask, on);
    }
    return exists ? LCD_OK : LCD_BAD_ARGUMENT;
}

void aip16c23_clear(Aip16c23 *lcd)
{
    lcd_frame_reset(&lcd->frame, lcd->duty == 8 ? RAM_BYTES_8_COM : RAM_BYTES_4_COM);
}

LcdResult aip16c23_flush(Aip16c23 *lcd)
{
    const uint8_t header[] = {DATA, lcd->frame.first_stale};
    return lcd_i2c_flush(lcd->hal, ADDRESS, header, sizeof header, &lcd->frame);
}

LcdResult aip16c23_read_pixel(const Aip16c23 *lcd, unsigned com, unsigned seg, bool *on)
{
    uint8_t header[] = {DATA, 0};
    uint8_t mask;
    return locate(lcd, com, seg, &header[1], &mask)
               ? lcd_i2c_read_bit(lcd->hal, ADDRESS, header, sizeof header, mask, on)
               : LCD_BAD_ARGUMENT;
}

LcdResult aip16c23_set_display(const Aip16c23 *lcd, bool on)
{
    return command(lcd, SYSTEM, on ? SYSTEM_OSCILLATOR | SYSTEM_ON : 0);
}

LcdResult aip16c23_set_blink(const Aip16c23 *lcd, LcdBlink blink)
{
    return blink <= LCD_BLINK_HALF_HZ ? command(lcd, BLINK, blink) : LCD_BAD_ARGUMENT;
}

LcdResult aip16c23_set_drive(Aip16c23 *lcd, unsigned duty, unsigned bias)
{
    if (!is_drive(duty, bias)) {
        return LCD_BAD_ARGUMENT;
    }
    if (duty != lcd->duty) {
        lcd->duty = (uint8_t)duty;
        aip16c23_clear(lcd);
    }
    /* The duty goes first, as it decides where the RAM ends. */
    unsigned setting = (duty == 8 ? DRIVE_8_COM : 0U) | (bias == 4 ? DRIVE_QUARTER_BIAS : 0U);
    LcdResult result = command(lcd, DRIVE, setting);
    return result == LCD_OK ? aip16c23_flush(lcd) : result;
}

LcdResult aip16c23_set_fast_frames(const Aip16c23 *lcd, bool fast)
{
    return command(lcd, FRAME_RATE, fast);
}

LcdResult aip16c23_set_voltage(const Aip16c23 *lcd, Aip16c23Source source, unsigned step)
{
    return step <= AIP16C23_FAINTEST ? command(lcd, VOLTAGE, source | step) : LCD_BAD_ARGUMENT;
}
