/* The STM32G030. */

#include "hosts/arm/parts/families.h"

static const BlockRow BLOCKS[] = {
    {"RCC", KIND_RCC, .base = 0x40021000, .registers = G0_RCC_REGISTERS},
    {"FLASH", KIND_FLASH_G0, 0x40022000, .registers = G0_FLASH_REGISTERS},
    {"EXTI", KIND_EXTI_G0, 0x40021800, .irqs = {5, 6, 7}},
    {"GPIOA", KIND_GPIO, 0x50000000, ON_IOPORT, .gate_bit = 0},
    {"GPIOB", KIND_GPIO, 0x50000400, ON_IOPORT, .gate_bit = 1},
    {"GPIOC", KIND_GPIO, 0x50000800, ON_IOPORT, .gate_bit = 2},
    {"GPIOD", KIND_GPIO, 0x50000C00, ON_IOPORT, .gate_bit = 3},
    {"GPIOF", KIND_GPIO, 0x50001400, ON_IOPORT, .gate_bit = 5},
    {"TIM1", KIND_TIMER, 0x40012C00, ON_APB2, 11, .irqs = {13, 14}},
    {"TIM3", KIND_TIMER, 0x40000400, ON_APB1, 1, .irqs = {16}},
    {"TIM14", KIND_TIMER, 0x40002000, ON_APB2, 15, .irqs = {19}},
    {"TIM16", KIND_TIMER, 0x40014400, ON_APB2, 17, .irqs = {21}},
    {"TIM17", KIND_TIMER, 0x40014800, ON_APB2, 18, .irqs = {22}},
    {"SPI1", KIND_SPI_FIFO, 0x40013000, ON_APB2, 12, .irqs = {25},
     .pins = {"A5:0 A1:0 B3:0", "A7:0 A2:0 A12:0 B5:0", "A6:0 A11:0 B4:0", "A4:0 A15:0 B0:0"}},
    {"SPI2", KIND_SPI_FIFO, 0x40003800, ON_APB1, 14, .irqs = {26},
     .pins = {"B13:0 A0:0 B8:1 B10:5 D1:1", "B15:0 A4:1 A10:0 B7:1 B11:0",
              "B14:0 A3:0 A9:4 B2:1 B6:4 D3:1", "B12:0 A8:1 B9:5 D0:1"}},
    {"I2C1", KIND_I2C_V2, 0x40005400, ON_APB1, 21, .irqs = {23},
     .pins = {"B6:6 B8:6 A9:6", "B7:6 B9:6 A10:6"}, .has_own_clock = true},
    {"I2C2", KIND_I2C_V2, 0x40005800, ON_APB1, 22, .irqs = {24},
     .pins = {"A11:6 B10:6 B13:6", "A12:6 B11:6 B14:6"}},
    {"USART1", KIND_USART_V2, 0x40013800, ON_APB2, 14, .irqs = {27}},
    {"USART2", KIND_USART_V2, 0x40004400, ON_APB1, 17, .irqs = {28}},
    {"DMA1", KIND_DMA_CHANNELS, 0x40020000, ON_AHB, 0, .irqs = {9, 10, 10, 11, 11}},
    {"ADC1", KIND_SMALL_ADC, 0x40012400, ON_APB2, .gate_bit = 20},
    {"RTC", KIND_PLAIN, 0x40002800, .is_backed_up = true,
     .registers = "TR DR SSR ICSR PRER WUTR CR"},
    {"TAMP", KIND_SETTINGS, 0x4000B000, .is_backed_up = true},
    IWDG_ROW,
    WWDG_ROW,
    CRC_ROW,
    {"SYSCFG", KIND_SETTINGS, .base = 0x40010000},
    {"DBG", KIND_SETTINGS, .base = 0x40015800},
    {"DMAMUX1", KIND_SETTINGS, .base = 0x40020800},
    {"PWR", KIND_SETTINGS, 0x40007000, .registers = "CR1 CR2 CR3 CR4 SR1 SR2 SCR"},
    {0},
};

static const Preset PRESETS[] = {
    {0x40021000, 0x00000500}, /* RCC->CR */
    {0x4002100C, 0x00001000}, /* RCC->PLLCFGR */
    {0x40021038, 0x00000100}, /* RCC->AHBENR */
    {0x40007000, 0x00000208}, /* PWR->CR1 */
    {0x50000000, 0xEBFFFFFF}, /* each port's MODER */
    {0x50000400, 0xFFFFFFFF},
    {0x50000800, 0xFFFFFFFF},
    {0x50000C00, 0xFFFFFFFF},
    {0x50001400, 0xFFFFFFFF},
    {0x5000000C, 0x24000000}, /* GPIOA->PUPDR */
    {0},
};

enum { HSI_HERTZ = 16 * MHZ, LSI_HERTZ = 32000, LSE_HERTZ = 32768, USUAL_CRYSTAL = 8 * MHZ };
enum { CR = 0x00, PLLCFGR = 0x0C, CCIPR = 0x54, HSIDIV = 7 << 11 };
enum { PLLSRC = 3, PLL_FROM_HSE = 3, PLLM = 7 << 4, PLLN = 0x7F << 8, PLLR_AT = 29 };
enum { I2C1SEL = 3 << 12, I2C_FROM_SYSTEM = 1, I2C_FROM_HSI };

static int64_t pll(uint32_t pllcfgr, Clocks *clocks)
{
    int64_t input =
        field(pllcfgr, PLLSRC) == PLL_FROM_HSE ? use_crystal(clocks, USUAL_CRYSTAL) : HSI_HERTZ;
    return input * field(pllcfgr, PLLN) / (field(pllcfgr, PLLM) + 1) / ((pllcfgr >> PLLR_AT) + 1);
}

static void derive(const uint32_t *rcc, ClockSource source, Clocks *clocks)
{
    unsigned i2c = field(RCC_WORD(CCIPR), I2C1SEL);
    clocks->system = source == FROM_HSI   ? HSI_HERTZ >> field(RCC_WORD(CR), HSIDIV)
                     : source == FROM_HSE ? use_crystal(clocks, USUAL_CRYSTAL)
                     : source == FROM_PLL ? pll(RCC_WORD(PLLCFGR), clocks)
                     : source == FROM_LSI ? LSI_HERTZ
                                          : LSE_HERTZ;
    clocks->i2c1 = i2c == I2C_FROM_SYSTEM ? clocks->system : i2c == I2C_FROM_HSI ? HSI_HERTZ : 0;
}

static const ClockTree TREE = {G0_RCC_LAYOUT, .derive = derive};

const Family STM32G0 = {
    CORTEX_M0_PLUS,         BLOCKS,          PRESETS, &TREE, .flash_size_at = 0x1FFF75E0,
    .lsi_hertz = LSI_HERTZ, .fetch_bytes = 8};
