#pragma once

/* The calls of ST's standard peripheral library that display drivers use, in the forms of the F1
 * and of the later families. */

#include <segsim_stm32.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef const uint8_t uc8;
typedef const uint16_t uc16;
typedef const uint32_t uc32;
typedef volatile uint8_t vu8;
typedef volatile uint16_t vu16;
typedef volatile uint32_t vu32;

/* ---- Clocks and time ---- */

#define SEGSIM_SPL_GATES(port, n)                                                                  \
    RCC_APB2Periph_GPIO##port = 1 << n, RCC_AHBPeriph_GPIO##port = 1 << n,                         \
    RCC_AHB1Periph_GPIO##port = 1 << n,
#define SEGSIM_SPL_OTHER(name) RCC_APB1Periph_##name = 0, RCC_APB2Periph_##name = 0,
enum {
    SEGSIM_EACH_PORT(SEGSIM_SPL_GATES) SEGSIM_SPL_OTHER(AFIO) SEGSIM_SPL_OTHER(PWR)
    SEGSIM_SPL_OTHER(SYSCFG) SEGSIM_SPL_OTHER(SPI1) SEGSIM_SPL_OTHER(SPI2) SEGSIM_SPL_OTHER(SPI3)
    SEGSIM_SPL_OTHER(I2C1) SEGSIM_SPL_OTHER(I2C2) SEGSIM_SPL_OTHER(USART1) SEGSIM_SPL_OTHER(USART2)
    SEGSIM_SPL_OTHER(USART3) SysTick_CLKSource_HCLK_Div8 = 0, SysTick_CLKSource_HCLK = 4
};

SEGSIM_INLINE void RCC_APB2PeriphClockCmd(uint32_t gates, FunctionalState state)
{
    RCC->IOPENR = state ? RCC->IOPENR | gates : RCC->IOPENR & ~gates;
}

#define RCC_APB1PeriphClockCmd RCC_APB2PeriphClockCmd
#define RCC_AHBPeriphClockCmd RCC_APB2PeriphClockCmd
#define RCC_AHB1PeriphClockCmd RCC_APB2PeriphClockCmd
#define RCC_I2CCLKConfig(source) ((void)0)

typedef struct {
    uint32_t SYSCLK_Frequency, HCLK_Frequency, PCLK_Frequency, PCLK1_Frequency, PCLK2_Frequency;
} RCC_ClocksTypeDef;

SEGSIM_INLINE void RCC_GetClocksFreq(RCC_ClocksTypeDef *clocks)
{
    clocks->SYSCLK_Frequency = clocks->HCLK_Frequency = SystemCoreClock;
    clocks->PCLK_Frequency = clocks->PCLK1_Frequency = segsim_rcc_bus_hertz(1);
    clocks->PCLK2_Frequency = segsim_rcc_bus_hertz(2);
}

#define SysTick_CLKSourceConfig(source) MODIFY_REG(SysTick->CTRL, 4U, source)
#define NVIC_PriorityGroupConfig(grouping) ((void)0)

/* ---- GPIO ---- */

/* The low bits are MODER's, and the F1's modes have their pull or output type above those. */
typedef enum {
    GPIO_Mode_IN = SEGSIM_IN, GPIO_Mode_OUT = SEGSIM_OUT, GPIO_Mode_AF = SEGSIM_ALTERNATE,
    GPIO_Mode_AN = SEGSIM_ANALOG, GPIO_Mode_IN_FLOATING = 0x80, GPIO_Mode_Out_PP, GPIO_Mode_AF_PP,
    GPIO_Mode_AIN, GPIO_Mode_IPU, GPIO_Mode_IPD = 0x88, GPIO_Mode_Out_OD = 0x91, GPIO_Mode_AF_OD
} GPIOMode_TypeDef;

