#include "render/history/history.h"

#include <stdlib.h>
#include <string.h>

/* A seek replays at most this many. */
enum { INPUTS_PER_SNAPSHOT = 4096 };
/* The budget is looked at this many times while it fills, at least. */
enum { SNAPSHOTS_PER_BUDGET = 8 };

#define FNV_PRIME UINT32_C(16777619)

enum { SERIES_COUNT = 5 + 2 * PIN_COUNT + 2 * MAX_CHIPS };

static void list_series(History *history, Series *list[SERIES_COUNT])
{
    *list++ = &history->inputs;
    *list++ = &history->rare_inputs;
    *list++ = &history->snapshots;
    *list++ = &history->words;
    *list++ = &history->transfers;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        *list++ = &history->edges[pin];
        *list++ = &history->lines[pin];
    }
    for (size_t chip = 0; chip < MAX_CHIPS; chip++) {
        *list++ = &history->chips[chip].eras;
        *list++ = &history->chips[chip].writes;
    }
}

static void append(History *history, Series *series, const void *record)
{
    void *room = history->out_of_memory ? NULL : series_add(series);
    history->out_of_memory = !room;
    if (room) {
        memcpy(room, record, series->item_size);
        history->used += series->item_size;
    }
}

/* ---- Snapshots, and the budget ---- */

static void take_snapshot(History *history)
{
    size_t size = board_used_size(history->board);
    Snapshot snapshot = {board_now(history->board), history->inputs.end, history->rare_inputs.end,
                         size, malloc(size)};
    history->out_of_memory |= !snapshot.board;
    append(history, &history->snapshots, &snapshot);
    if (history->out_of_memory) {
        free(snapshot.board);
        return;
    }
    memcpy(snapshot.board, history->board, size);
    history->used += size;
}

static void free_snapshots_before(History *history, int64_t index)
{
    for (int64_t i = history->snapshots.first; i < index; i++) {
        const Snapshot *snapshot = series_at(&history->snapshots, i);
        history->used -= snapshot->size;
        free(snapshot->board);
    }
}

static void forget(History *history, Series *series, int64_t index)
{
    history->used -= (size_t)(index - series->first) * series->item_size;
    series_forget_before(series, index);
}

static void forget_older_half(History *history)
{
    int64_t middle = history->snapshots.first + series_count(&history->snapshots) / 2;
    Snapshot kept = *(const Snapshot *)series_at(&history->snapshots, middle);
    free_snapshots_before(history, middle);
    forget(history, &history->snapshots, middle);
    forget(history, &history->inputs, kept.next_input);
    forget(history, &history->rare_inputs, kept.next_rare_input);

    Series *all[SERIES_COUNT];
    list_series(history, all);
    for (size_t i = 0; i < SERIES_COUNT; i++) {
        forget(history, all[i], series_latest(all[i], kept.time - 1));
    }
    history->forgot = true;
}

/* ---- Observing ---- */

static void on_input(void *context, const Board *board, const BoardInput *input)
{
    (void)board;
    History *history = context;
    if (history->inputs.end % INPUTS_PER_SNAPSHOT == INPUTS_PER_SNAPSHOT - 1 ||
        history->used > history->used_at_snapshot + history->budget / SNAPSHOTS_PER_BUDGET) {
        take_snapshot(history);
        while (history->used > history->budget && series_count(&history->snapshots) > 1) {
            forget_older_half(history);
        }
        history->used_at_snapshot = history->used;
    }
    BriefInput brief = {.time = input->time, .is_rare = input->kind != INPUT_DRIVE};
    if (brief.is_rare) {
        append(history, &history->rare_inputs, input);
    } else {
        brief.low = (uint8_t)input->drive.low;
        brief.high = (uint8_t)input->drive.high;
    }
    append(history, &history->inputs, &brief);
}

static bool bytes_differ(const Chip *a, const Chip *b, size_t from, size_t to)
{
    return memcmp((const char *)a + from, (const char *)b + from, to - from) != 0;
}

/* Padding that differs only costs an era that was not needed. */
static bool drive_differs(const Chip *a, const Chip *b)
{
    return a->power.on != b->power.on ||
           bytes_differ(a, b, offsetof(Chip, mode), offsetof(Chip, scan)) ||
           bytes_differ(a, b, offsetof(Chip, time_base), offsetof(Chip, log));
}

static void note_writes(History *history, ChipHistory *past, const Chip *chip, SimTime now)
{
    const Chip *seen = &past->seen;
    for (unsigned at = 0; at < MAX_RAM_CELLS; at++) {
        if (chip->stores[at] != seen->stores[at]) {
            RamWrite write = {now, (uint8_t)at,
                              (uint8_t)((chip->ram[at] ^ seen->ram[at]) | seen->undefined[at])};
            append(history, &past->writes, &write);
        }
    }
}

static void note_change(History *history, const Chip *chip, const Chip *seen, bool new_drive)
{
    if (series_count(&history->transfers) == 0) {
        return;
    }
    BusTransfer *transfer = series_at(&history->transfers, history->transfers.end - 1);
    transfer->changed |=
        (history->board->sim.transfer > 0 || transfer->done == board_now(history->board)) &&
        (memcmp(chip->ram, seen->ram, sizeof chip->ram) != 0 ||
         memcmp(chip->undefined, seen->undefined, sizeof chip->undefined) != 0 ||
         (new_drive && memcmp(chip->registers, seen->registers, sizeof chip->registers) != 0));
}

