#pragma once

/* The calls of ST's low-layer drivers that display drivers use. */

#include <segsim_stm32.h>

/* ---- Clocks and time ---- */

#define SEGSIM_LL_GATES(port, n)                                                                   \
    LL_APB2_GRP1_PERIPH_GPIO##port = 1 << n, LL_AHB1_GRP1_PERIPH_GPIO##port = 1 << n,              \
    LL_AHB2_GRP1_PERIPH_GPIO##port = 1 << n, LL_IOP_GRP1_PERIPH_GPIO##port = 1 << n,
#define SEGSIM_LL_OTHER(name)                                                                      \
    LL_APB1_GRP1_PERIPH_##name = 0, LL_APB1_GRP2_PERIPH_##name = 0, LL_APB2_GRP1_PERIPH_##name = 0,
enum {
    SEGSIM_EACH_PORT(SEGSIM_LL_GATES) SEGSIM_LL_OTHER(AFIO) SEGSIM_LL_OTHER(PWR)
    SEGSIM_LL_OTHER(SYSCFG) SEGSIM_LL_OTHER(SPI1) SEGSIM_LL_OTHER(SPI2) SEGSIM_LL_OTHER(SPI3)
    SEGSIM_LL_OTHER(I2C1) SEGSIM_LL_OTHER(I2C2) SEGSIM_LL_OTHER(USART1) SEGSIM_LL_OTHER(USART2)
};

#define LL_IOP_GRP1_EnableClock(gates) (RCC->IOPENR |= (gates))
#define LL_AHB1_GRP1_EnableClock LL_IOP_GRP1_EnableClock
#define LL_AHB2_GRP1_EnableClock LL_IOP_GRP1_EnableClock
#define LL_APB1_GRP1_EnableClock LL_IOP_GRP1_EnableClock
#define LL_APB1_GRP2_EnableClock LL_IOP_GRP1_EnableClock
#define LL_APB2_GRP1_EnableClock LL_IOP_GRP1_EnableClock

#define LL_mDelay segsim_delay_ticks
#define LL_Init1msTick(hertz) segsim_systick_start(0)
#define LL_SetSystemCoreClock(hertz) segsim_rcc_set(hertz, 0, 0)
#define LL_SYSTICK_EnableIT() (SysTick->CTRL |= SysTick_CTRL_TICKINT_Msk)
#define LL_SYSTICK_DisableIT() (SysTick->CTRL &= ~SysTick_CTRL_TICKINT_Msk)
#define LL_SYSTICK_IsActiveCounterFlag() ((SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk) != 0)

#define LL_TIM_SetPrescaler(timer, value) ((timer)->PSC = (value))
#define LL_TIM_SetAutoReload(timer, value) ((timer)->ARR = (value))
#define LL_TIM_SetCounter(timer, value) ((timer)->CNT = (value))
#define LL_TIM_GetCounter segsim_timer_count
#define LL_TIM_EnableCounter(timer) ((timer)->CR1 |= TIM_CR1_CEN, (void)segsim_timer_count(timer))
#define LL_TIM_DisableCounter(timer) ((timer)->CR1 = 0)

/* ---- GPIO ---- */

typedef struct {
    uint32_t Pin, Mode, Speed, OutputType, Pull, Alternate;
} LL_GPIO_InitTypeDef;

#define SEGSIM_LL_PIN(n) LL_GPIO_PIN_##n = 1 << n, LL_GPIO_AF_##n = n,
enum {
    SEGSIM_EACH_PIN(SEGSIM_LL_PIN) LL_GPIO_PIN_ALL = 0xFFFF,
    LL_GPIO_MODE_INPUT = SEGSIM_IN, LL_GPIO_MODE_FLOATING = SEGSIM_IN + 4 /* and has no pull */,
    LL_GPIO_MODE_OUTPUT = SEGSIM_OUT, LL_GPIO_MODE_ALTERNATE = SEGSIM_ALTERNATE,
    LL_GPIO_MODE_ANALOG = SEGSIM_ANALOG, LL_GPIO_OUTPUT_PUSHPULL = 0, LL_GPIO_OUTPUT_OPENDRAIN,
    LL_GPIO_PULL_NO = 0, LL_GPIO_PULL_UP, LL_GPIO_PULL_DOWN, LL_GPIO_SPEED_FREQ_LOW = 1,
    LL_GPIO_SPEED_FREQ_MEDIUM, LL_GPIO_SPEED_FREQ_HIGH, LL_GPIO_SPEED_FREQ_VERY_HIGH
};

