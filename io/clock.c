#include "io/clock.h"

#include <stdatomic.h>
#include <time.h>

SimTime real_time(void)
{
    /* Picoseconds since the machine started could overflow. */
    static _Atomic time_t first_second = -1;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    atomic_compare_exchange_strong(&first_second, &(time_t){-1}, now.tv_sec);
    return (now.tv_sec - first_second) * TIME_S + now.tv_nsec * TIME_NS;
}
