/* The C library's sleeps and clocks, in simulated time. The linker's --wrap leads here. */

#include "hosts/sdk/core/cpu.h"

#include <sys/time.h>
#include <time.h>

#define LIBRARY_COST ((Cost){30, 300})

/* NOLINTBEGIN(bugprone-reserved-identifier) */

int __wrap_nanosleep(const struct timespec *duration, struct timespec *left)
{
    const uint32_t gigahertz = 1000 * MHZ;
    (void)left;
    segsim_cpu_call(LIBRARY_COST);
    segsim_cpu_wait(segsim_cpu_time(
        (uint64_t)duration->tv_sec * gigahertz + (uint64_t)duration->tv_nsec, gigahertz));
    return 0;
}

int __wrap_usleep(unsigned microseconds)
{
    return __wrap_nanosleep(&(struct timespec){microseconds / MHZ, microseconds % MHZ * 1000L},
                            NULL);
}

unsigned __wrap_sleep(unsigned seconds)
{
    return (unsigned)__wrap_nanosleep(&(struct timespec){seconds, 0}, NULL);
}

/* Every clock starts from 0, as that of a board which has not been told the date. */
int __wrap_clock_gettime(clockid_t clock, struct timespec *now)
{
    (void)clock;
    McuTime time = segsim_cpu_poll(LIBRARY_COST);
    *now = (struct timespec){time / MCU_S, time % MCU_S / MCU_NS};
    return 0;
}

int __wrap_gettimeofday(struct timeval *now, void *zone)
{
    (void)zone;
    McuTime time = segsim_cpu_poll(LIBRARY_COST);
    *now = (struct timeval){time / MCU_S, time % MCU_S / MCU_US};
    return 0;
}

time_t __wrap_time(time_t *copy)
{
    time_t seconds = segsim_cpu_poll(LIBRARY_COST) / MCU_S;
    if (copy) {
        *copy = seconds;
    }
    return seconds;
}

/* NOLINTEND(bugprone-reserved-identifier) */
