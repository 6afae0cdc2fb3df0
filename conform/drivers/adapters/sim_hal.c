#include "sim_hal.h"

static Segsim *sim;

static const SegsimPin PINS[] = {
    [LCD_SCL] = SEGSIM_SCL, [LCD_SDA] = SEGSIM_SDA, [LCD_CS] = SEGSIM_CS,
    [LCD_WR] = SEGSIM_WR,   [LCD_RD] = SEGSIM_RD,   [LCD_DATA] = SEGSIM_DATA};

static void delay_us(uint16_t microseconds)
{
    segsim_delay_us(sim, microseconds);
}

static void drive(LcdPin pin, LcdDrive level)
{
    if (level == LCD_RELEASE) {
        segsim_pin_release(sim, PINS[pin]);
    } else {
        segsim_pin_write(sim, PINS[pin], level == LCD_HIGH);
    }
}

static bool is_high(LcdPin pin)
{
    return segsim_pin_read(sim, PINS[pin]);
}

static bool i2c(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read,
                size_t read_count)
{
    SegsimI2cStatus status =
        read_count > 0 ? segsim_i2c_write_read(sim, address, write, write_count, read, read_count)
                       : segsim_i2c_write(sim, address, write, write_count);
    return status == SEGSIM_I2C_OK;
}

const LcdHal SIM_HAL = {delay_us, drive, is_high, i2c};

int sim_conform(const char *chip, const SegsimDriver *driver)
{
    sim = segsim_open(chip, NULL);
    return segsim_conform(sim, driver);
}

LcdBlink blink_of_period(unsigned period_ms)
{
    return period_ms == 500    ? LCD_BLINK_2_HZ
           : period_ms == 1000 ? LCD_BLINK_1_HZ
           : period_ms == 2000 ? LCD_BLINK_HALF_HZ
                               : LCD_BLINK_OFF;
}
