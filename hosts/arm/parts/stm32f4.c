/* The STM32F411, and the F401, which lacks only SPI5 and a few routes to pins. */

#include "hosts/arm/parts/families.h"

static const BlockRow BLOCKS[] = {
    {"RCC", KIND_RCC, .base = 0x40023800,
     .registers = "CR PLLCFGR CFGR CIR AHB1RSTR AHB2RSTR - - APB1RSTR APB2RSTR - - AHB1ENR AHB2ENR "
                  "- - APB1ENR APB2ENR - - - - - - - - - - BDCR CSR"},
    {"FLASH", KIND_FLASH_F4, 0x40023C00, .registers = F1_FLASH_REGISTERS},
    {"SYSCFG", KIND_SETTINGS, 0x40013800, .registers = "MEMRMP PMC - - - - - - CMPCR"},
    {"EXTI", KIND_EXTI, 0x40013C00, .irqs = {6, 7, 8, 9, 10, 23, 40}},
    {"GPIOA", KIND_GPIO, 0x40020000, ON_AHB, .gate_bit = 0},
    {"GPIOB", KIND_GPIO, 0x40020400, ON_AHB, .gate_bit = 1},
    {"GPIOC", KIND_GPIO, 0x40020800, ON_AHB, .gate_bit = 2},
    {"GPIOD", KIND_GPIO, 0x40020C00, ON_AHB, .gate_bit = 3},
    {"GPIOE", KIND_GPIO, 0x40021000, ON_AHB, .gate_bit = 4},
    {"GPIOH", KIND_GPIO, 0x40021C00, ON_AHB, .gate_bit = 7},
    {"TIM1", KIND_TIMER, 0x40010000, ON_APB2, 0, .irqs = {25, 27}},
    {"TIM2", KIND_TIMER_32, 0x40000000, ON_APB1, 0, .irqs = {28}},
    {"TIM3", KIND_TIMER, 0x40000400, ON_APB1, 1, .irqs = {29}},
    {"TIM4", KIND_TIMER, 0x40000800, ON_APB1, 2, .irqs = {30}},
    {"TIM5", KIND_TIMER_32, 0x40000C00, ON_APB1, 3, .irqs = {50}},
    {"TIM9", KIND_TIMER, 0x40014000, ON_APB2, 16, .irqs = {24}},
    {"TIM10", KIND_TIMER, 0x40014400, ON_APB2, 17, .irqs = {25}},
    {"TIM11", KIND_TIMER, 0x40014800, ON_APB2, 18, .irqs = {26}},
    {"SPI1", KIND_SPI, 0x40013000, ON_APB2, 12, .irqs = {35},
     .pins = {"A5:5 B3:5", "A7:5 B5:5", "A6:5 B4:5", "A4:5 A15:5"}},
    {"SPI2", KIND_SPI, 0x40003800, ON_APB1, 14, .irqs = {36},
     .pins = {"B13:5 B10:5 C7:5 D3:5", "B15:5 C3:5", "B14:5 C2:5", "B12:5 B9:5"}},
    {"SPI3", KIND_SPI, 0x40003C00, ON_APB1, 15, .irqs = {51},
     .pins = {"B3:6 B12:7 C10:6", "B5:6 C12:6 D6:5", "B4:6 C11:6", "A4:6 A15:6"}},
    {"SPI4", KIND_SPI, 0x40013400, ON_APB2, 13, .irqs = {84},
     .pins = {"E2:5 E12:5 B13:6", "E6:5 E14:5 A1:5", "E5:5 E13:5 A11:6", "E4:5 E11:5 B12:6"}},
    {"SPI5", KIND_SPI, 0x40015000, ON_APB2, 20, .irqs = {85},
     .pins = {"B0:6 E2:6 E12:6", "A10:6 B8:6 E6:6 E14:6", "A12:6 E5:6 E13:6", "B1:6 E4:6 E11:6"}},
    {"I2C1", KIND_I2C_V1, 0x40005400, ON_APB1, 21, .irqs = {31, 32},
     .pins = {"B6:4 B8:4", "B7:4 B9:4"}},
    {"I2C2", KIND_I2C_V1, 0x40005800, ON_APB1, 22, .irqs = {33, 34},
     .pins = {"B10:4", "B11:4 B3:9 B9:9"}},
    {"I2C3", KIND_I2C_V1, 0x40005C00, ON_APB1, 23, .irqs = {72, 73},
     .pins = {"A8:4", "C9:4 B4:9 B8:9"}},
    {"USART1", KIND_USART_V1, 0x40011000, ON_APB2, 4, .irqs = {37}},
    {"USART2", KIND_USART_V1, 0x40004400, ON_APB1, 17, .irqs = {38}},
    {"USART6", KIND_USART_V1, 0x40011400, ON_APB2, 5, .irqs = {71}},
    {"DMA1", KIND_DMA_STREAMS, 0x40026000, ON_AHB, 21, .irqs = {11, 12, 13, 14, 15, 16, 17, 47}},
    {"DMA2", KIND_DMA_STREAMS, 0x40026400, ON_AHB, 22, .irqs = {56, 57, 58, 59, 60, 68, 69, 70}},
    {"ADC1", KIND_PLAIN, 0x40012000, ON_APB2, 8, .registers = ADC_REGISTERS},
    {"RTC", KIND_PLAIN, 0x40002800, .is_backed_up = true, .registers = CALENDAR_REGISTERS},
    IWDG_ROW,
    WWDG_ROW,
    CRC_ROW,
    {"PWR", KIND_SETTINGS, 0x40007000, .registers = "CR CSR"},
    {"USB_OTG_FS", KIND_PLAIN, 0x50000000, .registers = "GOTGCTL GOTGINT GAHBCFG GUSBCFG GRSTCTL"},
    {0},
};

