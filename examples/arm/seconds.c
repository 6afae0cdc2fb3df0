/* An STM32F103 counts seconds on a PDC-6X1, with no library. It bit-bangs the HT1621 on PB12 (/CS),
 * PB13 (/WR) and PB15 (DATA), and sleeps between ticks. */

#include <stdbool.h>
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define RCC_CR REGISTER(0x40021000)
#define RCC_CFGR REGISTER(0x40021004)
#define RCC_APB2ENR REGISTER(0x40021018)
#define GPIOB_CRH REGISTER(0x40010C04)
#define GPIOB_BSRR REGISTER(0x40010C10)
#define SYSTICK_CTRL REGISTER(0xE000E010)
#define SYSTICK_LOAD REGISTER(0xE000E014)

enum { HSEON = 1 << 16, HSERDY = 1 << 17, FROM_HSE = 1, IOPBEN = 1 << 3, CRYSTAL_HZ = 8000000 };
enum { CS = 1 << 12, WR = 1 << 13, DATA = 1 << 15 };
enum { COMMAND = 4, WRITE = 5, FOUR_COMS = 0x29, SYS_EN = 0x01, LCD_ON = 0x03, DIGITS = 6 };

static void set(uint32_t pin, bool high)
{
    GPIOB_BSRR = high ? pin : pin << 16;
    for (volatile int turn = 0; turn < 8; turn++) {
    }
}

static void send(unsigned value, int bits)
{
    while (bits--) {
        set(WR, false);
        set(DATA, value >> bits & 1);
        set(WR, true);
    }
}

static void show(unsigned number)
{
    static const uint8_t font[] = {0x7D, 0x60, 0x3E, 0x7A, 0x63, 0x5B, 0x5F, 0x70, 0x7F, 0x7B};
    set(CS, false);
    send(WRITE << 6, 9);
    for (int digit = 0; digit < DIGITS; digit++, number /= 10) {
        send(number || digit == 0 ? font[number % 10] : 0, 8);
    }
    set(CS, true);
}

void reset(void)
{
    RCC_CR |= HSEON;
    while (!(RCC_CR & HSERDY)) {
    }
    RCC_CFGR = FROM_HSE;
    RCC_APB2ENR |= IOPBEN; /* try leaving this out */
    GPIOB_BSRR = CS | WR | DATA;
    GPIOB_CRH = 0x24224444;

    show(0);
    set(CS, false);
    send(COMMAND, 3);
    send(FOUR_COMS << 1, 9);
    send(SYS_EN << 1, 9);
    send(LCD_ON << 1, 9);
    set(CS, true);

    SYSTICK_LOAD = CRYSTAL_HZ - 1;
    SYSTICK_CTRL = 7; /* on, interrupting, from the core's clock */
    for (unsigned seconds = 1;; seconds++) {
        __asm volatile("wfi");
        show(seconds);
    }
}

static void tick(void)
{
}

__attribute__((section(".vectors"), used)) static void (*const VECTORS[16])(void) = {
    (void (*)(void))0x20005000, reset, [15] = tick};
