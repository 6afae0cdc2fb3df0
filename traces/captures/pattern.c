#include "traces/captures/pattern.h"

#include <string.h>

enum {
    BYTE_CLOCKS = 9,
    SHORTEST_FRAME = 8,
    /* A rival that shares a wire with the best, and has under half its evidence, is a chance fit.
     */
    CLEAR_LEAD = 2,
    FRAMED_FOR_EACH_STRAY = 4,
    READ_CLOCKS = 4,
    FEWEST_FREE_CYCLES = 4,
    EXCUSED = 2, /* setting the pins up at boot can look like a frame or a clock or two */
};

static bool is_high(PinMask levels, unsigned wire)
{
    return levels >> wire & 1U;
}

void pattern_init(Pattern *pattern, Protocol protocol, PinMask wires)
{
    memset(pattern, 0, sizeof *pattern);
    pattern->protocol = protocol;
    pattern->wires = wires;
}

/* ---- Two wires: the first is the clock, and a frame runs from a START to a START or STOP ---- */

static void close_two_wire_frame(Pairing *pair)
{
    if (pair->in_frame && pair->clocks < SHORTEST_FRAME) {
        pair->bad++;
    } else if (pair->in_frame && pair->carries_data) {
        pair->good++;
        /* A STOP or a repeated START needs one more rise, except after the FZH1691's ACK. */
        pair->whole_bytes += pair->clocks % BYTE_CLOCKS <= 1;
    }
}

static void step_two_wires(Pattern *pattern, PinMask before, PinMask after)
{
    FOR_EACH_WIRE (wire, (before ^ after) & pattern->wires) {
        FOR_EACH_WIRE (other, pattern->wires & ~(1U << wire)) {
            pattern->pairs[wire][other].clocks += is_high(after, wire);
            Pairing *as_data = &pattern->pairs[other][wire];
            if (is_high(before & after, other)) {
                close_two_wire_frame(as_data);
                as_data->in_frame = !is_high(after, wire);
                as_data->clocks = 0;
                as_data->carries_data = false;
            } else {
                as_data->carries_data = true;
            }
        }
    }
}

/* With other wires about, frames must hold whole bytes. With only two, faulty traffic will do. */
static uint32_t two_wire_evidence(const Pattern *pattern, unsigned clock, unsigned data, bool alone)
{
    Pairing pair = pattern->pairs[clock][data];
    if (pair.in_frame && pair.carries_data && pair.clocks >= SHORTEST_FRAME && pair.good == 0) {
        pair.good = pair.whole_bytes = 1;
    }
    uint32_t sound = alone ? pair.good : pair.whole_bytes;
    uint32_t unsound = pair.bad + pair.good - sound;
    return unsound <= (alone ? FRAMED_FOR_EACH_STRAY * sound : sound) + EXCUSED ? sound : 0;
}

static bool guess_two_wires(const Pattern *pattern, const PinMask allowed[PIN_COUNT],
                            PinMask active, Guess *guess)
{
    bool alone = __builtin_popcount((allowed[PIN_SCL] | allowed[PIN_SDA]) & active) == 2;
    uint32_t evidence[MAX_WIRES][MAX_WIRES] = {{0}};
    FOR_EACH_WIRE (clock, allowed[PIN_SCL] & active) {
        FOR_EACH_WIRE (data, allowed[PIN_SDA] & active & ~(1U << clock)) {
            evidence[clock][data] = two_wire_evidence(pattern, clock, data, alone);
            if (evidence[clock][data] > guess->frames) {
                guess->frames = evidence[clock][data];
                guess->wires[PIN_SCL] = (int)clock;
                guess->wires[PIN_SDA] = (int)data;
            }
        }
    }
    if (guess->frames == 0) {
        return false;
    }
    PinMask chosen = 1U << guess->wires[PIN_SCL] | 1U << guess->wires[PIN_SDA];
    unsigned fits = 0;
    FOR_EACH_WIRE (clock, active) {
        FOR_EACH_WIRE (data, active) {
            bool overlaps = is_high(chosen, clock) || is_high(chosen, data);
            fits += overlaps ? CLEAR_LEAD * evidence[clock][data] > guess->frames
                             : evidence[clock][data] > 0;
        }
    }
    return fits == 1;
}

