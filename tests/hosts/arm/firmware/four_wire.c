/* Shows 1.25 on a PDC-6X1, in every way that firmware drives an HT1621. */

#include "start.h"

#ifndef DELAY
#define DELAY busy_loop
#endif

enum { CYCLES = HERTZ / 1000000 * 4 }; /* for tCLK, which is 3.34 us */

/* ---- Delays ---- */

void no_delay(void)
{
}

/* No turn can take less than two cycles. */
void busy_loop(void)
{
    for (volatile unsigned turn = 0; turn < CYCLES / 2; turn++) {
    }
}

/* A turn takes 3 to 7 cycles of a Cortex-M3 with two wait states, so this takes 2.5 to 5.8 us. */
void marginal_loop(void)
{
    unsigned turns = 60;
    __asm volatile("1: subs %0, #1\n bne 1b" : "+l"(turns) : : "cc");
}

void poll_systick(void)
{
    SYST_RVR = CYCLES / 8;
    SYST_CVR = 0;
    SYST_CSR = 1;
    while (!(SYST_CSR & 1 << 16)) {
    }
    SYST_CSR = 0;
}

static void await_cycles(uint32_t count)
{
    uint32_t start = DWT_CYCCNT;
    while (DWT_CYCCNT - start < count) {
    }
}

void poll_dead_counter(void)
{
    DWT_CTRL |= 1;
    await_cycles(CYCLES);
}

void poll_cycle_counter(void)
{
    DEMCR |= 1 << 24;
    poll_dead_counter();
}

void poll_too_briefly(void)
{
    DEMCR |= 1 << 24;
    DWT_CTRL |= 1;
    await_cycles(CYCLES / 4);
}

void poll_timer(void)
{
    APB2ENR |= TIMER_CLOCK;
    REG(TIMER + 0x24) = 0;
    REG(TIMER) = 1;
    while (REG(TIMER + 0x24) < CYCLES / 2) {
    }
}

/* ---- Frames ---- */

/* Most significant bit first. The second is 101, address 0, and then the cells A D D 7 6 and ten of
 * 0, each with D0 first. */
static const uint8_t START[] = {0x85, 0x20, 0x10, 0x18}; /* 100, then 29H, 01H and 03H */
static const uint8_t CELLS[] = {0xA0, 0x2D, 0xDF, 0x30, 0, 0, 0, 0, 0};
enum { START_BITS = 3 + 3 * 9, CELL_BITS = 9 + 15 * 4 };

static void (*send)(const uint8_t *bytes, unsigned bits);

static void frame(const uint8_t *bytes, unsigned bits)
{
    set_pin(CS, false);
    busy_loop();
    send(bytes, bits);
    set_pin(CS, true);
    busy_loop();
}

static void show(void)
{
    frame(CELLS, CELL_BITS);
    frame(START, START_BITS);
}

/* ---- Bit-banging ---- */

CHOICE(delay) = DELAY;

static void bang(const uint8_t *bytes, unsigned bits)
{
    for (unsigned i = 0; i < bits; i++) {
        set_pin(WR, false);
        set_pin(DATA, bytes[i / 8] << i % 8 & 0x80);
        delay();
        set_pin(WR, true);
        delay();
    }
}

static void make_output(unsigned pin)
{
    set_pin(pin, true);
    set_mode(pin, OUTPUT, 0);
}

void with_no_clock(void)
{
    make_output(CS);
    make_output(WR);
    make_output(DATA);
    send = bang;
    show();
}

void bit_banged(void)
{
    ENABLE_PORTS();
    with_no_clock();
}

void with_no_modes(void)
{
    ENABLE_PORTS();
    send = bang;
    show();
}

void for_ever(void)
{
    start_ticks();
    for (;;) {
        bit_banged();
    }
}

void then_asleep(void)
{
    bit_banged();
    start_ticks();
    for (uint32_t minute = 60000;; minute += 60000) {
        while (ticks != minute) {
            __asm volatile("wfi");
        }
        show();
    }
}

#ifdef OLD_PORTS
/* The chip's /IRQ is on PA1. It prints the ticks between one fall and the next. */
static void on_irq_pin(unsigned number)
{
    static uint32_t last;
    (void)number;
    REG(0x40010414) = 2;
    print_byte(ticks - last);
    last = ticks;
}

