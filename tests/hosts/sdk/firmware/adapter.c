/* The AiP16C22's reference driver as a conformance adapter, on a Pico or else with WiringPi. */

#include "aip16c22.h"
#include "scene.h"

#include <segsim_conform.h>
#include <segsim_mcu.h>

#ifdef PICO_BUILD
#include "hardware/i2c.h"

static void start_board(void)
{
    i2c_init(i2c0, 100000);
    gpio_set_function(4, GPIO_FUNC_I2C);
    gpio_set_function(5, GPIO_FUNC_I2C);
}

static void delay_us(uint16_t microseconds)
{
    sleep_us(microseconds);
}

static int write_to(uint8_t address, const uint8_t *bytes, size_t length)
{
    return i2c_write_blocking(i2c0, address, bytes, length, false);
}
#else
#include <unistd.h>
#include <wiringPi.h>
#include <wiringPiI2C.h>

static void start_board(void)
{
    wiringPiSetup();
}

static void delay_us(uint16_t microseconds)
{
    delayMicroseconds(microseconds);
}

static int write_to(uint8_t address, const uint8_t *bytes, size_t length)
{
    return (int)write(wiringPiI2CSetup(address), bytes, length);
}
#endif

static Aip16c22 lcd;

static bool transfer(uint8_t address, const uint8_t *out, size_t length, uint8_t *in, size_t wanted)
{
    int written = write_to(address, out, length);
    return scene_has("careless") ? written >= 0 : written == (int)length;
}

static int init(void)
{
    static const LcdHal hal = {.delay_us = delay_us, .i2c = transfer};
    return aip16c22_init(&lcd, &hal);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    LcdResult result = aip16c22_set_pixel(&lcd, com, seg, on);
    return result == LCD_OK ? aip16c22_flush(&lcd) : result;
}

static int clear(void)
{
    aip16c22_clear(&lcd);
    return aip16c22_flush(&lcd);
}

int main(void)
{
    const SegsimDriver driver = {
        .init = init, .set_pixel = set_pixel, .clear = clear, .reports_errors = true};
    start_board();
    return segsim_conform(segsim_mcu_chip(), &driver);
}
