#pragma once

/* The calls of ST's HAL that display drivers, and CubeMX's code around them, use. */

#include <segsim_stm32.h>

SEGSIM_C_BEGIN

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

#define HAL_MAX_DELAY 0xFFFFFFFFU
#define UNUSED(value) ((void)(value))

/* For a call that has nothing to do here. */
#define SEGSIM_HAL_OK(...) segsim_hal_ok()
SEGSIM_INLINE HAL_StatusTypeDef segsim_hal_ok(void) { return HAL_OK; }

/* ---- Time ---- */

HAL_StatusTypeDef HAL_Init(void);
void HAL_MspInit(void);
void HAL_Delay(uint32_t milliseconds);
uint32_t HAL_GetTick(void);
#define uwTick HAL_GetTick()
void HAL_IncTick(void);
void HAL_SuspendTick(void);
void HAL_ResumeTick(void);
#define HAL_SYSTICK_Config SysTick_Config
void HAL_SYSTICK_IRQHandler(void);
void HAL_SYSTICK_Callback(void);

enum { SYSTICK_CLKSOURCE_HCLK_DIV8, SYSTICK_CLKSOURCE_HCLK = SysTick_CTRL_CLKSOURCE_Msk };
#define HAL_SYSTICK_CLKSourceConfig(source) MODIFY_REG(SysTick->CTRL, 4U, source)

#define HAL_NVIC_SetPriority SEGSIM_HAL_OK
#define HAL_NVIC_SetPriorityGrouping SEGSIM_HAL_OK
#define HAL_NVIC_EnableIRQ SEGSIM_HAL_OK
#define HAL_NVIC_DisableIRQ SEGSIM_HAL_OK
#define HAL_PWR_EnterSLEEPMode(regulator, entry) segsim_cpu_doze()
#define HAL_PWREx_ControlVoltageScaling SEGSIM_HAL_OK
#define __HAL_PWR_VOLTAGESCALING_CONFIG SEGSIM_HAL_OK

/* ---- Clocks. A divider's or multiplier's value is its factor. ---- */

typedef struct {
    uint32_t PLLState, PLLSource, PLLMUL, PLLDIV, PREDIV, PLLM, PLLN, PLLP, PLLQ, PLLR;
} RCC_PLLInitTypeDef;

