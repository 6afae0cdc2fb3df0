#include "hosts/sdk/stm32/parts.h"

#include <segsim_stm32_hal.h>
#include <string.h>

/* The firmware's own take their place. */
/* NOLINTBEGIN(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name) */
#define CALLBACK(name, Handle)                                                                     \
    __weak void name(Handle *handle)                                                               \
    {                                                                                              \
        (void)handle;                                                                              \
    }

CALLBACK(HAL_SPI_MspInit, SPI_HandleTypeDef)
CALLBACK(HAL_SPI_MspDeInit, SPI_HandleTypeDef)
CALLBACK(HAL_SPI_TxCpltCallback, SPI_HandleTypeDef)
CALLBACK(HAL_I2C_MspInit, I2C_HandleTypeDef)
CALLBACK(HAL_I2C_MspDeInit, I2C_HandleTypeDef)
CALLBACK(HAL_I2C_MasterTxCpltCallback, I2C_HandleTypeDef)
CALLBACK(HAL_I2C_MemTxCpltCallback, I2C_HandleTypeDef)
CALLBACK(HAL_I2C_ErrorCallback, I2C_HandleTypeDef)
CALLBACK(HAL_TIM_Base_MspInit, TIM_HandleTypeDef)
CALLBACK(HAL_TIM_PeriodElapsedCallback, TIM_HandleTypeDef)
/* NOLINTEND(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name) */

__weak void HAL_MspInit(void)
{
}

__weak void HAL_SYSTICK_Callback(void)
{
}

__weak void Error_Handler(void)
{
    segsim_mcu_crash("called Error_Handler()");
}

/* ---- Time. The tick follows the simulated time, whatever SysTick_Handler() does. ---- */

HAL_StatusTypeDef HAL_Init(void)
{
    segsim_systick_start(true);
    HAL_MspInit();
    return HAL_OK;
}

__weak void HAL_IncTick(void)
{
}

__weak uint32_t HAL_GetTick(void)
{
    return (uint32_t)(segsim_cpu_poll(CALL_COST) / MCU_MS);
}

__weak void HAL_Delay(uint32_t milliseconds)
{
    segsim_delay_ticks(milliseconds);
}

__weak void HAL_SuspendTick(void)
{
    SysTick->CTRL &= ~SysTick_CTRL_TICKINT_Msk;
}

__weak void HAL_ResumeTick(void)
{
    SysTick->CTRL |= SysTick_CTRL_TICKINT_Msk;
}

void HAL_SYSTICK_IRQHandler(void)
{
    HAL_SYSTICK_Callback();
}

/* ---- GPIO ---- */

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init)
{
    segsim_gpio_configure(port, init->Pin, init->Mode & SEGSIM_ANALOG,
                          (init->Mode & SEGSIM_OPEN_DRAIN) != 0, init->Pull & 3);
    segsim_gpio_mind_speed(init->Mode & SEGSIM_ANALOG, init->Speed);
}

void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins)
{
    segsim_gpio_configure(port, pins, SEGSIM_IN, false, SEGSIM_NO_PULL);
}

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state)
{
    segsim_gpio_write(port, state ? pins : (uint32_t)pins << MCU_PORT_PINS, SEGSIM_CALL);
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins)
{
    segsim_gpio_toggle(port, pins, SEGSIM_CALL);
}

GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins)
{
    return segsim_gpio_read(port, pins, SEGSIM_CALL) ? GPIO_PIN_SET : GPIO_PIN_RESET;
}

/* ---- SPI ---- */

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi)
{
    const SPI_InitTypeDef *init = &spi->Init;
    if (spi->State == HAL_SPI_STATE_RESET) {
        HAL_SPI_MspInit(spi);
    }
    spi->State = HAL_SPI_STATE_READY;
    segsim_spi_change(spi->Instance, ~0U,
                      init->CLKPolarity | init->CLKPhase | init->BaudRatePrescaler |
                          init->FirstBit);
    segsim_spi_set_width(spi->Instance, init->DataSize);
    /* ASSUMED: the clock rests at its idle level from now on, as with the pull that ST advises. */
    segsim_spi_enable(spi->Instance, true);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *spi)
{
    segsim_spi_enable(spi->Instance, false);
    HAL_SPI_MspDeInit(spi);
    spi->State = HAL_SPI_STATE_RESET;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *out, uint8_t *in,
                                          uint16_t count, uint32_t timeout)
{
    (void)timeout;
    if (spi->State == HAL_SPI_STATE_RESET) {
        segsim_mcu_hint("Fill in its Init, and call HAL_SPI_Init(), as MX_SPI1_Init() does.");
        segsim_mcu_warn("used an SPI handle that it never set up, and so sent nothing");
        return HAL_BUSY;
    }
    if (count == 0 || (!out && !in)) {
        return HAL_ERROR;
    }
    segsim_cpu_call(DRIVER_COST);
    segsim_spi_exchange(spi->Instance, out, in, count);
    segsim_cpu_call(DRIVER_COST);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *out, uint16_t count,
                                   uint32_t timeout)
{
    return HAL_SPI_TransmitReceive(spi, out, NULL, count, timeout);
}

HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *in, uint16_t count,
                                  uint32_t timeout)
{
    return HAL_SPI_TransmitReceive(spi, NULL, in, count, timeout);
}

