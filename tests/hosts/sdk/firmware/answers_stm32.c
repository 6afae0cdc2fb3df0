/* What the HAL's calls come to. */

#include "main.h"

#include "scene.h"

#include <stdio.h>

/* A later call for another oscillator must change nothing. */
static void print_clock(uint32_t source, uint32_t latency, uint32_t range, RCC_PLLInitTypeDef pll)
{
    pll.PLLState = RCC_PLL_ON;
    HAL_RCC_OscConfig(
        &(RCC_OscInitTypeDef){.MSIState = RCC_MSI_ON, .MSIClockRange = range, .PLL = pll});
    HAL_RCC_OscConfig(&(RCC_OscInitTypeDef){.LSEState = RCC_LSE_ON});
    HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){.SYSCLKSource = source}, latency);
    printf("%lu ", SystemCoreClock);
}

static void print_from_hsi(uint32_t latency, uint32_t multiplier, uint32_t divider)
{
    print_clock(RCC_SYSCLKSOURCE_PLLCLK, latency, 0,
                (RCC_PLLInitTypeDef){0, RCC_PLLSOURCE_HSI, multiplier, .PREDIV = divider});
}

static void print_latch_after(uint32_t pull)
{
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_3, GPIO_MODE_INPUT, pull});
    printf("%lu ", GPIOA->ODR);
}

int main(void)
{
    HAL_Init();
    if (scene_has("hsi")) {
        print_from_hsi(FLASH_LATENCY_1, RCC_PLL_MUL12, RCC_PREDIV_DIV1);
        print_from_hsi(FLASH_LATENCY_0, RCC_PLL_MUL4, RCC_PREDIV_DIV1);
        print_from_hsi(FLASH_LATENCY_1, RCC_PLL_MUL6, RCC_PREDIV_DIV1);
        print_from_hsi(FLASH_LATENCY_1, RCC_PLL_MUL12, RCC_PREDIV_DIV2);
    }
    if (scene_has("msi")) {
        RCC_PLLInitTypeDef pll = {0, RCC_PLLSOURCE_MSI, .PLLM = 1, .PLLN = 40, .PLLR = 4};
        print_clock(RCC_SYSCLKSOURCE_MSI, 0, RCC_MSIRANGE_5, pll);
        print_clock(RCC_SYSCLKSOURCE_PLLCLK, 0, RCC_MSIRANGE_6, pll);
    }
    if (scene_has("pulls")) {
        print_latch_after(GPIO_PULLUP);
        print_latch_after(GPIO_NOPULL);
        print_latch_after(GPIO_PULLDOWN);
        HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_3, GPIO_MODE_OUTPUT_PP});
    }
    if (scene_has("shared")) {
        /* A UART has PB6 and PB7, which could serve I2C1 too. */
        HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_6 | GPIO_PIN_7, GPIO_MODE_AF_PP});
        HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_8 | GPIO_PIN_9, GPIO_MODE_AF_OD});
        printf("%d ", HAL_I2C_IsDeviceReady(&(I2C_HandleTypeDef){I2C1}, 0x3F << 1, 1, 10));
    }
    HAL_Delay(HAL_MAX_DELAY);
    printf("woke");
}
