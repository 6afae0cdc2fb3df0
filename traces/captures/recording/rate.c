#include "traces/captures/recording/rate.h"

#include "sim/macros.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FEWEST_EDGES = 8 };

bool rate_from_hertz(double hertz, SampleRate *rate)
{
    if (!(hertz >= 1 && hertz <= (double)TIME_S)) {
        return false;
    }
    double period = (double)TIME_S / hertz;
    *rate = (SampleRate){.hertz = hertz, .whole = (SimTime)period};
    rate->fraction = period - (double)rate->whole;
    rate->most_samples = TIME_LIMIT / rate_period(rate);
    return true;
}

bool rate_from_text(const char *text, SampleRate *rate)
{
    static const char prefixes[] = "kmg";
    char number[32] = "";
    text += strspn(text, " \t");
    size_t length = strspn(text, "0123456789.,eE+");
    if (length >= sizeof number) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        number[i] = (char)(text[i] == ',' ? '.' : text[i]);
    }
    char *end = NULL;
    double hertz = strtod(number, &end);
    const char *unit = text + length + strspn(text + length, " \t");
    const char *prefix = *unit ? strchr(prefixes, tolower((unsigned char)*unit)) : NULL;
    if (prefix) {
        hertz *= pow(1000, (double)(prefix - prefixes + 1));
    }
    return *end == '\0' && !isdigit((unsigned char)*unit) && rate_from_hertz(round(hertz), rate);
}

static SimTime common_divisor(SimTime a, SimTime b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

static bool lie_on_grid(const PinSample *samples, size_t count, int64_t hertz, SimTime rounding)
{
    for (size_t i = 1; i < count; i++) {
        SimTime offset = samples[i].time - samples[0].time;
        int64_t sample = scale_down(offset + rounding, hertz, TIME_S);
        if (offset - scale_down(sample, TIME_S, hertz) > rounding + 1) {
            return false;
        }
    }
    return true;
}

Grid rate_infer_grid(const PinSample *samples, size_t count)
{
    /* Analysers' rates, tried in case the times were rounded, as they must be at 24 MHz. */
    static const int64_t leading_digits[] = {100, 120, 125, 150, 160, 200, 240, 250,
                                             300, 320, 400, 480, 500, 600, 625, 800};
    /* A grid finer than this many rounding steps would fit any times. */
    const SimTime steps_in_a_period = 4;
    if (count < FEWEST_EDGES) {
        return (Grid){0, 0};
    }
    SimTime exact = 0;
    for (size_t i = 1; i < count; i++) {
        exact = common_divisor(samples[i].time - samples[i - 1].time, exact);
    }
    SimTime rounding = 1;
    while (rounding < TIME_NS && exact % (10 * rounding) == 0) {
        rounding *= 10;
    }
    SimTime finest = time_max(exact + 1, steps_in_a_period * rounding);
    for (int64_t decade = 100; decade <= 1000000; decade *= 10) {
        for (size_t i = 0; i < LENGTH(leading_digits); i++) {
            int64_t hertz = leading_digits[i] * decade;
            if (TIME_S / hertz >= finest && lie_on_grid(samples, count, hertz, rounding)) {
                return (Grid){scale_up(TIME_S, 1, hertz), rounding};
            }
        }
    }
    return (Grid){exact, 0};
}