typedef struct {
    uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, LSIState, HSIState, HSIDiv,
        HSICalibrationValue, HSI14State, HSI14CalibrationValue, HSI48State, MSIState,
        MSICalibrationValue, MSIClockRange;
    RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;

typedef struct {
    uint32_t ClockType, SYSCLKSource, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider;
} RCC_ClkInitTypeDef;

typedef struct {
    uint32_t PeriphClockSelection, Usart1ClockSelection, Usart2ClockSelection, I2c1ClockSelection,
        RTCClockSelection;
} RCC_PeriphCLKInitTypeDef;

#define SEGSIM_FACTORS(n)                                                                          \
    RCC_PLL_MUL##n = n, RCC_PLLMUL_##n = n, RCC_PLLDIV_##n = n, RCC_PLL_DIV##n = n,                \
    RCC_PREDIV_DIV##n = n, RCC_HSE_PREDIV_DIV##n = n, RCC_PLLM_DIV##n = n, RCC_PLLP_DIV##n = n,    \
    RCC_PLLQ_DIV##n = n, RCC_PLLR_DIV##n = n, RCC_HSI_DIV##n = n, RCC_SYSCLK_DIV##n = n,           \
    RCC_HCLK_DIV##n = n, FLASH_LATENCY_##n = n, RCC_MSIRANGE_##n = n,
enum { SEGSIM_EACH_PIN(SEGSIM_FACTORS) SEGSIM_FACTORS(16) };

enum {
    RCC_PLL_NONE, RCC_HSE_OFF, RCC_HSE_ON, RCC_HSE_BYPASS, RCC_HSI_OFF, RCC_HSI_ON, RCC_HSI14_ON,
    RCC_HSI48_ON, RCC_LSE_OFF, RCC_LSE_ON, RCC_LSI_OFF, RCC_LSI_ON, RCC_MSI_ON, RCC_PLL_OFF,
    RCC_PLL_ON, RCC_PLLSOURCE_HSI, RCC_PLLSOURCE_HSI_DIV2, RCC_PLLSOURCE_HSE, RCC_PLLSOURCE_MSI,
    RCC_SYSCLKSOURCE_HSI, RCC_SYSCLKSOURCE_HSE, RCC_SYSCLKSOURCE_PLLCLK, RCC_SYSCLKSOURCE_MSI,
    RCC_SYSCLKSOURCE_HSI48, RCC_HSICALIBRATION_DEFAULT, RCC_HSI14CALIBRATION_DEFAULT,
    RCC_MSICALIBRATION_DEFAULT, RCC_OSCILLATORTYPE_NONE, RCC_OSCILLATORTYPE_HSE,
    RCC_OSCILLATORTYPE_HSI, RCC_OSCILLATORTYPE_HSI14, RCC_OSCILLATORTYPE_HSI48,
    RCC_OSCILLATORTYPE_LSE, RCC_OSCILLATORTYPE_LSI, RCC_OSCILLATORTYPE_MSI, RCC_CLOCKTYPE_SYSCLK,
    RCC_CLOCKTYPE_HCLK, RCC_CLOCKTYPE_PCLK1, RCC_CLOCKTYPE_PCLK2, RCC_PERIPHCLK_USART1,
    RCC_PERIPHCLK_USART2, RCC_PERIPHCLK_I2C1, RCC_PERIPHCLK_RTC, RCC_USART1CLKSOURCE_PCLK1,
    RCC_USART1CLKSOURCE_PCLK2, RCC_USART2CLKSOURCE_PCLK1, RCC_I2C1CLKSOURCE_HSI,
    RCC_I2C1CLKSOURCE_SYSCLK, RCC_I2C1CLKSOURCE_PCLK1, RCC_RTCCLKSOURCE_LSI, RCC_RTCCLKSOURCE_LSE
};

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *given);
HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *clocks, uint32_t latency);
#define HAL_RCCEx_PeriphCLKConfig(clocks) ((void)(clocks), HAL_OK)
#define HAL_RCC_EnableCSS SEGSIM_HAL_OK
#define HAL_RCC_GetSysClockFreq() SystemCoreClock
#define HAL_RCC_GetHCLKFreq() SystemCoreClock
#define HAL_RCC_GetPCLK1Freq() segsim_rcc_bus_hertz(1)
#define HAL_RCC_GetPCLK2Freq() segsim_rcc_bus_hertz(2)

#define SEGSIM_PORT_GATE(port, n)                                                                  \
    SEGSIM_INLINE void __HAL_RCC_GPIO##port##_CLK_ENABLE(void) { RCC->IOPENR |= 1U << n; }         \
    SEGSIM_INLINE void __GPIO##port##_CLK_ENABLE(void) { RCC->IOPENR |= 1U << n; }                 \
    SEGSIM_INLINE void __HAL_RCC_GPIO##port##_CLK_DISABLE(void) { RCC->IOPENR &= ~(1U << n); }
SEGSIM_EACH_PORT(SEGSIM_PORT_GATE)

#define SEGSIM_GATE(name)                                                                          \
    SEGSIM_INLINE void __HAL_RCC_##name##_CLK_ENABLE(void) {}                                      \
    SEGSIM_INLINE void __HAL_RCC_##name##_CLK_DISABLE(void) {}                                     \
    SEGSIM_INLINE void __HAL_RCC_##name##_FORCE_RESET(void) {}                                     \
    SEGSIM_INLINE void __HAL_RCC_##name##_RELEASE_RESET(void) {}
