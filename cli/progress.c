#include "cli/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define QUIET_SECONDS 0.25
#define REDRAW_SECONDS 0.1

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static bool report(void *context, double fraction, Error *error)
{
    static const char filled[] = "########################################";
    const int width = sizeof filled - 1;
    ProgressBar *bar = context;
    if (!bar->hidden && seconds_now() >= bar->next_draw) {
        fprintf(stderr, "\r[%-*.*s] %3.0f%%", width, (int)(fraction * width), filled,
                100 * fraction);
        bar->drawn = true;
        bar->next_draw = seconds_now() + REDRAW_SECONDS;
    }
    return !ferror(stdout) ||
           fail(error, "standard output: cannot write: the disk is full or the pipe is closed");
}

Progress progress_of(ProgressBar *bar)
{
    bar->hidden |= !isatty(STDERR_FILENO);
    bar->next_draw = seconds_now() + QUIET_SECONDS;
    return (Progress){report, bar};
}

void progress_clear(ProgressBar *bar)
{
    if (bar->drawn) {
        fputs("\r\033[K", stderr);
        bar->drawn = false;
    }
}
