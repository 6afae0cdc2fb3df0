#include "conform/bench/journal.h"

#include "io/grow.h"

#include <stdlib.h>

#define HASH_PRIME UINT64_C(0x100000001B3)

enum { MOST_ENTRIES = 1 << 20 };

static void add(Journal *journal, Entry entry)
{
    Entry *entries =
        journal->overflowed || journal->count == MOST_ENTRIES
            ? NULL
            : grow_array(journal->entries, &journal->room, journal->count + 1, sizeof entry);
    journal->overflowed = !entries;
    if (entries) {
        journal->entries = entries;
        entries[journal->count++] = entry;
    }
}

static void on_input(void *journal, const Board *board, const BoardInput *input)
{
    (void)board;
    add(journal, (Entry){.input = *input});
}

static void hash_writes(Journal *journal, const Traffic *traffic)
{
    Tally *tally = &journal->tally;
    if (traffic->kind != TRAFFIC_START && traffic->kind != TRAFFIC_STOP) {
        journal->hash = (journal->hash ^ (traffic->value + 1U) << traffic->ack) * HASH_PRIME;
        journal->has_written |= traffic->kind == TRAFFIC_WRITE && traffic->chip != NO_CHIP;
        return;
    }
    if (journal->has_written) {
        tally->first_write = tally->first_write ? tally->first_write : journal->hash;
        tally->heard_awaited |= journal->hash == journal->awaited;
    }
    journal->hash = 0;
    journal->has_written = false;
}

static void on_traffic(void *context, const Board *board, const Traffic *traffic)
{
    Journal *journal = context;
    Tally *tally = &journal->tally;
    hash_writes(journal, traffic);
    if (traffic->kind == TRAFFIC_START) {
        journal->busy_since = time_min(journal->busy_since, traffic->begin);
        if (tally->transfer_count < MAX_NOTED_TRANSFERS) {
            tally->transfer_starts[tally->transfer_count++] = tally->written;
        }
    } else if (traffic->kind == TRAFFIC_STOP) {
        tally->busy += traffic->end - time_min(journal->busy_since, traffic->end);
        journal->busy_since = TIME_NEVER;
    } else {
        /* A byte's ACK, or the bit that ends a four-wire command. */
        bool has_ninth = board->config.protocol == PROTOCOL_FOUR_WIRE
                             ? traffic->kind == TRAFFIC_COMMAND
                             : traffic->kind != TRAFFIC_PARTIAL;
        tally->clocks += (unsigned)traffic->bits + has_ninth;
        tally->written += traffic->kind == TRAFFIC_ADDRESS || traffic->kind == TRAFFIC_WRITE;
    }
}

void journal_start(Journal *journal, Board *board)
{
    *journal = (Journal){.entries = journal->entries,
                         .room = journal->room,
                         .busy_since = TIME_NEVER,
                         .awaited = journal->awaited};
    board_observe(board,
                  (Observer){.context = journal, .on_input = on_input, .on_traffic = on_traffic});
}

void journal_add_call(Journal *journal, const Board *board, const Request *request)
{
    add(journal, (Entry){.is_call = true, .request = *request, .input.time = board_now(board)});
}

SimTime journal_call_before(const Journal *journal, SimTime time)
{
    for (size_t i = journal->count; i-- > 0;) {
        if (journal->entries[i].is_call && journal->entries[i].input.time <= time) {
            return journal->entries[i].input.time;
        }
    }
    return 0;
}

void journal_free(Journal *journal)
{
    free(journal->entries);
    *journal = (Journal){0};
}
