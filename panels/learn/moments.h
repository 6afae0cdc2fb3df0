#pragma once

/* The different frames that a glass has shown, and which of them are worth labelling. */

#include "panels/learn/pixels.h"

/* Past this many, a frame is kept only if it lights a pixel that none has. */
enum { MAX_MOMENTS = 4096, MOMENT_ROOM = MAX_MOMENTS + NOWHERE, MAX_CHOSEN = 48 };

/* A frame's longest stay. */
typedef struct {
    SimTime start, duration;
    Pattern pattern;
} Moment;

typedef struct Moments Moments;

/* NULL if memory runs out. */
Moments *moments_create(void);
void moments_free(Moments *moments);

/* The glass showed this from `start` until `end`. */
void moments_add(Moments *moments, SimTime start, SimTime end, const Sight *sight);

size_t moments_count(const Moments *moments);
const Moment *moments_at(const Moments *moments, size_t index);
/* Every pixel that has been lit. */
const Pixels *moments_lit(const Moments *moments);

/* A round time near the middle of the stay. */
SimTime moment_time(const Moment *moment);
/* Whether it lights some of the pixels and leaves others dark. */
bool moment_splits(const Moment *moment, const Pixels *set);

/* In order of time. */
typedef struct {
    size_t count;
    const Moment *items[MAX_CHOSEN];
} Chosen;

/* Few moments that tell apart the pixels of each set, as far as any can. `labelled` has a flag for
 * each that is not to be chosen, or is NULL. These two return false if memory runs out. */
bool moments_choose(const Moments *moments, const bool *labelled, const Pixels *sets,
                    size_t set_count, Chosen *chosen);
/* Those that tell most of an unknown glass, with enough to spare that a wrong label shows. */
bool moments_choose_first(const Moments *moments, Chosen *chosen);
