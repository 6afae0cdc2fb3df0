#include "glass/crystal.h"

#include <math.h>

/* ASSUMED: two lags in a row. The first averages the square of the voltage over a few frames, and
 * the second is the crystal turning. As parts of the response time, they make a step to the rated
 * drive nine tenths complete in that time. */
#define AVERAGING_LAG 0.16
#define TURNING_LAG 0.30

enum {
    RESPONSES_REMEMBERED = 2,
    RESPONSES_TO_SETTLE = 5,
    STEPS_PER_RESPONSE = 50,
};

static double volts_across(const Outputs *outputs, const Segment *segment)
{
    bool driven = segment->com < outputs->com_count && outputs->segs & SEG_BIT(segment->seg);
    return driven ? outputs->com[segment->com] - outputs->seg[segment->seg] : 0;
}

static void step(Crystal *crystal, const Panel *panel, Curve curve, const Outputs *outputs,
                 SimTime duration)
{
    double responses = (double)duration / (double)panel->response;
    double averaged = -expm1(-responses / AVERAGING_LAG);
    double turned = -expm1(-responses / TURNING_LAG);
    for (size_t i = 0; i < panel->segment_count; i++) {
        double across = volts_across(outputs, &panel->segments[i]);
        double mean_square = crystal->mean_square[i];
        mean_square += (across * across - mean_square) * averaged;
        crystal->mean_square[i] = (float)mean_square;
        double target = curve_darkness(curve, sqrt(mean_square));
        crystal->darkness[i] += (float)((target - crystal->darkness[i]) * turned);
    }
}

void crystal_drive(Crystal *crystal, const Panel *panel, Curve curve, const Outputs *outputs,
                   SimTime duration)
{
    if (duration >= RESPONSES_TO_SETTLE * panel->response) {
        step(crystal, panel, curve, outputs, duration);
        return;
    }
    SimTime longest = panel->response / STEPS_PER_RESPONSE;
    for (; duration > 0; duration -= longest) {
        step(crystal, panel, curve, outputs, time_min(duration, longest));
    }
}

void crystal_settle(Crystal *crystal, const Panel *panel, Curve curve, const Exposure *exposure)
{
    for (size_t i = 0; i < panel->segment_count; i++) {
        double rms = exposure->rms[panel->segments[i].com][panel->segments[i].seg];
        crystal->mean_square[i] = (float)(rms * rms);
        crystal->darkness[i] = (float)curve_darkness(curve, rms);
    }
}

SimTime crystal_memory(const Panel *panel)
{
    return RESPONSES_REMEMBERED * panel->response;
}
