/* WiringPi on a Raspberry Pi. The MCU's pins are numbered as the BCM has them. */

#include "hosts/sdk/core/pads.h"

#include <errno.h>
#include <segsim_wiringpi.h>
#include <stdio.h>
#include <string.h>
#include <sys/types.h>

/* ASSUMED: a store to the GPIO block, a look at the clock, and a call into a driver. */
#define PIN_COST ((Cost){15, 150})
#define CLOCK_COST ((Cost){60, 600})
#define KERNEL_COST ((Cost){6000, 60000})

/* Far above any real file. */
enum { DEVICE_BASE = 1000000, LAST_ADDRESS = 0x7F };
enum { BCM_PINS = 54, SCLK = 11, MOSI = 10, MISO = 9, CE0 = 8, BYTE_BITS = 8 };

/* The BCM's number for each of WiringPi's own, and for each on the 40-pin header. */
static const int8_t OWN[] = {17, 18, 27, 22, 23, 24, 25, 4,  2,  3,  8,  7,  10, 9,  11, 14,
                             15, 28, 29, 30, 31, 5,  6,  13, 19, 26, 12, 16, 20, 21, 0,  1};
static const int8_t HEADER[] = {-1, -1, -1, 2,  -1, 3,  -1, 4,  14, -1, 15, 17, 18, 27,
                                -1, 22, 23, -1, 24, 10, -1, 9,  25, 11, 8,  -1, 7,  0,
                                1,  5,  -1, 6,  12, 13, -1, 19, 16, 26, 20, -1, 21};

static enum { NOT_SET_UP, BY_OWN, BY_BCM, BY_HEADER } numbering;

static int look_up(const int8_t *table, size_t count, int number)
{
    return number >= 0 && (size_t)number < count ? table[number] : MCU_NO_PIN;
}

static int pin_number(const char *name)
{
    int own = look_up(OWN, sizeof OWN, segsim_mcu_pin_after(name, "wPi"));
    int bcm = segsim_mcu_pin_after(name, "BCM");
    return own != MCU_NO_PIN ? own : bcm != MCU_NO_PIN ? bcm : segsim_pad_number(name);
}

static void pin_name(unsigned pin, char name[MCU_NAME_BYTES])
{
    const int8_t *own = numbering == BY_OWN ? memchr(OWN, (int)pin, sizeof OWN) : NULL;
    snprintf(name, MCU_NAME_BYTES, own ? "wPi%u" : "BCM%u", own ? (unsigned)(own - OWN) : pin);
}

static void start(const char *part)
{
    if (*part) {
        segsim_mcu_give_up("--mcu: --sdk wiringpi has no parts; --freq sets its speed");
    }
    segsim_cpu_set_clock("a Raspberry Pi", 1000 * MHZ);
}

const Platform segsim_platform = {
    .pins = {pin_number, pin_name, "Raspberry Pi pin; write BCM17 or wPi0", MCU_NO_PIN, MCU_NO_PIN},
    .output_hint = "Call pinMode() for it first.",
    .start = start,
};

/* ---- Pins ---- */

int wiringPiSetup(void)
{
    numbering = BY_OWN;
    return 0;
}

int wiringPiSetupGpio(void)
{
    numbering = BY_BCM;
    return 0;
}

int wiringPiSetupPhys(void)
{
    numbering = BY_HEADER;
    return 0;
}

/* False for a pin that is not there, which WiringPi passes over. */
static bool enter(int pin, unsigned *bcm)
{
    segsim_cpu_pin_call(PIN_COST);
    if (numbering == NOT_SET_UP) {
        segsim_mcu_crash("used a pin before wiringPiSetup()");
    }
    *bcm = (unsigned)(numbering == BY_OWN      ? look_up(OWN, sizeof OWN, pin)
                      : numbering == BY_HEADER ? look_up(HEADER, sizeof HEADER, pin)
                                               : pin);
    return *bcm < BCM_PINS;
}

void pinMode(int pin, int mode)
{
    unsigned bcm = 0;
    if (enter(pin, &bcm)) {
        segsim_pad_set_mode(bcm, mode == OUTPUT ? PAD_OUTPUT : PAD_INPUT);
    }
}

void pullUpDnControl(int pin, int pull)
{
    unsigned bcm = 0;
    if (enter(pin, &bcm)) {
        segsim_mcu_pull(bcm, pull == PUD_UP);
    }
}

void digitalWrite(int pin, int level)
{
    unsigned bcm = 0;
    if (enter(pin, &bcm)) {
        segsim_pads_write(bcm, 1, level != LOW);
    }
}

