#pragma once

/* The calls of the Raspberry Pi Pico's SDK that display drivers use, under all its headers' names.
 */

#include <assert.h>
#include <segsim_sdk.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

SEGSIM_C_BEGIN

typedef unsigned int uint;

enum { PICO_OK, PICO_ERROR_NONE = 0, PICO_ERROR_GENERIC = -1, PICO_ERROR_TIMEOUT = -2 };

#define NUM_BANK0_GPIOS 48
#define PICO_DEFAULT_LED_PIN 25
#define PICO_DEFAULT_I2C 0
#define PICO_DEFAULT_I2C_SDA_PIN 4
#define PICO_DEFAULT_I2C_SCL_PIN 5
#define PICO_DEFAULT_SPI 0
#define PICO_DEFAULT_SPI_RX_PIN 16
#define PICO_DEFAULT_SPI_CSN_PIN 17
#define PICO_DEFAULT_SPI_SCK_PIN 18
#define PICO_DEFAULT_SPI_TX_PIN 19

#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#define _u(value) value##u
#define bi_decl(declaration)
#define __not_in_flash_func(name) name
#define __time_critical_func(name) name
#define __force_inline inline
#define __unused __attribute__((unused))
#define hard_assert assert
void panic(const char *format, ...) __attribute__((noreturn));

#define tight_loop_contents() segsim_cpu_spend(0)
#define __nop() segsim_cpu_spend(1)
#define __wfi() segsim_cpu_doze()
#define __wfe() segsim_cpu_doze()
#define save_and_disable_interrupts() ((uint32_t)segsim_cpu_mask(1))
#define restore_interrupts(status) ((void)segsim_cpu_mask((int)(status)))

/* ---- The console and the clock ---- */

bool stdio_init_all(void);
#define stdio_usb_connected() true
int getchar_timeout_us(uint32_t microseconds);

enum clock_index { clk_sys, clk_peri };
uint32_t clock_get_hz(enum clock_index clock);
bool set_sys_clock_khz(uint32_t kilohertz, bool is_required);

/* ---- Time ---- */

typedef uint64_t absolute_time_t;

uint64_t time_us_64(void);
void sleep_until(absolute_time_t time);
void sleep_us(uint64_t microseconds);
void sleep_ms(uint32_t milliseconds);
void busy_wait_at_least_cycles(uint32_t cycles);
#define busy_wait_us sleep_us
#define busy_wait_us_32 sleep_us
#define busy_wait_ms sleep_ms
#define busy_wait_until sleep_until
#define time_us_32() ((uint32_t)time_us_64())
#define get_absolute_time time_us_64
#define to_us_since_boot(time) ((uint64_t)(time))
#define to_ms_since_boot(time) ((uint32_t)((time) / 1000))
#define delayed_by_us(time, microseconds) ((absolute_time_t)(time) + (microseconds))
#define delayed_by_ms(time, milliseconds) delayed_by_us(time, (uint64_t)(milliseconds)*1000)
#define make_timeout_time_us(microseconds) delayed_by_us(time_us_64(), microseconds)
#define make_timeout_time_ms(milliseconds) delayed_by_ms(time_us_64(), milliseconds)
#define absolute_time_diff_us(from, to) ((int64_t)((to) - (from)))
#define time_reached(time) (time_us_64() >= (time))

typedef struct repeating_timer repeating_timer_t;
typedef bool (*repeating_timer_callback_t)(repeating_timer_t *timer);

struct repeating_timer {
    int64_t delay_us;
    repeating_timer_callback_t callback;
    void *user_data;
};

bool add_repeating_timer_us(int64_t delay_us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer);
#define add_repeating_timer_ms(delay_ms, ...)                                                      \
    add_repeating_timer_us((delay_ms)*INT64_C(1000), __VA_ARGS__)
bool cancel_repeating_timer(repeating_timer_t *timer);

/* ---- GPIO ---- */

#define GPIO_IN 0
#define GPIO_OUT 1

