/* Reads and writes the peripherals at random, with every clock on and interrupts coming. */

#include "start.h"

static uint32_t draw(void)
{
    static uint32_t state;
    state = state ? state : SEED;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state;
}

static void mask(unsigned number)
{
    REG(0xE000E180 + (number - FIRST_IRQ) / 32 * 4) = 1U << (number - FIRST_IRQ) % 32;
}

void flails(void)
{
    static const uint32_t blocks[16] = {PORT(CS),   PORT(SCL),  SPI,        SPI,
                                        I2C,        I2C,        USART,      TIMER,
                                        0x40000000, 0x40007C00, 0x40010400, 0x40021800,
                                        0x40020000, 0x40026400, 0x40012400, RCC + 0x40};
    on_interrupt = mask;
    for (unsigned turn = 0; turn < TURNS; turn++) {
        ENABLE_PORTS();
        APB1ENR = APB2ENR = UINT32_MAX;
        NVIC_ISER(0) = draw();
        uint32_t address = blocks[draw() % 16] + draw() % 16 * (1 + draw() % 2) / 2 * 4;
        uint32_t value = draw() >> draw() % 32;
        if (draw() % 4 == 0) {
            (void)REG(address);
        } else if (draw() % 4 == 0) {
            REG8(address + draw() % 4) = (uint8_t)value;
        } else {
            REG(address) = value;
        }
    }
    for (const char *word = "done"; *word; word++) {
        REG8(0xE0000000) = (uint8_t)*word; /* the ITM */
    }
}
