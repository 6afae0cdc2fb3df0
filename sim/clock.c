#include "sim/clock.h"

/* Ticks are picoseconds times millihertz, over this. */
#define TICK_SCALE (TIME_S * FREQUENCY_HZ)

int64_t clock_ticks(const Clock *clock, SimTime time)
{
    return clock->ticks + scale_down(time - clock->since, clock->rate, TICK_SCALE);
}

SimTime clock_time_of(const Clock *clock, int64_t tick)
{
    if (tick <= clock->ticks) {
        return clock->since;
    }
    if (clock->rate == 0) {
        return TIME_NEVER;
    }
    SimTime wait = scale_up(tick - clock->ticks, TICK_SCALE, clock->rate);
    return wait > TIME_NEVER - time_max(clock->since, 0) ? TIME_NEVER : clock->since + wait;
}

void clock_set_rate(Clock *clock, SimTime now, Frequency rate)
{
    if (rate != clock->rate) {
        *clock = (Clock){.rate = rate, .since = now, .ticks = clock_ticks(clock, now)};
    }
}