typedef enum {
    GPIO_Speed_2MHz = 1, GPIO_Speed_10MHz, GPIO_Speed_25MHz, GPIO_Speed_40MHz, GPIO_Speed_50MHz,
    GPIO_Speed_100MHz, GPIO_Speed_Level_1, GPIO_Speed_Level_2, GPIO_Speed_Level_3, GPIO_High_Speed
} GPIOSpeed_TypeDef;

typedef enum { GPIO_OType_PP, GPIO_OType_OD } GPIOOType_TypeDef;
typedef enum { GPIO_PuPd_NOPULL, GPIO_PuPd_UP, GPIO_PuPd_DOWN } GPIOPuPd_TypeDef;
typedef enum { Bit_RESET, Bit_SET } BitAction;

typedef struct {
    uint32_t GPIO_Pin;
    GPIOSpeed_TypeDef GPIO_Speed;
    GPIOMode_TypeDef GPIO_Mode;
    GPIOOType_TypeDef GPIO_OType;
    GPIOPuPd_TypeDef GPIO_PuPd;
} GPIO_InitTypeDef;

#define SEGSIM_SPL_PIN(n) GPIO_Pin_##n = 1 << n, GPIO_PinSource##n = n,
enum { SEGSIM_EACH_PIN(SEGSIM_SPL_PIN) GPIO_Pin_All = 0xFFFF };

SEGSIM_INLINE void GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init)
{
    uint32_t mode = init->GPIO_Mode;
    /* An F1's firmware leaves the last two members unset. */
    segsim_gpio_configure(port, init->GPIO_Pin & 0xFFFF, mode & 3,
                          mode & 0x80 ? mode >> 4 & 1 : init->GPIO_OType == GPIO_OType_OD,
                          mode & 0x80 ? mode >> 2 & 3 : init->GPIO_PuPd == GPIO_PuPd_UP);
    segsim_gpio_mind_speed(mode & 3, init->GPIO_Speed);
}

#define GPIO_StructInit(init)                                                                      \
    ((init)->GPIO_Pin = GPIO_Pin_All, (init)->GPIO_Mode = GPIO_Mode_IN,                            \
     (init)->GPIO_OType = GPIO_OType_PP, (init)->GPIO_PuPd = GPIO_PuPd_NOPULL,                     \
     (init)->GPIO_Speed = GPIO_Speed_2MHz)
#define GPIO_PinAFConfig(port, source, function) ((void)(port))
#define GPIO_PinRemapConfig(remap, state) ((void)0)

SEGSIM_INLINE void GPIO_WriteBit(GPIO_TypeDef *port, uint16_t pins, BitAction level)
{
    segsim_gpio_write(port, level ? pins : (uint32_t)pins << 16, SEGSIM_CALL);
}

#define GPIO_SetBits(port, pins) GPIO_WriteBit(port, pins, Bit_SET)
#define GPIO_ResetBits(port, pins) GPIO_WriteBit(port, pins, Bit_RESET)
#define GPIO_ToggleBits(port, pins) segsim_gpio_toggle(port, pins, SEGSIM_CALL)
#define GPIO_Write(port, levels) segsim_gpio_write(port, 0xFFFF0000U | (levels), SEGSIM_CALL)
#define GPIO_ReadInputDataBit(port, pins) (segsim_gpio_read(port, pins, SEGSIM_CALL) != 0)
#define GPIO_ReadInputData(port) ((uint16_t)segsim_gpio_read(port, 0xFFFF, SEGSIM_CALL))
#define GPIO_ReadOutputDataBit(port, pins) ((segsim_gpio_latches(port) & (pins)) != 0)
#define GPIO_ReadOutputData(port) ((uint16_t)segsim_gpio_latches(port))

/* ---- SPI ---- */

typedef struct {
    uint16_t SPI_Direction, SPI_Mode, SPI_DataSize, SPI_CPOL, SPI_CPHA, SPI_NSS,
        SPI_BaudRatePrescaler, SPI_FirstBit, SPI_CRCPolynomial;
} SPI_InitTypeDef;