SEGSIM_GATE(AFIO) SEGSIM_GATE(PWR) SEGSIM_GATE(SYSCFG) SEGSIM_GATE(DMA1) SEGSIM_GATE(SPI1)
SEGSIM_GATE(SPI2) SEGSIM_GATE(SPI3) SEGSIM_GATE(I2C) SEGSIM_GATE(I2C1) SEGSIM_GATE(I2C2)
SEGSIM_GATE(I2C3) SEGSIM_GATE(USART1) SEGSIM_GATE(USART2) SEGSIM_GATE(USART3) SEGSIM_GATE(USART4)
SEGSIM_GATE(TIM1) SEGSIM_GATE(TIM2) SEGSIM_GATE(TIM3) SEGSIM_GATE(TIM4) SEGSIM_GATE(TIM5)
SEGSIM_GATE(TIM6) SEGSIM_GATE(TIM7) SEGSIM_GATE(TIM14) SEGSIM_GATE(TIM16) SEGSIM_GATE(TIM17)

#define __HAL_AFIO_REMAP_SWJ_NOJTAG SEGSIM_HAL_OK
#define __HAL_AFIO_REMAP_SWJ_DISABLE SEGSIM_HAL_OK
#define __HAL_AFIO_REMAP_SPI1_ENABLE SEGSIM_HAL_OK
#define __HAL_AFIO_REMAP_I2C1_ENABLE SEGSIM_HAL_OK

/* ---- GPIO ---- */

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;

#define GPIO_PIN_0 ((uint16_t)0x0001)
#define GPIO_PIN_1 ((uint16_t)0x0002)
#define GPIO_PIN_2 ((uint16_t)0x0004)
#define GPIO_PIN_3 ((uint16_t)0x0008)
#define GPIO_PIN_4 ((uint16_t)0x0010)
#define GPIO_PIN_5 ((uint16_t)0x0020)
#define GPIO_PIN_6 ((uint16_t)0x0040)
#define GPIO_PIN_7 ((uint16_t)0x0080)
#define GPIO_PIN_8 ((uint16_t)0x0100)
#define GPIO_PIN_9 ((uint16_t)0x0200)
#define GPIO_PIN_10 ((uint16_t)0x0400)
#define GPIO_PIN_11 ((uint16_t)0x0800)
#define GPIO_PIN_12 ((uint16_t)0x1000)
#define GPIO_PIN_13 ((uint16_t)0x2000)
#define GPIO_PIN_14 ((uint16_t)0x4000)
#define GPIO_PIN_15 ((uint16_t)0x8000)
#define GPIO_PIN_All ((uint16_t)0xFFFF)

#define SEGSIM_FUNCTIONS(n)                                                                        \
    GPIO_AF##n##_SPI1 = n, GPIO_AF##n##_SPI2 = n, GPIO_AF##n##_SPI3 = n, GPIO_AF##n##_I2C = n,     \
    GPIO_AF##n##_I2C1 = n, GPIO_AF##n##_I2C2 = n, GPIO_AF##n##_I2C3 = n, GPIO_AF##n##_USART1 = n,  \
    GPIO_AF##n##_USART2 = n, GPIO_AF##n##_USART3 = n, GPIO_AF##n##_USART4 = n,  \
    GPIO_AF##n##_TIM1 = n, GPIO_AF##n##_TIM2 = n, GPIO_AF##n##_TIM3 = n,