SEGSIM_INLINE ErrorStatus LL_GPIO_Init(GPIO_TypeDef *port, const LL_GPIO_InitTypeDef *init)
{
    segsim_gpio_configure(port, init->Pin, init->Mode & 7, init->OutputType == 1, init->Pull & 3);
    segsim_gpio_mind_speed(init->Mode, init->Speed);
    return SUCCESS;
}

#define LL_GPIO_StructInit(init) \
    ((init)->Speed = LL_GPIO_SPEED_FREQ_LOW, (init)->Mode = (init)->OutputType = (init)->Pull = 0)
#define LL_GPIO_SetPinMode(port, pins, mode)                                                       \
    segsim_gpio_configure(port, pins, mode, SEGSIM_AS_IT_IS, SEGSIM_AS_IT_IS)
#define LL_GPIO_SetPinOutputType(port, pins, type)                                                 \
    segsim_gpio_configure(port, pins, SEGSIM_AS_IT_IS, type, SEGSIM_AS_IT_IS)
#define LL_GPIO_SetPinPull(port, pins, pull)                                                       \
    segsim_gpio_configure(port, pins, SEGSIM_AS_IT_IS, SEGSIM_AS_IT_IS, pull)
#define LL_GPIO_SetPinSpeed(port, pins, speed) ((void)(port))
#define LL_GPIO_SetAFPin_0_7(port, pins, function) ((void)(port))
#define LL_GPIO_SetAFPin_8_15(port, pins, function) ((void)(port))
#define LL_GPIO_SetOutputPin(port, pins) segsim_gpio_write(port, (uint16_t)(pins), SEGSIM_QUICK)
#define LL_GPIO_ResetOutputPin(port, pins)                                                         \
    segsim_gpio_write(port, (uint32_t)(pins) << 16, SEGSIM_QUICK)
#define LL_GPIO_WriteOutputPort(port, levels)                                                      \
    segsim_gpio_write(port, 0xFFFF0000U | (levels), SEGSIM_QUICK)
#define LL_GPIO_TogglePin(port, pins) segsim_gpio_toggle(port, pins, SEGSIM_QUICK)
#define LL_GPIO_ReadInputPort(port) segsim_gpio_read(port, 0xFFFF, SEGSIM_QUICK)
#define LL_GPIO_ReadOutputPort segsim_gpio_latches

SEGSIM_INLINE uint32_t LL_GPIO_IsInputPinSet(GPIO_TypeDef *port, uint32_t pins)
{
    return segsim_gpio_read(port, pins, SEGSIM_QUICK) == pins;
}

SEGSIM_INLINE uint32_t LL_GPIO_IsOutputPinSet(GPIO_TypeDef *port, uint32_t pins)
{
    return (segsim_gpio_latches(port) & pins) == pins;
}

/* ---- SPI ---- */

typedef struct {
    uint32_t TransferDirection, Mode, DataWidth, ClockPolarity, ClockPhase, NSS, BaudRate, BitOrder,
        CRCCalculation, CRCPoly;
} LL_SPI_InitTypeDef;

#define SEGSIM_LL_PRESCALER(factor, code) LL_SPI_BAUDRATEPRESCALER_DIV##factor = code << 3,
#define SEGSIM_LL_WIDTH(bits) LL_SPI_DATAWIDTH_##bits##BIT = bits,
enum {
    SEGSIM_EACH_PRESCALER(SEGSIM_LL_PRESCALER) SEGSIM_EACH_WIDTH(SEGSIM_LL_WIDTH)
    LL_SPI_POLARITY_LOW = 0, LL_SPI_POLARITY_HIGH = SEGSIM_CPOL, LL_SPI_PHASE_1EDGE = 0,
    LL_SPI_PHASE_2EDGE = SEGSIM_CPHA, LL_SPI_MSB_FIRST = 0, LL_SPI_LSB_FIRST = SEGSIM_LSB_FIRST,
    LL_SPI_FULL_DUPLEX = 0, LL_SPI_HALF_DUPLEX_TX, LL_SPI_MODE_MASTER, LL_SPI_NSS_SOFT,
    LL_SPI_CRCCALCULATION_DISABLE
};

