#include "cli/playing.h"

#include "io/clock.h"

#include <stdio.h>
#include <unistd.h>

#define QUIET_TIME (250 * TIME_MS)
#define REDRAW_TIME (100 * TIME_MS)

/* There is one terminal. */
static SimTime next_draw;
static bool drawn;

static bool draw_bar(void *context, double fraction, Error *error)
{
    static const char filled[] = "########################################";
    const int width = sizeof filled - 1;
    (void)context;
    if (next_draw != TIME_NEVER && real_time() >= next_draw) {
        fprintf(stderr, "\r[%-*.*s] %3.0f%%", width, (int)(fraction * width), filled,
                100 * fraction);
        drawn = true;
        next_draw = real_time() + REDRAW_TIME;
    }
    return !ferror(stdout) ||
           fail(error, "standard output: cannot write: the disk is full or the pipe is closed");
}

static Progress start_bar(bool hidden)
{
    next_draw = hidden || !isatty(STDERR_FILENO) ? TIME_NEVER : real_time() + QUIET_TIME;
    return (Progress){draw_bar, NULL};
}

static void clear_bar(void)
{
    fputs(drawn ? "\r\033[K" : "", stderr);
    drawn = false;
}

Replay *playing_open(const char *path, ReplayOptions *options, Error *error)
{
    options->opening = start_bar(false);
    Replay *replay = replay_open(path, options, error);
    clear_bar();
    return replay;
}

bool playing_play(Replay *replay, bool prints, Error *error)
{
    bool played = replay_play(replay, start_bar(prints && isatty(STDOUT_FILENO)), error);
    clear_bar();
    return played;
}

void playing_print_remarks(const Run *run)
{
    fflush(stdout);
    for (size_t i = 0; i < run->remark_count; i++) {
        fprintf(stderr, "%s\n", run->remarks[i].text);
    }
}