enum {
    SEGSIM_EACH_PIN(SEGSIM_FUNCTIONS)
    GPIO_MODE_INPUT = SEGSIM_IN, GPIO_MODE_AF_INPUT = SEGSIM_IN, GPIO_MODE_IT_RISING = SEGSIM_IN,
    GPIO_MODE_IT_FALLING = SEGSIM_IN, GPIO_MODE_IT_RISING_FALLING = SEGSIM_IN,
    GPIO_MODE_OUTPUT_PP = SEGSIM_OUT, GPIO_MODE_OUTPUT_OD = SEGSIM_OUT + 0x10,
    GPIO_MODE_AF_PP = SEGSIM_ALTERNATE, GPIO_MODE_AF_OD = SEGSIM_ALTERNATE + 0x10,
    GPIO_MODE_ANALOG = SEGSIM_ANALOG, GPIO_NOPULL = 0, GPIO_PULLUP, GPIO_PULLDOWN,
    GPIO_SPEED_FREQ_LOW = 1, GPIO_SPEED_FREQ_MEDIUM, GPIO_SPEED_FREQ_HIGH,
    GPIO_SPEED_FREQ_VERY_HIGH, GPIO_SPEED_LOW, GPIO_SPEED_MEDIUM, GPIO_SPEED_FAST, GPIO_SPEED_HIGH
};

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins);
#define HAL_GPIO_EXTI_IRQHandler SEGSIM_HAL_OK

/* ---- SPI ---- */

typedef struct {
    uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit,
        TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
} SPI_InitTypeDef;

typedef enum { HAL_SPI_STATE_RESET, HAL_SPI_STATE_READY, HAL_SPI_STATE_BUSY } HAL_SPI_StateTypeDef;

typedef struct __SPI_HandleTypeDef {
    SPI_TypeDef *Instance;
    SPI_InitTypeDef Init;
    __IO HAL_SPI_StateTypeDef State;
    __IO uint32_t ErrorCode;
} SPI_HandleTypeDef;

#define SEGSIM_HAL_PRESCALER(factor, code) SPI_BAUDRATEPRESCALER_##factor = code << 3,
#define SEGSIM_HAL_WIDTH(bits) SPI_DATASIZE_##bits##BIT = bits,
enum {
    SEGSIM_EACH_PRESCALER(SEGSIM_HAL_PRESCALER) SEGSIM_EACH_WIDTH(SEGSIM_HAL_WIDTH)
    SPI_POLARITY_LOW = 0, SPI_POLARITY_HIGH = SEGSIM_CPOL, SPI_PHASE_1EDGE = 0,
    SPI_PHASE_2EDGE = SEGSIM_CPHA, SPI_FIRSTBIT_MSB = 0, SPI_FIRSTBIT_LSB = SEGSIM_LSB_FIRST,
    SPI_FLAG_RXNE = SEGSIM_SPI_RXNE, SPI_FLAG_TXE = SEGSIM_SPI_TXE, SPI_FLAG_BSY = SEGSIM_SPI_BSY,
    SPI_MODE_MASTER = 0, SPI_DIRECTION_2LINES, SPI_DIRECTION_1LINE, SPI_NSS_SOFT,
    SPI_TIMODE_DISABLE, SPI_CRCCALCULATION_DISABLE, SPI_CRC_LENGTH_DATASIZE, SPI_NSS_PULSE_DISABLE,
    SPI_NSS_PULSE_ENABLE
};

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *spi);
void HAL_SPI_MspInit(SPI_HandleTypeDef *spi);
void HAL_SPI_MspDeInit(SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *out, uint8_t *in,
                                          uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *out, uint16_t count,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *in, uint16_t count,
                                  uint32_t timeout);
/* It is over, and has called back, when it returns. */
HAL_StatusTypeDef HAL_SPI_Transmit_IT(SPI_HandleTypeDef *spi, const uint8_t *out, uint16_t count);
#define HAL_SPI_Transmit_DMA HAL_SPI_Transmit_IT
void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *spi);
#define HAL_SPI_GetState(spi) ((spi)->State)
#define HAL_SPI_IRQHandler SEGSIM_HAL_OK
#define __HAL_SPI_ENABLE(spi) segsim_spi_enable((spi)->Instance, 1)
#define __HAL_SPI_DISABLE(spi) segsim_spi_enable((spi)->Instance, 0)
#define __HAL_SPI_GET_FLAG(spi, flag) ((segsim_spi_flags((spi)->Instance) & (flag)) != 0)

