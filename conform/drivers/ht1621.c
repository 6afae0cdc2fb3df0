#include "ht1621.h"

enum { ID_COMMAND = 4, ID_WRITE = 5, ID_READ = 6, ID_BITS = 3, ADDRESS_BITS = 6, RAM_BYTES = 16 };
/* The eight code bits. Many drivers list twice these, with the spare ninth bit. */
enum { SYS_DIS = 0x00, SYS_EN = 0x01, LCD_OFF = 0x02, LCD_ON = 0x03, TIMER_EN = 0x06 };
enum { WDT_EN = 0x07, TONE_OFF = 0x08, TONE_ON = 0x09, CLR_WDT = 0x0E, RC_256K = 0x18 };
enum { BIAS = 0x20, BIAS_COMS_SHIFT = 2, BIAS_THIRD = 0x01, TONE_4K = 0x40, TONE_2K = 0x60 };
enum { IRQ_DIS = 0x80, IRQ_EN = 0x88, RATE = 0xA0, NORMAL = 0xE3 };
/* Half periods from the 3 V column, which holds at every supply. The time between frames is the
 * TM1621's, and the reset time is the HT1622's, as none is specified. */
enum { WRITE_US = 4, READ_US = 7, BETWEEN_FRAMES_US = 4, RESET_US = 1000 };

/* ---- The bus ---- */

/* The chip takes DATA as /WR rises, and a read bit is ready after /RD has. */
static void pulse(const LcdHal *hal, LcdPin clock, uint16_t half_period_us)
{
    hal->drive(clock, LCD_LOW);
    hal->delay_us(half_period_us);
    hal->drive(clock, LCD_HIGH);
    hal->delay_us(half_period_us);
}

/* The highest bit first. */
static void send(const LcdHal *hal, unsigned value, uint8_t bits)
{
    while (bits-- > 0) {
        hal->drive(LCD_DATA, value >> bits & 1U ? LCD_HIGH : LCD_LOW);
        pulse(hal, LCD_WR, WRITE_US);
    }
}

static void select_chip(const LcdHal *hal, bool selected)
{
    hal->drive(LCD_CS, selected ? LCD_LOW : LCD_HIGH);
    hal->delay_us(BETWEEN_FRAMES_US);
}

static void begin_access(const LcdHal *hal, unsigned id, unsigned address)
{
    select_chip(hal, true);
    send(hal, id << ADDRESS_BITS | address, ID_BITS + ADDRESS_BITS);
}

static void command(const Ht1621 *lcd, unsigned code)
{
    select_chip(lcd->hal, true);
    send(lcd->hal, ID_COMMAND, ID_BITS);
    send(lcd->hal, code << 1, 9);
    select_chip(lcd->hal, false);
}

/* ---- The chip ---- */

LcdResult ht1621_init(Ht1621 *lcd, const LcdHal *hal, unsigned duty, unsigned bias)
{
    lcd->hal = hal;
    /* /CS high also ends any frame that an MCU reset cut short. */
    select_chip(hal, false);
    hal->drive(LCD_WR, LCD_HIGH);
    hal->drive(LCD_RD, LCD_HIGH);
    hal->delay_us(RESET_US);
    if (ht1621_set_drive(lcd, duty, bias) != LCD_OK) {
        return LCD_BAD_ARGUMENT;
    }
    /* After an MCU reset the chip keeps its settings, so none is taken for granted. */
    command(lcd, NORMAL);
    command(lcd, RC_256K);
    ht1621_set_irq(lcd, HT1621_IRQ_OFF, 0);
    ht1621_set_tone(lcd, HT1621_SILENT);
    ht1621_clear(lcd);
    ht1621_flush(lcd);
    ht1621_set_standby(lcd, false);
    return LCD_OK;
}

