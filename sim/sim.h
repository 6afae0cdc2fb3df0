#pragma once

#include "sim/events.h"
#include "sim/findings.h"
#include "sim/nets.h"
#include "sim/phrase.h"

/* Where the host's pin levels come from, which decides what can be judged. */
typedef enum {
    SOURCE_LIVE,              /* a trace or firmware: the chip answers on the wire */
    SOURCE_HOST_ONLY,         /* a recording made with no chip attached: the model answers */
    SOURCE_DECODED_HOST_ONLY, /* the same, with the made-up timing of SOURCE_DECODED */
    SOURCE_CAPTURE,           /* a recording with the chip's answers in it: the model compares */
    SOURCE_DECODED,           /* a capture rebuilt from decoded bytes, whose timing means nothing */
} Source;

static inline bool source_is_timed(Source source)
{
    return source != SOURCE_DECODED && source != SOURCE_DECODED_HOST_ONLY;
}

/* An emulated MCU runs at the fast bound of its speed, and says how much longer it may have taken.
 * Enough of that is kept to span a transfer's first word. */
enum { DOUBTS_KEPT = 64 };

typedef struct {
    uint64_t count;
    struct {
        SimTime time;
        SimTime extra; /* since the one before */
    } ring[DOUBTS_KEPT];
} Doubts;

/* What every layer of one simulation shares. */
typedef struct {
    SimTime now;
    Nets nets;
    EventQueue events;
    Source source;
    SimTime resolution; /* a recording's sample period; 0 when times are exact */
    uint64_t transfer;  /* the one under way, counted from 1; 0 between transfers */
    bool explaining;    /* someone reads `meaning`, so it is worth formatting */
    char meaning[160];  /* of the word now on the bus, in the datasheet's terms */
    bool has_cell;      /* that word reads or writes `cell` */
    uint8_t cell;
    Doubts doubts;
    Findings findings;
} Sim;

/* findings_raise() at the present time and transfer. */
Finding *sim_raise(Sim *sim, Rule rule, int chip);

/* The time up to now may really have been longer by `extra`. */
void sim_add_doubt(Sim *sim, SimTime extra);
/* How much longer the interval may really have been. */
SimTime sim_doubt(const Sim *sim, SimTime from, SimTime to);

/* Appends "RAM 03H:", and notes the cell. */
void sim_explain_cell(Sim *sim, unsigned cell);

static inline void sim_forget_meaning(Sim *sim)
{
    sim->meaning[0] = '\0';
    sim->has_cell = false;
}

/* Its arguments are evaluated only when someone is listening. */
#define EXPLAIN(sim, ...)                                                                          \
    ((sim)->explaining ? phrase_append((sim)->meaning, sizeof(sim)->meaning, __VA_ARGS__) : (void)0)

/* Whether the levels on the wire already hold a real chip's answers. */
static inline bool sim_wire_has_answers(const Sim *sim)
{
    return sim->source >= SOURCE_CAPTURE;
}
