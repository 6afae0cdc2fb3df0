#include "fzh1691.h"
#include "sim_hal.h"

static Fzh1691 lcd;

static int init(void)
{
    return fzh1691_init(&lcd, &SIM_HAL, FZH1691_5V);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    return fzh1691_set_pixel(&lcd, com, seg, on);
}

static int clear(void)
{
    fzh1691_clear(&lcd);
    return 0;
}

static int flush(void)
{
    return fzh1691_flush(&lcd);
}

static int set_display(bool on)
{
    return fzh1691_set_display(&lcd, on);
}

static int set_contrast(int level)
{
    return fzh1691_set_voltage(&lcd, (unsigned)level);
}

static int set_drive(unsigned duty, unsigned bias)
{
    (void)duty;
    return fzh1691_set_bias(&lcd, bias);
}

int main(void)
{
    const SegsimDriver driver = {.init = init,
                                 .set_pixel = set_pixel,
                                 .clear = clear,
                                 .flush = flush,
                                 .set_display = set_display,
                                 .set_contrast = set_contrast,
                                 .set_drive = set_drive,
                                 .reports_errors = true,
                                 .strongest = FZH1691_5V,
                                 .min_pin_ns = 1,
                                 .max_pin_ns = 16000};
    return sim_conform("fzh1691", &driver);
}
