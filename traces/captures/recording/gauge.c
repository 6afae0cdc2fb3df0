#include "traces/captures/recording/gauge.h"

#include <math.h>
#include <stdlib.h>

enum {
    BINS_A_VOLT = 100,
    ZERO_BIN = 4 * BINS_A_VOLT,
    STRAY_SAMPLES = 3, /* at either extreme, which are taken for spikes */
    TURNS_OF_TRAFFIC = 4,
    TURNS_TO_BE_SURE = 256,
    BUSY_SLOTS_TO_BE_SURE = 2,
};

#define LEAST_SWING 0.5F

/* ASSUMED: an edge leaps by LEAST_SWING in this time, which mains hum and most supplies do not, and
 * has settled that long after its last leap, or on a slow bus within the line's shortest cycle. */
#define SETTLING_TIME (50 * TIME_US)
#define LONGEST_CYCLE (4 * TIME_MS)
enum { SETTLING_SAMPLES = 16 };

static int bin_of(float level)
{
    float bin = level * BINS_A_VOLT + (ZERO_BIN + 0.5F);
    return bin >= GAUGE_BINS ? GAUGE_BINS - 1 : bin > 0 ? (int)bin : 0;
}

static float level_of(double bin)
{
    return (float)((bin - ZERO_BIN) / BINS_A_VOLT);
}

Gauges *gauges_create(PinMask slots)
{
    return calloc(1, sizeof(Gauges) + (size_t)(MAX_WIRES - __builtin_clz(slots)) * sizeof(Gauge));
}

/* `smoothing` is the part of SETTLING_TIME that has passed since the last sample. */
static void watch_for_leap(Gauges *gauges, Gauge *gauge, float level, float smoothing)
{
    const float usual_steps_in_a_leap = 8;
    float away = level - gauge->of_late;
    if (fabsf(away) <= LEAST_SWING || fabsf(away) <= usual_steps_in_a_leap * gauge->usual_step) {
        gauge->of_late += away * smoothing;
        return;
    }
    if ((gauge->turns == 0 || gauge->rising != (away > 0)) && ++gauge->turns == TURNS_TO_BE_SURE) {
        gauges->enough = ++gauges->busy >= BUSY_SLOTS_TO_BE_SURE;
    }
    if (gauge->rising && away < 0) {
        SimTime cycle = gauges->last - gauge->fall_time;
        if (cycle < (gauge->cycle ? gauge->cycle : LONGEST_CYCLE)) {
            gauge->cycle = cycle;
        }
        gauge->fall_time = gauges->last;
    }
    gauge->rising = away > 0;
    gauge->of_late = level;
    gauge->leap_time = gauges->last;
    gauge->leap_sample = gauges->samples;
}

void gauges_put(Gauges *gauges, PinMask slots, SimTime time, const float volts[MAX_WIRES])
{
    const float millivolt = 1e-3F;
    bool first = gauges->samples++ == 0;
    gauges->first = first ? time : gauges->first;
    float smoothing =
        (float)time_min(time - (first ? time : gauges->last), SETTLING_TIME) / (float)SETTLING_TIME;
    gauges->last = time;
    FOR_EACH_WIRE (slot, slots) {
        Gauge *gauge = &gauges->slots[slot];
        float level = volts[slot];
        if (first) {
            gauge->least = gauge->most = gauge->last = gauge->of_late = level;
            gauge->least_step = INFINITY;
            gauge->fall_time = time - LONGEST_CYCLE;
        }
        float step = fabsf(level - gauge->last);
        gauge->least = level < gauge->least ? level : gauge->least;
        gauge->most = level > gauge->most ? level : gauge->most;
        gauge->least_step = step < gauge->least_step && step > 0 ? step : gauge->least_step;
        gauge->usual_step += step > gauge->usual_step ? millivolt : -millivolt;
        gauge->last = level;
        watch_for_leap(gauges, gauge, level, smoothing);
        int bin = bin_of(level);
        gauge->all.counts[bin]++;
        gauge->in_traffic.counts[bin] +=
            gauge->turns > 0 && (time - gauge->leap_time < time_max(SETTLING_TIME, gauge->cycle) ||
                                 gauges->samples - gauge->leap_sample < SETTLING_SAMPLES);
    }
}

/* The bin, counting from one end, by which more than `count` samples have been passed. */
static int bin_past(const Histogram *seen, int direction, double count)
{
    int bin = direction > 0 ? 0 : GAUGE_BINS - 1;
    for (int left = GAUGE_BINS; left > 1 && (count -= (double)seen->counts[bin]) >= 0; left--) {
        bin += direction;
    }
    return bin;
}

typedef struct {
    double count, mean;
} Cluster;

static Cluster cluster_at(const Histogram *seen, int centre, int reach)
{
    double count = 0;
    double sum = 0;
    for (int bin = centre - reach; bin <= centre + reach; bin++) {
        if (bin >= 0 && bin < GAUGE_BINS) {
            count += (double)seen->counts[bin];
            sum += (double)seen->counts[bin] * bin;
        }
    }
    return (Cluster){count, count > 0 ? sum / count : centre};
}

/* Where the samples gather most. `reach` spans a few of the converter's steps. */
static Cluster densest(const Histogram *seen, int from, int to, int reach)
{
    Cluster best = {0, from};
    for (int centre = from; centre <= to; centre++) {
        Cluster each = cluster_at(seen, centre, reach);
        best = each.count > best.count ? each : best;
    }
    return cluster_at(seen, (int)lround(best.mean), reach);
}

/* By what lies above the level, since slow edges add to what lies below. */
static float noise_about(const Histogram *seen, Cluster level)
{
    const double beyond_one_deviation = 0.16;
    int bin = bin_past(seen, -1, beyond_one_deviation * level.count);
    return fmaxf(level_of(bin) - level_of(level.mean), 0);
}

static Swing swing_in(const Histogram *seen, const Gauge *gauge)
{
    const int reaches_in_the_range = 20;
    const float coarsest_step = 0.25F;
    const float deviations_in_a_swing = 6;
    int lowest = bin_past(seen, 1, STRAY_SAMPLES);
    int highest = bin_past(seen, -1, STRAY_SAMPLES);
    if (lowest > highest) {
        lowest = bin_of(gauge->least);
        highest = bin_of(gauge->most);
    }
    int middle = (lowest + highest) / 2;
    int reach = (highest - lowest) / reaches_in_the_range;
    Cluster top = densest(seen, middle, highest, reach);
    Swing swing = {.base = level_of(densest(seen, lowest, middle, reach).mean),
                   .top = level_of(top.mean),
                   .least = gauge->least,
                   .most = gauge->most,
                   .noise = noise_about(seen, top),
                   .step = gauge->least_step <= coarsest_step ? gauge->least_step : 0,
                   .busy = gauge->turns >= TURNS_TO_BE_SURE};
    float height = swing.top - swing.base;
    if (height < LEAST_SWING || height < deviations_in_a_swing * swing.noise ||
        fabsf(swing.base) > swing.top / 2) {
        Cluster level = densest(seen, lowest, highest, (int)(LEAST_SWING * BINS_A_VOLT / 2));
        swing.base = swing.top = level_of(level.mean);
        swing.noise = fminf(noise_about(seen, level), LEAST_SWING / 4);
    }
    return swing;
}

Swing gauge_read(const Gauge *gauge)
{
    if (gauge->turns >= TURNS_OF_TRAFFIC) {
        Swing swing = swing_in(&gauge->in_traffic, gauge);
        if (swing_is_logic(&swing)) {
            return swing;
        }
    }
    return swing_in(&gauge->all, gauge);
}