/* ---- I2C. An address has eight bits. ---- */

typedef struct {
    uint32_t ClockSpeed, DutyCycle, Timing, OwnAddress1, AddressingMode, DualAddressMode,
        OwnAddress2, OwnAddress2Masks, GeneralCallMode, NoStretchMode;
} I2C_InitTypeDef;

typedef enum { HAL_I2C_STATE_RESET, HAL_I2C_STATE_READY, HAL_I2C_STATE_BUSY } HAL_I2C_StateTypeDef;

typedef struct __I2C_HandleTypeDef {
    I2C_TypeDef *Instance;
    I2C_InitTypeDef Init;
    __IO HAL_I2C_StateTypeDef State;
    __IO uint32_t ErrorCode;
} I2C_HandleTypeDef;

enum {
    HAL_I2C_ERROR_NONE, I2C_MEMADD_SIZE_8BIT, I2C_MEMADD_SIZE_16BIT, HAL_I2C_ERROR_AF = 4,
    I2C_DUTYCYCLE_2, I2C_DUTYCYCLE_16_9, I2C_ADDRESSINGMODE_7BIT, I2C_DUALADDRESS_DISABLE,
    I2C_OA2_NOMASK, I2C_GENERALCALL_DISABLE, I2C_NOSTRETCH_DISABLE, I2C_NOSTRETCH_ENABLE
};

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MspDeInit(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *out, uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *in,
                                         uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t inner,
                                    uint16_t inner_size, const uint8_t *out, uint16_t count,
                                    uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t inner,
                                   uint16_t inner_size, uint8_t *in, uint16_t count,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout);
/* These are over, and have called back, when they return. */
HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             const uint8_t *out, uint16_t count);
HAL_StatusTypeDef HAL_I2C_Mem_Write_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t inner,
                                       uint16_t inner_size, const uint8_t *out, uint16_t count);
#define HAL_I2C_Master_Transmit_DMA HAL_I2C_Master_Transmit_IT
#define HAL_I2C_Mem_Write_DMA HAL_I2C_Mem_Write_IT
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *i2c);
#define HAL_I2C_GetState(i2c) ((void)(i2c), HAL_I2C_STATE_READY)
#define HAL_I2C_GetError(i2c) ((i2c)->ErrorCode)
#define HAL_I2CEx_ConfigAnalogFilter SEGSIM_HAL_OK
#define HAL_I2CEx_ConfigDigitalFilter SEGSIM_HAL_OK
#define HAL_I2C_EV_IRQHandler SEGSIM_HAL_OK
#define HAL_I2C_ER_IRQHandler SEGSIM_HAL_OK

/* ---- Timers ---- */

typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;

typedef struct __TIM_HandleTypeDef {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
} TIM_HandleTypeDef;

typedef struct {
    uint32_t ClockSource;
} TIM_ClockConfigTypeDef;

typedef struct {
    uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode;
} TIM_MasterConfigTypeDef;

enum {
    TIM_COUNTERMODE_UP, TIM_FLAG_UPDATE, TIM_CLOCKDIVISION_DIV1, TIM_AUTORELOAD_PRELOAD_DISABLE,
    TIM_AUTORELOAD_PRELOAD_ENABLE, TIM_CLOCKSOURCE_INTERNAL, TIM_TRGO_RESET, TIM_TRGO2_RESET,
    TIM_MASTERSLAVEMODE_DISABLE
};

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer);
#define HAL_TIM_Base_Stop_IT HAL_TIM_Base_Stop
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);
#define HAL_TIM_IRQHandler SEGSIM_HAL_OK
#define HAL_TIM_ConfigClockSource(timer, source) ((void)(source), HAL_OK)
#define HAL_TIMEx_MasterConfigSynchronization(timer, master) ((void)(master), HAL_OK)
#define __HAL_TIM_ENABLE HAL_TIM_Base_Start
#define __HAL_TIM_DISABLE HAL_TIM_Base_Stop
#define __HAL_TIM_GET_COUNTER(timer) segsim_timer_count((timer)->Instance)
#define __HAL_TIM_SET_COUNTER(timer, count) ((timer)->Instance->CNT = (count))
#define __HAL_TIM_GetCounter __HAL_TIM_GET_COUNTER
#define __HAL_TIM_SetCounter __HAL_TIM_SET_COUNTER
#define __HAL_TIM_SET_AUTORELOAD(timer, top) ((timer)->Instance->ARR = (top))
#define __HAL_TIM_GET_FLAG(timer, flag) (((timer)->Instance->SR & (flag)) != 0)
#define __HAL_TIM_CLEAR_FLAG(timer, flag) ((timer)->Instance->SR = 0)

