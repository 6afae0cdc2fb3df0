/* The STM32F103, and GigaDevice's copy of it. */

#include "hosts/arm/parts/families.h"

static const BlockRow BLOCKS[] = {
    {"RCC", KIND_RCC, .base = 0x40021000,
     .registers = "CR CFGR CIR APB2RSTR APB1RSTR AHBENR APB2ENR APB1ENR BDCR CSR"},
    {"FLASH", KIND_FLASH_F1, 0x40022000, .registers = F1_FLASH_REGISTERS},
    {"AFIO", KIND_AFIO, 0x40010000, ON_APB2, .gate_bit = 0},
    {"EXTI", KIND_EXTI, 0x40010400, .irqs = {6, 7, 8, 9, 10, 23, 40}},
    {"GPIOA", KIND_GPIO_F1, 0x40010800, ON_APB2, .gate_bit = 2},
    {"GPIOB", KIND_GPIO_F1, 0x40010C00, ON_APB2, .gate_bit = 3},
    {"GPIOC", KIND_GPIO_F1, 0x40011000, ON_APB2, .gate_bit = 4},
    {"GPIOD", KIND_GPIO_F1, 0x40011400, ON_APB2, .gate_bit = 5},
    {"GPIOE", KIND_GPIO_F1, 0x40011800, ON_APB2, .gate_bit = 6},
    {"GPIOF", KIND_GPIO_F1, 0x40011C00, ON_APB2, .gate_bit = 7},
    {"GPIOG", KIND_GPIO_F1, 0x40012000, ON_APB2, .gate_bit = 8},
    {"TIM1", KIND_TIMER, 0x40012C00, ON_APB2, 11, .irqs = {25, 27}},
    {"TIM2", KIND_TIMER, 0x40000000, ON_APB1, 0, .irqs = {28}},
    {"TIM3", KIND_TIMER, 0x40000400, ON_APB1, 1, .irqs = {29}},
    {"TIM4", KIND_TIMER, 0x40000800, ON_APB1, 2, .irqs = {30}},
    {"TIM5", KIND_TIMER, 0x40000C00, ON_APB1, 3, .irqs = {50}},
    {"TIM6", KIND_TIMER, 0x40001000, ON_APB1, 4, .irqs = {54}},
    {"TIM7", KIND_TIMER, 0x40001400, ON_APB1, 5, .irqs = {55}},
    {"TIM8", KIND_TIMER, 0x40013400, ON_APB2, 13, .irqs = {44, 46}},
    {"TIM9", KIND_TIMER, 0x40014C00, ON_APB2, 19, .irqs = {24}},
    {"TIM10", KIND_TIMER, 0x40015000, ON_APB2, 20, .irqs = {25}},
    {"TIM11", KIND_TIMER, 0x40015400, ON_APB2, 21, .irqs = {26}},
    {"TIM12", KIND_TIMER, 0x40001800, ON_APB1, 6, .irqs = {43}},
    {"TIM13", KIND_TIMER, 0x40001C00, ON_APB1, 7, .irqs = {44}},
    {"TIM14", KIND_TIMER, 0x40002000, ON_APB1, 8, .irqs = {45}},
    {"SPI1", KIND_SPI, 0x40013000, ON_APB2, 12, .irqs = {35},
     .pins = {"A5:0 B3:1", "A7:0 B5:1", "A6:0 B4:1", "A4:0 A15:1"}, .remap = 1U << 0},
    {"SPI2", KIND_SPI, 0x40003800, ON_APB1, 14, .irqs = {36},
     .pins = {"B13:0", "B15:0", "B14:0", "B12:0"}},
    {"SPI3", KIND_SPI, 0x40003C00, ON_APB1, 15, .irqs = {51},
     .pins = {"B3:0", "B5:0", "B4:0", "A15:0"}},
    {"I2C1", KIND_I2C_V1, 0x40005400, ON_APB1, 21, .irqs = {31, 32},
     .pins = {"B6:0 B8:1", "B7:0 B9:1"}, .remap = 1U << 1},
    {"I2C2", KIND_I2C_V1, 0x40005800, ON_APB1, 22, .irqs = {33, 34}, .pins = {"B10:0", "B11:0"}},
    {"USART1", KIND_USART_V1, 0x40013800, ON_APB2, 14, .irqs = {37}},
    {"USART2", KIND_USART_V1, 0x40004400, ON_APB1, 17, .irqs = {38}},
    {"USART3", KIND_USART_V1, 0x40004800, ON_APB1, 18, .irqs = {39}},
    {"UART4", KIND_USART_V1, 0x40004C00, ON_APB1, 19, .irqs = {52}},
    {"UART5", KIND_USART_V1, 0x40005000, ON_APB1, 20, .irqs = {53}},
    {"DMA1", KIND_DMA_CHANNELS, 0x40020000, ON_AHB, 0, .irqs = {11, 12, 13, 14, 15, 16, 17}},
    {"DMA2", KIND_DMA_CHANNELS, 0x40020400, ON_AHB, 1, .irqs = {56, 57, 58, 59, 59}},
    {"ADC1", KIND_PLAIN, 0x40012400, ON_APB2, 9, .registers = ADC_REGISTERS},
    {"ADC2", KIND_PLAIN, 0x40012800, ON_APB2, 10, .registers = ADC_REGISTERS},
    {"RTC", KIND_PLAIN, 0x40002800, .is_backed_up = true, .registers = COUNTER_RTC_REGISTERS},
    IWDG_ROW,
    WWDG_ROW,
    CRC_ROW,
    {"BKP", KIND_SETTINGS, 0x40006C00, .is_backed_up = true},
    {"USB", KIND_PLAIN, .base = 0x40005C00},
    {"CAN1", KIND_PLAIN, 0x40006400, .registers = "MCR MSR TSR"},
    {"PWR", KIND_SETTINGS, 0x40007000, .registers = "CR CSR"},
    {0},
};

