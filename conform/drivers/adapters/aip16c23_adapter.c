#include "aip16c23.h"
#include "sim_hal.h"

static Aip16c23 lcd;

static int init(void)
{
    return aip16c23_init(&lcd, &SIM_HAL, 8, 3);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    return aip16c23_set_pixel(&lcd, com, seg, on);
}

static int clear(void)
{
    aip16c23_clear(&lcd);
    return 0;
}

static int flush(void)
{
    return aip16c23_flush(&lcd);
}

static int set_display(bool on)
{
    return aip16c23_set_display(&lcd, on);
}

static int set_blink(unsigned period_ms)
{
    return aip16c23_set_blink(&lcd, blink_of_period(period_ms));
}

static int set_contrast(int level)
{
    return aip16c23_set_voltage(&lcd, AIP16C23_ADJUSTED, (unsigned)level);
}

static int set_drive(unsigned duty, unsigned bias)
{
    return aip16c23_set_drive(&lcd, duty, bias);
}

static int read_pixel(unsigned com, unsigned seg, bool *on)
{
    return aip16c23_read_pixel(&lcd, com, seg, on);
}

int main(void)
{
    const SegsimDriver driver = {.init = init,
                                 .set_pixel = set_pixel,
                                 .clear = clear,
                                 .flush = flush,
                                 .set_display = set_display,
                                 .set_blink = set_blink,
                                 .set_contrast = set_contrast,
                                 .set_drive = set_drive,
                                 .read_pixel = read_pixel,
                                 .reports_errors = true,
                                 .faintest = AIP16C23_FAINTEST,
                                 .min_vdd = 2.4,
                                 .max_vdd = 5.5,
                                 .packages = "lqfp48,lqfp64"};
    return sim_conform("aip16c23", &driver);
}
