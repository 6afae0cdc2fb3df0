#pragma once

/* The peripherals that the HAL, LL and the standard library are three sets of names for. */

#include <segsim_stm32.h>

SEGSIM_C_BEGIN

/* Inline names cost nothing more than the calls that they stand for. */
#if defined(__clang__)
#define SEGSIM_INLINE static inline __attribute__((no_sanitize("coverage")))
#elif __GNUC__ >= 12
#define SEGSIM_INLINE static inline __attribute__((no_sanitize_coverage))
#else
#define SEGSIM_INLINE static inline
#endif

/* ---- Ports ---- */

/* As MODER has them, and a flag. */
enum { SEGSIM_IN, SEGSIM_OUT, SEGSIM_ALTERNATE, SEGSIM_ANALOG, SEGSIM_OPEN_DRAIN = 0x10 };
enum { SEGSIM_NO_PULL, SEGSIM_PULL_UP, SEGSIM_PULL_DOWN, SEGSIM_AS_IT_IS = 0xFF };
/* Whether a call is inlined on the MCU. */
enum { SEGSIM_QUICK, SEGSIM_CALL };

void segsim_gpio_configure(GPIO_TypeDef *port, uint32_t pins, uint32_t mode, uint32_t open_drain,
                           uint32_t pull);
/* On an F1, the speed is what makes a pin an output. */
void segsim_gpio_mind_speed(uint32_t mode, uint32_t speed);
/* `bits` is as for BSRR. */
void segsim_gpio_write(GPIO_TypeDef *port, uint32_t bits, int speed);
void segsim_gpio_toggle(GPIO_TypeDef *port, uint32_t pins, int speed);
uint32_t segsim_gpio_read(GPIO_TypeDef *port, uint32_t pins, int speed);
uint32_t segsim_gpio_latches(GPIO_TypeDef *port);

/* ---- Clocks ---- */

/* Of APB1 or APB2. */
uint32_t segsim_rcc_bus_hertz(int bus);
void segsim_rcc_set(uint32_t core_hertz, uint32_t apb1_divider, uint32_t apb2_divider);
/* A millisecond tick on SysTick. */
void segsim_systick_start(int interrupts);
/* Ends at the (count + 1)th millisecond tick, as the HAL's and LL's delays do. */
void segsim_delay_ticks(uint32_t count);
uint32_t segsim_timer_count(TIM_TypeDef *timer);
/* `handler` may be NULL. */
void segsim_timer_on_update(TIM_TypeDef *timer, void (*handler)(void *context), void *context);

/* ---- SPI, as a master. The settings are those of CR1. ---- */

enum { SEGSIM_CPHA = 1, SEGSIM_CPOL = 2, SEGSIM_PRESCALER = 0x38, SEGSIM_LSB_FIRST = 0x80 };
enum { SEGSIM_SPI_RXNE = 1, SEGSIM_SPI_TXE = 2, SEGSIM_SPI_BSY = 0x80 };

#define SEGSIM_EACH_PRESCALER(X)                                                                   \
    X(2, 0) X(4, 1) X(8, 2) X(16, 3) X(32, 4) X(64, 5) X(128, 6) X(256, 7)
#define SEGSIM_EACH_WIDTH(X) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16)

void segsim_spi_change(SPI_TypeDef *spi, uint32_t fields, uint32_t settings);
void segsim_spi_set_width(SPI_TypeDef *spi, uint32_t bits);
void segsim_spi_enable(SPI_TypeDef *spi, int is_enabled);
/* Starts a word once the one before has gone. */
void segsim_spi_send(SPI_TypeDef *spi, uint32_t word);
uint32_t segsim_spi_receive(SPI_TypeDef *spi);
uint32_t segsim_spi_flags(SPI_TypeDef *spi);
/* Whole words, in bytes or half-words. Either buffer may be NULL. */
void segsim_spi_exchange(SPI_TypeDef *spi, const uint8_t *out, uint8_t *in, size_t count);

/* ---- I2C, as a master ---- */

/* Those of the first generation's SR1 and SR2, and then the second's own. */
enum {
    SEGSIM_I2C_SB = 0x1, SEGSIM_I2C_ADDR = 0x2, SEGSIM_I2C_BTF = 0x4, SEGSIM_I2C_RXNE = 0x40,
    SEGSIM_I2C_TXE = 0x80, SEGSIM_I2C_NACK = 0x400, SEGSIM_I2C_MSL = 0x10000,
    SEGSIM_I2C_BUSY = 0x20000, SEGSIM_I2C_TRA = 0x40000, SEGSIM_I2C_TXIS = 0x100000,
    SEGSIM_I2C_TC = 0x200000, SEGSIM_I2C_TCR = 0x400000, SEGSIM_I2C_STOPF = 0x800000
};
enum { SEGSIM_SOFT_END, SEGSIM_RELOAD, SEGSIM_AUTO_END };
enum { SEGSIM_NO_START, SEGSIM_START_WRITE, SEGSIM_START_READ, SEGSIM_STOP };

/* From a rate, or if that is 0 from TIMINGR's value. */
void segsim_i2c_set_speed(I2C_TypeDef *i2c, uint32_t hertz, uint32_t timing);
void segsim_i2c_set_ack(I2C_TypeDef *i2c, int acknowledges);
void segsim_i2c_start(I2C_TypeDef *i2c);
void segsim_i2c_stop(I2C_TypeDef *i2c);
void segsim_i2c_send(I2C_TypeDef *i2c, uint8_t byte);
uint8_t segsim_i2c_receive(I2C_TypeDef *i2c);
/* The second generation's way to start. `address` has eight bits. */
void segsim_i2c_handle(I2C_TypeDef *i2c, uint32_t address, uint32_t count, uint32_t end,
                       uint32_t request);
/* Whether all of `flags` are set. */
int segsim_i2c_has(I2C_TypeDef *i2c, uint32_t flags);
void segsim_i2c_clear(I2C_TypeDef *i2c, uint32_t flags);
/* A whole transfer, with a read if `in` is not NULL. Returns whether it was acknowledged. */
int segsim_i2c_transfer(I2C_TypeDef *i2c, uint32_t address, const uint8_t *out, size_t out_count,
                        uint8_t *in, size_t in_count);

/* ---- The serial console ---- */

/* A `baud` of 0 takes no time. */
void segsim_uart_send(const uint8_t *bytes, size_t count, uint32_t baud);

SEGSIM_C_END
