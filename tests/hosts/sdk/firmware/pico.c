/* -DUSE_I2C or -DUSE_SPI. Otherwise it moves the pins by hand, with DELAY. */

#include "hardware/i2c.h"
#include "hardware/spi.h"
#include "pico/stdlib.h"

#include <stdio.h>

void sleeps(void)
{
    sleep_us(COUNT);
}

void loop(void)
{
    for (int i = 0; i < COUNT; i++) {
    }
}

#define SET_CS(level) gpio_put(17, level)
#define SET_WR(level) gpio_put(18, level)
#define SET_DATA(level) gpio_put(19, level)
#define PAUSE DELAY

#include "glass.h"

static bool count_up(repeating_timer_t *timer)
{
    return ++*(int *)timer->user_data < 3;
}

int main(void)
{
    stdio_init_all();
#if defined(USE_I2C)
    uint8_t back = 0;
    i2c_init(i2c_default, 100 * 1000);
    gpio_set_function(PICO_DEFAULT_I2C_SDA_PIN + COUNT, GPIO_FUNC_I2C);
    gpio_set_function(PICO_DEFAULT_I2C_SCL_PIN + COUNT, GPIO_FUNC_I2C);
    i2c_write_blocking(i2c_default, ADDRESS, DIGITS, sizeof DIGITS, false);
    i2c_write_blocking(i2c_default, ADDRESS, DISPLAY_ON, 1, false);
    i2c_write_blocking(i2c_default, ADDRESS, (uint8_t[]){1}, 1, true);
    i2c_read_blocking(i2c_default, ADDRESS, &back, 1, false);
    printf("read %02X\n", back);
#elif defined(USE_SPI)
    spi_init(spi0, COUNT);
    spi_set_format(spi0, 8, SPI_CPOL_1, SPI_CPHA_1, SPI_MSB_FIRST);
    for (uint pin = 17; pin <= 19; pin++) {
        gpio_set_function(pin, GPIO_FUNC_SPI);
    }
    spi_write_blocking(spi0, CELLS, sizeof CELLS);
    spi_write_blocking(spi0, COMMANDS, sizeof COMMANDS);
#else
    gpio_init_mask(7U << 17);
    gpio_set_mask(7U << 17);
    gpio_set_dir_out_masked(7U << 17);
    show_by_hand();
#endif
    int rings = 0;
    repeating_timer_t timer;
    add_repeating_timer_ms(-2, count_up, &rings, &timer);
    sleep_ms(10);
    printf("%d rings, key %c\n", rings, getchar_timeout_us(0));
}