/* A byte of the copy holds an even SEG in its low nibble and the next in its high one. */
LcdResult ht1621_set_pixel(Ht1621 *lcd, unsigned com, unsigned seg, bool on)
{
    bool exists = com < HT1621_COMS && seg < HT1621_SEGS;
    if (exists) {
        unsigned bit = seg % 2 * HT1621_COMS + com;
        lcd_frame_set(&lcd->frame, (uint8_t)(seg / 2), (uint8_t)(1U << bit), on);
    }
    return exists ? LCD_OK : LCD_BAD_ARGUMENT;
}

void ht1621_clear(Ht1621 *lcd)
{
    lcd_frame_reset(&lcd->frame, RAM_BYTES);
}

void ht1621_flush(Ht1621 *lcd)
{
    const uint8_t *byte = lcd->frame.bytes + lcd->frame.first_stale;
    if (lcd->frame.stale_count == 0) {
        return;
    }
    /* An address counts SEGs. Data, unlike everything else, goes lowest bit first. */
    begin_access(lcd->hal, ID_WRITE, 2U * lcd->frame.first_stale);
    for (; lcd->frame.stale_count > 0; lcd->frame.stale_count--, byte++) {
        for (uint8_t bit = 0; bit < 8; bit++) {
            send(lcd->hal, (unsigned)*byte >> bit, 1);
        }
    }
    select_chip(lcd->hal, false);
}

LcdResult ht1621_read_pixel(const Ht1621 *lcd, unsigned com, unsigned seg, bool *on)
{
    if (com >= HT1621_COMS || seg >= HT1621_SEGS) {
        return LCD_BAD_ARGUMENT;
    }
    begin_access(lcd->hal, ID_READ, seg);
    lcd->hal->drive(LCD_DATA, LCD_RELEASE);
    for (unsigned bit = 0; bit < HT1621_COMS; bit++) {
        pulse(lcd->hal, LCD_RD, READ_US);
        *on = bit == com ? lcd->hal->is_high(LCD_DATA) : *on;
    }
    select_chip(lcd->hal, false);
    return LCD_OK;
}

void ht1621_set_display(const Ht1621 *lcd, bool on)
{
    command(lcd, on ? LCD_ON : LCD_OFF);
}

void ht1621_set_standby(const Ht1621 *lcd, bool standby)
{
    command(lcd, standby ? LCD_OFF : SYS_EN);
    command(lcd, standby ? SYS_DIS : LCD_ON);
}

LcdResult ht1621_set_drive(const Ht1621 *lcd, unsigned duty, unsigned bias)
{
    if (duty < 2 || duty > HT1621_COMS || bias < 2 || bias > 3) {
        return LCD_BAD_ARGUMENT;
    }
    command(lcd, BIAS | (duty - 2) << BIAS_COMS_SHIFT | (bias == 3 ? BIAS_THIRD : 0));
    return LCD_OK;
}

void ht1621_set_tone(const Ht1621 *lcd, Ht1621Tone tone)
{
    if (tone != HT1621_SILENT) {
        command(lcd, tone == HT1621_TONE_2_KHZ ? TONE_2K : TONE_4K);
    }
    command(lcd, tone == HT1621_SILENT ? TONE_OFF : TONE_ON);
}

LcdResult ht1621_set_irq(const Ht1621 *lcd, Ht1621Irq source, unsigned rate)
{
    if (source > HT1621_IRQ_WATCHDOG || rate > HT1621_FASTEST_RATE) {
        return LCD_BAD_ARGUMENT;
    }
    command(lcd, IRQ_DIS);
    if (source == HT1621_IRQ_OFF) {
        return LCD_OK;
    }
    /* In the datasheet's order: the counter is cleared before it is let through. */
    const uint8_t codes[] = {(uint8_t)(RATE | rate), CLR_WDT,
                             source == HT1621_IRQ_WATCHDOG ? WDT_EN : TIMER_EN, IRQ_EN};
    for (size_t i = 0; i < sizeof codes; i++) {
        command(lcd, codes[i]);
    }
    return LCD_OK;
}

void ht1621_feed_watchdog(const Ht1621 *lcd)
{
    command(lcd, CLR_WDT);
}
