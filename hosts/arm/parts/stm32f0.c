/* The STM32F030, with the blocks and pins of its largest size. */

#include "hosts/arm/parts/families.h"

static const BlockRow BLOCKS[] = {
    {"RCC", KIND_RCC, .base = 0x40021000,
     .registers = "CR CFGR CIR APB2RSTR APB1RSTR AHBENR APB2ENR APB1ENR BDCR CSR AHBRSTR CFGR2 "
                  "CFGR3 CR2"},
    {"FLASH", KIND_FLASH_F1, 0x40022000, .registers = F1_FLASH_REGISTERS},
    {"SYSCFG", KIND_SETTINGS, 0x40010000, .registers = "CFGR1"},
    {"EXTI", KIND_EXTI, 0x40010400, .irqs = {5, 6, 7}},
    {"GPIOA", KIND_GPIO, 0x48000000, ON_AHB, .gate_bit = 17},
    {"GPIOB", KIND_GPIO, 0x48000400, ON_AHB, .gate_bit = 18},
    {"GPIOC", KIND_GPIO, 0x48000800, ON_AHB, .gate_bit = 19},
    {"GPIOD", KIND_GPIO, 0x48000C00, ON_AHB, .gate_bit = 20},
    {"GPIOF", KIND_GPIO, 0x48001400, ON_AHB, .gate_bit = 22},
    {"TIM1", KIND_TIMER, 0x40012C00, ON_APB2, 11, .irqs = {13, 14}},
    {"TIM3", KIND_TIMER, 0x40000400, ON_APB1, 1, .irqs = {16}},
    {"TIM6", KIND_TIMER, 0x40001000, ON_APB1, 4, .irqs = {17}},
    {"TIM7", KIND_TIMER, 0x40001400, ON_APB1, 5, .irqs = {18}},
    {"TIM14", KIND_TIMER, 0x40002000, ON_APB1, 8, .irqs = {19}},
    {"TIM15", KIND_TIMER, 0x40014000, ON_APB2, 16, .irqs = {20}},
    {"TIM16", KIND_TIMER, 0x40014400, ON_APB2, 17, .irqs = {21}},
    {"TIM17", KIND_TIMER, 0x40014800, ON_APB2, 18, .irqs = {22}},
    /* The smallest sizes have one SPI and one I2C, which get the pins of the second too. */
    {"SPI1", KIND_SPI_FIFO, 0x40013000, ON_APB2, 12, .irqs = {25},
     .pins = {"A5:0 B3:0 B13:0", "A7:0 B5:0 B15:0", "A6:0 B4:0 B14:0", "A4:0 A15:0 B12:0"}},
    {"SPI2", KIND_SPI_FIFO, 0x40003800, ON_APB1, 14, .irqs = {26},
     .pins = {"B13:0 B10:5", "B15:0 C3:1", "B14:0 C2:1", "B12:0 B9:5"}},
    {"I2C1", KIND_I2C_V2, 0x40005400, ON_APB1, 21, .irqs = {23},
     .pins = {"B6:1 B8:1 A9:4 F1:1 B10:1", "B7:1 B9:1 A10:4 F0:1 B11:1"}, .has_own_clock = true},
    {"I2C2", KIND_I2C_V2, 0x40005800, ON_APB1, 22, .irqs = {24},
     .pins = {"B10:1 B13:5 A11:5 F6:0", "B11:1 B14:5 A12:5 F7:0"}},
    {"USART1", KIND_USART_V2, 0x40013800, ON_APB2, 14, .irqs = {27}},
    {"USART2", KIND_USART_V2, 0x40004400, ON_APB1, 17, .irqs = {28}},
    {"USART3", KIND_USART_V2, 0x40004800, ON_APB1, 18, .irqs = {29}},
    {"USART4", KIND_USART_V2, 0x40004C00, ON_APB1, 19, .irqs = {29}},
    {"USART5", KIND_USART_V2, 0x40005000, ON_APB1, 20, .irqs = {29}},
    {"USART6", KIND_USART_V2, 0x40011400, ON_APB2, 5, .irqs = {29}},
    {"DMA1", KIND_DMA_CHANNELS, 0x40020000, ON_AHB, 0, .irqs = {9, 10, 10, 11, 11}},
    {"ADC1", KIND_SMALL_ADC, 0x40012400, ON_APB2, .gate_bit = 9},
    {"RTC", KIND_PLAIN, 0x40002800, .is_backed_up = true, .registers = CALENDAR_REGISTERS},
    IWDG_ROW,
    WWDG_ROW,
    CRC_ROW,
    {"DBGMCU", KIND_SETTINGS, .base = 0x40015800},
    {"PWR", KIND_SETTINGS, 0x40007000, .registers = "CR CSR"},
    {0},
};

static const Preset PRESETS[] = {
    {0x40021000, 0x00000083}, /* RCC->CR */
    {0x40021014, 0x00000014}, /* RCC->AHBENR */
    {0x48000000, 0x28000000}, /* GPIOA->MODER */
    {0x4800000C, 0x24000000}, /* GPIOA->PUPDR */
    {0},
};

enum { HSI_HERTZ = 8 * MHZ, LSI_HERTZ = 40000, USUAL_CRYSTAL = 8 * MHZ };
enum { CFGR = 0x04, CFGR2 = 0x2C, CFGR3 = 0x30, PLL_FROM_HSI = 1 << 15, PLL_FROM_HSE = 1 << 16 };
enum { PLLXTPRE = 1 << 17, PLLMUL = 0xF << 18, TOP_MULTIPLIER = 16, PREDIV = 0xF, I2C1SW = 1 << 4 };

static int64_t pll(const uint32_t *rcc, Clocks *clocks)
{
    uint32_t cfgr = RCC_WORD(CFGR);
    int64_t multiplier = field(cfgr, PLLMUL) + 2;
    multiplier = multiplier < TOP_MULTIPLIER ? multiplier : TOP_MULTIPLIER;
    /* PLLXTPRE is another name for PREDIV's lowest bit. */
    int64_t divider = (field(RCC_WORD(CFGR2), PREDIV) | field(cfgr, PLLXTPRE)) + 1;
    if (cfgr & PLL_FROM_HSE) {
        return use_crystal(clocks, USUAL_CRYSTAL) * multiplier / divider;
    }
    return HSI_HERTZ * multiplier / (cfgr & PLL_FROM_HSI ? divider : 2);
}

static void derive(const uint32_t *rcc, ClockSource source, Clocks *clocks)
{
    clocks->system = source == FROM_HSI   ? HSI_HERTZ
                     : source == FROM_HSE ? use_crystal(clocks, USUAL_CRYSTAL)
                                          : pll(rcc, clocks);
    clocks->i2c1 = RCC_WORD(CFGR3) & I2C1SW ? clocks->system : HSI_HERTZ;
}

static const ClockTree TREE = {F1_RCC_LAYOUT, .cr2 = 0x34, .ppre2 = 0x700, .derive = derive};

const Family STM32F0 = {CORTEX_M0,
                        BLOCKS,
                        PRESETS,
                        &TREE,
                        .flash_size_at = 0x1FFFF7CC,
                        .lsi_hertz = LSI_HERTZ,
                        .fetch_bytes = 4,
                        .flash_write_faults = true};