#define SEGSIM_SPL_PRESCALER(factor, code) SPI_BaudRatePrescaler_##factor = code << 3,
#define SEGSIM_SPL_WIDTH(bits) SPI_DataSize_##bits##b = bits,
enum {
    SEGSIM_EACH_PRESCALER(SEGSIM_SPL_PRESCALER) SEGSIM_EACH_WIDTH(SEGSIM_SPL_WIDTH)
    SPI_CPOL_Low = 0, SPI_CPOL_High = SEGSIM_CPOL, SPI_CPHA_1Edge = 0, SPI_CPHA_2Edge = SEGSIM_CPHA,
    SPI_FirstBit_MSB = 0, SPI_FirstBit_LSB = SEGSIM_LSB_FIRST, SPI_I2S_FLAG_RXNE = SEGSIM_SPI_RXNE,
    SPI_I2S_FLAG_TXE = SEGSIM_SPI_TXE, SPI_I2S_FLAG_BSY = SEGSIM_SPI_BSY,
    SPI_Direction_2Lines_FullDuplex = 0, SPI_Direction_1Line_Tx, SPI_Mode_Master, SPI_NSS_Soft
};

SEGSIM_INLINE void SPI_Init(SPI_TypeDef *spi, const SPI_InitTypeDef *init)
{
    segsim_spi_change(spi, ~0U, (uint32_t)(init->SPI_CPOL | init->SPI_CPHA | init->SPI_FirstBit |
                                           init->SPI_BaudRatePrescaler));
    segsim_spi_set_width(spi, init->SPI_DataSize);
}

#define SPI_StructInit(init)                                                                       \
    ((init)->SPI_DataSize = 8, (init)->SPI_CPOL = (init)->SPI_CPHA = (init)->SPI_FirstBit =        \
                                   (init)->SPI_BaudRatePrescaler = 0)
#define SPI_Cmd segsim_spi_enable
#define SPI_I2S_DeInit(spi) segsim_spi_enable(spi, 0)
#define SPI_DataSizeConfig segsim_spi_set_width
#define SPI_RxFIFOThresholdConfig(spi, threshold) ((void)(spi))
#define SPI_I2S_SendData segsim_spi_send
#define SPI_I2S_SendData16 segsim_spi_send
#define SPI_SendData8 segsim_spi_send
#define SPI_I2S_ReceiveData(spi) ((uint16_t)segsim_spi_receive(spi))
#define SPI_ReceiveData8(spi) ((uint8_t)segsim_spi_receive(spi))
#define SPI_I2S_GetFlagStatus(spi, flag) (segsim_spi_flags(spi) & (flag) ? SET : RESET)

/* ---- I2C ---- */

typedef struct {
    uint32_t I2C_ClockSpeed, I2C_Timing, I2C_Mode, I2C_DutyCycle, I2C_AnalogFilter,
        I2C_DigitalFilter, I2C_OwnAddress1, I2C_Ack, I2C_AcknowledgedAddress;
} I2C_InitTypeDef;

