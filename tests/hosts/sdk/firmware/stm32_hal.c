/* The scene is i2c or spi, or else the delay with which it moves the pins: with -DBY_BSRR or
 * -DBY_LL, or else with the HAL. */

#include "stm32f1xx_hal.h"
#include "stm32f1xx_ll_gpio.h"

#include <stdio.h>

#include "scene.h"

enum { CS = GPIO_PIN_12, WR = GPIO_PIN_13, DATA = GPIO_PIN_15 };

static TIM_HandleTypeDef timer = {.Instance = TIM2, .Init = {.Prescaler = 71, .Period = 0xFFFF}};

void none(void)
{
}

void loop(void)
{
    for (volatile int i = 0; i < count; i++) {
    }
}

void nops(void)
{
    for (int i = 0; i < count; i++) {
        __NOP();
    }
}

void assembly(void)
{
#if defined(__x86_64__) && !defined(__clang__)
    __asm__ volatile(".rept 300\n nop\n .endr\n dsb 0xF\n isb");
#endif
}

void dwt(void)
{
    uint32_t start = DWT->CYCCNT;
    while (DWT->CYCCNT - start < count * (SystemCoreClock / 1000000)) {
    }
}

/* Counts down through the reloads of the HAL's own tick. */
void systick(void)
{
    uint32_t last = SysTick->VAL;
    for (uint32_t ticks = 0; ticks < count * (SystemCoreClock / 1000000);) {
        uint32_t now = SysTick->VAL;
        ticks += now <= last ? last - now : last + SysTick->LOAD + 1 - now;
        last = now;
    }
}

void tim(void)
{
    __HAL_TIM_SET_COUNTER(&timer, 0);
    while (TIM2->CNT < count) {
    }
}

#if defined(BY_BSRR)
static GPIO_TypeDef *const port = GPIOB;
#define SET(pin, level) (port->BSRR = (level) ? (uint32_t)(pin) : (uint32_t)(pin) << 16)
#elif defined(BY_LL)
#define SET(pin, level)                                                                            \
    ((level) ? LL_GPIO_SetOutputPin(GPIOB, pin) : LL_GPIO_ResetOutputPin(GPIOB, pin))
#else
#define SET(pin, level) HAL_GPIO_WritePin(GPIOB, pin, (level) ? GPIO_PIN_SET : GPIO_PIN_RESET)
#endif
#define SET_CS(level) SET(CS, level)
#define SET_WR(level) SET(WR, level)
#define SET_DATA(level) SET(DATA, level)
#define PAUSE chosen_delay

#include "Glass.h" /* as if written on Windows */

static void show_by_spi(void)
{
    /* 8 MHz over count. */
    RCC_ClkInitTypeDef clocks = {.SYSCLKSource = RCC_SYSCLKSOURCE_HSI,
                                 .AHBCLKDivider = RCC_SYSCLK_DIV1,
                                 .APB1CLKDivider = RCC_HCLK_DIV1};
    SPI_HandleTypeDef spi = {.Instance = SPI2,
                             .Init = {.DataSize = SPI_DATASIZE_8BIT,
                                      .CLKPolarity = SPI_POLARITY_HIGH,
                                      .CLKPhase = SPI_PHASE_2EDGE,
                                      .BaudRatePrescaler = count == 64 ? SPI_BAUDRATEPRESCALER_64
                                                                       : SPI_BAUDRATEPRESCALER_32}};
    HAL_RCC_ClockConfig(&clocks, FLASH_LATENCY_0);
    HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){.Pin = WR | DATA, .Mode = GPIO_MODE_AF_PP});
    HAL_SPI_Init(&spi);
    for (int i = 0; i < 2; i++) {
        SET_CS(0);
        HAL_SPI_Transmit(&spi, i ? COMMANDS : CELLS, i ? sizeof COMMANDS : sizeof CELLS, 10);
        SET_CS(1);
    }
}

static void show_by_i2c(void)
{
    I2C_HandleTypeDef i2c = {.Instance = I2C1, .Init = {.ClockSpeed = 400000}};
    uint8_t back = 0;
    HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_8 | GPIO_PIN_9, GPIO_MODE_AF_OD});
    HAL_I2C_Init(&i2c);
    HAL_I2C_Mem_Write(&i2c, ADDRESS << 1, 0, I2C_MEMADD_SIZE_8BIT, DIGITS + 1, 22, 10);
    HAL_I2C_Master_Transmit(&i2c, ADDRESS << 1, DISPLAY_ON, 1, 10);
    HAL_I2C_Mem_Read(&i2c, ADDRESS << 1, 1, I2C_MEMADD_SIZE_8BIT, &back, 1, 10);
    printf("read %02X\r\n", back);
}

int main(void)
{
    HAL_Init();
    OFFER(none), OFFER(loop), OFFER(nops), OFFER(assembly), OFFER(dwt), OFFER(systick), OFFER(tim);
    if (scene_has("wrong_clock")) {
        __HAL_RCC_GPIOA_CLK_ENABLE();
    } else {
        __HAL_RCC_GPIOB_CLK_ENABLE();
    }
    HAL_GPIO_WritePin(GPIOB, CS | WR, GPIO_PIN_SET);
    if (!scene_has("no_init")) {
        HAL_GPIO_Init(GPIOB,
                      &(GPIO_InitTypeDef){.Pin = CS | WR | DATA, .Mode = GPIO_MODE_OUTPUT_PP});
    }
    CoreDebug->DEMCR |= CoreDebug_DEMCR_TRCENA_Msk;
    DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk;
    if (chosen_delay == tim) {
        HAL_TIM_Base_Init(&timer);
        HAL_TIM_Base_Start(&timer);
    }
    if (scene_has("spi")) {
        show_by_spi();
    } else if (scene_has("i2c")) {
        show_by_i2c();
    } else {
        show_by_hand();
    }
    HAL_Delay(10);
    printf("tick %u\n", (unsigned)HAL_GetTick());
    while (1) {
    }
}
