#include "conform/bench/script.h"

#include "conform/bench/drawing.h"

#include <assert.h>
#include <string.h>

/* Each is a boot of the driver. */
enum { MOST_SHRINK_TRIES = 48 };

static void add(Script *script, Act act)
{
    assert(script->count < MAX_ACTS);
    script->acts[script->count++] = act;
}

void script_add(Script *script, ActKind kind)
{
    add(script, (Act){.kind = (uint8_t)kind});
}

void script_set(Script *script, Spot spot, bool on)
{
    add(script, (Act){on ? ACT_ON : ACT_OFF, (uint8_t)spot.com, (uint8_t)spot.seg});
}

void script_set_all(Script *script, const Spots *spots, bool on)
{
    for (size_t i = 0; i < spots->count; i++) {
        script_set(script, spots->items[i], on);
    }
}

static bool perform(Bench *bench, Act act)
{
    switch (act.kind) {
    case ACT_CLEAR:
        return bench_clear(bench);
    case ACT_LOOK:
        return bench_flush(bench) && expect_picture(bench);
    default:
        return bench_set_pixel(bench, (Spot){act.com, act.seg}, act.kind == ACT_ON);
    }
}

/* A script that fails is cut after the act that does. */
static bool play(Bench *bench, Script *script)
{
    for (size_t i = 0; i < script->count; i++) {
        if (!perform(bench, script->acts[i])) {
            script->count = i + 1;
            return false;
        }
    }
    return true;
}

static bool play_afresh(Bench *bench, Script *script)
{
    return bench_begin(bench, bench->conditions) && play(bench, script);
}

/* Drops the acts from `start` to `end` if the script still fails without them. */
static bool drop(Bench *bench, Script *script, size_t start, size_t end)
{
    Script shorter;
    shorter.count = script->count - (end - start);
    memcpy(shorter.acts, script->acts, start * sizeof(Act));
    memcpy(shorter.acts + start, script->acts + end, (script->count - end) * sizeof(Act));
    bool still_fails = !play_afresh(bench, &shorter);
    if (still_fails) {
        *script = shorter;
    }
    return still_fails;
}

/* Tries ever smaller chunks. The last act, where the failure shows, always stays. */
static void shrink(Bench *bench, Script *script)
{
    /* Most faults need only the last call or two. */
    const size_t tail = 2;
    if (script->count > tail) {
        drop(bench, script, 0, script->count - tail);
    }
    unsigned tries = 0;
    for (size_t chunk = script->count / 2; chunk > 0 && !is_fatal(&bench->failure); chunk /= 2) {
        size_t start = 0;
        while (start + 1 < script->count && tries++ < MOST_SHRINK_TRIES) {
            size_t end = start + chunk < script->count ? start + chunk : script->count - 1;
            start = drop(bench, script, start, end) ? start : end;
        }
    }
}

bool script_run(Bench *bench, Script *script)
{
    if (play(bench, script)) {
        return true;
    }
    Failure first = bench->failure;
    shrink(bench, script);
    if (play_afresh(bench, script)) {
        /* It does not fail every time, as when it reads memory that it has not set. */
        bench_fail(bench, "%s, though not when the same calls were made again", first.message);
        bench->failure.kind = first.kind;
    }
    return false;
}