void with_time_base(void)
{
    static const uint8_t at_8_hertz[] = {0x94, 0x60, 0x64, 0x40}; /* 100, A3H, 06H and 88H */
    bit_banged();
    start_ticks();
    on_interrupt = on_irq_pin;
    REG(0x40010400) = REG(0x4001040C) = 2;
    enable_irq(7);
    frame(at_8_hertz, START_BITS);
}

void on_a_debug_pin(void)
{
    ENABLE_PORTS();
#ifdef FREE_IT
    REG(0x40010004) = 2 << 24;
#endif
    make_output(PIN('B', 3));
    for (unsigned i = 0; i < 20; i++) {
        set_pin(PIN('B', 3), i % 2);
        busy_loop();
    }
}
#endif

/* ---- The SPI ---- */

#ifndef SPI_DIVIDER
#define SPI_DIVIDER 7
#endif
enum {
    SPI_CR1 = 0x0,
    SPI_CR2 = 0x4,
    SPI_SR = 0x8,
    SPI_DR = 0xC,
    TXE = 2,
    BSY = 0x80,
    TXEIE = 0x80
};

static void await_spi(void)
{
    while ((REG(SPI + SPI_SR) & (TXE | BSY)) != TXE) {
    }
}

static void shift_in_haste(const uint8_t *bytes, unsigned bits)
{
    for (unsigned i = 0; i * 8 < bits; i++) {
        while (!(REG(SPI + SPI_SR) & TXE)) {
        }
        REG8(SPI + SPI_DR) = bytes[i];
    }
}

static void shift(const uint8_t *bytes, unsigned bits)
{
    shift_in_haste(bytes, bits);
    await_spi();
}

static const uint8_t *volatile next, *volatile end;

static void on_spi(unsigned number)
{
    (void)number;
    REG8(SPI + SPI_DR) = *next++;
    if (next == end) {
        REG(SPI + SPI_CR2) &= ~TXEIE;
    }
}

static void shift_by_interrupt(const uint8_t *bytes, unsigned bits)
{
    next = bytes;
    end = bytes + (bits + 7) / 8;
    on_interrupt = on_spi;
    enable_irq(SPI_IRQ);
    REG(SPI + SPI_CR2) |= TXEIE;
    while (next != end) {
    }
    await_spi();
}

static void shift_by_dma(const uint8_t *bytes, unsigned bits)
{
#if defined stm32f401 || defined stm32f411
    const uint32_t dma = 0x40026400, channel = dma + 0x58, clear = dma + 8, done = 1 << 27;
    const uint32_t control = 3 << 25 | 1 << 10 | 1 << 6;
    REG(RCC + 0x30) |= 1 << 22;
#else
    const uint32_t dma = 0x40020000, channel = dma + 0x30, clear = dma + 4, done = 1 << 9;
    const uint32_t control = 1 << 7 | 1 << 4;
    REG(RCC + 0x14) |= 1;
#endif
    REG(channel) = control;
    REG(channel + 0x4) = (bits + 7) / 8;
    REG(channel + 0x8) = SPI + SPI_DR;
    REG(channel + 0xC) = (uint32_t)bytes;
    REG(channel) = control | 1;
    REG(SPI + SPI_CR2) |= 2;
    while (!(REG(dma) & done)) {
    }
    REG(clear) = done;
    await_spi();
}

static void show_on_spi(void (*way)(const uint8_t *bytes, unsigned bits), bool has_clock)
{
    ENABLE_PORTS();
    ENABLE_SPI(has_clock);
    make_output(CS);
    set_mode(WR, ALTERNATE, SPI_FUNCTION);
    set_mode(DATA, ALTERNATE, SPI_FUNCTION);
    REG(SPI + SPI_CR1) = 0x347 | SPI_DIVIDER << 3; /* a master in mode 3 */
    send = way;
    show();
}

void spi_polled(void)
{
    show_on_spi(shift, true);
}

void spi_by_interrupt(void)
{
    show_on_spi(shift_by_interrupt, true);
}

void spi_by_dma(void)
{
    show_on_spi(shift_by_dma, true);
}

void spi_in_haste(void)
{
    show_on_spi(shift_in_haste, true);
}

void spi_with_no_clock(void)
{
    show_on_spi(shift, false);
}
