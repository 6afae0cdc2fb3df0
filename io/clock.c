#include "io/clock.h"

#include <time.h>

SimTime real_time(void)
{
    /* Picoseconds since the machine started could overflow. */
    static time_t first_second = -1;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    first_second = first_second < 0 ? now.tv_sec : first_second;
    return (now.tv_sec - first_second) * TIME_S + now.tv_nsec * TIME_NS;
}
