/* What the Pico's calls return. The chip is an AiP16C22 at 0x3F. */

#include "hardware/i2c.h"
#include "hardware/spi.h"
#include "pico/stdlib.h"

#include <stdio.h>

int main(void)
{
    const uint8_t bytes[] = {0, 1, 2};
    i2c_init(i2c0, 100000);
    gpio_set_function(4, GPIO_FUNC_I2C);
    gpio_set_function(5, GPIO_FUNC_I2C);
    printf("%d ", i2c_write_blocking(i2c0, 0x3F, bytes, 3, false));
    printf("%d ", i2c_write_blocking(i2c0, 0x20, bytes, 3, false));
    printf("%d ", i2c_write_blocking(i2c0, 0x20, bytes, 0, false));
    printf("%d ", i2c_write_blocking(i2c0, 0xBF, bytes, 3, false));
    printf("%u ", spi_init(spi0, 100000));
    printf("%u ", spi_init(spi0, 10000000));
    set_sys_clock_khz(200000, true);
    printf("%u ", spi_init(spi0, 10000000));
}
