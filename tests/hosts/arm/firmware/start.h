#pragma once

/* What every test's firmware has: vectors, a console and a tick. It runs the function `scene`,
 * at the part's top speed. Every interrupt goes to `on_interrupt`. */

#include "part.h"

/* A pointer in the flash, which a test may change after the link. */
#define CHOICE(name) __attribute__((section(".rodata.choices"))) void (*const volatile name)(void)

#ifndef SCENE
#define SCENE reset
#endif
void SCENE(void);
CHOICE(scene) = SCENE;

static void (*volatile on_interrupt)(unsigned number);
static volatile uint32_t ticks;

enum { SVCALL = 11, PENDSV = 14, SYSTICK = 15, FIRST_IRQ = 16 };

void reset(void)
{
    speed_up();
    scene();
    for (;;) {
    }
}

void Default_Handler(void)
{
    unsigned number = 0;
    __asm volatile("mrs %0, ipsr" : "=r"(number));
    if (!on_interrupt) {
        for (;;) {
        }
    }
    on_interrupt(number);
}

void SysTick_Handler(void)
{
    ticks++;
}

#ifndef PENDSV_HANDLER
#define PENDSV_HANDLER Default_Handler
#endif
void PENDSV_HANDLER(void);

__attribute__((section(".vectors"), used)) static void (*const VECTORS[64])(void) = {
    (void (*)(void))0x20000C00,
    reset,
    [2 ... 13] = Default_Handler,
    PENDSV_HANDLER,
    SysTick_Handler,
    [FIRST_IRQ... 63] = Default_Handler};

static inline void start_ticks(void)
{
    SYST_RVR = HERTZ / 1000 - 1;
    SYST_CVR = 0;
    SYST_CSR = 7;
}

static inline void enable_irq(unsigned irq)
{
    NVIC_ISER(irq) = 1U << irq % 32;
}

#ifdef NEW_SERIAL
enum { USART_CR1 = 0x00, USART_BRR = 0x0C, USART_SR = 0x1C, USART_IN = 0x24, USART_OUT = 0x28 };
enum { USART_ON = 0x000D };
#else
enum { USART_SR = 0x00, USART_IN = 0x04, USART_OUT = 0x04, USART_BRR = 0x08, USART_CR1 = 0x0C };
enum { USART_ON = 0x200C };
#endif

static inline void print(const char *text)
{
    APB2ENR |= USART_CLOCK;
    REG(USART + USART_BRR) = HERTZ / 4 / 115200;
    REG(USART + USART_CR1) = USART_ON;
    for (; *text; text++) {
        while (!(REG(USART + USART_SR) & 0x80)) {
        }
        REG(USART + USART_OUT) = (uint8_t)*text;
    }
}

/* In hexadecimal, with a space after it. */
static inline void print_byte(unsigned byte)
{
    static const char digits[] = "0123456789ABCDEF";
    print((char[]){digits[byte >> 4 & 15], digits[byte & 15], ' ', 0});
}
