#pragma once

/* Everything since a board was powered up: its inputs, the calls that made them, and what the
 * traffic came to. */

#include "board/board.h"
#include "conform/wire.h"

typedef struct {
    bool is_call;
    Request request;
    BoardInput input; /* of a call, only the time */
} Entry;

enum { MAX_NOTED_TRANSFERS = 256 };

typedef struct {
    uint64_t clocks;
    SimTime busy;     /* from each START to its STOP */
    uint32_t written; /* bytes from the host, as FAULT_NACK counts them */
    uint32_t transfer_starts[MAX_NOTED_TRANSFERS]; /* `written` as each transfer began */
    size_t transfer_count;
    uint64_t first_write; /* a hash of the first whole one that the chip took; 0 until then */
    bool heard_awaited;
} Tally;

typedef struct {
    Entry *entries;
    size_t count;
    size_t room;
    bool overflowed; /* the entries stop early */
    Tally tally;
    SimTime busy_since;
    uint64_t hash;    /* of the transfer under way */
    bool has_written; /* to the chip, in that transfer */
    uint64_t awaited; /* a hash to listen for, which is kept from one board to the next */
} Journal;

/* Forgets the board before, and observes this one. The journal must stay where it is. */
void journal_start(Journal *journal, Board *board);
void journal_add_call(Journal *journal, const Board *board, const Request *request);
/* When the last call began that was made by `time`; 0 if there is none. */
SimTime journal_call_before(const Journal *journal, SimTime time);
void journal_free(Journal *journal);
