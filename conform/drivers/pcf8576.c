#include "pcf8576.h"

#include "lcd_i2c.h"

enum { RESET_US = 1000, MOST_SEGS = 40, MOST_COMS = 4 };
/* Without this bit in a command, all that follows it in the transfer is display data. */
enum { MORE_COMMANDS = 0x80 };
enum { MODE = 0x40, MODE_ON = 0x08, MODE_HALF_BIAS = 0x04, MODE_DUTY = 0x03 };
enum { DEVICE_SELECT = 0x60, LAST_DEVICE = 7, BLINK = 0x70, FIRST_BANK = 0x78 };

static LcdResult command(const Pcf8576 *lcd, unsigned code)
{
    uint8_t byte = (uint8_t)code;
    return lcd_i2c_write(lcd->hal, lcd->wiring.address, &byte, 1);
}

static bool is_drive(unsigned duty, unsigned bias)
{
    return duty >= 1 && duty <= MOST_COMS && bias >= (duty == 1 ? 1U : 2U) && bias <= 3;
}

LcdResult pcf8576_init(Pcf8576 *lcd, const LcdHal *hal, Pcf8576Wiring wiring, unsigned duty,
                       unsigned bias)
{
    if (!is_drive(duty, bias) || wiring.segs > MOST_SEGS || wiring.segs % 8 != 0 ||
        wiring.subaddress > LAST_DEVICE) {
        return LCD_BAD_ARGUMENT;
    }
    *lcd = (Pcf8576){.hal = hal, .wiring = wiring, .duty = (uint8_t)duty, .mode = MODE};
    pcf8576_clear(lcd);
    hal->delay_us(RESET_US);
    /* After an MCU reset the chip keeps its settings, so none is taken for granted. */
    bool failed = lcd_i2c_free_bus(hal) || command(lcd, FIRST_BANK) ||
                  pcf8576_set_blink(lcd, LCD_BLINK_OFF) || pcf8576_set_drive(lcd, duty, bias) ||
                  pcf8576_set_display(lcd, true);
    return failed ? LCD_BUS_ERROR : LCD_OK;
}

/* At 1:3 a byte stops one bit short of three SEGs, and the last SEG's third bit is out of reach, so
 * that duty is written as 1:4. */
static unsigned bits_a_seg(const Pcf8576 *lcd)
{
    return lcd->duty == 3 ? MOST_COMS : lcd->duty;
}

/* The copy is a row of bits: each SEG's COMs in turn, from the highest bit of byte 0. */
LcdResult pcf8576_set_pixel(Pcf8576 *lcd, unsigned com, unsigned seg, bool on)
{
    if (com >= lcd->duty || seg >= lcd->wiring.segs) {
        return LCD_BAD_ARGUMENT;
    }
    unsigned place = seg * bits_a_seg(lcd) + com;
    lcd_frame_set(&lcd->frame, (uint8_t)(place / 8), (uint8_t)(0x80U >> place % 8), on);
    return LCD_OK;
}

void pcf8576_clear(Pcf8576 *lcd)
{
    lcd_frame_reset(&lcd->frame, (uint8_t)(lcd->wiring.segs * bits_a_seg(lcd) / 8));
}

LcdResult pcf8576_flush(Pcf8576 *lcd)
{
    /* A write that reaches the last SEG moves on to the next device, so each selects its own. */
    const uint8_t header[] = {lcd_with_bits(MORE_COMMANDS | lcd->mode, MODE_DUTY, false),
                              MORE_COMMANDS | DEVICE_SELECT | lcd->wiring.subaddress,
                              (uint8_t)(lcd->frame.first_stale * 8U / bits_a_seg(lcd))};
    bool borrows_mode = lcd->duty == 3 && lcd->frame.stale_count > 0;
    size_t skipped = borrows_mode ? 0 : 1;
    LcdResult result = lcd_i2c_flush(lcd->hal, lcd->wiring.address, header + skipped,
                                     sizeof header - skipped, &lcd->frame);
    return borrows_mode && command(lcd, lcd->mode) != LCD_OK ? LCD_BUS_ERROR : result;
}

LcdResult pcf8576_set_display(Pcf8576 *lcd, bool on)
{
    lcd->mode = lcd_with_bits(lcd->mode, MODE_ON, on);
    return command(lcd, lcd->mode);
}

LcdResult pcf8576_set_blink(const Pcf8576 *lcd, LcdBlink blink)
{
    return blink <= LCD_BLINK_HALF_HZ ? command(lcd, BLINK | blink) : LCD_BAD_ARGUMENT;
}

LcdResult pcf8576_set_drive(Pcf8576 *lcd, unsigned duty, unsigned bias)
{
    if (!is_drive(duty, bias)) {
        return LCD_BAD_ARGUMENT;
    }
    if (duty != lcd->duty) {
        lcd->duty = (uint8_t)duty;
        pcf8576_clear(lcd);
    }
    /* The field counts COMs, with 0 for four. It decides where data lands, so it goes first. */
    lcd->mode = (uint8_t)(lcd_with_bits(lcd->mode, MODE_DUTY, false) | duty % MOST_COMS);
    lcd->mode = lcd_with_bits(lcd->mode, MODE_HALF_BIAS, bias == 2);
    LcdResult result = command(lcd, lcd->mode);
    return result == LCD_OK ? pcf8576_flush(lcd) : result;
}
