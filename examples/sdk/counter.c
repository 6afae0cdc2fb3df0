/* Counts seconds on a PDC-6X1 module, with ST's HAL and a busy loop.
 *
 *     segsim run --chip ht1621 --panel pdc-6x1 --sdk stm32 --source examples/sdk --view */

#include "stm32f1xx_hal.h"

enum { CS = GPIO_PIN_0, WR = GPIO_PIN_1, DATA = GPIO_PIN_2 };
enum { COMMAND = 4, WRITE = 5, BIAS_THIRD_4_COMS = 0x29, SYS_EN = 0x01, LCD_ON = 0x03 };

static void pause(void)
{
    for (volatile int i = 0; i < 60; i++) {
    }
}

static void send(unsigned value, int bits)
{
    while (bits-- > 0) {
        HAL_GPIO_WritePin(GPIOA, WR, GPIO_PIN_RESET);
        HAL_GPIO_WritePin(GPIOA, DATA, value >> bits & 1 ? GPIO_PIN_SET : GPIO_PIN_RESET);
        pause();
        HAL_GPIO_WritePin(GPIOA, WR, GPIO_PIN_SET);
        pause();
    }
}

static void select_chip(GPIO_PinState level)
{
    HAL_GPIO_WritePin(GPIOA, CS, level);
    pause();
}

static void command(unsigned code)
{
    select_chip(GPIO_PIN_RESET);
    send(COMMAND, 3);
    send(code << 1, 9);
    select_chip(GPIO_PIN_SET);
}

static void show(unsigned number)
{
    static const uint8_t font[] = {0x7D, 0x60, 0x3E, 0x7A, 0x63, 0x5B, 0x5F, 0x70, 0x7F, 0x7B};
    select_chip(GPIO_PIN_RESET);
    send(WRITE, 3);
    send(0, 6);
    for (int place = 0; place < 6; place++, number /= 10) {
        send(number || place == 0 ? font[number % 10] : 0, 8);
    }
    select_chip(GPIO_PIN_SET);
}

int main(void)
{
    GPIO_InitTypeDef pins = {
        .Pin = CS | WR | DATA, .Mode = GPIO_MODE_OUTPUT_PP, .Speed = GPIO_SPEED_FREQ_LOW};
    HAL_Init();
    __HAL_RCC_GPIOA_CLK_ENABLE();
    HAL_GPIO_WritePin(GPIOA, CS | WR, GPIO_PIN_SET);
    HAL_GPIO_Init(GPIOA, &pins);
    command(BIAS_THIRD_4_COMS);
    command(SYS_EN);
    show(0);
    command(LCD_ON);
    for (unsigned seconds = 1;; seconds++) {
        HAL_Delay(1000);
        show(seconds);
    }
}
