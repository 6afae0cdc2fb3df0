/* The scene is i2c or spi, or else the delay with which it moves the pins. */

#include "hardware/i2c.h"
#include "hardware/spi.h"
#include "pico/stdlib.h"

#include <stdio.h>

#include "scene.h"

void sleeps(void)
{
    sleep_us(count);
}

void loop(void)
{
    for (int i = 0; i < 150; i++) {
    }
}

#define SET_CS(level) gpio_put(17, level)
#define SET_WR(level) gpio_put(18, level)
#define SET_DATA(level) gpio_put(19, level)
#define PAUSE chosen_delay

#include "glass.h"

static bool count_up(repeating_timer_t *timer)
{
    return ++*(int *)timer->user_data < 3;
}

int main(void)
{
    OFFER(sleeps), OFFER(loop);
    stdio_init_all();
    if (scene_has("i2c")) {
        uint8_t back = 0;
        i2c_init(i2c_default, 100 * 1000);
        gpio_set_function(PICO_DEFAULT_I2C_SDA_PIN + count, GPIO_FUNC_I2C);
        gpio_set_function(PICO_DEFAULT_I2C_SCL_PIN + count, GPIO_FUNC_I2C);
        i2c_write_blocking(i2c_default, ADDRESS, DIGITS, sizeof DIGITS, false);
        i2c_write_blocking(i2c_default, ADDRESS, DISPLAY_ON, 1, false);
        i2c_write_blocking(i2c_default, ADDRESS, (uint8_t[]){1}, 1, true);
        i2c_read_blocking(i2c_default, ADDRESS, &back, 1, false);
        printf("read %02X\n", back);
    } else if (scene_has("spi")) {
        spi_init(spi0, count);
        spi_set_format(spi0, 8, SPI_CPOL_1, SPI_CPHA_1, SPI_MSB_FIRST);
        for (uint pin = 17; pin <= 19; pin++) {
            gpio_set_function(pin, GPIO_FUNC_SPI);
        }
        spi_write_blocking(spi0, CELLS, sizeof CELLS);
        spi_write_blocking(spi0, COMMANDS, sizeof COMMANDS);
    } else {
        gpio_init_mask(7U << 17);
        gpio_set_mask(7U << 17);
        gpio_set_dir_out_masked(7U << 17);
        show_by_hand();
    }
    int rings = 0;
    repeating_timer_t timer;
    add_repeating_timer_ms(-2, count_up, &rings, &timer);
    sleep_ms(10);
    printf("%d rings, key %c\n", rings, getchar_timeout_us(0));
}
