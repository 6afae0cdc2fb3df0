#include "traces/waves/timeline.h"

#include "io/temporary.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define CLOCKS (PIN_BIT(PIN_SCL) | PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD))
#define MOMENT_HEAD offsetof(Moment, steps)

static bool cannot_keep(const Timeline *timeline, Error *error)
{
    return fail_at(error, timeline->name, 0,
                   "cannot keep the waves in a temporary file (TMPDIR says where): %s",
                   strerror(errno ? errno : ENOSPC));
}

bool timeline_open(Timeline *timeline, Error *error)
{
    timeline->shortest = timeline->finest_step = TIME_NEVER;
    int descriptor = temporary_create_nameless();
    timeline->file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!timeline->file) {
        cannot_keep(timeline, error);
        if (descriptor >= 0) {
            close(descriptor);
        }
    }
    return timeline->file;
}

void timeline_close(Timeline *timeline)
{
    if (timeline->file) {
        fclose(timeline->file);
    }
}

bool timeline_flush(Timeline *timeline, Error *error)
{
    errno = 0;
    return (fflush(timeline->file) == 0 && !ferror(timeline->file)) || cannot_keep(timeline, error);
}

/* Data that moves under a low clock may crowd what came before it: nothing samples it there. */
static void note_edge(Timeline *timeline, const Moment *moment)
{
    PinMask moved = (timeline->levels ^ moment->levels) & ALL_PINS;
    if (!moved) {
        return;
    }
    bool unsampled =
        !(moved & ~DATA_LINES) && ~moment->levels & CLOCKS & timeline->signals.logic_bits;
    SimTime gap = moment->time - timeline->last_edge;
    if (timeline->last_moved && !unsampled && gap > 0) {
        timeline->shortest = time_min(timeline->shortest, gap);
    }
    timeline->last_moved = moved;
    timeline->last_edge = moment->time;
}

void timeline_add(Timeline *timeline, const Moment *moment)
{
    if (timeline->changes > 0) {
        note_edge(timeline, moment);
    }
    timeline->changes += 1 + moment->step_count;
    timeline->levels = moment->levels;
    fwrite(moment, MOMENT_HEAD + moment->step_count * sizeof(VoltageStep), 1, timeline->file);
}

void playback_start(Playback *playback, Timeline *timeline, Frequency rate, SimTime origin)
{
    *playback = (Playback){.timeline = timeline, .rate = rate, .origin = origin};
    fseek(timeline->file, 0, SEEK_SET);
}

/* To the nearest. Any such rounding keeps an interval that is a whole number of ticks. */
static int64_t tick_of(const Playback *playback, SimTime time)
{
    return (scale_down(time - playback->origin, 2 * playback->rate, TIME_S * FREQUENCY_HZ) + 1) / 2;
}

/* Where pins that change together stand in the order that a reader gives them, as a bit each:
 * /CS falls, clocks fall, data changes, clocks rise, /CS rises. */
static unsigned turns_of(PinMask moved, PinMask levels)
{
    const PinMask turns[] = {PIN_BIT(PIN_CS) & ~levels, CLOCKS & ~levels, DATA_LINES,
                             CLOCKS & levels, PIN_BIT(PIN_CS) & levels};
    unsigned taken = 0;
    for (unsigned turn = 0; turn < LENGTH(turns); turn++) {
        taken |= (unsigned)((moved & turns[turn]) != 0) << turn;
    }
    return taken;
}

static bool can_share_a_tick(PinMask earlier, PinMask later, PinMask levels)
{
    unsigned later_turns = turns_of(later, levels);
    unsigned first_later_turn = later_turns & -later_turns;
    return !(earlier & later) && (!later_turns || turns_of(earlier, levels) < first_later_turn);
}

bool playback_next(Playback *playback)
{
    Moment *moment = &playback->moment;
    PinMask before = moment->levels;
    FILE *file = playback->timeline->file;
    if (fread(moment, MOMENT_HEAD, 1, file) != 1 || moment->step_count > MAX_VOLTAGES ||
        fread(moment->steps, sizeof(VoltageStep), moment->step_count, file) != moment->step_count) {
        return false;
    }
    playback->tick = time_max(playback->tick, tick_of(playback, moment->time));
    /* No edge can share the first tick, which holds the opening levels. */
    PinMask moved = playback->started ? before ^ moment->levels : ~0U;
    if (moved && playback->started && playback->tick == playback->edge_tick) {
        if (can_share_a_tick(playback->moved, moved, moment->levels)) {
            moved |= playback->moved;
        } else {
            playback->tick++;
        }
    }
    if (moved) {
        playback->edge_tick = playback->tick;
        playback->moved = moved;
    }
    playback->started = true;
    return true;
}

int64_t playback_end_tick(const Playback *playback)
{
    return time_max(playback->tick + 1, tick_of(playback, playback->timeline->end));
}