HAL_StatusTypeDef HAL_SPI_Transmit_IT(SPI_HandleTypeDef *spi, const uint8_t *out, uint16_t count)
{
    HAL_StatusTypeDef status = HAL_SPI_Transmit(spi, out, count, HAL_MAX_DELAY);
    if (status == HAL_OK) {
        HAL_SPI_TxCpltCallback(spi);
    }
    return status;
}

/* ---- I2C. A handle that was never set up works at 100 kHz. ---- */

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c)
{
    if (i2c->State == HAL_I2C_STATE_RESET) {
        HAL_I2C_MspInit(i2c);
    }
    i2c->State = HAL_I2C_STATE_READY;
    segsim_i2c_set_speed(i2c->Instance, i2c->Init.ClockSpeed, i2c->Init.Timing);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c)
{
    HAL_I2C_MspDeInit(i2c);
    i2c->State = HAL_I2C_STATE_RESET;
    return HAL_OK;
}

static HAL_StatusTypeDef transfer(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *out,
                                  size_t out_count, uint8_t *in, size_t in_count)
{
    bool done = segsim_i2c_transfer(i2c->Instance, address, out, out_count, in, in_count);
    i2c->ErrorCode = done ? HAL_I2C_ERROR_NONE : HAL_I2C_ERROR_AF;
    return done ? HAL_OK : HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *out, uint16_t count, uint32_t timeout)
{
    (void)timeout;
    return transfer(i2c, address, out, count, NULL, 0);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *in,
                                         uint16_t count, uint32_t timeout)
{
    (void)timeout;
    return transfer(i2c, address, NULL, 0, in, count);
}

/* Returns how many bytes it takes. */
static size_t put_inner_address(uint8_t *bytes, uint16_t inner, uint16_t size)
{
    size_t count = size == I2C_MEMADD_SIZE_8BIT ? 1 : 2;
    bytes[0] = (uint8_t)(inner >> 8);
    bytes[count - 1] = (uint8_t)inner;
    return count;
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t inner,
                                    uint16_t inner_size, const uint8_t *out, uint16_t count,
                                    uint32_t timeout)
{
    (void)timeout;
    uint8_t bytes[sizeof inner + count];
    size_t used = put_inner_address(bytes, inner, inner_size);
    if (count > 0) {
        memcpy(bytes + used, out, count);
    }
    return transfer(i2c, address, bytes, used + count, NULL, 0);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t inner,
                                   uint16_t inner_size, uint8_t *in, uint16_t count,
                                   uint32_t timeout)
{
    (void)timeout;
    uint8_t bytes[sizeof inner];
    return transfer(i2c, address, bytes, put_inner_address(bytes, inner, inner_size), in, count);
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout)
{
    HAL_StatusTypeDef status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout);
    for (; status != HAL_OK && trials > 1; trials--) {
        status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout);
    }
    return status;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             const uint8_t *out, uint16_t count)
{
    bool done = HAL_I2C_Master_Transmit(i2c, address, out, count, HAL_MAX_DELAY) == HAL_OK;
    (done ? HAL_I2C_MasterTxCpltCallback : HAL_I2C_ErrorCallback)(i2c);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_Mem_Write_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t inner,
                                       uint16_t inner_size, const uint8_t *out, uint16_t count)
{
    bool done = HAL_I2C_Mem_Write(i2c, address, inner, inner_size, out, count, 0) == HAL_OK;
    (done ? HAL_I2C_MemTxCpltCallback : HAL_I2C_ErrorCallback)(i2c);
    return HAL_OK;
}

/* ---- Timers ---- */

static void update(void *timer)
{
    HAL_TIM_PeriodElapsedCallback(timer);
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer)
{
    HAL_TIM_Base_MspInit(timer);
    *timer->Instance = (TIM_TypeDef){.PSC = timer->Init.Prescaler, .ARR = timer->Init.Period};
    segsim_timer_count(timer->Instance);
    return HAL_OK;
}

static HAL_StatusTypeDef run_timer(TIM_HandleTypeDef *timer, uint32_t control,
                                   void (*handler)(void *context))
{
    if (!timer->Instance) {
        segsim_mcu_hint("Set its Instance and Init, and call HAL_TIM_Base_Init().");
        segsim_mcu_crash("used a timer handle that it never set up");
    }
    timer->Instance->CR1 = control;
    segsim_timer_on_update(timer->Instance, handler, timer);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer)
{
    return run_timer(timer, TIM_CR1_CEN, NULL);
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer)
{
    return run_timer(timer, TIM_CR1_CEN, update);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer)
{
    return run_timer(timer, 0, NULL);
}

/* ---- UART ---- */

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *out, uint16_t count,
                                    uint32_t timeout)
{
    (void)timeout;
    segsim_uart_send(out, count, uart->Init.BaudRate);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *in, uint16_t count,
                                   uint32_t timeout)
{
    (void)uart;
    for (size_t i = 0; i < count; i++) {
        segsim_cpu_call(CALL_COST);
        int byte = segsim_cpu_input_by(segsim_mcu_now() + timeout * MCU_MS);
        if (byte < 0) {
            return HAL_TIMEOUT;
        }
        in[i] = (uint8_t)byte;
    }
    return HAL_OK;
}