SEGSIM_INLINE ErrorStatus LL_SPI_Init(SPI_TypeDef *spi, const LL_SPI_InitTypeDef *init)
{
    segsim_spi_change(spi, ~0U,
                      init->ClockPolarity | init->ClockPhase | init->BaudRate | init->BitOrder);
    segsim_spi_set_width(spi, init->DataWidth);
    return SUCCESS;
}

#define LL_SPI_SetBaudRatePrescaler(spi, code) segsim_spi_change(spi, SEGSIM_PRESCALER, code)
#define LL_SPI_SetClockPolarity(spi, polarity) segsim_spi_change(spi, SEGSIM_CPOL, polarity)
#define LL_SPI_SetClockPhase(spi, phase) segsim_spi_change(spi, SEGSIM_CPHA, phase)
#define LL_SPI_SetTransferBitOrder(spi, order) segsim_spi_change(spi, SEGSIM_LSB_FIRST, order)
#define LL_SPI_SetDataWidth segsim_spi_set_width
#define LL_SPI_SetMode(spi, mode) ((void)(spi))
#define LL_SPI_SetNSSMode(spi, mode) ((void)(spi))
#define LL_SPI_SetTransferDirection(spi, direction) ((void)(spi))
#define LL_SPI_SetStandard(spi, standard) ((void)(spi))
#define LL_SPI_SetRxFIFOThreshold(spi, threshold) ((void)(spi))
#define LL_SPI_DisableNSSPulseMgt(spi) ((void)(spi))
#define LL_SPI_EnableNSSPulseMgt(spi) ((void)(spi))
#define LL_SPI_ClearFlag_OVR(spi) ((void)(spi))
#define LL_SPI_Enable(spi) segsim_spi_enable(spi, 1)
#define LL_SPI_Disable(spi) segsim_spi_enable(spi, 0)
#define LL_SPI_TransmitData8(spi, word) segsim_spi_send(spi, (uint8_t)(word))
#define LL_SPI_TransmitData16(spi, word) segsim_spi_send(spi, (uint16_t)(word))
#define LL_SPI_ReceiveData8(spi) ((uint8_t)segsim_spi_receive(spi))
#define LL_SPI_ReceiveData16(spi) ((uint16_t)segsim_spi_receive(spi))
#define LL_SPI_IsActiveFlag_TXE(spi) ((segsim_spi_flags(spi) & SEGSIM_SPI_TXE) != 0)
#define LL_SPI_IsActiveFlag_RXNE(spi) ((segsim_spi_flags(spi) & SEGSIM_SPI_RXNE) != 0)
#define LL_SPI_IsActiveFlag_BSY(spi) ((segsim_spi_flags(spi) & SEGSIM_SPI_BSY) != 0)

/* ---- I2C, of both generations ---- */

typedef struct {
    uint32_t PeripheralMode, ClockSpeed, DutyCycle, Timing, AnalogFilter, DigitalFilter,
        OwnAddress1, TypeAcknowledge, OwnAddrSize;
} LL_I2C_InitTypeDef;

enum {
    LL_I2C_NACK, LL_I2C_ACK, LL_I2C_MODE_I2C, LL_I2C_DUTYCYCLE_2, LL_I2C_ANALOGFILTER_ENABLE,
    LL_I2C_OWNADDRESS1_7BIT, LL_I2C_ADDRSLAVE_7BIT, LL_I2C_MODE_SOFTEND = SEGSIM_SOFT_END,
    LL_I2C_MODE_RELOAD = SEGSIM_RELOAD, LL_I2C_MODE_AUTOEND = SEGSIM_AUTO_END,
    LL_I2C_GENERATE_NOSTARTSTOP = SEGSIM_NO_START, LL_I2C_GENERATE_STOP = SEGSIM_STOP,
    LL_I2C_GENERATE_START_WRITE = SEGSIM_START_WRITE,
    LL_I2C_GENERATE_START_READ = SEGSIM_START_READ,
    LL_I2C_GENERATE_RESTART_7BIT_WRITE = SEGSIM_START_WRITE,
    LL_I2C_GENERATE_RESTART_7BIT_READ = SEGSIM_START_READ
};

