/* Puya's PY32F002A, F003 and F030, which are one die, and the F002B, which is another. */

#include "hosts/arm/parts/families.h"

/* clang-format off */
#define SHARED_BLOCKS                                                                              \
    {"RCC", KIND_RCC, .base = 0x40021000, .registers = G0_RCC_REGISTERS},                          \
    {"FLASH", KIND_FLASH_G0, 0x40022000, .registers = G0_FLASH_REGISTERS},                         \
    {"EXTI", KIND_EXTI_PY32, 0x40021800, .irqs = {5, 6, 7}},                                       \
    {"GPIOA", KIND_GPIO, 0x50000000, ON_IOPORT, .gate_bit = 0},                                    \
    {"GPIOB", KIND_GPIO, 0x50000400, ON_IOPORT, .gate_bit = 1},                                    \
    {"TIM1", KIND_TIMER, 0x40012C00, ON_APB2, 11, .irqs = {13, 14}},                               \
    {"TIM14", KIND_TIMER, 0x40002000, ON_APB2, 15, .irqs = {19}},                                  \
    {"LPTIM", KIND_LPTIM, 0x40007C00, ON_APB1, 31, .irqs = {17}, .has_own_clock = true},           \
    {"USART1", KIND_USART_V1, 0x40013800, ON_APB2, 14, .irqs = {27}},                              \
    {"ADC1", KIND_SMALL_ADC, 0x40012400, ON_APB2, .gate_bit = 20},                                 \
    IWDG_ROW,                                                                                      \
    CRC_ROW,                                                                                       \
    {"SYSCFG", KIND_SETTINGS, .base = 0x40010000},                                                 \
    {"DBGMCU", KIND_SETTINGS, .base = 0x40015800},                                                 \
    {"PWR", KIND_SETTINGS, 0x40007000, .registers = "CR1 CR2 - - - SR"}
/* clang-format on */

static const BlockRow BLOCKS[] = {
    SHARED_BLOCKS,
    {"GPIOF", KIND_GPIO, 0x50001400, ON_IOPORT, .gate_bit = 5},
    {"TIM3", KIND_TIMER, 0x40000400, ON_APB1, 1, .irqs = {16}},
    {"TIM16", KIND_TIMER, 0x40014400, ON_APB2, 17, .irqs = {21}},
    {"TIM17", KIND_TIMER, 0x40014800, ON_APB2, 18, .irqs = {22}},
    {"SPI1", KIND_SPI_PY32, 0x40013000, ON_APB2, 12, .irqs = {25},
     .pins = {"A5:0 A1:0 A2:10 A9:10 B3:0", "A7:0 A1:10 A2:0 A3:10 A8:10 A12:0 B5:0",
              "A6:0 A0:10 A7:10 A11:0 A13:10 B4:0", "A4:0 A10:10 A15:0 B0:0 F1:10 F3:10"}},
    {"SPI2", KIND_SPI_PY32, 0x40003800, ON_APB1, 14, .irqs = {26},
     .pins = {"A0:0 B2:1 B8:1 F0:3", "A4:2 A10:0 B7:1 F2:3", "A3:0 A9:0 B6:3 F1:3 F3:3",
              "A8:0 B8:11"}},
    {"I2C", KIND_I2C_V1, 0x40005400, ON_APB1, 21, .irqs = {23},
     .pins = {"A3:12 A8:12 A9:6 A10:12 A11:6 B6:6 B8:6 F1:12",
              "A2:12 A7:12 A9:12 A10:6 A12:6 B7:6 B8:12 F0:12"}},
    {"USART2", KIND_USART_V1, 0x40004400, ON_APB1, 17, .irqs = {28}},
    {"DMA1", KIND_DMA_CHANNELS, 0x40020000, ON_AHB, 0, .irqs = {9, 10, 10}},
    WWDG_ROW,
    {"RTC", KIND_PLAIN, 0x40002800, .is_backed_up = true, .registers = COUNTER_RTC_REGISTERS},
    {0},
};

