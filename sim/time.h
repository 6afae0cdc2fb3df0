#pragma once

#include <stdint.h>

/* Picoseconds: a 16 MHz sample is exact, and the range is 106 days. */
typedef int64_t SimTime;

#define TIME_NS INT64_C(1000)
#define TIME_US (1000 * TIME_NS)
#define TIME_MS (1000 * TIME_US)
#define TIME_S (1000 * TIME_MS)
#define TIME_HOUR (3600 * TIME_S)

/* The longest run. Two times below it can be added without overflow. */
#define TIME_LIMIT (1000 * TIME_HOUR)
#define TIME_NEVER INT64_MAX
/* Earlier than any run, so that "long ago" needs no flag. */
#define TIME_LONG_AGO (-TIME_LIMIT)

/* Thousandths of a hertz. */
typedef int64_t Frequency;

#define FREQUENCY_HZ INT64_C(1000)
#define FREQUENCY_KHZ (1000 * FREQUENCY_HZ)
#define FREQUENCY_MHZ (1000 * FREQUENCY_KHZ)

typedef int32_t Millivolts;

/* a * b / divisor with no overflow in between, for a, b >= 0. Saturates at INT64_MAX. */
int64_t scale_down(int64_t a, int64_t b, int64_t divisor);
int64_t scale_up(int64_t a, int64_t b, int64_t divisor);

/* Rounded up, so that a clock is never faster than asked. */
SimTime frequency_period(Frequency frequency);

static inline SimTime time_min(SimTime a, SimTime b)
{
    return a < b ? a : b;
}

static inline SimTime time_max(SimTime a, SimTime b)
{
    return a > b ? a : b;
}

static inline double time_seconds(SimTime time)
{
    return (double)time / (double)TIME_S;
}

static inline double volts(Millivolts millivolts)
{
    return millivolts / 1000.0;
}

/* Returned by value, so that `time_text(t).text` can stand among printf's arguments. */
typedef struct {
    char text[32];
} Quantity;

/* Four significant digits, for people: "1.3 us", "400 kHz". */
Quantity time_text(SimTime time);
Quantity frequency_text(double hertz);