int digitalRead(int pin)
{
    unsigned bcm = 0;
    return enter(pin, &bcm) && segsim_mcu_read(bcm);
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (int i = 0; i < BYTE_BITS; i++) {
        digitalWrite(data_pin, value >> (order == LSBFIRST ? i : BYTE_BITS - 1 - i) & 1);
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

/* ---- Time ---- */

void delay(unsigned milliseconds)
{
    segsim_cpu_wait(milliseconds * MCU_MS);
}

void delayMicroseconds(unsigned microseconds)
{
    segsim_cpu_call(CLOCK_COST);
    segsim_cpu_wait(microseconds * MCU_US);
}

unsigned millis(void)
{
    return (unsigned)(segsim_cpu_poll(CLOCK_COST) / MCU_MS);
}

unsigned micros(void)
{
    return (unsigned)(segsim_cpu_poll(CLOCK_COST) / MCU_US);
}

/* ---- I2C, at 100 kHz, and SPI0 ---- */

int wiringPiI2CSetup(int address)
{
    return DEVICE_BASE + address;
}

static bool exchange(int device, const void *out, size_t out_count, void *in, size_t in_count)
{
    McuI2c bus = {.scl = MCU_NO_PIN, .sda = MCU_NO_PIN};
    segsim_cpu_call(KERNEL_COST);
    bool done = segsim_mcu_i2c_exchange(&bus, (unsigned)(device - DEVICE_BASE), out, out_count, in,
                                        in_count);
    errno = done ? errno : EREMOTEIO;
    return done;
}

/* Returns the byte read, 0 if none is, or -1. */
static int transfer(int device, const uint8_t *out, size_t count, bool reads)
{
    uint8_t byte = 0;
    return exchange(device, out, count, reads ? &byte : NULL, 1) ? byte : -1;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap leads here. */
ssize_t __real_write(int file, const void *bytes, size_t count);
ssize_t __real_read(int file, void *bytes, size_t count);

static bool is_device(int file)
{
    return file >= DEVICE_BASE && file <= DEVICE_BASE + LAST_ADDRESS;
}

ssize_t __wrap_write(int file, const void *bytes, size_t count)
{
    return !is_device(file)                        ? __real_write(file, bytes, count)
           : exchange(file, bytes, count, NULL, 0) ? (ssize_t)count
                                                   : -1;
}

ssize_t __wrap_read(int file, void *bytes, size_t count)
{
    return !is_device(file)                        ? __real_read(file, bytes, count)
           : exchange(file, NULL, 0, bytes, count) ? (ssize_t)count
                                                   : -1;
}
/* NOLINTEND(bugprone-reserved-identifier) */

int wiringPiI2CRawWrite(int device, const uint8_t *bytes, uint8_t count)
{
    return (int)__wrap_write(device, bytes, count);
}

int wiringPiI2CWrite(int device, int byte)
{
    return transfer(device, &(uint8_t){(uint8_t)byte}, 1, false);
}

int wiringPiI2CWriteReg8(int device, int command, int byte)
{
    return transfer(device, (uint8_t[]){(uint8_t)command, (uint8_t)byte}, 2, false);
}

int wiringPiI2CWriteReg16(int device, int command, int word)
{
    const uint8_t bytes[] = {(uint8_t)command, (uint8_t)word, (uint8_t)(word >> BYTE_BITS)};
    return transfer(device, bytes, sizeof bytes, false);
}

int wiringPiI2CRead(int device)
{
    return transfer(device, NULL, 0, true);
}

int wiringPiI2CReadReg8(int device, int command)
{
    return transfer(device, &(uint8_t){(uint8_t)command}, 1, true);
}

static McuSpi channels[2];

int wiringPiSPISetupMode(int channel, int hertz, int mode)
{
    McuSpi *spi = &channels[channel & 1];
    *spi = (McuSpi){.sck = SCLK,
                    .mosi = MOSI,
                    .miso = MISO,
                    .half_period = segsim_cpu_time(1, 2 * (uint32_t)(hertz > 0 ? hertz : 1)),
                    .idles_high = mode & 2,
                    .samples_late = mode & 1,
                    .hint = "SPI makes this clock. Ask wiringPiSPISetup() for less."};
    segsim_cpu_call(KERNEL_COST);
    segsim_mcu_spi_idle(spi);
    return DEVICE_BASE + LAST_ADDRESS + 1 + (channel & 1);
}

int wiringPiSPIDataRW(int channel, unsigned char *bytes, int count)
{
    McuSpi *spi = &channels[channel & 1];
    unsigned select = CE0 - (unsigned)(channel & 1);
    segsim_cpu_call(KERNEL_COST);
    if (!spi->half_period) {
        return -1;
    }
    segsim_mcu_drive(select, MCU_LOW);
    segsim_mcu_pass(spi->half_period);
    for (int i = 0; i < count; i++) {
        bytes[i] = (unsigned char)segsim_mcu_spi(spi, bytes[i], BYTE_BITS);
    }
    segsim_mcu_pass(spi->half_period);
    segsim_mcu_drive(select, MCU_HIGH);
    return count;
}
