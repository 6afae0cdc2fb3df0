/* Shows 12:34:54 on an AiP16C22, reads two of its cells back, and reads a sensor at 44H. It prints
 * what it read. */

#include "start.h"

#ifndef CHIP
#define CHIP 0x3F
#endif

static const uint8_t TIME[23] = {0x00, 0x06, 0xDB, 0xCF, 0xE6, 0x6D, 0x66, 0x04};

/* Its members are as volatile as it is. */
static volatile struct {
    unsigned address, count, done;
    const uint8_t *out;
    bool keeps_bus, is_over;
} job;
static volatile uint8_t in[4];

static void begin(void);

/* A repeated START, to read two bytes. */
static void turn_round(void)
{
    job.keeps_bus = false;
    job.out = 0;
    job.count = 2;
    job.done = 0;
    begin();
}

#ifdef NEW_SERIAL
enum { CR1 = 0x00, CR2 = 0x04, TIMINGR = 0x10, ISR = 0x18, ICR = 0x1C, RXDR = 0x24, TXDR = 0x28 };

static void set_up(bool interrupts)
{
    REG(I2C + TIMINGR) = I2C_TIMING;
    REG(I2C + CR1) = interrupts ? 0x67 : 1;
}

static void begin(void)
{
    REG(I2C + CR2) =
        job.address << 1 | !job.out << 10 | 1 << 13 | job.count << 16 | !job.keeps_bus << 25;
}

static void serve(unsigned number)
{
    (void)number;
    uint32_t flags = REG(I2C + ISR);
    if (flags & 2) {
        REG(I2C + TXDR) = job.out[job.done++];
    } else if (flags & 4) {
        in[job.done++] = (uint8_t)REG(I2C + RXDR);
    } else if (flags & 0x20) {
        REG(I2C + ICR) = 0x30;
        job.is_over = true;
    } else if (flags & 0x40) {
        turn_round();
    }
}
#else
enum { CR1 = 0x00, CR2 = 0x04, DR = 0x10, SR1 = 0x14, SR2 = 0x18, CCR = 0x1C };
enum { START = 1 << 8, STOP = 1 << 9, ACK = 1 << 10 };

static void set_up(bool interrupts)
{
    REG(I2C + CR2) = HERTZ / 4000000 | (interrupts ? 0x600 : 0);
    REG(I2C + CCR) = HERTZ / 4 / 200000;
    REG(I2C + CR1) = 1;
}

static void begin(void)
{
    while (REG(I2C + CR1) & STOP) {
    }
    REG(I2C + CR1) |= START | ACK;
}

/* It turns off the ACK while the last byte is coming in, as the manual's first method does. */
static void serve(unsigned number)
{
    (void)number;
    uint32_t flags = REG(I2C + SR1);
    if (flags & 1) {
        REG(I2C + DR) = job.address << 1 | !job.out;
    } else if (flags & 2) {
        (void)REG(I2C + SR2);
    } else if (flags & 0x40) {
        in[job.done++] = (uint8_t)REG(I2C + DR);
        if (job.done == job.count - 1) {
            REG(I2C + CR1) = (REG(I2C + CR1) & ~ACK) | STOP;
        }
        job.is_over = job.done == job.count;
    } else if (flags & 0x80 && job.done < job.count) {
        REG(I2C + DR) = job.out[job.done++];
    } else if (flags & 4 && job.keeps_bus) {
        turn_round();
    } else if (flags & 4) {
        REG(I2C + CR1) |= STOP;
        job.is_over = true;
    }
}
#endif

static void transfer(unsigned address, const uint8_t *out, unsigned count)
{
    job.address = address;
    job.out = out;
    job.count = count;
    job.done = 0;
    job.is_over = false;
    begin();
    while (!job.is_over) {
        if (!on_interrupt) {
            serve(0);
        }
    }
    for (unsigned i = 0; !job.out && i < job.count; i++) {
        print_byte(in[i]);
    }
}

void with_no_pins(void)
{
    APB1ENR |= 1 << 21;
    set_up(on_interrupt);
    transfer(CHIP, TIME, sizeof TIME);
    transfer(CHIP, (const uint8_t[]){0x8C}, 1);
    job.keeps_bus = true;
    transfer(CHIP, (const uint8_t[]){0x01}, 1);
    transfer(0x44, 0, 3);
}

void polled(void)
{
    ENABLE_PORTS();
    set_mode(SCL, ALTERNATE | OPEN_DRAIN, I2C_FUNCTION);
    set_mode(SDA, ALTERNATE | OPEN_DRAIN, I2C_FUNCTION);
    with_no_pins();
}

void by_interrupt(void)
{
    on_interrupt = serve;
    enable_irq(I2C_IRQ);
    polled();
}

/* ---- On open-drain pins. It prints 00 for each frame that was acknowledged. ---- */

static void move(unsigned pin, bool high)
{
    set_pin(pin, high);
    for (volatile unsigned turn = 0; turn < HERTZ / 400000; turn++) {
    }
}

static bool bang_byte(unsigned byte)
{
    bool level = false;
    for (unsigned bit = 0x100; bit; bit >>= 1) {
        move(SDA, (byte << 1 | 1) & bit);
        move(SCL, true);
        level = get_pin(SDA);
        move(SCL, false);
    }
    return level;
}

static void bang(const uint8_t *bytes, unsigned count)
{
    move(SDA, false);
    move(SCL, false);
    bool refused = bang_byte(CHIP << 1);
    for (unsigned i = 0; i < count; i++) {
        refused |= bang_byte(bytes[i]);
    }
    move(SDA, false);
    move(SCL, true);
    move(SDA, true);
    print_byte(refused);
}

void bit_banged(void)
{
    ENABLE_PORTS();
    set_pin(SCL, true);
    set_pin(SDA, true);
    set_mode(SCL, OUTPUT | OPEN_DRAIN, 0);
    set_mode(SDA, OUTPUT | OPEN_DRAIN, 0);
    bang(TIME, sizeof TIME);
    bang((const uint8_t[]){0x8C}, 1);
}