SEGSIM_INLINE ErrorStatus LL_I2C_Init(I2C_TypeDef *i2c, const LL_I2C_InitTypeDef *init)
{
    segsim_i2c_set_speed(i2c, init->ClockSpeed, init->Timing);
    segsim_i2c_set_ack(i2c, init->TypeAcknowledge == LL_I2C_ACK);
    return SUCCESS;
}

#define LL_I2C_SetTiming(i2c, timing) segsim_i2c_set_speed(i2c, 0, timing)
#define LL_I2C_ConfigSpeed(i2c, bus_hertz, hertz, duty) segsim_i2c_set_speed(i2c, hertz, 0)
#define LL_I2C_Enable(i2c) ((void)(i2c))
#define LL_I2C_Disable(i2c) ((void)(i2c))
#define LL_I2C_EnableAutoEndMode(i2c) ((void)(i2c))
#define LL_I2C_EnableClockStretching(i2c) ((void)(i2c))
#define LL_I2C_DisableOwnAddress2(i2c) ((void)(i2c))
#define LL_I2C_DisableGeneralCall(i2c) ((void)(i2c))
#define LL_I2C_DisableBitPOS(i2c) ((void)(i2c))
#define LL_I2C_SetOwnAddress2(i2c, ...) ((void)(i2c))
#define LL_I2C_AcknowledgeNextData segsim_i2c_set_ack
#define LL_I2C_GenerateStartCondition segsim_i2c_start
#define LL_I2C_GenerateStopCondition segsim_i2c_stop
#define LL_I2C_HandleTransfer(i2c, address, address_size, count, end, request)                     \
    segsim_i2c_handle(i2c, address, count, end, request)
#define LL_I2C_TransmitData8 segsim_i2c_send
#define LL_I2C_ReceiveData8 segsim_i2c_receive

#define SEGSIM_LL_FLAG(name, flag)                                                                 \
    SEGSIM_INLINE uint32_t LL_I2C_IsActiveFlag_##name(I2C_TypeDef *i2c)                            \
    {                                                                                              \
        return (uint32_t)segsim_i2c_has(i2c, SEGSIM_I2C_##flag);                                   \
    }                                                                                              \
    SEGSIM_INLINE void LL_I2C_ClearFlag_##name(I2C_TypeDef *i2c)                                   \
    {                                                                                              \
        segsim_i2c_clear(i2c, SEGSIM_I2C_##flag);                                                  \
    }
SEGSIM_LL_FLAG(SB, SB) SEGSIM_LL_FLAG(ADDR, ADDR) SEGSIM_LL_FLAG(BTF, BTF) SEGSIM_LL_FLAG(TXE, TXE)
SEGSIM_LL_FLAG(RXNE, RXNE) SEGSIM_LL_FLAG(AF, NACK) SEGSIM_LL_FLAG(NACK, NACK)
SEGSIM_LL_FLAG(BUSY, BUSY) SEGSIM_LL_FLAG(MSL, MSL) SEGSIM_LL_FLAG(TXIS, TXIS)
SEGSIM_LL_FLAG(TC, TC) SEGSIM_LL_FLAG(TCR, TCR) SEGSIM_LL_FLAG(STOP, STOPF)

/* ---- USART ---- */

SEGSIM_INLINE void LL_USART_TransmitData8(USART_TypeDef *usart, uint8_t byte)
{
    (void)usart;
    segsim_uart_send(&byte, 1, 0);
}

#define LL_USART_IsActiveFlag_TXE(usart) 1
#define LL_USART_IsActiveFlag_TC(usart) 1
