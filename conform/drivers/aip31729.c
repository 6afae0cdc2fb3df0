#include "aip31729.h"

#include "lcd_i2c.h"

enum { ADDRESS = 0x3E, RESET_US = 100, RAM_BYTES = 26 };
/* Without this bit in a command, all that follows it in the transfer is display data. */
enum { MORE_COMMANDS = 0x80 };
enum { POINTER_LOW_BITS = 0x1F };
enum { SCAN = 0x20, SCAN_SLOWDOWN_SHIFT = 3, SCAN_SLOWEST = 3, SCAN_FRAME_INVERSION = 0x04 };
enum { MODE = 0x40, MODE_ON = 0x08, MODE_HALF_BIAS = 0x04 };
enum { FUNCTION = 0x68, FUNCTION_A5 = 0x04, FUNCTION_RESET = 0x02, FUNCTION_EXTERNAL = 0x01 };
enum { BLINK = 0x70, ALL_PIXELS = 0x7C };

static LcdResult command(const Aip31729 *lcd, unsigned code)
{
    uint8_t byte = (uint8_t)(MORE_COMMANDS | code);
    return lcd_i2c_write(lcd->hal, ADDRESS, &byte, 1);
}

LcdResult aip31729_init(Aip31729 *lcd, const LcdHal *hal)
{
    lcd->hal = hal;
    lcd->mode = MODE;
    lcd->function = FUNCTION;
    aip31729_clear(lcd);
    hal->delay_us(RESET_US);
    /* The software reset makes up for a power-on reset that failed, or that TEST2 disables. */
    bool failed = lcd_i2c_free_bus(hal) || command(lcd, FUNCTION | FUNCTION_RESET) ||
                  aip31729_flush(lcd) || aip31729_set_display(lcd, true);
    return failed ? LCD_BUS_ERROR : LCD_OK;
}

/* An address holds one SEG's nibble, COM0 highest, and the even address comes first in a byte. */
LcdResult aip31729_set_pixel(Aip31729 *lcd, unsigned com, unsigned seg, bool on)
{
    if (com >= AIP31729_COMS || seg >= AIP31729_SEGS) {
        return LCD_BAD_ARGUMENT;
    }
    uint8_t mask = (uint8_t)(0x80U >> (seg % 2 * AIP31729_COMS + com));
    lcd_frame_set(&lcd->frame, (uint8_t)(seg / 2), mask, on);
    return LCD_OK;
}

void aip31729_clear(Aip31729 *lcd)
{
    lcd_frame_reset(&lcd->frame, RAM_BYTES);
}

LcdResult aip31729_flush(Aip31729 *lcd)
{
    /* The pointer's sixth bit lives in the function register, and stays until it is changed. */
    unsigned pointer = 2U * lcd->frame.first_stale;
    const uint8_t header[] = {
        lcd_with_bits(MORE_COMMANDS | lcd->function, FUNCTION_A5, pointer > POINTER_LOW_BITS),
        (uint8_t)(pointer & POINTER_LOW_BITS)};
    return lcd_i2c_flush(lcd->hal, ADDRESS, header, sizeof header, &lcd->frame);
}

LcdResult aip31729_set_display(Aip31729 *lcd, bool on)
{
    lcd->mode = lcd_with_bits(lcd->mode, MODE_ON, on);
    return command(lcd, lcd->mode);
}

LcdResult aip31729_set_blink(const Aip31729 *lcd, LcdBlink blink)
{
    /* The rates run the other way from the AiP16C2x's. */
    static const uint8_t codes[] = {
        [LCD_BLINK_OFF] = 0, [LCD_BLINK_HALF_HZ] = 1, [LCD_BLINK_1_HZ] = 2, [LCD_BLINK_2_HZ] = 3};
    return blink < sizeof codes ? command(lcd, BLINK | codes[blink]) : LCD_BAD_ARGUMENT;
}

LcdResult aip31729_set_bias(Aip31729 *lcd, unsigned bias)
{
    if (bias != 2 && bias != 3) {
        return LCD_BAD_ARGUMENT;
    }
    lcd->mode = lcd_with_bits(lcd->mode, MODE_HALF_BIAS, bias == 2);
    return command(lcd, lcd->mode);
}

LcdResult aip31729_show(const Aip31729 *lcd, Aip31729Show show)
{
    return show <= AIP31729_ALL_ON ? command(lcd, ALL_PIXELS | show) : LCD_BAD_ARGUMENT;
}

LcdResult aip31729_set_scan(const Aip31729 *lcd, unsigned slowdown, bool frame_inversion,
                            Aip31729Power power)
{
    if (slowdown > SCAN_SLOWEST || power > AIP31729_HIGH_POWER) {
        return LCD_BAD_ARGUMENT;
    }
    uint8_t code = (uint8_t)(SCAN | slowdown << SCAN_SLOWDOWN_SHIFT | power);
    return command(lcd, lcd_with_bits(code, SCAN_FRAME_INVERSION, frame_inversion));
}

LcdResult aip31729_set_external_clock(Aip31729 *lcd, bool external)
{
    lcd->function = lcd_with_bits(lcd->function, FUNCTION_EXTERNAL, external);
    return command(lcd, lcd->function);
}
