#include "fzh1691.h"

enum { RAM_BYTES = 18, DATA = 0xC0 };
enum { CONTROL_RUN = 0x20, CONTROL_FRAME = 0x10, CONTROL_HALF_BIAS = 0x08, CONTROL_LEVEL = 0x07 };
/* Pulses must last 0.4 us, and the rest is for the pull-ups. No reset time is specified. */
enum { STEP_US = 2, RESET_US = 1000 };

/* ---- The bus: like I2C, but with no address and the lowest bit first ---- */

static void move(const Fzh1691 *lcd, LcdPin pin, bool high)
{
    lcd->hal->drive(pin, high ? LCD_RELEASE : LCD_LOW);
    lcd->hal->delay_us(STEP_US);
}

static void pulse(const Fzh1691 *lcd)
{
    move(lcd, LCD_SCL, true);
    move(lcd, LCD_SCL, false);
}

static bool send_byte(const Fzh1691 *lcd, uint8_t byte)
{
    for (uint8_t bit = 0; bit < 8; bit++) {
        move(lcd, LCD_SDA, byte >> bit & 1);
        pulse(lcd);
    }
    /* The chip lets go of its ACK as the ninth pulse rises, so it is read before. */
    move(lcd, LCD_SDA, true);
    bool acknowledged = !lcd->hal->is_high(LCD_SDA);
    pulse(lcd);
    return acknowledged;
}

static LcdResult send(const Fzh1691 *lcd, uint8_t code, const uint8_t *data, uint8_t count)
{
    move(lcd, LCD_SDA, false);
    move(lcd, LCD_SCL, false);
    bool acknowledged = send_byte(lcd, code);
    for (uint8_t i = 0; i < count && acknowledged; i++) {
        acknowledged = send_byte(lcd, data[i]);
    }
    move(lcd, LCD_SDA, false);
    move(lcd, LCD_SCL, true);
    move(lcd, LCD_SDA, true);
    return acknowledged ? LCD_OK : LCD_BUS_ERROR;
}

/* Ends a transfer that an MCU reset cut short. START and STOP do that, except during the ninth
 * pulse, when the chip ignores them: one more pulse gets past it. */
static void free_bus(const Fzh1691 *lcd)
{
    move(lcd, LCD_SCL, true);
    move(lcd, LCD_SDA, false);
    move(lcd, LCD_SDA, true);
    move(lcd, LCD_SCL, false);
    move(lcd, LCD_SCL, true);
}

/* ---- The chip ---- */

static LcdResult change_control(Fzh1691 *lcd, uint8_t bits, bool set)
{
    lcd->control = lcd_with_bits(lcd->control, bits, set);
    return send(lcd, lcd->control, NULL, 0);
}

LcdResult fzh1691_init(Fzh1691 *lcd, const LcdHal *hal, unsigned voltage_level)
{
    if (voltage_level > FZH1691_5V) {
        return LCD_BAD_ARGUMENT;
    }
    lcd->hal = hal;
    lcd->control = (uint8_t)voltage_level;
    fzh1691_clear(lcd);
    hal->delay_us(RESET_US);
    free_bus(lcd);
    LcdResult result = fzh1691_flush(lcd);
    return result == LCD_OK ? fzh1691_set_display(lcd, true) : result;
}

/* A byte holds an even SEG in its low nibble and the next in its high one, COM0 lowest. */
LcdResult fzh1691_set_pixel(Fzh1691 *lcd, unsigned com, unsigned seg, bool on)
{
    if (com >= FZH1691_COMS || seg >= FZH1691_SEGS) {
        return LCD_BAD_ARGUMENT;
    }
    uint8_t mask = (uint8_t)(1U << (seg % 2 * FZH1691_COMS + com));
    lcd_frame_set(&lcd->frame, (uint8_t)(seg / 2), mask, on);
    return LCD_OK;
}

void fzh1691_clear(Fzh1691 *lcd)
{
    lcd_frame_reset(&lcd->frame, RAM_BYTES);
}

LcdResult fzh1691_flush(Fzh1691 *lcd)
{
    LcdFrame *frame = &lcd->frame;
    uint8_t first = frame->first_stale;
    if (frame->stale_count > 0 &&
        send(lcd, DATA | first, frame->bytes + first, frame->stale_count) != LCD_OK) {
        return LCD_BUS_ERROR;
    }
    frame->stale_count = 0;
    return LCD_OK;
}

LcdResult fzh1691_set_display(Fzh1691 *lcd, bool on)
{
    return change_control(lcd, CONTROL_RUN, on);
}

LcdResult fzh1691_set_bias(Fzh1691 *lcd, unsigned bias)
{
    return bias == 2 || bias == 3 ? change_control(lcd, CONTROL_HALF_BIAS, bias == 2)
                                  : LCD_BAD_ARGUMENT;
}

LcdResult fzh1691_set_frame_inversion(Fzh1691 *lcd, bool on)
{
    return change_control(lcd, CONTROL_FRAME, on);
}

LcdResult fzh1691_set_voltage(Fzh1691 *lcd, unsigned level)
{
    if (level > FZH1691_5V) {
        return LCD_BAD_ARGUMENT;
    }
    lcd->control = lcd_with_bits(lcd->control, CONTROL_LEVEL, false);
    return change_control(lcd, (uint8_t)level, true);
}