/* A write reaches the pins only when the scan next latches the RAM, so a burst of writes costs an
 * era for each slot of the scan, not for each byte. */
static void note_chip(History *history, ChipHistory *past, const Chip *chip, SimTime until)
{
    SimTime now = board_now(history->board);
    bool new_ram = bytes_differ(chip, &past->seen, offsetof(Chip, ram), offsetof(Chip, pointer));
    bool new_drive = drive_differs(chip, &past->seen);
    if (new_ram) {
        note_writes(history, past, chip, now);
        past->ram_ahead_of_era = true;
    }
    if (new_ram || new_drive) {
        note_change(history, chip, &past->seen, new_drive);
        memcpy(&past->seen, chip, sizeof *chip);
    }
    if (new_drive || (past->ram_ahead_of_era && until >= chip->scan_due)) {
        append(history, &past->eras, &(ChipEra){now, *chip});
        past->ram_ahead_of_era = false;
    }
}

static void note_lines(History *history, const Board *board)
{
    for (PinMask pins = protocol_pins(board->config.protocol); pins; pins &= pins - 1) {
        Pin pin = (Pin)__builtin_ctz(pins);
        Series *eras = &history->lines[pin];
        LineEra era = {board_now(board), board_line(board, pin)};
        const LineEra *last = series_count(eras) ? series_at(eras, eras->end - 1) : NULL;
        if (!last || last->curve.to != era.curve.to || last->curve.tau != era.curve.tau ||
            (era.curve.tau > 0 && last->curve.since != era.curve.since)) {
            append(history, eras, &era);
        }
    }
}

static void on_elapse(void *context, const Board *board, SimTime until)
{
    History *history = context;
    SimTime now = board_now(board);
    PinMask levels = board_levels(board);
    for (PinMask moved = levels ^ history->levels; moved; moved &= moved - 1) {
        append(history, &history->edges[__builtin_ctz(moved)], &now);
    }
    history->levels = levels;
    if (board_has_curves(board)) {
        note_lines(history, board);
    }
    for (size_t i = 0; i < board->config.chip_count; i++) {
        note_chip(history, &history->chips[i], &board->chips[i], until);
    }
}

static void on_traffic(void *context, const Board *board, const Traffic *traffic)
{
    History *history = context;
    Series *transfers = &history->transfers;
    if (traffic->kind == TRAFFIC_START) {
        if (series_count(transfers) == 0) {
            transfers->first = transfers->end = (int64_t)traffic->transfer - 1;
        }
        append(history, transfers,
               &(BusTransfer){.begin = traffic->begin, .first_word = history->words.end});
    }
    if (series_count(transfers) == 0 || history->out_of_memory) {
        return;
    }
    BusTransfer *transfer = series_at(transfers, transfers->end - 1);
    transfer->end = traffic->end;
    transfer->done = board_now(board);
    if (traffic->kind == TRAFFIC_START || traffic->kind == TRAFFIC_STOP) {
        return;
    }
    BusWord word = {.begin = traffic->begin,
                    .end = traffic->end,
                    .meaning = phrases_keep(&history->meanings, traffic->meaning),
                    .kind = (uint8_t)traffic->kind,
                    .value = traffic->value,
                    .bits = traffic->bits,
                    .undefined = traffic->undefined,
                    .cell = traffic->cell,
                    .ack = traffic->ack,
                    .has_cell = traffic->has_cell};
    append(history, &history->words, &word);
    transfer->word_count = history->words.end - transfer->first_word;
    transfer->chip = traffic->chip;
    transfer->refused |= word_refused(&word);
    transfer->hash =
        (transfer->hash ^ (uint32_t)(word.kind << 9 | word.ack << 8 | word.value)) * FNV_PRIME;
}

/* ---- Life ---- */

History *history_create(Board *board, size_t budget)
{
    History *history = calloc(1, sizeof *history);
    if (!history) {
        return NULL;
    }
    history->board = board;
    history->budget = budget;
    history->inputs = SERIES_OF(BriefInput);
    history->rare_inputs = SERIES_OF(BoardInput);
    history->snapshots = SERIES_OF(Snapshot);
    history->words = SERIES_OF(BusWord);
    history->transfers = SERIES_OF(BusTransfer);
    history->initial_levels = history->levels = board_levels(board);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        history->edges[pin] = SERIES_OF(SimTime);
        history->lines[pin] = SERIES_OF(LineEra);
    }
    for (size_t i = 0; i < board->config.chip_count; i++) {
        ChipHistory *past = &history->chips[i];
        *past = (ChipHistory){SERIES_OF(ChipEra), SERIES_OF(RamWrite), board->chips[i], false};
        append(history, &past->eras, &(ChipEra){board_now(board), board->chips[i]});
    }
    take_snapshot(history);
    if (history->out_of_memory) {
        history_free(history);
        return NULL;
    }
    board_observe(board, (Observer){history, on_input, on_elapse, on_traffic, true});
    return history;
}

void history_catch_up(History *history)
{
    on_elapse(history, history->board, TIME_NEVER);
}

void history_free(History *history)
{
    if (!history) {
        return;
    }
    board_forget(history->board, history);
    free_snapshots_before(history, history->snapshots.end);
    Series *all[SERIES_COUNT];
    list_series(history, all);
    for (size_t i = 0; i < SERIES_COUNT; i++) {
        series_free(all[i]);
    }
    phrases_free(&history->meanings);
    free(history);
}
