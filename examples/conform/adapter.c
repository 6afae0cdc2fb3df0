/* Takes the place of the driver's hardware layer, and names the driver's functions. */

#include "lcd.h"
#include <segsim_conform.h>

static Segsim *sim;

void board_delay_us(unsigned us)
{
    segsim_delay_us(sim, us);
}
int board_i2c_write(uint8_t address, const uint8_t *bytes, size_t count)
{
    return segsim_i2c_write(sim, address, bytes, count);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    return lcd_pixel(com, seg, on);
}

int main(void)
{
    static SegsimDriver driver;
    driver.init = lcd_init;
    driver.set_pixel = set_pixel;
    driver.clear = lcd_clear;
    driver.reports_errors = true;
    sim = segsim_open("aip16c22", NULL);
    return segsim_conform(sim, &driver);
}
