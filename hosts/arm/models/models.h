#pragma once

/* The peripherals. Each file opens with what its model leaves out. */

#include "hosts/arm/soc/fabric.h"
#include "sim/bits.h"

extern const Model SYSTICK_MODEL, NVIC_MODEL, SCB_MODEL, DWT_MODEL, ITM_MODEL;
extern const Model RCC_MODEL, FLASH_MODEL, GPIO_F1_MODEL, GPIO_MODEL, AFIO_MODEL, EXTI_MODEL;
extern const Model TIMER_MODEL, LPTIM_MODEL, SPI_MODEL, I2C_V1_MODEL, I2C_V2_MODEL;
extern const Model USART_V1_MODEL, USART_V2_MODEL, DMA_MODEL, SMALL_ADC_MODEL;
extern const Model IWDG_MODEL, WWDG_MODEL;

/* Deep sleep stops the fast clocks, and the part wakes from it on its internal oscillator. */
void rcc_set_stopped(Soc *soc, bool is_stopped);

/* For CpuBus.programs, whose context is the Soc. */
bool flash_takes_store(void *context, uint32_t address);

static inline uint32_t bits_if(bool condition, uint32_t bits)
{
    return condition ? bits : 0;
}
