/* The adapter of every reference driver. Build it with -DCHIP=aip16c22 -DFOR_aip16c22, or the like.
 * A chip's section gives what its driver does in a way of its own; the rest is common. */

#include "lcd_hal.h"

#include <segsim_conform.h>

#define JOIN(chip, name) chip##_##name
#define NAME_IN(chip, name) JOIN(chip, name)
#define DRIVER(name) NAME_IN(CHIP, name)
#define QUOTE(chip) #chip
#define TEXT_OF(chip) QUOTE(chip)

/* ---- The hardware layer, on segsim ---- */

static Segsim *sim;

static const SegsimPin PINS[] = {
    [LCD_SCL] = SEGSIM_SCL, [LCD_SDA] = SEGSIM_SDA, [LCD_CS] = SEGSIM_CS,
    [LCD_WR] = SEGSIM_WR,   [LCD_RD] = SEGSIM_RD,   [LCD_DATA] = SEGSIM_DATA};

static void delay_us(uint16_t microseconds)
{
    segsim_delay_us(sim, microseconds);
}

static void drive(LcdPin pin, LcdDrive level)
{
    if (level == LCD_RELEASE) {
        segsim_pin_release(sim, PINS[pin]);
    } else {
        segsim_pin_write(sim, PINS[pin], level == LCD_HIGH);
    }
}

static bool is_high(LcdPin pin)
{
    return segsim_pin_read(sim, PINS[pin]);
}

static bool i2c(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read,
                size_t read_count)
{
    SegsimI2cStatus status =
        read_count > 0 ? segsim_i2c_write_read(sim, address, write, write_count, read, read_count)
                       : segsim_i2c_write(sim, address, write, write_count);
    return status == SEGSIM_I2C_OK;
}

static const LcdHal HAL = {delay_us, drive, is_high, i2c};

/* ---- The chips ---- */

#if defined FOR_aip16c22
#include "aip16c22.h"
static Aip16c22 lcd;
#define INIT() aip16c22_init(&lcd, &HAL)
#define SET_CONTRAST(step) aip16c22_set_voltage_step(&lcd, step)
#define HAS_BIAS
#define HAS_BLINK
#define HAS_READ
#define MEANT_FOR                                                                                  \
    .faintest = AIP16C22_FAINTEST, .min_vdd = 2.4, .max_vdd = 5.5, .packages = "lqfp48,lqfp52"

#elif defined FOR_aip16c23
#include "aip16c23.h"
static Aip16c23 lcd;
#define INIT() aip16c23_init(&lcd, &HAL, 8, 3)
#define SET_CONTRAST(step) aip16c23_set_voltage(&lcd, AIP16C23_ADJUSTED, step)
#define HAS_DRIVE
#define HAS_BLINK
#define HAS_READ
#define MEANT_FOR                                                                                  \
    .faintest = AIP16C23_FAINTEST, .min_vdd = 2.4, .max_vdd = 5.5, .packages = "lqfp48,lqfp64"

#elif defined FOR_aip31729
#include "aip31729.h"
static Aip31729 lcd;
#define INIT() aip31729_init(&lcd, &HAL)
#define HAS_BIAS
#define HAS_BLINK
#define MEANT_FOR .min_vdd = 2.5, .max_vdd = 5.5

#elif defined FOR_fzh1691
#include "fzh1691.h"
static Fzh1691 lcd;
#define INIT() fzh1691_init(&lcd, &HAL, FZH1691_5V)
#define SET_CONTRAST(level) fzh1691_set_voltage(&lcd, level)
#define HAS_BIAS
#define MEANT_FOR .strongest = FZH1691_5V, .min_pin_ns = 1, .max_pin_ns = 16000

#elif defined FOR_ht1621
#include "ht1621.h"
static Ht1621 lcd;
#define INIT() ht1621_init(&lcd, &HAL, 4, 3)
#define HAS_NO_ACK
#define HAS_DRIVE
#define HAS_READ
#define WATCHDOG(on) ((on) ? HT1621_IRQ_WATCHDOG : HT1621_IRQ_OFF)
#define MEANT_FOR .min_pin_ns = 1, .max_pin_ns = 16000, .min_vdd = 2.4, .max_vdd = 5.2