static const BlockRow F002B_BLOCKS[] = {
    SHARED_BLOCKS,
    {"GPIOC", KIND_GPIO, 0x50000800, ON_IOPORT, .gate_bit = 2},
    {"SPI1", KIND_SPI, 0x40013000, ON_APB2, 12, .irqs = {25},
     .pins = {"B0:0 B2:0", "A0:0 A7:0 B7:0", "A1:0 B6:2 C1:0", "A6:0 B5:0"}},
    {"I2C", KIND_I2C_V1, 0x40005400, ON_APB1, 21, .irqs = {23}, .pins = {"A2:6 B3:6", "B4:6 B6:6"}},
    {0},
};

/* The drivers copy a factory word into ICSCR, for the frequency that they want. */
enum { HSI_FS_AT = 13, HSI_FS = 7 << HSI_FS_AT };

static const Preset PRESETS[] = {
    {0x40021000, 0x00000500},     /* RCC->CR */
    {0x40021004, 1 << HSI_FS_AT}, /* RCC->ICSCR. ASSUMED: 8 MHz, as SystemInit() makes it */
    {0x40021038, 0x00000300},     /* RCC->AHBENR */
    {0x40002804, 0x00000020},     /* RTC->CRL */
    {0x50000000, 0xEBFFFFFF},     /* each port's MODER */
    {0x50000400, 0xFFFFFFFF},
    {0x50001400, 0xFFFFFCFF},
    {0x1FFF0F04, 1 << HSI_FS_AT},
    {0x1FFF0F08, 2 << HSI_FS_AT},
    {0x1FFF0F0C, 3 << HSI_FS_AT},
    {0x1FFF0F10, 4 << HSI_FS_AT},
    {0},
};

static const Preset F002B_PRESETS[] = {
    {0x40021000, 0x00000500},     /* RCC->CR */
    {0x40021004, 4 << HSI_FS_AT}, /* RCC->ICSCR */
    {0x40021038, 0x00000300},     /* RCC->AHBENR */
    {0x50000000, 0x0000FFEF},     /* each port's MODER */
    {0x50000400, 0x0000EFFF},
    {0x50000800, 0x0000000F},
    {0x1FFF0100, 4 << HSI_FS_AT},
    {0x1FFF0104, 5 << HSI_FS_AT},
    {0},
};

enum { LSI_HERTZ = 32768, USUAL_CRYSTAL = 24 * MHZ };
enum { CR = 0x00, ICSCR = 0x04, PLLCFGR = 0x0C, CCIPR = 0x54 };
enum { HSIDIV = 7 << 11, PLL_FROM_HSE = 1, LPTIMSEL = 3 << 18 };

static void derive(const uint32_t *rcc, ClockSource source, Clocks *clocks)
{
    static const int64_t hsi_hertz[] = {4000000,  8000000,  16000000, 22120000,
                                        24000000, 48000000, 4000000,  4000000};
    int64_t hsi = hsi_hertz[field(RCC_WORD(ICSCR), HSI_FS)];
    if (source == FROM_PLL) {
        clocks->system =
            2 * (RCC_WORD(PLLCFGR) & PLL_FROM_HSE ? use_crystal(clocks, USUAL_CRYSTAL) : hsi);
    } else {
        clocks->system = source == FROM_HSI   ? hsi >> field(RCC_WORD(CR), HSIDIV)
                         : source == FROM_HSE ? use_crystal(clocks, USUAL_CRYSTAL)
                                              : LSI_HERTZ;
    }
    clocks->lptim = RCC_WORD(CCIPR) & LPTIMSEL ? LSI_HERTZ : 0;
}

static const ClockTree TREE = {G0_RCC_LAYOUT, .derive = derive};

const Family PY32F0 = {CORTEX_M0_PLUS,         BLOCKS,          PRESETS, &TREE,
                       .lsi_hertz = LSI_HERTZ, .fetch_bytes = 4};

const Family PY32F002B = {CORTEX_M0_PLUS, F002B_BLOCKS,           F002B_PRESETS,
                          &TREE,          .lsi_hertz = LSI_HERTZ, .fetch_bytes = 4};