/* PWM moves no pin: it is here for a backlight or a buzzer. */
typedef struct {
    uint32_t OCMode, Pulse, OCPolarity, OCNPolarity, OCFastMode, OCIdleState, OCNIdleState;
} TIM_OC_InitTypeDef;

typedef struct {
    uint32_t OffStateRunMode, OffStateIDLEMode, LockLevel, DeadTime, BreakState, BreakPolarity,
        AutomaticOutput;
} TIM_BreakDeadTimeConfigTypeDef;

enum {
    TIM_CHANNEL_1, TIM_CHANNEL_2, TIM_CHANNEL_3, TIM_CHANNEL_4, TIM_OCMODE_PWM1, TIM_OCMODE_PWM2,
    TIM_OCPOLARITY_HIGH, TIM_OCPOLARITY_LOW, TIM_OCNPOLARITY_HIGH, TIM_OCFAST_DISABLE,
    TIM_OCIDLESTATE_RESET, TIM_OCNIDLESTATE_RESET, TIM_OSSR_DISABLE, TIM_OSSI_DISABLE,
    TIM_LOCKLEVEL_OFF, TIM_BREAK_DISABLE, TIM_BREAKPOLARITY_HIGH, TIM_AUTOMATICOUTPUT_DISABLE
};

#define HAL_TIM_PWM_Init SEGSIM_HAL_OK
#define HAL_TIM_PWM_ConfigChannel SEGSIM_HAL_OK
#define HAL_TIMEx_ConfigBreakDeadTime SEGSIM_HAL_OK
#define HAL_TIM_PWM_Start SEGSIM_HAL_OK
#define HAL_TIM_PWM_Stop SEGSIM_HAL_OK
#define __HAL_TIM_SET_COMPARE SEGSIM_HAL_OK

/* ---- UART: any of them is the serial console ---- */

typedef struct __UART_HandleTypeDef {
    USART_TypeDef *Instance;
    struct {
        uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling,
            OneBitSampling, ClockPrescaler;
    } Init;
    struct {
        uint32_t AdvFeatureInit;
    } AdvancedInit;
} UART_HandleTypeDef;

enum {
    UART_WORDLENGTH_8B, UART_STOPBITS_1, UART_PARITY_NONE, UART_MODE_TX, UART_MODE_TX_RX,
    UART_HWCONTROL_NONE, UART_OVERSAMPLING_16, UART_ONE_BIT_SAMPLE_DISABLE, UART_PRESCALER_DIV1,
    UART_ADVFEATURE_NO_INIT
};

#define HAL_UART_Init SEGSIM_HAL_OK
#define HAL_UART_IRQHandler SEGSIM_HAL_OK
#define HAL_UARTEx_SetTxFifoThreshold SEGSIM_HAL_OK
#define HAL_UARTEx_SetRxFifoThreshold SEGSIM_HAL_OK
#define HAL_UARTEx_DisableFifoMode SEGSIM_HAL_OK
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *out, uint16_t count,
                                    uint32_t timeout);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *in, uint16_t count,
                                   uint32_t timeout);

SEGSIM_C_END
