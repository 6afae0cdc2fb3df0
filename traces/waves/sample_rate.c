#include "io/limits.h"
#include "traces/waves/writers.h"

#include <math.h>

enum {
    SAMPLES_BETWEEN_EDGES = 4, /* when there is room for them */
    COMFORTABLE_MIB = 256,     /* PulseView holds all samples in memory */
};

/* The fastest scan steps every millisecond or so. */
#define SLOWEST_RATE (10 * FREQUENCY_KHZ)
#define SLOWEST_PREFERRED_RATE (100 * FREQUENCY_KHZ)
#define FASTEST_RATE (10000 * FREQUENCY_MHZ)

static double hertz(Frequency rate)
{
    return (double)rate / FREQUENCY_HZ;
}

static double mebibytes_at(const Timeline *timeline, Frequency rate)
{
    size_t sample_bytes = 1 + sizeof(float) * timeline->signals.voltage_count;
    double samples = time_seconds(timeline->end - timeline->from) * hertz(rate);
    return samples * (double)sample_bytes / (1 << 20);
}

/* 1, 2, 4, 5, 10... whose periods are whole numbers of picoseconds. */
static Frequency next_round_rate(Frequency rate)
{
    Frequency decade = 1;
    while (decade * 10 <= rate) {
        decade *= 10;
    }
    return rate / decade == 4 ? 5 * decade : 2 * rate;
}

static Frequency choose_rate(const Timeline *timeline)
{
    /* A coarse capture keeps its own rate, and with it its doubts about timing. */
    if (timeline->resolution > timeline->shortest / SAMPLES_BETWEEN_EDGES &&
        timeline->resolution <= timeline->shortest + 1) {
        double exact = 1 / time_seconds(timeline->resolution);
        double last_digit = fmax(pow(10, floor(log10(exact)) - 3), 1);
        return (Frequency)(ceil(exact / last_digit) * last_digit) * FREQUENCY_HZ;
    }
    Frequency rate = SLOWEST_RATE;
    while (rate < FASTEST_RATE && frequency_period(rate) > timeline->shortest) {
        rate = next_round_rate(rate);
    }
    SimTime preferred = time_min(timeline->shortest / SAMPLES_BETWEEN_EDGES, timeline->finest_step);
    while (rate < FASTEST_RATE &&
           mebibytes_at(timeline, next_round_rate(rate)) <= COMFORTABLE_MIB &&
           (rate < SLOWEST_PREFERRED_RATE || frequency_period(rate) > preferred)) {
        rate = next_round_rate(rate);
    }
    return rate;
}

bool settle_sample_rate(const Timeline *timeline, Frequency *rate, Error *error)
{
    if (*rate == 0) {
        *rate = choose_rate(timeline);
    } else if (*rate % FREQUENCY_HZ != 0) {
        return fail_at(error, timeline->name, 0, "a sample rate is a whole number of hertz");
    } else if (frequency_period(*rate) - 1 > timeline->shortest) {
        return fail_at(error, timeline->name, 0,
                       "sampling at %s would lose edges, which come as close as %s; use %s or more",
                       frequency_text(hertz(*rate)).text, time_text(timeline->shortest).text,
                       frequency_text(hertz(choose_rate(timeline))).text);
    }
    double mebibytes = mebibytes_at(timeline, *rate);
    if (mebibytes <= LIMIT_EXPORTED_SAMPLE_MIB) {
        return true;
    }
    SimTime length = timeline->end - timeline->from;
    return fail_at(
        error, timeline->name, 0,
        "%s at %s is over the limit of %d MiB of samples; choose at most %s with --from "
        "and --to, or write a .vcd file",
        time_text(length).text, frequency_text(hertz(*rate)).text, LIMIT_EXPORTED_SAMPLE_MIB,
        time_text((SimTime)((double)length * LIMIT_EXPORTED_SAMPLE_MIB / mebibytes)).text);
}
