#include "chips/time_base.h"

enum { TIME_BASE_PERIOD = 1 << 8, WATCHDOG_PERIOD = TIME_BASE_PERIOD << 2 };

static int64_t count_at(const TimeBase *base, int64_t tick)
{
    return base->count + (base->running ? (tick - base->since) >> base->prescale : 0);
}

static int64_t tick_of(const TimeBase *base, int64_t count)
{
    return base->running ? base->since + ((count - base->count) << base->prescale) : INT64_MAX;
}

void time_base_start(TimeBase *base, int64_t tick)
{
    if (!base->running) {
        base->running = true;
        base->since = tick;
    }
}

void time_base_stop(TimeBase *base, int64_t tick)
{
    base->count = count_at(base, tick);
    base->running = false;
}

void time_base_set_prescale(TimeBase *base, int64_t tick, unsigned prescale)
{
    if (prescale != base->prescale) {
        base->count = count_at(base, tick);
        base->since = tick;
        base->prescale = prescale;
    }
}

void time_base_clear(TimeBase *base, int64_t tick)
{
    int64_t count = count_at(base, tick);
    /* ASSUMED: the prescaler is cleared too, so that a whole period follows. */
    base->count = count - count % TIME_BASE_PERIOD;
    base->since = tick;
}

void time_base_clear_watchdog(TimeBase *base, int64_t tick)
{
    base->count -= count_at(base, tick) / TIME_BASE_PERIOD * TIME_BASE_PERIOD;
}

bool time_base_output(const TimeBase *base, int64_t tick, int64_t *until)
{
    const int64_t half_period = TIME_BASE_PERIOD / 2;
    int64_t halves = count_at(base, tick) / half_period;
    *until = tick_of(base, (halves + 1) * half_period);
    return halves % 2 == 1;
}

bool time_base_timed_out(const TimeBase *base, int64_t tick, int64_t *until)
{
    bool timed_out = count_at(base, tick) >= WATCHDOG_PERIOD;
    *until = timed_out ? INT64_MAX : tick_of(base, WATCHDOG_PERIOD);
    return timed_out;
}
