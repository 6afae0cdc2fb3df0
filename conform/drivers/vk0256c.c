#include "vk0256c.h"

enum { ID_COMMAND = 4, ID_WRITE = 5, ID_READ = 6, ID_BITS = 3, ADDRESS_BITS = 6, CELL_BITS = 4 };
enum { SYS_DIS = 0x00, SYS_EN = 0x01, LCD_OFF = 0x02, LCD_ON = 0x03 };
enum { TIMER_EN = 0x06, WDT_EN = 0x07, CLR_WDT = 0x0F, RC_32K = 0x18, EXT_32K = 0x1C };
enum { IRQ_DIS = 0x80, IRQ_EN = 0x88, RATE = 0xA0, NORMAL = 0xE3 };
/* Half periods from the 3 V column, which holds at every supply. No reset time is specified. */
enum { WRITE_US = 4, READ_US = 7, SELECT_US = 1, RESET_US = 1000 };

/* ---- The bus ---- */

static void move(const Vk0256c *lcd, LcdPin pin, LcdDrive drive, uint16_t then_wait_us)
{
    lcd->hal->drive(pin, drive);
    lcd->hal->delay_us(then_wait_us);
}

static void send_bit(const Vk0256c *lcd, bool bit)
{
    lcd->hal->drive(LCD_WR, LCD_LOW);
    move(lcd, LCD_DATA, bit ? LCD_HIGH : LCD_LOW, WRITE_US);
    move(lcd, LCD_WR, LCD_HIGH, WRITE_US);
}

/* IDs, addresses and commands go highest bit first. */
static void send_field(const Vk0256c *lcd, unsigned value, uint8_t bits)
{
    while (bits-- > 0) {
        send_bit(lcd, value >> bits & 1U);
    }
}

static void begin_frame(const Vk0256c *lcd, uint8_t id)
{
    move(lcd, LCD_CS, LCD_LOW, SELECT_US);
    send_field(lcd, id, ID_BITS);
}

static void end_frame(const Vk0256c *lcd)
{
    move(lcd, LCD_CS, LCD_HIGH, SELECT_US);
}

static void command(const Vk0256c *lcd, unsigned code)
{
    begin_frame(lcd, ID_COMMAND);
    send_field(lcd, code, 8);
    send_bit(lcd, false);
    end_frame(lcd);
}

/* ---- The chip ---- */

void vk0256c_init(Vk0256c *lcd, const LcdHal *hal)
{
    lcd->hal = hal;
    /* /CS high also ends any frame that an MCU reset cut short. */
    hal->drive(LCD_CS, LCD_HIGH);
    hal->drive(LCD_WR, LCD_HIGH);
    move(lcd, LCD_RD, LCD_HIGH, RESET_US);
    /* After an MCU reset the chip keeps its settings, so none is taken for granted. */
    command(lcd, NORMAL);
    command(lcd, IRQ_DIS);
    vk0256c_set_external_clock(lcd, false);
    vk0256c_clear(lcd);
    vk0256c_flush(lcd);
    vk0256c_set_standby(lcd, false);
}

/* A byte of the copy is one SEG: two cells of the chip, COM0 lowest. */
LcdResult vk0256c_set_pixel(Vk0256c *lcd, unsigned com, unsigned seg, bool on)
{
    if (com >= VK0256C_COMS || seg >= VK0256C_SEGS) {
        return LCD_BAD_ARGUMENT;
    }
    lcd_frame_set(&lcd->frame, (uint8_t)seg, (uint8_t)(1U << com), on);
    return LCD_OK;
}

void vk0256c_clear(Vk0256c *lcd)
{
    lcd_frame_reset(&lcd->frame, VK0256C_SEGS);
}

void vk0256c_flush(Vk0256c *lcd)
{
    LcdFrame *frame = &lcd->frame;
    if (frame->stale_count == 0) {
        return;
    }
    begin_frame(lcd, ID_WRITE);
    send_field(lcd, 2U * frame->first_stale, ADDRESS_BITS);
    for (uint8_t i = 0; i < frame->stale_count; i++) {
        /* Data, unlike everything else, goes lowest bit first. */
        for (unsigned com = 0; com < VK0256C_COMS; com++) {
            send_bit(lcd, frame->bytes[frame->first_stale + i] >> com & 1);
        }
    }
    end_frame(lcd);
    frame->stale_count = 0;
}

LcdResult vk0256c_read_pixel(const Vk0256c *lcd, unsigned com, unsigned seg, bool *on)
{
    if (com >= VK0256C_COMS || seg >= VK0256C_SEGS) {
        return LCD_BAD_ARGUMENT;
    }
    begin_frame(lcd, ID_READ);
    send_field(lcd, 2 * seg + com / CELL_BITS, ADDRESS_BITS);
    lcd->hal->drive(LCD_DATA, LCD_RELEASE);
    for (unsigned bit = 0; bit < CELL_BITS; bit++) {
        move(lcd, LCD_RD, LCD_LOW, READ_US);
        move(lcd, LCD_RD, LCD_HIGH, READ_US);
        if (bit == com % CELL_BITS) {
            *on = lcd->hal->is_high(LCD_DATA);
        }
    }
    end_frame(lcd);
    return LCD_OK;
}

void vk0256c_set_display(const Vk0256c *lcd, bool on)
{
    command(lcd, on ? LCD_ON : LCD_OFF);
}

void vk0256c_set_standby(const Vk0256c *lcd, bool standby)
{
    command(lcd, standby ? LCD_OFF : SYS_EN);
    command(lcd, standby ? SYS_DIS : LCD_ON);
}

void vk0256c_set_external_clock(const Vk0256c *lcd, bool external)
{
    command(lcd, external ? EXT_32K : RC_32K);
}

LcdResult vk0256c_set_irq(const Vk0256c *lcd, Vk0256cIrq source, unsigned rate)
{
    if (source > VK0256C_IRQ_WATCHDOG || rate > VK0256C_FASTEST_RATE) {
        return LCD_BAD_ARGUMENT;
    }
    command(lcd, IRQ_DIS);
    if (source != VK0256C_IRQ_OFF) {
        command(lcd, RATE | rate);
        command(lcd, source == VK0256C_IRQ_WATCHDOG ? WDT_EN : TIMER_EN);
        /* The counter may have been running, and must not reach the pin half spent. */
        vk0256c_feed_watchdog(lcd);
        command(lcd, IRQ_EN);
    }
    return LCD_OK;
}

void vk0256c_feed_watchdog(const Vk0256c *lcd)
{
    command(lcd, CLR_WDT);
}
