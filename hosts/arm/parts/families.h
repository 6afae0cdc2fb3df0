#pragma once

/* The families, and what their tables share. */

#include "hosts/arm/parts/part.h"
#include "sim/bits.h"

extern const Family STM32F0, STM32F1, GD32F1, STM32F4, STM32G0, PY32F0, PY32F002B;

#define RCC_WORD(offset) rcc[(offset) / sizeof(uint32_t)]

/* The crystal, which is ASSUMED to be `usual` if the user has not said. */
static inline int64_t use_crystal(Clocks *clocks, int64_t usual)
{
    clocks->uses_crystal = true;
    clocks->crystal = clocks->crystal ? clocks->crystal : usual;
    return clocks->crystal;
}

/* Every family has these in the same place. */
/* clang-format off */
#define IWDG_ROW {"IWDG", KIND_IWDG, .base = 0x40003000}
#define WWDG_ROW {"WWDG", KIND_WWDG, 0x40002C00, ON_APB1, 11, .irqs = {0}}
#define CRC_ROW {"CRC", KIND_PLAIN, 0x40023000, .registers = "DR IDR CR"}
/* clang-format on */

#define F1_FLASH_REGISTERS "ACR KEYR OPTKEYR SR CR"
#define G0_FLASH_REGISTERS "ACR - KEYR OPTKEYR SR CR"
#define CALENDAR_REGISTERS "TR DR CR ISR PRER WUTR"
#define COUNTER_RTC_REGISTERS "CRH CRL PRLH PRLL DIVH DIVL CNTH CNTL ALRH ALRL"
#define ADC_REGISTERS                                                                              \
    "SR CR1 CR2 SMPR1 SMPR2 JOFR1 JOFR2 JOFR3 JOFR4 HTR LTR SQR1 SQR2 SQR3 JSQR JDR1 JDR2 JDR3 "   \
    "JDR4 DR"

/* The RCC of the G0, which the PY32 follows. */
#define G0_RCC_LAYOUT                                                                              \
    .cfgr = 0x08, .bdcr = 0x5C, .csr = 0x60,                                                       \
    .enables = {[ON_IOPORT] = 0x34, [ON_AHB] = 0x38, [ON_APB1] = 0x3C, [ON_APB2] = 0x40},          \
    .resets = {[ON_IOPORT] = 0x24, [ON_AHB] = 0x28, [ON_APB1] = 0x2C, [ON_APB2] = 0x30},           \
    .hsi_on = 1U << 8, .hsi_ready = 1U << 10, .sw = 0x7, .sws = 0x38, .hpre = 0xF00,               \
    .ppre1 = 0x7000, .ppre2 = 0x7000, .power_on_flags = 0x0C000000, .remove_flags = 1U << 23

/* That of the F1, which the F0 follows. */
#define F1_RCC_LAYOUT                                                                              \
    .cfgr = 0x04, .bdcr = 0x20, .csr = 0x24,                                                       \
    .enables = {[ON_AHB] = 0x14, [ON_APB2] = 0x18, [ON_APB1] = 0x1C},                              \
    .resets = {[ON_AHB] = 0x28, [ON_APB2] = 0x0C, [ON_APB1] = 0x10}, .hsi_on = 1U << 0,            \
    .hsi_ready = 1U << 1, .sw = 0x3, .sws = 0xC, .hpre = 0xF0, .ppre1 = 0x700,                     \
    .power_on_flags = 0x0C000000, .remove_flags = 1U << 24

#define G0_RCC_REGISTERS                                                                           \
    "CR ICSCR CFGR PLLCFGR - - CIER CIFR CICR IOPRSTR AHBRSTR APBRSTR1 APBRSTR2 IOPENR AHBENR "    \
    "APBENR1 APBENR2 - - - - CCIPR - BDCR CSR"
