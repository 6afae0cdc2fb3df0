#pragma once

/* Spots a pin of the MCU that moves like a bus line and is wired to nothing, which is what a
 * wrong --map looks like. A blinking LED is too slow for this. */

#include <stdbool.h>
#include <stdint.h>

#define STRAY_REMARK "pin %s toggles like a bus line, but --map does not wire it to the chip"

enum { STRAY_EDGES = 8, STRAY_GAP_NS = 2000000 };

/* Zero it to start. */
typedef struct {
    uint64_t last_edge_ns;
    unsigned quick_edges;
} Stray;

/* True once at most. */
static inline bool stray_edge(Stray *stray, uint64_t now_ns)
{
    if (stray->quick_edges == STRAY_EDGES) {
        return false;
    }
    stray->quick_edges = now_ns - stray->last_edge_ns < STRAY_GAP_NS ? stray->quick_edges + 1 : 0;
    stray->last_edge_ns = now_ns;
    return stray->quick_edges == STRAY_EDGES;
}