static const Preset PRESETS[] = {
    {0x40023800, 0x00000083}, /* RCC->CR */
    {0x40023804, 0x24003010}, /* RCC->PLLCFGR */
    {0x40007004, 0x00004000}, /* PWR->CSR: the regulator is ready */
    {0x40020000, 0xA8000000}, /* GPIOA->MODER */
    {0x4002000C, 0x64000000}, /* GPIOA->PUPDR */
    {0x40020400, 0x00000280}, /* GPIOB->MODER */
    {0x4002040C, 0x00000100}, /* GPIOB->PUPDR */
    {0},
};

enum { HSI_HERTZ = 16 * MHZ, LSI_HERTZ = 32000, SLOW_CRYSTAL = 8 * MHZ, FAST_CRYSTAL = 25 * MHZ };
enum { PLLCFGR = 0x04, PLLM = 0x3F, PLLN = 0x1FF << 6, PLLP = 3 << 16, PLLSRC = 1 << 22 };

static int64_t pll(uint32_t pllcfgr, Clocks *clocks)
{
    int64_t divider = field(pllcfgr, PLLM) ? field(pllcfgr, PLLM) : 1;
    /* The PLL needs 1 MHz or more, which tells the two usual crystals apart. */
    int64_t usual = SLOW_CRYSTAL / divider < MHZ ? FAST_CRYSTAL : SLOW_CRYSTAL;
    int64_t input = pllcfgr & PLLSRC ? use_crystal(clocks, usual) : HSI_HERTZ;
    return input * field(pllcfgr, PLLN) / divider / (2 * (field(pllcfgr, PLLP) + 1));
}

static void derive(const uint32_t *rcc, ClockSource source, Clocks *clocks)
{
    clocks->system = source == FROM_HSI   ? HSI_HERTZ
                     : source == FROM_HSE ? use_crystal(clocks, SLOW_CRYSTAL)
                                          : pll(RCC_WORD(PLLCFGR), clocks);
}

static const ClockTree TREE = {
    .cfgr = 0x08,
    .bdcr = 0x70,
    .csr = 0x74,
    .enables = {[ON_AHB] = 0x30, [ON_APB1] = 0x40, [ON_APB2] = 0x44},
    .resets = {[ON_AHB] = 0x10, [ON_APB1] = 0x20, [ON_APB2] = 0x24},
    .hsi_on = 1U << 0,
    .hsi_ready = 1U << 1,
    .sw = 0x3,
    .sws = 0xC,
    .hpre = 0xF0,
    .ppre1 = 0x1C00,
    .ppre2 = 0xE000,
    .power_on_flags = 0x0E000000,
    .remove_flags = 1U << 24,
    .derive = derive,
};

const Family STM32F4 = {
    CORTEX_M4,        BLOCKS, PRESETS, &TREE, .flash_size_at = 0x1FFF7A22, .lsi_hertz = LSI_HERTZ,
    .fetch_bytes = 16};
