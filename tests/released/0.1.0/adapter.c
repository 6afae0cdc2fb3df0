/* A correct VK0256C driver that shares no habit with the reference one: it keeps no copy of the
 * RAM, reads, modifies and writes each cell, chains its commands in one frame, turns the display on
 * first, and leaves /WR low between bits. */

#include <segsim_conform.h>

enum { CELLS = 64, HALF_WRITE_US = 5, HALF_READ_US = 8 };

static Segsim *sim;

static void clock_out(unsigned value, int bits)
{
    for (unsigned mask = 1U << (bits - 1); mask; mask >>= 1) {
        segsim_pin_write(sim, SEGSIM_DATA, value & mask);
        segsim_delay_us(sim, HALF_WRITE_US);
        segsim_pin_write(sim, SEGSIM_WR, true);
        segsim_delay_us(sim, HALF_WRITE_US);
        segsim_pin_write(sim, SEGSIM_WR, false);
    }
}

static void select_chip(bool selected)
{
    segsim_delay_us(sim, 1);
    segsim_pin_write(sim, SEGSIM_CS, !selected);
}

static int commands(const uint8_t *codes, size_t count)
{
    select_chip(true);
    clock_out(4, 3);
    for (size_t i = 0; i < count; i++) {
        clock_out((unsigned)codes[i] << 1 | 1U, 9);
    }
    select_chip(false);
    return 0;
}

static int clear(void)
{
    for (unsigned cell = CELLS; cell-- > 0;) {
        select_chip(true);
        clock_out((5U << 6 | cell) << 4, 13);
        select_chip(false);
    }
    return 0;
}

static int init(void)
{
    segsim_pin_write(sim, SEGSIM_WR, false);
    commands((const uint8_t[]){0x03, 0x01, 0x1B, 0x05, 0x04, 0xE3}, 6);
    return clear();
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    unsigned cell = 0;
    select_chip(true);
    clock_out(5U << 5 | seg, 8);
    /* /WR stays high after the address, or its fall would end the chip's turn on DATA. */
    segsim_pin_write(sim, SEGSIM_DATA, com >= 4);
    segsim_delay_us(sim, HALF_WRITE_US);
    segsim_pin_write(sim, SEGSIM_WR, true);
    segsim_pin_release(sim, SEGSIM_DATA);
    for (unsigned bit = 0; bit < 4; bit++) {
        segsim_delay_us(sim, HALF_READ_US);
        segsim_pin_write(sim, SEGSIM_RD, false);
        segsim_delay_us(sim, HALF_READ_US);
        cell = cell << 1 | (bit == com % 4 ? on : segsim_pin_read(sim, SEGSIM_DATA));
        segsim_pin_write(sim, SEGSIM_RD, true);
    }
    segsim_pin_write(sim, SEGSIM_WR, false);
    clock_out(cell, 4);
    select_chip(false);
    return 0;
}

static int set_display(bool on)
{
    return commands(on ? (const uint8_t[]){0x03, 0x01} : (const uint8_t[]){0x00, 0x02}, 2);
}

int main(void)
{
    const SegsimDriver driver = {
        .init = init, .set_pixel = set_pixel, .clear = clear, .set_display = set_display};
    sim = segsim_open("vk0256c", NULL);
    return segsim_conform(sim, &driver);
}
