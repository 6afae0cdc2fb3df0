/* It keeps the addresses of a port's registers, and stores through one twice in a row. */

#include "stm32f4xx.h"

#include <stdio.h>

enum { CS = 1 << 12, WR = 1 << 13, DATA = 1 << 15 };

static volatile uint32_t *const BITS = &GPIOB->BSRR;

static void rest(void)
{
    for (volatile int i = 0; i < 200; i++) {
    }
}

static uint32_t pending;

#define SET_CS(level) (*BITS = CS << 16 * !(level))
#define SET_WR(level) ((level) ? *BITS = WR : (pending = WR << 16))
#define SET_DATA(level) set_both(BITS, pending, (uint32_t)DATA << 16 * !(level))
#define PAUSE rest

static void set_both(volatile uint32_t *bits, uint32_t first, uint32_t second)
{
    *bits = first;
    *bits = second;
}

#include "glass.h"

int main(void)
{
    volatile const uint32_t *levels = &GPIOB->IDR;
    RCC->AHB1ENR |= RCC_AHB1ENR_GPIOBEN;
    GPIOB->ODR = CS | WR | 1;
    GPIOB->MODER =
        GPIO_MODER_MODER12_0 | GPIO_MODER_MODER13_0 | GPIO_MODER_MODER15_0 | GPIO_MODER_MODER0_0;
    show_by_hand();
    printf("PB0 is %u", *levels & 1);
    *BITS = 1 << 16;
    printf(", then %u\n", *levels & 1);
}
