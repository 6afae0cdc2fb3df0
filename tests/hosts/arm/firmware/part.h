#pragma once

/* Each part's registers, from its reference manual, and the way to its top speed. The APB buses run
 * at a quarter of that. Define the part's name to choose it. */

#include <stdbool.h>
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define REG8(address) (*(volatile uint8_t *)(address))
#define PIN(port, bit) (((port) - 'A') * 16 + (bit))

#define SYST_CSR REG(0xE000E010)
#define SYST_RVR REG(0xE000E014)
#define SYST_CVR REG(0xE000E018)
#define NVIC_ISER(irq) REG(0xE000E100 + (irq) / 32 * 4)
#define NVIC_ISPR REG(0xE000E200)
#define NVIC_IPR REG(0xE000E400)
#define SCB_ICSR REG(0xE000ED04)
#define SCB_AIRCR REG(0xE000ED0C)
#define SCB_SCR REG(0xE000ED10)
#define SCB_SHPR3 REG(0xE000ED20)
#define DEMCR REG(0xE000EDFC)
#define DWT_CTRL REG(0xE0001000)
#define DWT_CYCCNT REG(0xE0001004)

#define IWDG 0x40003000
#define WWDG 0x40002C00
#ifdef PY32_SPI2
#define SPI 0x40003800
#define ENABLE_SPI(is_on) (APB1ENR |= (is_on) << 14)
#else
#define SPI 0x40013000
#define ENABLE_SPI(is_on) (APB2ENR |= (is_on) << 12)
#endif
#define I2C 0x40005400

#if defined stm32f103 || defined gd32f103
#define OLD_PORTS
#define RCC 0x40021000
#define PORT(pin) (0x40010800 + (pin) / 16 * 0x400)
#define ENABLE_PORTS() (REG(RCC + 0x18) |= 0xD)
#define APB1ENR REG(RCC + 0x1C)
#define APB2ENR REG(RCC + 0x18)
#ifdef gd32f103
#define HERTZ 108000000
#define PLL_FIELDS (1 << 27 | 10 << 18) /* half the HSI, times 27 */
#else
#define HERTZ 72000000
#define PLL_FIELDS (1 << 16 | 7 << 18) /* the crystal, times 9 */
#endif
#define SET_UP_PLL() (REG(0x40022000) = 0x12, REG(RCC + 4) = PLL_FIELDS | 5 << 8 | 5 << 11)
#define SWITCH_TO_PLL() (REG(RCC + 4) |= 2)

#elif defined stm32f030
#define RCC 0x40021000
#define PORT(pin) (0x48000000 + (pin) / 16 * 0x400)
#define ENABLE_PORTS() (REG(RCC + 0x14) |= 3 << 17)
#define APB1ENR REG(RCC + 0x1C)
#define APB2ENR REG(RCC + 0x18)
#define HERTZ 48000000
#define SET_UP_PLL() (REG(0x40022000) = 0x11, REG(RCC + 4) = 10 << 18 | 5 << 8)
#define SWITCH_TO_PLL() (REG(RCC + 4) |= 2)
#define I2C_FUNCTION 1
#define I2C_TIMING 0x10420F13 /* the manual's, for 100 kHz from the HSI */

#elif defined stm32f401 || defined stm32f411
#define RCC 0x40023800
#define PORT(pin) (0x40020000 + (pin) / 16 * 0x400)
#define ENABLE_PORTS() (REG(RCC + 0x30) |= 3)
#define APB1ENR REG(RCC + 0x40)
#define APB2ENR REG(RCC + 0x44)
#ifdef stm32f401
#define HERTZ 84000000
#define PLL_FIELDS (16 | 336 << 6 | 1 << 16) /* from the HSI */
#else
#define HERTZ 100000000
#define PLL_FIELDS (25 | 200 << 6 | 1 << 22) /* from a crystal of 25 MHz */
#endif
#define SET_UP_PLL() (REG(0x40023C00) = 3, REG(RCC + 4) = PLL_FIELDS)
#define SWITCH_TO_PLL() (REG(RCC + 8) = 2 | 5 << 10 | 5 << 13)
#define SPI_FUNCTION 5
#define I2C_FUNCTION 4
#define USART 0x40011000
#define USART_CLOCK (1 << 4)
#define TIMER 0x40010000
#define TIMER_CLOCK 1

