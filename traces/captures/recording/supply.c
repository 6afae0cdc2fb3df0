#include "traces/captures/recording/supply.h"

#include "sim/macros.h"

#include <math.h>

enum { SAMPLES_AVERAGED = 64 };

double usual_supply(double level, double doubt)
{
    static const double usual[] = {0, 3.3, 5, 3};
    for (size_t i = 0; i < LENGTH(usual); i++) {
        if (fabs(level - usual[i]) <= doubt) {
            return usual[i];
        }
    }
    return NAN;
}

/* Datasheets change their limits at round voltages, so 2.98 V is not to fall short of 3 V on the
 * word of an 8-bit converter. */
static void settle_at(SupplyMeter *meter, float level)
{
    double usual = usual_supply(level, swing_doubt(&meter->swing));
    meter->level = level;
    meter->reported = isnan(usual) ? level : usual;
}

void supply_meter_start(SupplyMeter *meter, const Swing *swing, float first)
{
    const float least_leap = 0.1F;
    *meter = (SupplyMeter){.swing = *swing, .leap = 6 * swing->noise + 2 * swing->step};
    meter->leap = fmaxf(meter->leap, least_leap);
    settle_at(meter, fabsf(first - swing->top) <= meter->leap    ? swing->top
                     : fabsf(first - swing->base) <= meter->leap ? swing->base
                                                                 : first);
}

double supply_meter_put(SupplyMeter *meter, float sample)
{
    float away = sample - meter->level;
    if (fabsf(away) > meter->leap) {
        /* Only as far as the noise leaves certain; the next average does the rest. */
        settle_at(meter, sample - copysignf(3 * meter->swing.noise, away));
        meter->sum = meter->count = 0;
        return meter->reported;
    }
    meter->sum += sample;
    if (++meter->count == SAMPLES_AVERAGED) {
        float mean = (float)(meter->sum / SAMPLES_AVERAGED);
        if (fabsf(mean - meter->level) > meter->leap / 8) {
            settle_at(meter, mean);
        }
        meter->sum = meter->count = 0;
    }
    return meter->reported;
}
