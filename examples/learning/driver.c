/* A new driver for the meter's glass. glass.h is from `segsim panels --header`. */

#include "glass.h"

#include <segsim.h>
#include <stdio.h>

enum { COMMAND_MODE = 4, WRITE_MODE = 5, FOUR_COMS = 0x29, SYSTEM_ON = 0x01, LCD_ON = 0x03 };

static Segsim *lcd;

static void set_pin(SegsimPin pin, bool high)
{
    segsim_pin_write(lcd, pin, high);
    segsim_delay_us(lcd, 4);
}

/* The highest first. */
static void send_bits(unsigned bits, unsigned count)
{
    while (count-- > 0) {
        set_pin(SEGSIM_WR, false);
        set_pin(SEGSIM_DATA, bits >> count & 1);
        set_pin(SEGSIM_WR, true);
    }
}

static void send_command(unsigned code)
{
    set_pin(SEGSIM_CS, false);
    send_bits(COMMAND_MODE << 9 | code << 1, 12);
    set_pin(SEGSIM_CS, true);
}

/* From address 0, and D0 of each cell first. */
static void send_ram(const uint8_t *ram)
{
    set_pin(SEGSIM_CS, false);
    send_bits(WRITE_MODE << 6, 9);
    for (unsigned i = 0; i < GLASS_RAM_SIZE * GLASS_CELL_BITS; i++) {
        send_bits(ram[i / GLASS_CELL_BITS] >> i % GLASS_CELL_BITS, 1);
    }
    set_pin(SEGSIM_CS, true);
}

int main(void)
{
    lcd = segsim_open("ht1621", &(SegsimOptions){.panel = "meter.json"});
    if (!lcd) {
        fprintf(stderr, "%s\n", segsim_error());
        return 2;
    }
    segsim_delay_ms(lcd, 2); /* power-on reset */

    uint8_t ram[GLASS_RAM_SIZE] = {0};
    glass_put_number(ram, 0, GLASS_DIGITS, -1250, 2);
    glass_put_icon(ram, GLASS_SEG_MV, 1);
    send_ram(ram);
    send_command(FOUR_COMS);
    send_command(SYSTEM_ON);
    send_command(LCD_ON);

    printf("the glass reads \"%s\"\n", segsim_text(lcd));
    bool passed = segsim_passed(lcd);
    segsim_close(lcd);
    return passed ? 0 : 1;
}
