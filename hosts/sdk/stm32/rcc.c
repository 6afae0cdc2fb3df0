/* The families, and their clocks. Until the firmware sets its own, the core is at the family's top
 * speed, where a delay is shortest. */

#include "hosts/sdk/stm32/parts.h"

#include <string.h>
#include <strings.h>

static const Family FAMILIES[] = {
    {"f1", "an STM32F1", 72 * MHZ, 8 * MHZ, 2, 1, false, false},
    {"f0", "an STM32F0", 48 * MHZ, 8 * MHZ, 1, 1, true, true},
    {"f2", "an STM32F2", 120 * MHZ, 16 * MHZ, 4, 2, false, false},
    {"f3", "an STM32F3", 72 * MHZ, 8 * MHZ, 2, 1, true, true},
    {"f4", "an STM32F4", 168 * MHZ, 16 * MHZ, 4, 2, false, false},
    {"f401", "an STM32F401", 84 * MHZ, 16 * MHZ, 2, 1, false, false},
    {"f411", "an STM32F411", 100 * MHZ, 16 * MHZ, 2, 1, false, false},
    {"f7", "an STM32F7", 216 * MHZ, 16 * MHZ, 4, 2, true, false},
    {"h7", "an STM32H7", 480 * MHZ, 64 * MHZ, 4, 4, true, false},
    {"c0", "an STM32C0", 48 * MHZ, 48 * MHZ, 1, 1, true, false},
    {"g0", "an STM32G0", 64 * MHZ, 16 * MHZ, 1, 1, true, false},
    {"g4", "an STM32G4", 170 * MHZ, 16 * MHZ, 1, 1, true, false},
    {"l0", "an STM32L0", 32 * MHZ, 16 * MHZ, 1, 1, true, false},
    {"l1", "an STM32L1", 32 * MHZ, 16 * MHZ, 1, 1, false, false},
    {"l4", "an STM32L4", 80 * MHZ, 16 * MHZ, 1, 1, true, false},
    {"u5", "an STM32U5", 160 * MHZ, 16 * MHZ, 1, 1, true, false},
    {"wb", "an STM32WB", 64 * MHZ, 16 * MHZ, 1, 1, true, false},
    {"wl", "an STM32WL", 48 * MHZ, 16 * MHZ, 1, 1, true, false},
    {"py32", "a PY32", 24 * MHZ, 24 * MHZ, 1, 1, false, false},
};

extern char segsim_stm32_family[] __attribute__((weak));

uint32_t SystemCoreClock;
RCC_TypeDef segsim_stm32_rcc;

static const Family *family;
static bool is_named;
static uint32_t dividers[3];

const Family *segsim_rcc_family(void)
{
    return family;
}

bool segsim_rcc_is_f1(void)
{
    return is_named && family == FAMILIES;
}

void segsim_rcc_set(uint32_t core_hertz, uint32_t apb1_divider, uint32_t apb2_divider)
{
    segsim_cpu_set_clock(family->title, core_hertz ? core_hertz : family->top_hertz);
    SystemCoreClock = segsim_cpu_hertz();
    dividers[1] = apb1_divider ? apb1_divider : dividers[1];
    dividers[2] = apb2_divider ? apb2_divider : dividers[2];
}

/* A bus runs as fast as it may, so it needs less dividing under a slower core. */
static uint32_t least_divider(uint32_t at_top_speed)
{
    uint32_t divider = at_top_speed;
    while (divider > 1 && segsim_cpu_hertz() / (divider / 2) <= family->top_hertz / at_top_speed) {
        divider /= 2;
    }
    return divider;
}

void segsim_rcc_start(const char *part)
{
    const char *name = *part ? part : segsim_stm32_family ? segsim_stm32_family : FAMILIES[0].name;
    is_named = *part || segsim_stm32_family;
    name += strncasecmp(name, "stm32", strlen("stm32")) == 0 ? strlen("stm32")
            : strncasecmp(name, "gd32", strlen("gd32")) == 0 ? strlen("gd32")
                                                             : 0;
    for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++) {
        if (strncasecmp(name, FAMILIES[i].name, strlen(FAMILIES[i].name)) == 0) {
            family = &FAMILIES[i];
        }
    }
    if (!family) {
        segsim_mcu_give_up("--mcu: \"%s\" is no part for --sdk stm32; write stm32f103 or stm32g0",
                           part);
    }
    segsim_rcc_set(family->top_hertz, 1, 1);
    segsim_rcc_set(family->top_hertz, least_divider(family->apb1_divider),
                   least_divider(family->apb2_divider));
}

uint32_t segsim_rcc_bus_hertz(int bus)
{
    return segsim_cpu_hertz() / dividers[bus];
}

uint32_t segsim_rcc_timer_hertz(int bus)
{
    return segsim_rcc_bus_hertz(bus) * (dividers[bus] > 1 ? 2 : 1);
}

__attribute__((weak)) void SystemInit(void)
{
}

__attribute__((weak)) void SystemCoreClockUpdate(void)
{
    SystemCoreClock = segsim_cpu_hertz();
}
