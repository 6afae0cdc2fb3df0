/* The VK0256C driver on an ATmega328P, drawing a diagonal and reading one pixel of it back.
 *
 *   avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os -I.. diagonal.c ../vk0256c.c ../lcd_frame.c
 *   segsim run --chip vk0256c --avr a.out --map cs=PB2,wr=PB3,rd=PB4,data=PB5 --for 1s */

#include "vk0256c.h"

#include <avr/io.h>
#include <util/delay.h>

static uint8_t mask_of(LcdPin pin)
{
    return (uint8_t)(_BV(PB2) << (pin - LCD_CS));
}

static void delay_us(uint16_t microseconds)
{
    while (microseconds-- > 0) {
        _delay_us(1);
    }
}

static void drive(LcdPin pin, LcdDrive level)
{
    /* The level first, so that a pin never shows the one before as it becomes an output. */
    PORTB = lcd_with_bits(PORTB, mask_of(pin), level != LCD_LOW);
    DDRB = lcd_with_bits(DDRB, mask_of(pin), level != LCD_RELEASE);
}

static bool is_high(LcdPin pin)
{
    return PINB & mask_of(pin);
}

int main(void)
{
    static const LcdHal hal = {delay_us, drive, is_high, NULL};
    static Vk0256c lcd;
    vk0256c_init(&lcd, &hal);
    for (unsigned com = 0; com < VK0256C_COMS; com++) {
        vk0256c_set_pixel(&lcd, com, com, true);
    }
    vk0256c_flush(&lcd);

    /* The last SEG shows what the chip says of the sixth. */
    for (unsigned com = 0; com < VK0256C_COMS; com++) {
        bool on = false;
        vk0256c_read_pixel(&lcd, com, 5, &on);
        vk0256c_set_pixel(&lcd, com, VK0256C_SEGS - 1, on);
    }
    vk0256c_flush(&lcd);
    for (;;) {
    }
}
