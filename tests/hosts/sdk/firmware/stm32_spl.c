/* The standard library. The scene is i2c or spi, or else it moves the pins with SysTick's delays.
 */

#include "stm32f10x.h"

#include <stdio.h>

#include "scene.h"

static volatile uint32_t milliseconds;

void SysTick_Handler(void)
{
    milliseconds++;
}

/* SysTick counts the 72 MHz clock over eight. */
static void delay_us(uint32_t microseconds)
{
    SysTick->LOAD = 9 * microseconds;
    SysTick->VAL = 0;
    SysTick->CTRL = 1;
    while (!(SysTick->CTRL & 1 << 16)) {
    }
    SysTick->CTRL = 0;
}

#define SET_CS(level) GPIO_WriteBit(GPIOB, GPIO_Pin_12, (level) ? Bit_SET : Bit_RESET)
#define SET_WR(level) ((level) ? (GPIOB->ODR |= GPIO_Pin_13) : (GPIOB->BRR = GPIO_Pin_13))
#define SET_DATA(level) ((level) ? GPIO_SetBits(GPIOB, 1 << 15) : GPIO_ResetBits(GPIOB, 1 << 15))
#define PAUSE() delay_us(count)

#include "glass.h"

static void await(uint32_t event)
{
    while (!I2C_CheckEvent(I2C1, event)) {
    }
}

static void call(uint8_t direction)
{
    I2C_GenerateSTART(I2C1, ENABLE);
    await(I2C_EVENT_MASTER_MODE_SELECT);
    I2C_Send7bitAddress(I2C1, ADDRESS << 1, direction);
    await(direction == I2C_Direction_Receiver ? I2C_EVENT_MASTER_RECEIVER_MODE_SELECTED
                                              : I2C_EVENT_MASTER_TRANSMITTER_MODE_SELECTED);
}

static void write_i2c(const uint8_t *bytes, unsigned length, FunctionalState stops)
{
    call(I2C_Direction_Transmitter);
    for (unsigned i = 0; i < length; i++) {
        I2C_SendData(I2C1, bytes[i]);
        await(I2C_EVENT_MASTER_BYTE_TRANSMITTED);
    }
    I2C_GenerateSTOP(I2C1, stops);
}

static void show_by_i2c(void)
{
    I2C_InitTypeDef init = {.I2C_ClockSpeed = 100000, .I2C_Ack = I2C_Ack_Enable};
    I2C_Init(I2C1, &init);
    write_i2c(DIGITS, sizeof DIGITS, ENABLE);
    write_i2c(DISPLAY_ON, 1, ENABLE);
    write_i2c(DIGITS, 1, DISABLE);
    call(I2C_Direction_Receiver);
    await(I2C_EVENT_MASTER_BYTE_RECEIVED);
    I2C_ReceiveData(I2C1);
    I2C_AcknowledgeConfig(I2C1, DISABLE);
    I2C_GenerateSTOP(I2C1, ENABLE);
    await(I2C_FLAG_RXNE);
    printf("read %02X\n", I2C_ReceiveData(I2C1));
}

/* With a count of 0 it raises /CS without waiting for the last byte. */
static void write_spi(const uint8_t *bytes, unsigned length)
{
    SET_CS(0);
    for (unsigned i = 0; i < length; i++) {
        while (!SPI_I2S_GetFlagStatus(SPI2, SPI_I2S_FLAG_TXE)) {
        }
        SPI_I2S_SendData(SPI2, bytes[i]);
    }
    while (count && SPI_I2S_GetFlagStatus(SPI2, SPI_I2S_FLAG_BSY)) {
    }
    SET_CS(1);
    delay_us(100);
}

static void show_by_spi(void)
{
    GPIOB->CRH = (GPIOB->CRH & 0x0F0FFFFF) | 0xB0B00000;
    SPI_Init(SPI2, &(SPI_InitTypeDef){.SPI_DataSize = SPI_DataSize_8b,
                                      .SPI_CPOL = SPI_CPOL_High,
                                      .SPI_CPHA = SPI_CPHA_2Edge,
                                      .SPI_BaudRatePrescaler = SPI_BaudRatePrescaler_256});
    SPI_Cmd(SPI2, ENABLE);
    write_spi(CELLS, sizeof CELLS);
    write_spi(COMMANDS, sizeof COMMANDS);
}

int main(void)
{
    GPIO_InitTypeDef pins;
    RCC_APB2PeriphClockCmd(RCC_APB2Periph_GPIOB | RCC_APB2Periph_AFIO, ENABLE);
    pins.GPIO_Pin = GPIO_Pin_12 | GPIO_Pin_13 | GPIO_Pin_15;
    pins.GPIO_Mode = GPIO_Mode_Out_PP;
    pins.GPIO_Speed = GPIO_Speed_50MHz;
    GPIO_SetBits(GPIOB, GPIO_Pin_12 | GPIO_Pin_13);
    GPIO_Init(GPIOB, &pins);
    if (scene_has("i2c")) {
        show_by_i2c();
    } else if (scene_has("spi")) {
        show_by_spi();
    } else {
        show_by_hand();
    }
    SysTick_Config(SystemCoreClock / 1000);
    while (milliseconds < 10) {
    }
    printf("tick %u\n", (unsigned)milliseconds);
}
