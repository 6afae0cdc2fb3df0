/* The HT1621's reference driver on ST's HAL. WAIT_LOOPS is a microsecond's worth of busy loop. */

#include "ht1621.h"
#include "stm32f1xx_hal.h"

#include <segsim_conform.h>
#include <segsim_mcu.h>

static Ht1621 lcd;

static void delay_us(uint16_t microseconds)
{
    for (volatile unsigned i = 0; i < microseconds * WAIT_LOOPS; i++) {
    }
}

static void drive(LcdPin pin, LcdDrive level)
{
    HAL_GPIO_WritePin(GPIOB, (uint16_t)(GPIO_PIN_12 << (pin - LCD_CS)), level != LCD_LOW);
}

static int init(void)
{
    static const LcdHal hal = {.delay_us = delay_us, .drive = drive};
    GPIO_InitTypeDef pins = {.Pin = 0xF000, .Mode = GPIO_MODE_OUTPUT_PP};
    HAL_GPIO_WritePin(GPIOB, 0xF000, GPIO_PIN_SET);
    HAL_GPIO_Init(GPIOB, &pins);
    return ht1621_init(&lcd, &hal, 4, 3);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    LcdResult result = ht1621_set_pixel(&lcd, com, seg, on);
    ht1621_flush(&lcd);
    return result;
}

static int clear(void)
{
    ht1621_clear(&lcd);
    ht1621_flush(&lcd);
    return 0;
}

int main(void)
{
    const SegsimDriver driver = {.init = init, .set_pixel = set_pixel, .clear = clear};
    HAL_Init();
    __HAL_RCC_GPIOB_CLK_ENABLE();
    return segsim_conform(segsim_mcu_chip(), &driver);
}