#else
#define RCC 0x40021000
#define PORT(pin) (0x50000000 + (pin) / 16 * 0x400)
#define ENABLE_PORTS() (REG(RCC + 0x34) |= 3)
#define APB1ENR REG(RCC + 0x3C)
#define APB2ENR REG(RCC + 0x40)
#define I2C_FUNCTION 6
#ifdef stm32g030
#define HERTZ 64000000
#define SET_UP_PLL() (REG(0x40022000) = 2, REG(RCC + 0xC) = 2 | 8 << 8 | 3 << 28)
#define SWITCH_TO_PLL() (REG(RCC + 8) = 2 | 5 << 12)
#define I2C_TIMING 0x30420F13 /* the manual's, for 100 kHz from 16 MHz */
#else
#define HERTZ 24000000
#endif
#endif

#if defined stm32f030 || defined stm32g030
#define NEW_SERIAL /* the second I2C and USART */
#endif
#ifndef USART
#define USART 0x40013800
#define USART_CLOCK (1 << 14)
#define TIMER 0x40012C00
#define TIMER_CLOCK (1 << 11)
#endif
#ifndef SPI_FUNCTION
#define SPI_FUNCTION 0
#endif
#ifdef OLD_PORTS
#define I2C_FUNCTION 0
#endif

#if defined OLD_PORTS || defined stm32f030
#define RCC_CSR REG(RCC + 0x24)
enum { FLASH_KEYR = 0x40022004, FLASH_LOCK_AT = 7, FLASH_DONE_AT = 5, REMOVE_FLAGS = 1 << 24 };
#elif __ARM_ARCH == 7
#define RCC_CSR REG(RCC + 0x74)
enum { FLASH_KEYR = 0x40023C04, FLASH_LOCK_AT = 31, FLASH_DONE_AT = 0, REMOVE_FLAGS = 1 << 24 };
#else
#define RCC_CSR REG(RCC + 0x60)
enum { FLASH_KEYR = 0x40022008, FLASH_LOCK_AT = 31, FLASH_DONE_AT = 0, REMOVE_FLAGS = 1 << 23 };
#endif
#define FLASH_SR REG(FLASH_KEYR + 8)
#define FLASH_CR REG(FLASH_KEYR + 12)

#if __ARM_ARCH == 7
enum { TIMER_IRQ = 25, I2C_IRQ = 31, SPI_IRQ = 35 };
#else
enum { TIMER_IRQ = 13, I2C_IRQ = 23, SPI_IRQ = 25 };
#endif

#ifdef py32f002b
enum { CS = PIN('A', 6), WR = PIN('B', 0), DATA = PIN('A', 7), SCL = PIN('B', 3), SDA = SCL + 1 };
#elif defined PY32_SPI2
enum { CS = PIN('A', 4), WR = PIN('A', 0), DATA = PIN('A', 10), SCL = PIN('B', 6), SDA = SCL + 1 };
#else
enum { CS = PIN('A', 4), WR = PIN('A', 5), DATA = PIN('A', 7), SCL = PIN('B', 6), SDA = SCL + 1 };
#endif

static inline void speed_up(void)
{
#ifdef SET_UP_PLL
    REG(RCC) |= 1 << 16;
    while (!(REG(RCC) & 1 << 17)) {
    }
    SET_UP_PLL();
    REG(RCC) |= 1 << 24;
    while (!(REG(RCC) & 1 << 25)) {
    }
    SWITCH_TO_PLL();
#else
    REG(RCC + 4) = 4 << 13;
    REG(RCC + 8) = 5 << 12;
#endif
}

typedef enum { OUTPUT = 1, ALTERNATE = 2, OPEN_DRAIN = 4 } Mode;

static inline void put_field(uint32_t address, unsigned index, unsigned width, uint32_t value)
{
    unsigned at = index * width;
    address += at / 32 * 4;
    REG(address) = (REG(address) & ~(((1U << width) - 1) << at % 32)) | value << at % 32;
}

static inline void set_mode(unsigned pin, unsigned mode, unsigned function)
{
#ifdef OLD_PORTS
    (void)function;
    put_field(PORT(pin), pin % 16, 4, 3 | (mode & OPEN_DRAIN) | (mode & ALTERNATE) << 2);
#else
    put_field(PORT(pin) + 0x20, pin % 16, 4, function);
    put_field(PORT(pin) + 0x04, pin % 16, 1, mode / OPEN_DRAIN);
    put_field(PORT(pin), pin % 16, 2, mode % OPEN_DRAIN);
#endif
}

#ifdef OLD_PORTS
enum { IDR = 0x08, BSRR = 0x10 };
#else
enum { IDR = 0x10, BSRR = 0x18 };
#endif

static inline void set_pin(unsigned pin, bool high)
{
    REG(PORT(pin) + BSRR) = 1U << (pin % 16 + (high ? 0 : 16));
}

static inline bool get_pin(unsigned pin)
{
    return REG(PORT(pin) + IDR) >> pin % 16 & 1;
}
