#pragma once

/* Tells which wire is which pin from the way that their edges fall. */

#include "bus/protocol.h"
#include "traces/captures/recording/changes.h"

/* How one wire (the second) behaves against another (the first). */
typedef struct {
    uint32_t clocks; /* in the frame under way */
    bool in_frame, carries_data;
    uint32_t good, whole_bytes, bad; /* frames */
    uint32_t with_a_fall;            /* frames in which the second fell */
    uint64_t framed_clocks, stray_clocks;
    uint64_t low_at_rise; /* times that the second was low as the first rose */
} Pairing;

typedef struct {
    uint64_t edges, rises;
    SimTime last_rise;
    SimTime shortest_cycle, longest_cycle;
} Activity;

typedef struct {
    Protocol protocol;
    PinMask wires;
    bool opened;
    PinSample last;
    Activity activity[MAX_WIRES];
    Pairing pairs[MAX_WIRES][MAX_WIRES];
} Pattern;

enum { NO_WIRE = -1 };

/* A wire's number for each pin, or NO_WIRE. */
typedef struct {
    int wires[PIN_COUNT];
    uint32_t frames; /* that bear it out */
} Guess;

/* `wires` has a bit for each one to be watched. */
void pattern_init(Pattern *pattern, Protocol protocol, PinMask wires);
void pattern_feed(Pattern *pattern, const PinSample *samples, size_t count);

/* `allowed` has the wires that each pin may be. False if no choice fits, or more than one. */
bool pattern_guess(const Pattern *pattern, const PinMask allowed[PIN_COUNT], Guess *guess);
