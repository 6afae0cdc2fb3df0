#include "panels/learn/moments.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 4 * MAX_MOMENTS, USUAL_LABELS = 20 };

/* A shorter stay is hard for a person to read. */
#define EASY_STAY (300 * TIME_MS)

struct Moments {
    size_t count;
    Pixels lit;
    SegMask lit_rows[MAX_COMS]; /* the same, to test a frame quickly */
    uint16_t slots[SLOTS];      /* by hash: an index plus one */
    uint64_t hashes[MOMENT_ROOM];
    Moment items[MOMENT_ROOM];
};

Moments *moments_create(void)
{
    return calloc(1, sizeof(Moments));
}

void moments_free(Moments *moments)
{
    free(moments);
}

/* Two frames with one hash would only lose a moment that might be suggested. */
static uint64_t hash_of(const Sight *sight)
{
    uint64_t hash = 0;
    for (unsigned i = 0; i < 2 * MAX_COMS; i++) {
        SegMask undefined = sight->undefined[i / 2];
        for (SegMask row = i % 2 ? undefined : sight->lit[i / 2] & ~undefined;; row >>= 32) {
            hash = (hash ^ hash >> 29 ^ (uint32_t)row ^ (uint64_t)i << 32) * 0x9E3779B97F4A7C15U;
            if (!row) {
                break;
            }
        }
    }
    return hash;
}

static bool take_new_pixels(Moments *moments, const Sight *sight)
{
    bool found = false;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        SegMask lit = sight->lit[com] & ~sight->undefined[com];
        found |= (lit & ~moments->lit_rows[com]) != 0;
        moments->lit_rows[com] |= lit;
    }
    return found;
}

void moments_add(Moments *moments, SimTime start, SimTime end, const Sight *sight)
{
    uint64_t hash = hash_of(sight);
    size_t slot = (hash >> 32) % SLOTS;
    while (moments->slots[slot] && moments->hashes[moments->slots[slot] - 1] != hash) {
        slot = (slot + 1) % SLOTS;
    }
    if (moments->slots[slot]) {
        Moment *known = &moments->items[moments->slots[slot] - 1];
        if (end - start > known->duration) {
            known->start = start;
            known->duration = end - start;
        }
    } else if ((take_new_pixels(moments, sight) || moments->count < MAX_MOMENTS) &&
               moments->count < MOMENT_ROOM) {
        moments->hashes[moments->count] = hash;
        moments->items[moments->count] = (Moment){start, end - start, pattern_of(sight)};
        pixels_add(&moments->lit, &moments->items[moments->count].pattern.lit);
        moments->slots[slot] = (uint16_t)++moments->count;
    }
}

size_t moments_count(const Moments *moments)
{
    return moments->count;
}

const Moment *moments_at(const Moments *moments, size_t index)
{
    return &moments->items[index];
}

const Pixels *moments_lit(const Moments *moments)
{
    return &moments->lit;
}

SimTime moment_time(const Moment *moment)
{
    SimTime middle = moment->start + moment->duration / 2;
    for (SimTime step = TIME_S; step > 1; step /= 10) {
        SimTime rounded = (middle + (middle < 0 ? -step : step) / 2) / step * step;
        if (llabs(rounded - middle) <= moment->duration / 4) {
            return rounded;
        }
    }
    return middle;
}

bool moment_splits(const Moment *moment, const Pixels *set)
{
    return pixels_shared(set, &moment->pattern.lit) && pixels_shared(set, &moment->pattern.dark);
}

/* Pixels that no chosen moment has told apart yet. */
typedef struct {
    size_t count;
    const bool *labelled;
    Pixels sets[2 * PIXEL_END];
} Alike;

static void keep_alike(Alike *alike, const Pixels *set)
{
    bool known = false;
    for (size_t i = 0; i < alike->count && !known; i++) {
        known = memcmp(&alike->sets[i], set, sizeof *set) == 0;
    }
    if (!known && pixels_count(set) > 1 && alike->count < sizeof alike->sets / sizeof *set) {
        alike->sets[alike->count++] = *set;
    }
}

/* By the pairs of pixels that it tells apart. */
static double worth(const Moment *moment, const Alike *alike)
{
    unsigned pairs = 0;
    for (const Pixels *set = alike->sets; set < alike->sets + alike->count; set++) {
        unsigned lit = pixels_shared(set, &moment->pattern.lit);
        pairs += lit ? lit * pixels_shared(set, &moment->pattern.dark) : 0;
    }
    return pairs * fmin(1, (double)(moment->duration + TIME_MS) / (double)EASY_STAY);
}

static bool is_chosen(const Chosen *chosen, const Moment *moment)
{
    for (size_t i = 0; i < chosen->count; i++) {
        if (chosen->items[i] == moment) {
            return true;
        }
    }
    return false;
}

static bool choose_one(const Moments *moments, Alike *alike, Chosen *chosen)
{
    const Moment *best = NULL;
    double most = 0;
    for (const Moment *moment = moments->items; moment < moments->items + moments->count;
         moment++) {
        double found =
            alike->labelled && alike->labelled[moment - moments->items] ? 0 : worth(moment, alike);
        if (found > most && !is_chosen(chosen, moment)) {
            most = found;
            best = moment;
        }
    }
    if (!best || chosen->count == MAX_CHOSEN) {
        return false;
    }
    size_t at = chosen->count++;
    for (; at > 0 && chosen->items[at - 1]->start > best->start; at--) {
        chosen->items[at] = chosen->items[at - 1];
    }
    chosen->items[at] = best;
    for (size_t i = alike->count; i-- > 0;) {
        if (moment_splits(best, &alike->sets[i])) {
            Pixels lit = alike->sets[i];
            Pixels rest = lit;
            alike->sets[i] = alike->sets[--alike->count];
            pixels_keep(&lit, &best->pattern.lit);
            pixels_remove(&rest, &lit);
            keep_alike(alike, &lit);
            keep_alike(alike, &rest);
        }
    }
    return true;
}

static bool choose_more(const Moments *moments, const bool *labelled, const Pixels *sets,
                        size_t set_count, size_t enough, Chosen *chosen)
{
    Alike *alike = calloc(1, sizeof *alike);
    if (!alike) {
        return false;
    }
    alike->labelled = labelled;
    for (size_t i = 0; i < set_count; i++) {
        keep_alike(alike, &sets[i]);
    }
    while (chosen->count < enough && choose_one(moments, alike, chosen)) {
    }
    free(alike);
    return true;
}

bool moments_choose(const Moments *moments, const bool *labelled, const Pixels *sets,
                    size_t set_count, Chosen *chosen)
{
    chosen->count = 0;
    return choose_more(moments, labelled, sets, set_count, MAX_CHOSEN, chosen);
}

bool moments_choose_first(const Moments *moments, Chosen *chosen)
{
    Pixels all = moments->lit;
    pixels_put(&all, NOWHERE);
    bool done = moments_choose(moments, NULL, &all, 1, chosen);
    for (size_t before = 0; done && before < chosen->count;) {
        before = chosen->count;
        done = choose_more(moments, NULL, &all, 1, USUAL_LABELS, chosen);
    }
    return done;
}
