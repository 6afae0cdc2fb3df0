#pragma once

/* A list of drawing calls, which can be cut down to the few that make a driver fail. */

#include "conform/bench/bench.h"

typedef enum { ACT_ON, ACT_OFF, ACT_CLEAR, ACT_LOOK /* flushes first */ } ActKind;

typedef struct {
    uint8_t kind, com, seg;
} Act;

enum { MAX_ACTS = 16 * MAX_COMS * MAX_SEGS };

typedef struct {
    Act acts[MAX_ACTS];
    size_t count;
} Script;

void script_add(Script *script, ActKind kind);
void script_set(Script *script, Spot spot, bool on);
void script_set_all(Script *script, const Spots *spots, bool on);

/* Plays it on a driver that has just started. After a failure, the bench is left as the shortest
 * failing script that was found leaves it. */
bool script_run(Bench *bench, Script *script);