/* ---- Four wires: the first is the select, and a frame lasts while it is low ---- */

static void step_four_wires(Pattern *pattern, PinMask before, PinMask after)
{
    FOR_EACH_WIRE (wire, before & ~after & pattern->wires) {
        FOR_EACH_WIRE (other, ~after & pattern->wires) {
            pattern->pairs[other][wire].carries_data = true;
        }
    }
    FOR_EACH_WIRE (wire, after & ~before & pattern->wires) {
        FOR_EACH_WIRE (other, pattern->wires & ~(1U << wire)) {
            Pairing *as_clock = &pattern->pairs[other][wire];
            as_clock->clocks += !is_high(before & after, other);
            as_clock->stray_clocks += is_high(before & after, other);
            pattern->pairs[wire][other].low_at_rise += !is_high(after, other);
        }
    }
    FOR_EACH_WIRE (wire, after & ~before & pattern->wires) {
        FOR_EACH_WIRE (other, pattern->wires & ~(1U << wire)) {
            Pairing *as_select = &pattern->pairs[wire][other];
            as_select->good += as_select->clocks >= SHORTEST_FRAME;
            as_select->bad += as_select->clocks < SHORTEST_FRAME && as_select->clocks > 1;
            as_select->framed_clocks += as_select->clocks;
            as_select->with_a_fall += as_select->carries_data;
            as_select->carries_data = false;
            as_select->clocks = 0;
        }
    }
}

/* Frames that are all alike make the select, or even the clock, as regular as an oscillator. But
 * an oscillator would leave clocks outside the frames. */
static bool frames_a_clock(const Pairing *pair, bool either_is_regular)
{
    return pair->good > pair->bad &&
           (either_is_regular ? pair->stray_clocks <= EXCUSED
                              : pair->framed_clocks >= FRAMED_FOR_EACH_STRAY * pair->stray_clocks);
}

/* The only wire of `mask`, or NO_WIRE. */
static int only_wire(PinMask mask)
{
    return __builtin_popcount(mask) == 1 ? __builtin_ctz(mask) : NO_WIRE;
}

/* Every frame's ID has a 1 and then a 0, while /RD rests high as /WR clocks. */
static Guess complete_four_wires(const Pattern *pattern, const PinMask allowed[PIN_COUNT],
                                 PinMask active, unsigned select, unsigned clock)
{
    uint32_t frames = pattern->pairs[select][clock].good;
    PinMask data = 0;
    PinMask data_in_every_frame = 0;
    PinMask read = 0;
    FOR_EACH_WIRE (wire, active & ~(1U << select | 1U << clock)) {
        const Pairing *framed = &pattern->pairs[select][wire];
        uint64_t lows = pattern->pairs[clock][wire].low_at_rise;
        bool has_both_levels = lows >= frames && pattern->activity[clock].rises - lows >= frames;
        if (has_both_levels && pattern->activity[wire].rises >= frames / 2 &&
            pattern->activity[wire].rises < pattern->activity[clock].rises) {
            data |= 1U << wire;
            data_in_every_frame |= (PinMask)(framed->with_a_fall >= frames) << wire;
        } else if (lows <= 1 && framed->framed_clocks >= READ_CLOCKS &&
                   framed->framed_clocks > framed->stray_clocks) {
            read |= 1U << wire;
        }
    }
    data = data_in_every_frame & allowed[PIN_DATA] ? data_in_every_frame : data;
    Guess guess = {.wires = {[PIN_SCL] = NO_WIRE,
                             [PIN_SDA] = NO_WIRE,
                             [PIN_CS] = (int)select,
                             [PIN_WR] = (int)clock,
                             [PIN_RD] = only_wire(read & allowed[PIN_RD]),
                             [PIN_DATA] = only_wire(data & allowed[PIN_DATA])}};
    guess.frames = guess.wires[PIN_DATA] == NO_WIRE ? 0 : frames;
    return guess;
}

