#include "conform/bench/stopwatch.h"

#include "hosts/link/server.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#define TICK (STOPWATCH_TICK_MS * TIME_MS)

static bool read_clock(clockid_t clock, SimTime *sum)
{
    struct timespec time;
    bool known = clock_gettime(clock, &time) == 0;
    *sum += known ? time.tv_sec * TIME_S + time.tv_nsec * TIME_NS : 0;
    return known;
}

/* Where there is no /proc, every process counts as asleep. */
static bool is_asleep(int process)
{
    char text[512];
    snprintf(text, sizeof text, "/proc/%d/stat", process);
    FILE *file = fopen(text, "r");
    if (!file) {
        return true;
    }
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    /* "PID (NAME) STATE". One that a debugger holds is 't', and is waited for. */
    const char *name_end = strrchr(text, ')');
    return name_end && (strncmp(name_end, ") S", 3) == 0 || strncmp(name_end, ") T", 3) == 0);
}

Stopwatch stopwatch_start(int process)
{
    return (Stopwatch){.process = process, .looked_at = wall_clock(), .computed = -1};
}

SimTime stopwatch_read(Stopwatch *stopwatch, bool driver_was_silent)
{
    SimTime now = wall_clock();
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