#define SEGSIM_SPL_FLAG(name) I2C_FLAG_##name = SEGSIM_I2C_##name,
enum {
    SEGSIM_SPL_FLAG(SB) SEGSIM_SPL_FLAG(ADDR) SEGSIM_SPL_FLAG(BTF) SEGSIM_SPL_FLAG(RXNE)
    SEGSIM_SPL_FLAG(TXE) SEGSIM_SPL_FLAG(BUSY) SEGSIM_SPL_FLAG(MSL) SEGSIM_SPL_FLAG(TXIS)
    SEGSIM_SPL_FLAG(TC) SEGSIM_SPL_FLAG(TCR) SEGSIM_SPL_FLAG(STOPF)
    I2C_FLAG_AF = SEGSIM_I2C_NACK, I2C_FLAG_NACKF = SEGSIM_I2C_NACK,
    I2C_ICR_STOPCF = I2C_FLAG_STOPF,
    I2C_EVENT_MASTER_MODE_SELECT = 0x30001, I2C_EVENT_MASTER_TRANSMITTER_MODE_SELECTED = 0x70082,
    I2C_EVENT_MASTER_RECEIVER_MODE_SELECTED = 0x30002, I2C_EVENT_MASTER_BYTE_RECEIVED = 0x30040,
    I2C_EVENT_MASTER_BYTE_TRANSMITTING = 0x70080, I2C_EVENT_MASTER_BYTE_TRANSMITTED = 0x70084,
    I2C_SoftEnd_Mode = SEGSIM_SOFT_END, I2C_Reload_Mode = SEGSIM_RELOAD,
    I2C_AutoEnd_Mode = SEGSIM_AUTO_END, I2C_No_StartStop = SEGSIM_NO_START,
    I2C_Generate_Start_Write = SEGSIM_START_WRITE, I2C_Generate_Start_Read = SEGSIM_START_READ,
    I2C_Generate_Stop = SEGSIM_STOP, I2C_Direction_Transmitter = 0, I2C_Direction_Receiver,
    I2C_Ack_Disable = 0, I2C_Ack_Enable, I2C_Mode_I2C, I2C_DutyCycle_2, I2C_DutyCycle_16_9,
    I2C_AnalogFilter_Enable, I2C_AcknowledgedAddress_7bit
};

/* Each generation's firmware sets one of the first two members, and leaves the other unset. */
#define I2C_Init(i2c, init)                                                                        \
    (segsim_i2c_set_speed(i2c, (init)->I2C_ClockSpeed, (init)->I2C_Timing),                        \
     segsim_i2c_set_ack(i2c, (init)->I2C_Ack == I2C_Ack_Enable))
#define I2C_StructInit(init)                                                                       \
    ((init)->I2C_ClockSpeed = 5000, (init)->I2C_Timing = (init)->I2C_Ack = 0)
#define I2C_DeInit(i2c) ((void)(i2c))
#define I2C_Cmd(i2c, state) ((void)(i2c))
#define I2C_AcknowledgeConfig segsim_i2c_set_ack
#define I2C_GenerateSTART(i2c, state) ((state) ? segsim_i2c_start(i2c) : (void)0)
#define I2C_GenerateSTOP(i2c, state) ((state) ? segsim_i2c_stop(i2c) : (void)0)
#define I2C_Send7bitAddress(i2c, address, direction)                                               \
    segsim_i2c_send(i2c, (uint8_t)(((address) & 0xFE) | (direction)))
#define I2C_TransferHandling segsim_i2c_handle
#define I2C_SendData segsim_i2c_send
#define I2C_ReceiveData segsim_i2c_receive
#define I2C_CheckEvent(i2c, event) (segsim_i2c_has(i2c, event) ? SUCCESS : ERROR)
#define I2C_GetFlagStatus(i2c, flag) (segsim_i2c_has(i2c, flag) ? SET : RESET)
#define I2C_ClearFlag segsim_i2c_clear

/* ---- USART ---- */

typedef struct {
    uint32_t USART_BaudRate, USART_WordLength, USART_StopBits, USART_Parity, USART_Mode,
        USART_HardwareFlowControl;
} USART_InitTypeDef;

enum {
    USART_WordLength_8b, USART_StopBits_1, USART_Parity_No, USART_Mode_Rx, USART_Mode_Tx,
    USART_HardwareFlowControl_None, USART_FLAG_RXNE, USART_FLAG_TXE, USART_FLAG_TC
};

SEGSIM_INLINE void USART_SendData(USART_TypeDef *usart, uint16_t word)
{
    uint8_t byte = (uint8_t)word;
    (void)usart;
    segsim_uart_send(&byte, 1, 0);
}

#define USART_Init(usart, init) ((void)(init))
#define USART_Cmd(usart, state) ((void)(usart))
#define USART_GetFlagStatus(usart, flag) ((flag) == USART_FLAG_RXNE ? RESET : SET)
