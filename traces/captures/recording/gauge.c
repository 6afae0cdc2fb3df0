#include "traces/captures/recording/gauge.h"

#include <math.h>

enum {
    BINS_A_VOLT = 100,
    ZERO_BIN = 4 * BINS_A_VOLT,
    STRAY_SAMPLES = 3, /* at either extreme, which are taken for spikes */
    SWINGS_TO_BE_SURE = 64,
    BUSY_SLOTS_TO_BE_SURE = 2,
};

#define LEAST_SWING 0.5F

static int bin_of(float level)
{
    float bin = level * BINS_A_VOLT + (ZERO_BIN + 0.5F);
    return bin >= GAUGE_BINS ? GAUGE_BINS - 1 : bin > 0 ? (int)bin : 0;
}

static float level_of(double bin)
{
    return (float)((bin - ZERO_BIN) / BINS_A_VOLT);
}

/* Only to know when to stop: noise, whose range is a few times its usual step, must not count. */
static bool swings(Gauge *gauge, float level, uint64_t samples)
{
    const double steps_in_a_swing = 16;
    float range = gauge->most - gauge->least;
    float from_its_side = gauge->high ? gauge->most - level : level - gauge->least;
    if (from_its_side <= 0.75F * range) {
        return false;
    }
    gauge->high = !gauge->high;
    return range > LEAST_SWING && range * (double)samples > steps_in_a_swing * gauge->travel;
}

void gauges_put(Gauges *gauges, PinMask slots, SimTime time, const float volts[MAX_WIRES])
{
    bool first = gauges->samples++ == 0;
    gauges->first = first ? time : gauges->first;
    gauges->last = time;
    for (; slots; slots &= slots - 1) {
        Gauge *gauge = &gauges->slots[__builtin_ctz(slots)];
        float level = volts[__builtin_ctz(slots)];
        if (first) {
            gauge->least = gauge->most = gauge->last = level;
            gauge->least_step = INFINITY;
        }
        float step = fabsf(level - gauge->last);
        gauge->counts[bin_of(level)]++;
        gauge->least = level < gauge->least ? level : gauge->least;
        gauge->most = level > gauge->most ? level : gauge->most;
        gauge->least_step = step < gauge->least_step && step > 0 ? step : gauge->least_step;
        gauge->travel += step;
        gauge->last = level;
        if (swings(gauge, level, gauges->samples) && ++gauge->swings == SWINGS_TO_BE_SURE) {
            gauges->enough = ++gauges->busy >= BUSY_SLOTS_TO_BE_SURE;
        }
    }
}

/* The bin, counting from one end, by which more than `count` samples have been passed. */
static int bin_past(const Gauge *gauge, int direction, double count)
{
    int bin = direction > 0 ? 0 : GAUGE_BINS - 1;
    for (int left = GAUGE_BINS; left > 1 && (count -= (double)gauge->counts[bin]) >= 0; left--) {
        bin += direction;
    }
    return bin;
}

typedef struct {
    double count, mean;
} Cluster;

static Cluster cluster_at(const Gauge *gauge, int centre, int reach)
{
    double count = 0;
    double sum = 0;
    for (int bin = centre - reach; bin <= centre + reach; bin++) {
        if (bin >= 0 && bin < GAUGE_BINS) {
            count += (double)gauge->counts[bin];
            sum += (double)gauge->counts[bin] * bin;
        }
    }
    return (Cluster){count, count > 0 ? sum / count : centre};
}

/* Where the samples gather most. `reach` spans a few of the converter's steps. */
static Cluster densest(const Gauge *gauge, int from, int to, int reach)
{
    Cluster best = {0, from};
    for (int centre = from; centre <= to; centre++) {
        Cluster each = cluster_at(gauge, centre, reach);
        best = each.count > best.count ? each : best;
    }
    return cluster_at(gauge, (int)lround(best.mean), reach);
}

/* By what lies above the level, since slow edges add to what lies below. */
static float noise_about(const Gauge *gauge, Cluster level)
{
    const double beyond_one_deviation = 0.16;
    int bin = bin_past(gauge, -1, beyond_one_deviation * level.count);
    return fmaxf(level_of(bin) - level_of(level.mean), 0);
}

Swing gauge_read(const Gauge *gauge)
{
    const int reaches_in_the_range = 20;
    const float coarsest_step = 0.25F;
    const float deviations_in_a_swing = 6;
    int lowest = bin_past(gauge, 1, STRAY_SAMPLES);
    int highest = bin_past(gauge, -1, STRAY_SAMPLES);
    if (lowest > highest) {
        lowest = bin_of(gauge->least);
        highest = bin_of(gauge->most);
    }
    int middle = (lowest + highest) / 2;
    int reach = (highest - lowest) / reaches_in_the_range;
    Cluster top = densest(gauge, middle, highest, reach);
    Swing swing = {.base = level_of(densest(gauge, lowest, middle, reach).mean),
                   .top = level_of(top.mean),
                   .least = gauge->least,
                   .most = gauge->most,
                   .noise = noise_about(gauge, top),
                   .step = gauge->least_step <= coarsest_step ? gauge->least_step : 0};
    float height = swing.top - swing.base;
    if (height < LEAST_SWING || height < deviations_in_a_swing * swing.noise ||
        fabsf(swing.base) > swing.top / 2) {
        Cluster level = densest(gauge, lowest, highest, (int)(LEAST_SWING * BINS_A_VOLT / 2));
        swing.base = swing.top = level_of(level.mean);
        swing.noise = fminf(noise_about(gauge, level), LEAST_SWING / 4);
    }
    return swing;
}
