#include "glass/meter.h"

#include <math.h>

void meter_add(Meter *meter, const Outputs *outputs, SimTime duration)
{
    double seconds = time_seconds(duration);
    meter->seconds += seconds;
    for (unsigned com = 0; com < outputs->com_count; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            double across =
                outputs->segs & SEG_BIT(seg) ? outputs->com[com] - outputs->seg[seg] : 0;
            meter->sum[com][seg] += across * seconds;
            meter->sum_of_squares[com][seg] += across * across * seconds;
        }
    }
}

void meter_read(const Meter *meter, Exposure *exposure)
{
    double per_second = meter->seconds > 0 ? 1 / meter->seconds : 0;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            exposure->rms[com][seg] = sqrt(meter->sum_of_squares[com][seg] * per_second);
            exposure->dc[com][seg] = meter->sum[com][seg] * per_second;
        }
    }
}
