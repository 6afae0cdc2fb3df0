#include "cli/progress.h"

#include "io/clock.h"

#include <stdio.h>
#include <unistd.h>

#define QUIET_TIME (250 * TIME_MS)
#define REDRAW_TIME (100 * TIME_MS)

static bool report(void *context, double fraction, Error *error)
{
    static const char filled[] = "########################################";
    const int width = sizeof filled - 1;
    ProgressBar *bar = context;
    if (!bar->hidden && real_time() >= bar->next_draw) {
        fprintf(stderr, "\r[%-*.*s] %3.0f%%", width, (int)(fraction * width), filled,
                100 * fraction);
        bar->drawn = true;
        bar->next_draw = real_time() + REDRAW_TIME;
    }
    return !ferror(stdout) ||
           fail(error, "standard output: cannot write: the disk is full or the pipe is closed");
}

Progress progress_of(ProgressBar *bar)
{
    bar->hidden |= !isatty(STDERR_FILENO);
    bar->next_draw = real_time() + QUIET_TIME;
    return (Progress){report, bar};
}

void progress_clear(ProgressBar *bar)
{
    if (bar->drawn) {
        fputs("\r\033[K", stderr);
        bar->drawn = false;
    }
}
