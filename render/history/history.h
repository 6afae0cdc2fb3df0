#pragma once

/* A run that can be rewound. The board at any time is a snapshot with the later inputs replayed.
 * What is drawn over a stretch of time (edges, traffic, COM and SEG) is kept as well, in a form
 * whose cost follows the pixels drawn rather than the length of the stretch. */

#include "board/board.h"
#include "render/history/phrases.h"
#include "render/history/series.h"

/* An input. Nearly all are pin changes, which fit here; the rest are in `rare_inputs`. */
typedef struct {
    SimTime time;
    uint8_t low, high;
    bool is_rare;
} BriefInput;

typedef struct {
    SimTime time;
    int64_t next_input, next_rare_input;
    size_t size;
    void *board;
} Snapshot;

typedef struct {
    SimTime begin, end;
    const char *meaning;
    uint8_t kind; /* a TrafficKind */
    uint8_t value, bits, undefined, cell;
    bool ack, has_cell;
} BusWord;

/* The host ends a read with a NACK of its own, which is no refusal. */
static inline bool word_refused(const BusWord *word)
{
    return !word->ack && (word->kind == TRAFFIC_ADDRESS || word->kind == TRAFFIC_WRITE);
}

/* Its index is one less than its number in findings. */
typedef struct {
    SimTime begin, end;
    SimTime done; /* when the chip has seen its last edge, which the input filter delays */
    int64_t first_word, word_count;
    int chip;
    bool refused;  /* the address or a written byte got no ACK */
    bool changed;  /* RAM or a setting took a new value */
    uint32_t hash; /* of its words */
} BusTransfer;

typedef struct {
    SimTime time;
    uint8_t address;
    uint8_t changed; /* the bits that took a new value, or their first */
} RamWrite;

/* Gives a chip's COM, SEG and /IRQ pins from `time` until the next one's. */
typedef struct {
    SimTime time;
    Chip chip;
} ChipEra;

/* A line's voltage from `time` until the next one's. */
typedef struct {
    SimTime time;
    LineCurve curve;
} LineEra;

typedef struct {
    Series eras, writes;
    Chip seen; /* as it was when last looked at */
    bool ram_ahead_of_era;
} ChipHistory;

typedef struct {
    Board *board;
    size_t budget, used, used_at_snapshot; /* in bytes */
    bool forgot;        /* the start of the run has gone, to stay within the budget */
    bool out_of_memory; /* nothing more is being recorded */

    Series inputs, rare_inputs, snapshots;
    Series edges[PIN_COUNT]; /* of SimTime. Edges with even indices leave `initial_levels`. */
    Series lines[PIN_COUNT]; /* of LineEra. Empty unless the board has curves. */
    PinMask initial_levels, levels;
    Series words, transfers;
    ChipHistory chips[MAX_CHIPS];
    Phrases meanings;
} History;

/* Observes the board from now until history_free(). NULL if memory runs out. */
History *history_create(Board *board, size_t budget);
/* Accepts NULL. */
void history_free(History *history);
/* Takes in the board's present instant. Call it after driving the board, before any question. */
void history_catch_up(History *history);

/* ---- Questions. Past the board's present, they are answered as if no more input came. ---- */

SimTime history_start(const History *history);
SimTime history_last_input(const History *history);

/* The board as it was once every input up to `time` had been applied. */
void history_seek(const History *history, SimTime time, Board *board);

/* Takes a board from history_seek() on to a later time, so that its observers see what happened. */
void history_replay(const History *history, Board *board, SimTime until);

/* The pin's level before the edge that has this index. */
bool history_level_before(const History *history, Pin pin, int64_t edge);
/* The nearest edge of any pin, strictly after `time` or strictly before it; TIME_NEVER if none. */
SimTime history_edge_from(const History *history, SimTime time, bool forward);

/* The state that drives the chip's pins at `time`. `until` gets the end of that era. */
const Chip *history_era(const History *history, size_t chip, SimTime time, SimTime *until);
/* As chip_outputs() and chip_irq(), at any time. */
void history_outputs(const History *history, size_t chip, SimTime time, Outputs *outputs);
bool history_irq(const History *history, size_t chip, SimTime time, SimTime *until);

/* The last write, up to `time`, that changed any of these bits; with no bits, any write to the
 * cell. NULL if there is none. */
const RamWrite *history_last_write(const History *history, size_t chip, unsigned address,
                                   uint8_t bits, SimTime time);

/* Both return NULL for an index that is not kept. */
const BusTransfer *history_transfer(const History *history, int64_t index);
const BusWord *history_word(const History *history, int64_t index);
/* The index of the last transfer to begin by `time`, which may be one that is not kept. */
int64_t history_transfer_at(const History *history, SimTime time);
