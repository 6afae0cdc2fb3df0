#include "sim_hal.h"
#include "vk0256c.h"

static Vk0256c lcd;

static int init(void)
{
    vk0256c_init(&lcd, &SIM_HAL);
    return 0;
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    return vk0256c_set_pixel(&lcd, com, seg, on);
}

static int clear(void)
{
    vk0256c_clear(&lcd);
    return 0;
}

static int flush(void)
{
    vk0256c_flush(&lcd);
    return 0;
}

static int set_display(bool on)
{
    vk0256c_set_display(&lcd, on);
    return 0;
}

static int read_pixel(unsigned com, unsigned seg, bool *on)
{
    return vk0256c_read_pixel(&lcd, com, seg, on);
}

static int set_watchdog(unsigned timeout_ms)
{
    unsigned rate = 0;
    while (rate < VK0256C_FASTEST_RATE &&
           (unsigned)VK0256C_LONGEST_WATCHDOG_MS >> rate > timeout_ms) {
        rate++;
    }
    return vk0256c_set_irq(&lcd, timeout_ms ? VK0256C_IRQ_WATCHDOG : VK0256C_IRQ_OFF, rate);
}

static int feed_watchdog(void)
{
    vk0256c_feed_watchdog(&lcd);
    return 0;
}

int main(void)
{
    const SegsimDriver driver = {.init = init,
                                 .set_pixel = set_pixel,
                                 .clear = clear,
                                 .flush = flush,
                                 .set_display = set_display,
                                 .read_pixel = read_pixel,
                                 .set_watchdog = set_watchdog,
                                 .feed_watchdog = feed_watchdog,
                                 .min_vdd = 2.4,
                                 .max_vdd = 5.2,
                                 .min_pin_ns = 1,
                                 .max_pin_ns = 16000};
    return sim_conform("vk0256c", &driver);
}
