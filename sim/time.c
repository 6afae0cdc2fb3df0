#include "sim/time.h"

#include "sim/macros.h"

#include <math.h>
#include <stdio.h>

#ifdef __SIZEOF_INT128__
static int64_t scale(uint64_t a, uint64_t b, uint64_t bias, uint64_t divisor)
{
    __uint128_t quotient = ((__uint128_t)a * b + bias) / divisor;
    return quotient > INT64_MAX ? INT64_MAX : (int64_t)quotient;
}
#else
/* Long multiplication, for 32-bit targets. Operands are below 2^63, so no sum overflows. */
static int64_t scale(uint64_t a, uint64_t b, uint64_t bias, uint64_t divisor)
{
    uint64_t quotient = 0;
    uint64_t rest = 0;
    for (int bit = 62; bit >= 0; bit--) {
        uint64_t term = b >> bit & 1U ? a : 0;
        quotient = 2 * quotient + 2 * rest / divisor;
        rest = 2 * rest % divisor + term;
        if (quotient > INT64_MAX || (quotient += rest / divisor) > INT64_MAX) {
            return INT64_MAX;
        }
        rest %= divisor;
    }
    quotient += (rest + bias) / divisor;
    return quotient > INT64_MAX ? INT64_MAX : (int64_t)quotient;
}
#endif

int64_t scale_down(int64_t a, int64_t b, int64_t divisor)
{
    return scale((uint64_t)a, (uint64_t)b, 0, (uint64_t)divisor);
}

int64_t scale_up(int64_t a, int64_t b, int64_t divisor)
{
    return scale((uint64_t)a, (uint64_t)b, (uint64_t)divisor - 1, (uint64_t)divisor);
}

SimTime frequency_period(Frequency frequency)
{
    return scale_up(TIME_S, FREQUENCY_HZ, frequency);
}

/* `units` rise by thousands from the one that `value` is in. */
static Quantity quantity(double value, const char *const *units, size_t unit_count)
{
    const double rounds_to_1000 = 999.95;
    size_t unit = 0;
    for (; unit + 1 < unit_count && fabs(value) >= rounds_to_1000; unit++) {
        value /= 1000;
    }
    Quantity result;
    snprintf(result.text, sizeof result.text, fabs(value) < 1000 ? "%.4g %s" : "%.0f %s", value,
             units[unit]);
    return result;
}

Quantity time_text(SimTime time)
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    return quantity((double)time / TIME_NS, units, LENGTH(units));
}

Quantity frequency_text(double hertz)
{
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz"};
    return quantity(hertz, units, LENGTH(units));
}
