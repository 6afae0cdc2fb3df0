#include "aip31729.h"
#include "sim_hal.h"

static Aip31729 lcd;

static int init(void)
{
    return aip31729_init(&lcd, &SIM_HAL);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    return aip31729_set_pixel(&lcd, com, seg, on);
}

static int clear(void)
{
    aip31729_clear(&lcd);
    return 0;
}

static int flush(void)
{
    return aip31729_flush(&lcd);
}

static int set_display(bool on)
{
    return aip31729_set_display(&lcd, on);
}

static int set_blink(unsigned period_ms)
{
    return aip31729_set_blink(&lcd, blink_of_period(period_ms));
}

static int set_drive(unsigned duty, unsigned bias)
{
    (void)duty;
    return aip31729_set_bias(&lcd, bias);
}

int main(void)
{
    const SegsimDriver driver = {.init = init,
                                 .set_pixel = set_pixel,
                                 .clear = clear,
                                 .flush = flush,
                                 .set_display = set_display,
                                 .set_blink = set_blink,
                                 .set_drive = set_drive,
                                 .reports_errors = true,
                                 .min_vdd = 2.5,
                                 .max_vdd = 5.5};
    return sim_conform("aip31729", &driver);
}
