#pragma once

/* A part is a family with a size of memory. A family is a table of blocks of registers, each an
 * instance of a shared model, and a clock tree. Addresses, bits and interrupt numbers are those of
 * the vendors' CMSIS headers. */

#include "io/error.h"

#include <stddef.h>
#include <stdint.h>

#define FLASH_AT UINT32_C(0x08000000)
#define FACTORY_AT UINT32_C(0x1FFF0000) /* boot loader, trimming values and option bytes */
#define RAM_AT UINT32_C(0x20000000)
#define DEVICES_AT UINT32_C(0x40000000)
#define CORE_DEVICES_AT UINT32_C(0xE0000000)

enum { KIB = 1024, MAX_FLASH = 1024 * KIB, FACTORY_BYTES = 64 * KIB, MAX_RAM = 128 * KIB };
enum { MHZ = 1000000, WORD = sizeof(uint32_t), WORD_BITS = 32 };

typedef enum { CORTEX_M0, CORTEX_M0_PLUS, CORTEX_M3, CORTEX_M4 } Core;

typedef enum {
    KIND_PLAIN,    /* not modelled: it reads back what was written */
    KIND_SETTINGS, /* the same, where that is all that firmware needs */
    KIND_SYSTICK,
    KIND_NVIC,
    KIND_SCB,
    KIND_DWT,
    KIND_ITM,
    KIND_RCC,
    KIND_FLASH_F1,
    KIND_FLASH_F4,
    KIND_FLASH_G0,
    KIND_IWDG,
    KIND_WWDG,
    KIND_GPIO_F1,
    KIND_GPIO,
    KIND_AFIO,
    KIND_EXTI,
    KIND_EXTI_G0,
    KIND_EXTI_PY32,
    KIND_SMALL_ADC,
    KIND_TIMER,
    KIND_TIMER_32,
    KIND_LPTIM,
    KIND_SPI,
    KIND_SPI_FIFO,
    KIND_SPI_PY32,
    KIND_I2C_V1,
    KIND_I2C_V2,
    KIND_USART_V1,
    KIND_USART_V2,
    KIND_DMA_CHANNELS,
    KIND_DMA_STREAMS,
    KIND_COUNT
} Kind;

/* Each but the first has a register of clock enables in the RCC, and one of resets. */
typedef enum { ALWAYS_ON, ON_IOPORT, ON_AHB, ON_APB1, ON_APB2, GATE_COUNT } Gate;

typedef enum { SPI_SCK, SPI_MOSI, SPI_MISO, SPI_NSS, I2C_SCL = 0, I2C_SDA } Signal;

enum { MAX_SIGNALS = 4, MAX_BLOCK_IRQS = 8, NO_IRQ = 0 };

typedef struct {
    const char *name;
    Kind kind;
    uint32_t base;
    Gate gate;
    uint8_t gate_bit;
    /* A timer's update and compare; an I2C's event and error; one for each DMA channel. A missing
     * second one is the first. */
    uint8_t irqs[MAX_BLOCK_IRQS];
    bool has_own_clock; /* Clocks.i2c1 or Clocks.lptim */
    bool is_backed_up;  /* it keeps its contents through a reset */
    uint32_t size;      /* 0 for 1 KiB */
    uint32_t remap;
    /* For each Signal, its pins and their alternate functions: "A5:0 B3:0". On the F1 the number is
     * the state of the `remap` bit of AFIO->MAPR. */
    const char *pins[MAX_SIGNALS];
    const char *registers; /* the names of its words in turn, if its model does not know them */
} BlockRow;

/* In hertz. */
typedef struct {
    int64_t crystal; /* the user's, or 0; the family fills in its guess if it is in use */
    bool uses_crystal;
    int64_t system, i2c1, lptim; /* the last two are 0 for the bus's clock */
} Clocks;

/* As the RCC's switch numbers them. */
typedef enum { FROM_HSI, FROM_HSE, FROM_PLL, FROM_LSI } ClockSource;

/* Where the RCC keeps things: offsets of registers, and masks of fields. */
typedef struct {
    uint8_t cfgr, bdcr, csr, enables[GATE_COUNT], resets[GATE_COUNT];
    uint8_t cr2; /* 0 if there is none */
    uint32_t hsi_on, hsi_ready;
    uint32_t sw, sws, hpre, ppre1, ppre2;
    uint32_t power_on_flags; /* in CSR */
    uint32_t remove_flags;
    void (*derive)(const uint32_t *rcc, ClockSource source, Clocks *clocks);
} ClockTree;

typedef struct {
    uint32_t address, value;
} Preset;

typedef struct {
    Core core;
    const BlockRow *blocks; /* these end with a zeroed one */
    const Preset *presets;  /* registers that do not reset to 0, and the factory's words */
    const ClockTree *tree;
    uint32_t flash_size_at;
    int64_t lsi_hertz;
    uint8_t fetch_bytes;     /* the flash's width; 0 if it has no wait states */
    bool flash_write_faults; /* ASSUMED of the F0 and F1, when the flash is not being programmed */
} Family;

typedef struct {
    char title[16];
    const Family *family;
    uint32_t flash_bytes, ram_bytes;
    int64_t top_hertz;
} Part;

/* Takes a family's name, or a whole part number: "stm32f103", "STM32F103C8T6", "py32f003x6". */
bool part_find(const char *name, Part *part, Error *error);

static inline bool row_is_port(const BlockRow *row)
{
    return row->kind == KIND_GPIO || row->kind == KIND_GPIO_F1;
}

/* 0 for GPIOA. */
static inline unsigned port_number(const BlockRow *port)
{
    return (unsigned)(port->name[sizeof "GPIO" - 1] - 'A');
}

/* An SPI, an I2C or a USART. */
static inline bool row_is_serial(const BlockRow *row)
{
    return row->kind >= KIND_SPI && row->kind <= KIND_USART_V2;
}

static inline bool row_is_dma(const BlockRow *row)
{
    return row->kind == KIND_DMA_CHANNELS || row->kind == KIND_DMA_STREAMS;
}

static inline bool core_is_v7(Core core)
{
    return core >= CORTEX_M3;
}
