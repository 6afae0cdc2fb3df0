#include "hosts/sdk/stm32/parts.h"

static void watch(void)
{
    segsim_gpio_watch();
    segsim_timers_watch();
}

const Platform segsim_platform = {
    .pins = {segsim_mcu_port_pin_number, segsim_mcu_port_pin_name, "STM32 pin; write PB12",
             MCU_NO_PIN, MCU_NO_PIN},
    .output_hint = "Call HAL_GPIO_Init(), LL_GPIO_Init() or GPIO_Init() for it first, as the "
                   "project's MX_GPIO_Init() does.",
    .start = segsim_rcc_start,
    .watch = watch,
};

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are CMSIS's. */
uint32_t __get_PRIMASK(void)
{
    int was_masked = segsim_cpu_mask(true);
    segsim_cpu_mask(was_masked);
    return (uint32_t)was_masked;
}

uint32_t __RBIT(uint32_t value)
{
    uint32_t reversed = 0;
    for (uint32_t bit = 1; bit; bit <<= 1) {
        reversed = reversed << 1 | ((value & bit) != 0);
    }
    return reversed;
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* ---- The serial console ---- */

USART_TypeDef segsim_stm32_usarts[7];

void segsim_uart_send(const uint8_t *bytes, size_t count, uint32_t baud)
{
    const uint64_t bits_in_frame = 10;
    segsim_cpu_call(CALL_COST);
    segsim_mcu_print(bytes, count);
    segsim_cpu_wait(baud ? segsim_cpu_time(count * bits_in_frame, baud) : 0);
}