static const Preset PRESETS[] = {
    {0x40021000, 0x00000083}, /* RCC->CR */
    {0x40021014, 0x00000014}, /* RCC->AHBENR */
    {0x40022000, 0x00000030}, /* FLASH->ACR */
    {0x40002804, 0x00000020}, /* RTC->CRL */
    {0},
};

enum { HSI_HERTZ = 8 * MHZ, LSI_HERTZ = 40000, USUAL_CRYSTAL = 8 * MHZ, CFGR = 0x04 };
enum { PLLSRC = 1 << 16, PLLXTPRE = 1 << 17 };
enum { PLLMUL = 0xF << 18, TOP_MULTIPLIER = 16, GD32_PLLMF_4 = 1 << 27 };

static void derive_with(uint32_t cfgr, ClockSource source, bool is_above_16, Clocks *clocks)
{
    int64_t multiplier = field(cfgr, PLLMUL) + (is_above_16 ? TOP_MULTIPLIER + 1 : 2);
    multiplier = is_above_16 || multiplier < TOP_MULTIPLIER ? multiplier : TOP_MULTIPLIER;
    int64_t divider = cfgr & PLLXTPRE ? 2 : 1;
    clocks->system = source == FROM_HSI   ? HSI_HERTZ
                     : source == FROM_HSE ? use_crystal(clocks, USUAL_CRYSTAL)
                     : cfgr & PLLSRC ? use_crystal(clocks, USUAL_CRYSTAL) * multiplier / divider
                                     : HSI_HERTZ * multiplier / 2;
}

static void derive(const uint32_t *rcc, ClockSource source, Clocks *clocks)
{
    derive_with(RCC_WORD(CFGR), source, false, clocks);
}

static void derive_gd32(const uint32_t *rcc, ClockSource source, Clocks *clocks)
{
    derive_with(RCC_WORD(CFGR), source, RCC_WORD(CFGR) & GD32_PLLMF_4, clocks);
}

static const ClockTree TREE = {F1_RCC_LAYOUT, .ppre2 = 0x3800, .derive = derive};
static const ClockTree GD32_TREE = {F1_RCC_LAYOUT, .ppre2 = 0x3800, .derive = derive_gd32};

const Family STM32F1 = {CORTEX_M3,
                        BLOCKS,
                        PRESETS,
                        &TREE,
                        .flash_size_at = 0x1FFFF7E0,
                        .lsi_hertz = LSI_HERTZ,
                        .fetch_bytes = 8,
                        .flash_write_faults = true};

const Family GD32F1 = {
    CORTEX_M3, BLOCKS, PRESETS, &GD32_TREE, .flash_size_at = 0x1FFFF7E0, .lsi_hertz = LSI_HERTZ};
