/* The second generation of I2C through LL, from C++. */

#include "stm32g0xx_ll_bus.h"
#include "stm32g0xx_ll_i2c.h"
#include "stm32g0xx_ll_utils.h"

#include "glass.h"

#include <cstdio>

static void write(const uint8_t *bytes, unsigned count, uint32_t end)
{
    LL_I2C_HandleTransfer(I2C1, ADDRESS << 1, LL_I2C_ADDRSLAVE_7BIT, count, end,
                          LL_I2C_GENERATE_START_WRITE);
    while (!LL_I2C_IsActiveFlag_STOP(I2C1) && !LL_I2C_IsActiveFlag_TC(I2C1)) {
        if (LL_I2C_IsActiveFlag_TXIS(I2C1)) {
            LL_I2C_TransmitData8(I2C1, *bytes++);
        }
    }
    LL_I2C_ClearFlag_STOP(I2C1);
}

int main()
{
    LL_I2C_SetTiming(I2C1, 0x10707DBC); /* 100 kHz from 64 MHz */
    write(DIGITS, sizeof DIGITS, LL_I2C_MODE_AUTOEND);
    write(DISPLAY_ON, 1, LL_I2C_MODE_AUTOEND);
    write(DIGITS, 1, LL_I2C_MODE_SOFTEND);
    LL_I2C_HandleTransfer(I2C1, ADDRESS << 1, LL_I2C_ADDRSLAVE_7BIT, 2, LL_I2C_MODE_AUTOEND,
                          LL_I2C_GENERATE_START_READ);
    uint8_t back = 0;
    for (int i = 0; i < 2; i++) {
        while (!LL_I2C_IsActiveFlag_RXNE(I2C1)) {
        }
        back = LL_I2C_ReceiveData8(I2C1);
    }
    std::printf("read %02X\n", back);
    LL_mDelay(1);
}