typedef enum gpio_function {
    GPIO_FUNC_SPI = 1,
    GPIO_FUNC_UART,
    GPIO_FUNC_I2C,
    GPIO_FUNC_PWM,
    GPIO_FUNC_SIO,
    GPIO_FUNC_NULL = 0x1F
} gpio_function_t;

enum { GPIO_IRQ_EDGE_FALL = 4, GPIO_IRQ_EDGE_RISE = 8 };
typedef void (*gpio_irq_callback_t)(uint pin, uint32_t events);

void gpio_init(uint pin);
void gpio_init_mask(uint pins_wanted);
#define gpio_deinit(pin) gpio_set_function(pin, GPIO_FUNC_NULL)
void gpio_set_function(uint pin, gpio_function_t function);
void gpio_set_dir(uint pin, bool is_output);
void gpio_set_dir_masked(uint32_t pins_wanted, uint32_t outputs);
#define gpio_set_dir_out_masked(pins) gpio_set_dir_masked(pins, ~0U)
#define gpio_set_dir_in_masked(pins) gpio_set_dir_masked(pins, 0)
void gpio_set_pulls(uint pin, bool up, bool down);
#define gpio_pull_up(pin) gpio_set_pulls(pin, true, false)
#define gpio_pull_down(pin) gpio_set_pulls(pin, false, true)
#define gpio_disable_pulls(pin) gpio_set_pulls(pin, false, false)
#define gpio_set_drive_strength(pin, strength) ((void)(pin))
#define gpio_set_slew_rate(pin, rate) ((void)(pin))
void gpio_put(uint pin, bool level);
void gpio_put_masked(uint32_t pins_wanted, uint32_t levels);
#define gpio_put_all(levels) gpio_put_masked(~0U, levels)
#define gpio_set_mask(pins) gpio_put_masked(pins, ~0U)
#define gpio_clr_mask(pins) gpio_put_masked(pins, 0)
void gpio_xor_mask(uint32_t pins_wanted);
bool gpio_get(uint pin);
uint32_t gpio_get_all(void);
bool gpio_get_out_level(uint pin);
void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool is_enabled,
                                        gpio_irq_callback_t callback);

/* ---- I2C and SPI ---- */

typedef struct i2c_inst {
    char unused;
} i2c_inst_t;

extern i2c_inst_t i2c0_inst, i2c1_inst;
#define i2c0 (&i2c0_inst)
#define i2c1 (&i2c1_inst)
#define i2c_default i2c0

uint i2c_init(i2c_inst_t *i2c, uint hertz);
#define i2c_set_baudrate i2c_init
#define i2c_deinit(i2c) ((void)i2c_init(i2c, 0))
int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *out, size_t count,
                       bool keeps_bus);
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *in, size_t count, bool keeps_bus);
#define i2c_write_timeout_us(i2c, address, out, count, keeps_bus, timeout)                         \
    i2c_write_blocking(i2c, address, out, count, keeps_bus)
#define i2c_read_timeout_us(i2c, address, in, count, keeps_bus, timeout)                           \
    i2c_read_blocking(i2c, address, in, count, keeps_bus)
#define i2c_write_blocking_until i2c_write_timeout_us
#define i2c_read_blocking_until i2c_read_timeout_us

typedef struct spi_inst {
    char unused;
} spi_inst_t;

extern spi_inst_t segsim_pico_spis[2];
#define spi0 (&segsim_pico_spis[0])
#define spi1 (&segsim_pico_spis[1])
#define spi_default spi0

typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;

uint spi_init(spi_inst_t *spi, uint hertz);
uint spi_set_baudrate(spi_inst_t *spi, uint hertz);
#define spi_deinit(spi) ((void)spi_init(spi, 0))
#define spi_is_busy(spi) false
void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase,
                    spi_order_t order);
int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *out, uint8_t *in, size_t count);
int spi_write_blocking(spi_inst_t *spi, const uint8_t *out, size_t count);
int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *in, size_t count);
int spi_write16_blocking(spi_inst_t *spi, const uint16_t *out, size_t count);

SEGSIM_C_END
