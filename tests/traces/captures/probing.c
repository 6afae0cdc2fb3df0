#include "traces/captures/probing.h"

#include "sim/random.h"
#include "support/suite.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Twelve uniform numbers add up to very nearly a normal one. */
static double normal(uint64_t *seed)
{
    double sum = -6;
    for (int i = 0; i < 12; i++) {
        sum += (double)(random_next(seed) >> 11) / 0x1p53;
    }
    return sum;
}

Probed *probe(const Sampled *sampled, Probing probing)
{
    static Probed probed;
    const size_t idle = 4;
    probed.channel_count = probing.channel_count;
    probed.period = probing.period;
    probed.count = (size_t)((double)(sampled->count + 2 * idle) * probing.phase / probing.period);
    ck_assert_uint_le(probed.count, MOST_POINTS);
    uint64_t seed = 1;
    for (int channel = 0; channel < probing.channel_count; channel++) {
        double level = sampled->samples[0] >> channel & 1U ? probing.high : probing.low;
        for (size_t i = 0; i < probed.count; i++) {
            size_t at = (size_t)((double)i * probing.period / probing.phase);
            at = at < idle ? 0 : at - idle < sampled->count ? at - idle : sampled->count - 1;
            bool high = sampled->samples[at] >> channel & 1U;
            double aim = high ? probing.high : probing.low;
            double rc = high ? probing.rc : probing.falling_rc;
            level = aim + (rc > 0 ? (level - aim) * exp(-probing.period / rc) : 0);
            double seen = level + probing.noise * normal(&seed);
            probed.volts[channel][i] = (float)(round(seen / probing.step) * probing.step);
        }
    }
    return &probed;
}

void save_scope(const char *path, const Probed *probed, const ScopeLayout *layout)
{
    const double start = -100e-6;
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, layout->heading, probed->period);
    bool counts = strcmp(layout->time, "%.0f,") == 0;
    for (size_t i = 0; i < probed->count; i++) {
        fprintf(file, layout->time, counts ? (double)i : start + (double)i * probed->period);
        for (int channel = 0; channel < probed->channel_count; channel++) {
            fputs(channel > 0 ? "," : "", file);
            fprintf(file, layout->volts, probed->volts[channel][i]);
        }
        fputs(layout->ending, file);
    }
    fclose(file);
}
