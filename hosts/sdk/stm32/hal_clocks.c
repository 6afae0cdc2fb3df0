/* The core's speed, from what the firmware tells the HAL of its oscillators and PLL. */

#include "hosts/sdk/stm32/parts.h"

#include <segsim_stm32_hal.h>
#include <string.h>

static RCC_OscInitTypeDef oscillators;

static uint32_t factor(uint32_t given)
{
    return given ? given : 1;
}

/* A call that starts one oscillator leaves the others, and the PLL, as they are. */
HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *given)
{
    if (given->PLL.PLLState == RCC_PLL_ON) {
        oscillators.PLL = given->PLL;
        oscillators.HSEPredivValue = given->HSEPredivValue;
    }
    if (given->HSIState == RCC_HSI_ON) {
        oscillators.HSIDiv = given->HSIDiv;
    }
    if (given->MSIState == RCC_MSI_ON) {
        oscillators.MSIClockRange = given->MSIClockRange;
    }
    return HAL_OK;
}

/* ASSUMED: 8 MHz, unless PLLM is made for one of the other usual crystals. */
static uint64_t crystal_hertz(void)
{
    static const uint32_t others[] = {12, 25};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        if (oscillators.PLL.PLLM == others[i]) {
            return (uint64_t)others[i] * MHZ;
        }
    }
    return UINT64_C(8) * MHZ;
}

/* The L0 and L1 have ranges of their own. */
static uint64_t msi_hertz(void)
{
    static const uint16_t kilohertz[] = {100,  200,  400,   800,   1000,  2000,
                                         4000, 8000, 16000, 24000, 32000, 48000};
    const char *name = segsim_rcc_family()->name;
    uint32_t range = oscillators.MSIClockRange % (sizeof kilohertz / sizeof *kilohertz);
    return strcmp(name, "l0") == 0 || strcmp(name, "l1") == 0 ? UINT64_C(65536) << range
                                                              : kilohertz[range] * UINT64_C(1000);
}

/* Some parts of the F0 and F3 halve HSI for the PLL, and others divide it by PREDIV, under the
 * same names. ASSUMED: the flash has no more wait states than it needs, one for each 24 MHz. */
static bool halves_hsi(const RCC_PLLInitTypeDef *pll, uint32_t latency)
{
    const Family *family = segsim_rcc_family();
    return pll->PLLSource == RCC_PLLSOURCE_HSI_DIV2 ||
           (family->i2c_is_on_hsi && pll->PREDIV <= 1 &&
            family->hsi_hertz / 2 * pll->PLLMUL > latency * 24 * MHZ);
}

static uint64_t pll_hertz(const RCC_PLLInitTypeDef *pll, uint32_t latency)
{
    const Family *family = segsim_rcc_family();
    uint64_t input = pll->PLLSource == RCC_PLLSOURCE_HSE
                         ? crystal_hertz() / factor(oscillators.HSEPredivValue)
                     : pll->PLLSource == RCC_PLLSOURCE_MSI
                         ? msi_hertz()
                         : family->hsi_hertz / (halves_hsi(pll, latency) ? 2 : 1);
    if (pll->PLLN) {
        uint32_t divider = family->name[0] == 'f' ? pll->PLLP : pll->PLLR;
        return input / factor(pll->PLLM) * pll->PLLN / factor(divider);
    }
    return input / factor(pll->PREDIV) * factor(pll->PLLMUL) / factor(pll->PLLDIV);
}

static uint64_t source_hertz(uint32_t source, uint32_t latency)
{
    switch (source) {
    case RCC_SYSCLKSOURCE_PLLCLK:
        return pll_hertz(&oscillators.PLL, latency);
    case RCC_SYSCLKSOURCE_HSE:
        return crystal_hertz();
    case RCC_SYSCLKSOURCE_HSI:
        return segsim_rcc_family()->hsi_hertz / factor(oscillators.HSIDiv);
    case RCC_SYSCLKSOURCE_MSI:
        return msi_hertz();
    case RCC_SYSCLKSOURCE_HSI48:
        return UINT64_C(48) * MHZ;
    default:
        return segsim_rcc_family()->top_hertz;
    }
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *clocks, uint32_t latency)
{
    uint64_t hertz = source_hertz(clocks->SYSCLKSource, latency);
    bool has_apb2 = clocks->APB2CLKDivider != 0;
    segsim_cpu_call(DRIVER_COST);
    segsim_rcc_set((uint32_t)(hertz / factor(clocks->AHBCLKDivider)), clocks->APB1CLKDivider,
                   has_apb2 ? clocks->APB2CLKDivider : clocks->APB1CLKDivider);
    segsim_systick_start(true);
    return HAL_OK;
}
