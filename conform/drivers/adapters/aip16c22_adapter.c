#include "aip16c22.h"
#include "sim_hal.h"

static Aip16c22 lcd;

static int init(void)
{
    return aip16c22_init(&lcd, &SIM_HAL);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    return aip16c22_set_pixel(&lcd, com, seg, on);
}

static int clear(void)
{
    aip16c22_clear(&lcd);
    return 0;
}

static int flush(void)
{
    return aip16c22_flush(&lcd);
}

static int set_display(bool on)
{
    return aip16c22_set_display(&lcd, on);
}

static int set_blink(unsigned period_ms)
{
    return aip16c22_set_blink(&lcd, blink_of_period(period_ms));
}

static int set_contrast(int level)
{
    return aip16c22_set_voltage_step(&lcd, (unsigned)level);
}

static int set_drive(unsigned duty, unsigned bias)
{
    (void)duty;
    return aip16c22_set_bias(&lcd, bias);
}

static int read_pixel(unsigned com, unsigned seg, bool *on)
{
    return aip16c22_read_pixel(&lcd, com, seg, on);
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
                                 .faintest = AIP16C22_FAINTEST,
                                 .min_vdd = 2.4,
                                 .max_vdd = 5.5,
                                 .packages = "lqfp48,lqfp52"};
    return sim_conform("aip16c22", &driver);
}
