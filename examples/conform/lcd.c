/* It has one mistake, for `segsim conform` to find: see docs/conformance.md. */

#include "lcd.h"
#include <string.h>

static uint8_t packet[1 + 22]; /* the address pointer, then the RAM */

static int command(uint8_t code)
{
    return board_i2c_write(0x3F, &code, 1);
}

int lcd_clear(void)
{
    memset(packet, 0, sizeof packet);
    return board_i2c_write(0x3F, packet, sizeof packet);
}

int lcd_init(void)
{
    board_delay_us(1000);
    return command(0x70) || command(0xC0) || lcd_clear() || command(0x8C);
}

int lcd_pixel(unsigned com, unsigned seg, int on)
{
    uint8_t mask = 1 << (com + (seg % 2 ? 0 : 4));
    uint8_t *cell = &packet[1 + seg / 2];
    *cell = on ? *cell | mask : *cell & ~mask;
    return board_i2c_write(0x3F, (uint8_t[]){seg / 2, *cell}, 2);
}
