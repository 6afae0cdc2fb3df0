#include "conform/bench/stopwatch.h"

#include "hosts/link/keeper.h"
#include "io/clock.h"

#include <time.h>

#define TICK (STOPWATCH_TICK_MS * TIME_MS)

static bool read_clock(clockid_t clock, SimTime *sum)
{
    struct timespec time;
    bool known = clock_gettime(clock, &time) == 0;
    *sum += known ? time.tv_sec * TIME_S + time.tv_nsec * TIME_NS : 0;
    return known;
}

/* Where there is no /proc, every process is. One that a debugger holds is 't', and is waited for.
 */
static bool is_asleep(int process)
{
    char letter = process_state(process).letter;
    return !letter || letter == 'S' || letter == 'T';
}

Stopwatch stopwatch_start(int process)
{
    return (Stopwatch){.process = process, .looked_at = real_time(), .computed = -1};
}

SimTime stopwatch_read(Stopwatch *stopwatch, bool driver_was_silent)
{
    SimTime now = real_time();
    SimTime passed = now - stopwatch->looked_at;
    if (passed < TICK) {
        return stopwatch->spent;
    }
    stopwatch->looked_at = now;
    clockid_t clock;
    SimTime computed = 0;
    if (stopwatch->process <= 0 || clock_getcpuclockid(stopwatch->process, &clock) != 0 ||
        !read_clock(clock, &computed) || !read_clock(CLOCK_PROCESS_CPUTIME_ID, &computed)) {
        return stopwatch->spent += passed;
    }
    SimTime spent = stopwatch->computed < 0 ? 0 : computed - stopwatch->computed;
    stopwatch->computed = computed;
    if (driver_was_silent && is_asleep(stopwatch->process)) {
        spent = time_max(spent, TICK);
    }
    return stopwatch->spent += spent;
}