/* Runs of zeros on DATA can frame /WR too, but only the true select frames all of its clocks. */
static bool guess_four_wires(const Pattern *pattern, const PinMask allowed[PIN_COUNT],
                             PinMask candidates, PinMask active, Guess *guess)
{
    uint64_t most = 0;
    bool tied = false;
    FOR_EACH_WIRE (select, allowed[PIN_CS] & candidates) {
        FOR_EACH_WIRE (clock, allowed[PIN_WR] & candidates & ~(1U << select)) {
            const Pairing *pair = &pattern->pairs[select][clock];
            bool is_regular = !is_high(active, select) || !is_high(active, clock);
            if (!frames_a_clock(pair, is_regular) || pair->framed_clocks < most) {
                continue;
            }
            Guess candidate = complete_four_wires(pattern, allowed, active, select, clock);
            if (candidate.frames > 0) {
                tied = pair->framed_clocks == most;
                most = pair->framed_clocks;
                *guess = candidate;
            }
        }
    }
    return most > 0 && !tied;
}

/* ---- Any bus ---- */

static void note_edge(Activity *activity, SimTime time, bool rising)
{
    activity->edges++;
    if (!rising) {
        return;
    }
    SimTime cycle = time - activity->last_rise;
    activity->longest_cycle = time_max(activity->longest_cycle, cycle);
    activity->shortest_cycle =
        activity->rises == 0 ? TIME_LIMIT : time_min(activity->shortest_cycle, cycle);
    activity->last_rise = time;
    activity->rises++;
}

void pattern_feed(Pattern *pattern, const PinSample *samples, size_t count)
{
    if (!pattern->opened && count > 0) {
        pattern->opened = true;
        pattern->last = samples[0];
        FOR_EACH_WIRE (wire, pattern->wires) {
            pattern->activity[wire].last_rise = samples[0].time;
        }
    }
    for (const PinSample *sample = samples; sample < samples + count; sample++) {
        PinMask before = pattern->last.levels;
        pattern->last = *sample;
        FOR_EACH_WIRE (wire, (before ^ sample->levels) & pattern->wires) {
            note_edge(&pattern->activity[wire], sample->time, is_high(sample->levels, wire));
        }
        if (pattern->protocol == PROTOCOL_FOUR_WIRE) {
            step_four_wires(pattern, before, sample->levels);
        } else {
            step_two_wires(pattern, before, sample->levels);
        }
    }
}

/* A bus pauses between transfers. An oscillator never does, and can fit any pattern by chance. */
static bool runs_free(const Activity *activity, SimTime now)
{
    SimTime longest = time_max(activity->longest_cycle, now - activity->last_rise);
    return activity->rises >= FEWEST_FREE_CYCLES &&
           longest - activity->shortest_cycle <= activity->shortest_cycle / 2;
}

bool pattern_guess(const Pattern *pattern, const PinMask allowed[PIN_COUNT], Guess *guess)
{
    PinMask moving = 0;
    PinMask oscillators = 0;
    FOR_EACH_WIRE (wire, pattern->wires) {
        moving |= (PinMask)(pattern->activity[wire].edges > 1) << wire;
        oscillators |= (PinMask)runs_free(&pattern->activity[wire], pattern->last.time) << wire;
    }
    int needed = pattern->protocol == PROTOCOL_FOUR_WIRE ? 3 : 2;
    PinMask active = __builtin_popcount(moving) > needed ? moving & ~oscillators : moving;
    guess->frames = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        guess->wires[pin] = NO_WIRE;
    }
    if (pattern->protocol != PROTOCOL_FOUR_WIRE) {
        return guess_two_wires(pattern, allowed, active, guess);
    }
    return guess_four_wires(pattern, allowed, active, active, guess) ||
           guess_four_wires(pattern, allowed, moving, active, guess);
}
