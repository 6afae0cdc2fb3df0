#include "traces/captures/recording/slicer.h"

#include <math.h>
#include <stdlib.h>

enum { SAMPLES_FOR_THE_PERIOD = 4096, FEWEST_EDGES_TIMED = 3 };

/* ASSUMED: a line that has not been seen to move swings from 0 V, to its own level if that is
 * high, and else to the others'. */
#define LOWEST_HIGH_LEVEL 1.2F
#define USUAL_HIGH_LEVEL 3.3F

/* The thresholds follow the line's own swing, not the chip's VIH and VIL, so that a line that
 * misses those is still decoded. */
static void set_thresholds(SlicedLine *line, Swing swing, float others_top)
{
    if (!swing_is_logic(&swing)) {
        swing.base = 0;
        swing.top = swing.top >= LOWEST_HIGH_LEVEL ? swing.top : others_top;
    }
    float height = swing.top - swing.base;
    float middle = swing.base + height / 2;
    float blur = 4 * swing.noise + swing.step / 2;
    float hysteresis = fminf(fmaxf(blur, 0.1F * height), 0.2F * height);
    line->falls_at = middle - hysteresis;
    line->rises_at = middle + hysteresis;
    line->band_low = swing.base + 0.3F * height;
    line->band_high = swing.base + 0.7F * height;
    line->rests_under = line->band_low - fminf(blur, 0.1F * height);
    line->rests_over = line->band_high + fminf(blur, 0.1F * height);
}

Slicer *slicer_create(PinMask slots, bool has_supply, const Swing swings[MAX_WIRES])
{
    size_t line_count = (size_t)(MAX_WIRES - __builtin_clz(slots));
    Slicer *slicer = calloc(1, sizeof *slicer + line_count * sizeof(SlicedLine));
    if (!slicer) {
        return NULL;
    }
    slicer->has_supply = has_supply && slots >> SUPPLY_SLOT & 1U;
    slicer->supply_swing = swings[SUPPLY_SLOT];
    slicer->slots = slots & ~((PinMask)slicer->has_supply << SUPPLY_SLOT);
    float others_top = USUAL_HIGH_LEVEL;
    FOR_EACH_WIRE (slot, slicer->slots) {
        others_top = swing_is_logic(&swings[slot]) ? swings[slot].top : others_top;
    }
    FOR_EACH_WIRE (slot, slicer->slots) {
        set_thresholds(&slicer->lines[slot], swings[slot], others_top);
    }
    return slicer;
}

static void take_first(Slicer *slicer, const float volts[MAX_WIRES])
{
    FOR_EACH_WIRE (slot, slicer->slots) {
        SlicedLine *line = &slicer->lines[slot];
        line->last = volts[slot];
        line->rested_high = line->last > (line->falls_at + line->rises_at) / 2;
        slicer->levels = levels_with(slicer->levels, 1U << slot, line->rested_high);
    }
    if (slicer->has_supply) {
        supply_meter_start(&slicer->supply, &slicer->supply_swing, volts[SUPPLY_SLOT]);
    }
}

/* Adds up the time between 30% and 70%, which noise lengthens as often as it shortens. A rise
 * that turns back before it gets there took at least as long as it lasted. */
static void time_edge(SlicedLine *line, float level, SimTime step)
{
    float lower = fminf(level, line->last);
    float upper = fmaxf(level, line->last);
    float inside = fminf(upper, line->band_high) - fmaxf(lower, line->band_low);
    if (inside >= 0) {
        line->in_band += (double)step * (upper > lower ? inside / (upper - lower) : 1);
    }
    line->moving = level >= line->rests_under && level <= line->rests_over;
    if (line->moving) {
        return;
    }
    EdgeTimes *edges = line->rested_high ? &line->falls : &line->rises;
    if (line->crossed && edges->count < EDGES_TIMED) {
        edges->times[edges->count++] = (SimTime)line->in_band;
    }
    line->rested_high = level > line->rests_over;
    line->crossed = false;
    line->in_band = 0;
}

void slicer_finish(Slicer *slicer, Changes *changes)
{
    if (slicer->held) {
        changes_put(changes, slicer->held_time, slicer->levels);
    }
    slicer->held = slicer->awaited = 0;
}

typedef struct {
    PinMask crossed, undecided; /* the latter are between their thresholds */
    SimTime time;               /* of the first crossing */
} Motion;

static Motion move_lines(Slicer *slicer, SimTime time, const float volts[MAX_WIRES])
{
    Motion motion = {.time = time};
    SimTime step = time - slicer->last_time;
    FOR_EACH_WIRE (slot, slicer->slots) {
        SlicedLine *line = &slicer->lines[slot];
        float level = volts[slot];
        bool high = slicer->levels >> slot & 1U;
        if (line->moving || (high ? level <= line->rests_over : level >= line->rests_under)) {
            if (high ? level < line->falls_at : level > line->rises_at) {
                double past =
                    (level - (high ? line->falls_at : line->rises_at)) / (level - line->last);
                motion.time = time_min(motion.time, time - (SimTime)(past * (double)(step - 1)));
                motion.crossed |= 1U << slot;
                line->crossed = true;
            } else if (level >= line->falls_at && level <= line->rises_at) {
                motion.undecided |= 1U << slot;
            }
            time_edge(line, level, step);
        }
        line->last = level;
    }
    return motion;
}

/* Edges that overlap are put at one time, which the bus reads as data. Otherwise noise would decide
 * whether SDA that moves with SCL makes a START or a STOP. */
void slicer_put(Slicer *slicer, Changes *changes, SimTime time, PinMask levels,
                const float volts[MAX_WIRES])
{
    bool first = slicer->samples++ == 0;
    if (first) {
        take_first(slicer, volts);
        slicer->last_time = time;
    }
    if (slicer->samples <= SAMPLES_FOR_THE_PERIOD) {
        slicer->period = time_max(slicer->period, time - slicer->last_time);
    }
    if (slicer->has_supply) {
        levels = levels_with_supply(levels, supply_meter_put(&slicer->supply, volts[SUPPLY_SLOT]));
    }
    Motion motion = move_lines(slicer, time, volts);
    slicer->last_time = time;
    if (motion.crossed & ~slicer->awaited) {
        slicer_finish(slicer, changes);
        slicer->held_time = motion.time;
        slicer->awaited = motion.undecided;
    }
    slicer->held |= motion.crossed;
    slicer->levels ^= motion.crossed;
    slicer->awaited &= motion.undecided;
    bool others_change = (levels ^ slicer->levels) & ~slicer->slots;
    if (!slicer->awaited || others_change) {
        slicer_finish(slicer, changes);
    }
    if (others_change || first) {
        slicer->levels = (levels & ~slicer->slots) | (slicer->levels & slicer->slots);
        changes_put(changes, time, slicer->levels);
    }
}

static int by_length(const void *a, const void *b)
{
    SimTime left = *(const SimTime *)a;
    SimTime right = *(const SimTime *)b;
    return (left > right) - (left < right);
}

SimTime edge_times_typical(const EdgeTimes *edges)
{
    EdgeTimes sorted = *edges;
    qsort(sorted.times, sorted.count, sizeof *sorted.times, by_length);
    return sorted.count < FEWEST_EDGES_TIMED ? 0 : sorted.times[sorted.count / 2];
}