#elif defined FOR_pcf8576
#include "pcf8576.h"
static Pcf8576 lcd;
#define INIT() pcf8576_init(&lcd, &HAL, (Pcf8576Wiring){.address = 0x38, .segs = 40}, 4, 3)
#define HAS_DRIVE
#define HAS_BLINK
#define MEANT_FOR .min_vdd = 3, .max_vdd = 9

#elif defined FOR_vk0256c
#include "vk0256c.h"
static Vk0256c lcd;
#define INIT() vk0256c_init(&lcd, &HAL)
#define HAS_NO_ACK
#define HAS_READ
#define WATCHDOG(on) ((on) ? VK0256C_IRQ_WATCHDOG : VK0256C_IRQ_OFF)
#define MEANT_FOR .min_vdd = 2.4, .max_vdd = 5.2, .min_pin_ns = 1, .max_pin_ns = 16000
#endif

/* ---- The callbacks ---- */

#ifdef HAS_NO_ACK
#define RESULT(call) ((call), 0)
#else
#define RESULT(call) (call)
#endif

static int init(void)
{
    return RESULT(INIT());
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    return DRIVER(set_pixel)(&lcd, com, seg, on);
}

static int clear(void)
{
    DRIVER(clear)(&lcd);
    return 0;
}

static int flush(void)
{
    return RESULT(DRIVER(flush)(&lcd));
}

static int set_display(bool on)
{
    return RESULT(DRIVER(set_display)(&lcd, on));
}

#ifdef HAS_BLINK
static int set_blink(unsigned period_ms)
{
    return DRIVER(set_blink)(&lcd, period_ms == 500    ? LCD_BLINK_2_HZ
                                   : period_ms == 1000 ? LCD_BLINK_1_HZ
                                   : period_ms == 2000 ? LCD_BLINK_HALF_HZ
                                                       : LCD_BLINK_OFF);
}
#endif

#ifdef SET_CONTRAST
static int set_contrast(int level)
{
    return SET_CONTRAST((unsigned)level);
}
#endif

#if defined HAS_DRIVE
static int set_drive(unsigned duty, unsigned bias)
{
    return DRIVER(set_drive)(&lcd, duty, bias);
}
#elif defined HAS_BIAS
static int set_drive(unsigned duty, unsigned bias)
{
    (void)duty;
    return DRIVER(set_bias)(&lcd, bias);
}
#endif

#ifdef HAS_READ
static int read_pixel(unsigned com, unsigned seg, bool *on)
{
    return DRIVER(read_pixel)(&lcd, com, seg, on);
}
#endif

#ifdef WATCHDOG
static int set_watchdog(unsigned timeout_ms)
{
    const unsigned longest_ms = 4000, fastest_rate = 7;
    unsigned rate = 0;
    while (rate < fastest_rate && longest_ms >> rate > timeout_ms) {
        rate++;
    }
    return DRIVER(set_irq)(&lcd, WATCHDOG(timeout_ms > 0), rate);
}

static int feed_watchdog(void)
{
    DRIVER(feed_watchdog)(&lcd);
    return 0;
}
#endif

int main(void)
{
    SegsimDriver driver = {.init = init, .set_pixel = set_pixel, .clear = clear, MEANT_FOR};
    driver.flush = flush;
    driver.set_display = set_display;
#ifndef HAS_NO_ACK
    driver.reports_errors = true;
#endif
#ifdef HAS_BLINK
    driver.set_blink = set_blink;
#endif
#ifdef SET_CONTRAST
    driver.set_contrast = set_contrast;
#endif
#if defined HAS_DRIVE || defined HAS_BIAS
    driver.set_drive = set_drive;
#endif
#ifdef HAS_READ
    driver.read_pixel = read_pixel;
#endif
#ifdef WATCHDOG
    driver.set_watchdog = set_watchdog;
    driver.feed_watchdog = feed_watchdog;
#endif
    sim = segsim_open(TEXT_OF(CHIP), NULL);
    return segsim_conform(sim, &driver);
}
