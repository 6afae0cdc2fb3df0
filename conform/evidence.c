#include "conform/evidence.h"

#include "conform/bench/calls.h"
#include "conform/bench/words.h"
#include "io/escape.h"
#include "io/guard.h"
#include "traces/json/trace.h"
#include "traces/json/transcript.h"

#include <string.h>

enum { MOST_CALLS_LISTED = 10, LONG_RUN = 4 };
/* Of the call that hung. */
enum { MOST_INPUTS_OF_A_HANG = 1000 };

/* The part of the journal that is saved. */
typedef struct {
    const Bench *bench;
    Error title;
    size_t count;
    SimTime end;
} Excerpt;

static Excerpt choose_excerpt(const Bench *bench)
{
    const Journal *journal = &bench->journal;
    const Failure *failure = &bench->failure;
    Excerpt excerpt = {bench, .end = time_min(failure->until, board_now(bench_board(bench)))};
    size_t last_call = 0;
    for (; excerpt.count < journal->count; excerpt.count++) {
        const Entry *entry = &journal->entries[excerpt.count];
        if (entry->input.time > excerpt.end ||
            (entry->is_call && entry->input.time == failure->until)) {
            break;
        }
        last_call = entry->is_call ? excerpt.count : last_call;
    }
    if (is_fatal(failure) && excerpt.count > last_call + MOST_INPUTS_OF_A_HANG) {
        excerpt.count = last_call + MOST_INPUTS_OF_A_HANG;
        excerpt.end = journal->entries[excerpt.count - 1].input.time;
    }
    return excerpt;
}

/* From the last call backwards, with a long run of one callback as one item. */
void evidence_list_calls(Bench *bench)
{
    const Entry *entries = bench->journal.entries;
    const Request *calls[MOST_CALLS_LISTED];
    size_t repeats[MOST_CALLS_LISTED];
    size_t count = 0;
    size_t run = 0;
    size_t place = bench->journal.overflowed ? 0 : choose_excerpt(bench).count;
    for (; place > 0; place--) {
        const Request *call = &entries[place - 1].request;
        if (!entries[place - 1].is_call) {
            continue;
        }
        run = count > 0 && calls[count - 1]->call == call->call ? run + 1 : 1;
        if (run >= LONG_RUN) {
            count -= run == LONG_RUN ? LONG_RUN - 2 : 0;
            repeats[count - 1] = run;
        } else if (count == MOST_CALLS_LISTED) {
            break;
        } else {
            calls[count] = call;
            repeats[count++] = 1;
        }
    }
    Failure *failure = &bench->failure;
    REWRITE(failure->calls, "%s", place > 0 ? "..." : "");
    while (count-- > 0) {
        APPEND(failure->calls, "%s", failure->calls[0] ? "; " : "");
        repeats[count] > 1
            ? APPEND(failure->calls, "%s %zu times", call_name(calls[count]->call), repeats[count])
            : APPEND(failure->calls, "%s", call_text(calls[count]).text);
    }
}

static void write_text_step(TraceWriter *writer, const char *key, const char *text)
{
    writer_begin_step(writer, TIME_NEVER);
    fprintf(writer->stream, "\"%s\": ", key);
    write_json_string(writer->stream, text);
    fputc('}', writer->stream);
}

static void write_ending(const Excerpt *excerpt, TraceWriter *writer)
{
    const Failure *failure = &excerpt->bench->failure;
    bool chip_can_tell = failure->expectation[0] && !excerpt->bench->journal.overflowed;
    if (failure->situation[0]) {
        write_text_step(writer, "note", failure->situation);
    }
    write_text_step(writer, chip_can_tell ? "note" : "failure", failure->message);
    writer_begin_step(writer, TIME_NEVER);
    fprintf(writer->stream, "\"expect\": {%s}}",
            chip_can_tell ? failure->expectation : "\"verdict\": \"pass\"");
}

static Run *new_run(const Excerpt *excerpt, Error *error)
{
    const Plan *plan = &excerpt->bench->plan;
    const Conditions *conditions = &excerpt->bench->conditions;
    Setup setup = plan_setup(plan, conditions);
    /* Another package may lack its pins. */
    setup.chips[0].panel =
        conditions->package == plan->usual.package ? plan->board.chips[0].panel : NULL;
    return run_create(excerpt->title.text, &setup, error);
}

static void write_entry(TraceWriter *writer, const Board *board, const Entry *entry)
{
    const Driver *old = &board->sim.nets.host;
    if (entry->is_call) {
        write_text_step(writer, "note", call_text(&entry->request).text);
    } else if (entry->input.kind != INPUT_DRIVE ||
               memcmp(old, &entry->input.drive, sizeof *old) != 0) {
        writer_input(writer, board, &entry->input);
    }
}

/* The trace's own host may have left the pins otherwise than the driver did. */
static void restate_pins(TraceWriter *writer, Board *board)
{
    Driver *host = &board->sim.nets.host;
    const BoardInput input = {.time = board_now(board), .kind = INPUT_DRIVE, .drive = *host};
    *host = (Driver){board->bus.pins, board->bus.pins};
    writer_input(writer, board, &input);
    *host = input.drive;
}

/* Whole transfers up to `edges_from`, and every edge after it. */
static bool save(const Excerpt *excerpt, SimTime edges_from, Run *run, const char *path,
                 Error *error)
{
    const Entry *entry = excerpt->bench->journal.entries;
    const Entry *end = entry + excerpt->count;
    Board *board = &run->board;
    Transcript *transcript = transcript_open(run, path, error);
    if (!transcript) {
        return false;
    }
    for (; entry < end && entry->input.time < edges_from; entry++) {
        board_apply(board, &entry->input);
        if (entry->is_call) {
            write_entry(transcript_writer(transcript), board, entry);
        }
    }
    /* A pause, as the transfers above may take longer in the trace than they did. */
    SimTime pause =
        entry < end && board->bus.transfers > 0 ? edges_from / 4 / TIME_US * TIME_US : 0;
    if (entry < end) {
        board_advance(board, edges_from + pause);
        restate_pins(transcript_writer(transcript), board);
        board_forget(board, transcript);
    }
    for (; entry < end; entry++) {
        Entry later = *entry;
        later.input.time += pause;
        write_entry(transcript_writer(transcript), board, &later);
        board_apply(board, &later.input);
    }
    board_advance(board, excerpt->end + pause);
    write_ending(excerpt, transcript_end(transcript));
    return transcript_commit(transcript, error);
}

static bool has_rule(const Run *run, Rule rule)
{
    return findings_find(&run->ended.sim.findings, rule) != NULL;
}

static bool ends_alike(const Bench *bench, Run *original, Run *copy)
{
    run_conclude(original);
    run_conclude(copy);
    const Failure *failure = &bench->failure;
    const Chip *a = &original->ended.chips[0];
    const Chip *b = &copy->ended.chips[0];
    bool alike = memcmp(a->ram, b->ram, sizeof a->ram) == 0 &&
                 memcmp(a->undefined, b->undefined, sizeof a->undefined) == 0 &&
                 memcmp(a->registers, b->registers, sizeof a->registers) == 0;
    for (Rule rule = 0; rule < RULE_EXPECT_FAILED; rule++) {
        alike &= has_rule(original, rule) || !has_rule(copy, rule);
    }
    return alike && has_rule(copy, RULE_EXPECT_FAILED) &&
           (!failure->has_finding || has_rule(copy, failure->finding.rule));
}

static bool replays_alike(const Excerpt *excerpt, Run *original, const char *path)
{
    Error ignored;
    Input *input = input_open(path, &ignored);
    Trace *trace = input ? trace_open(input, &ignored) : NULL;
    Run *copy = trace ? run_create(excerpt->title.text, trace_setup(trace), &ignored) : NULL;
    bool alike = copy && trace_play(trace, copy, (Progress){0}, &ignored) &&
                 ends_alike(excerpt->bench, original, copy);
    run_free(copy);
    trace_close(trace);
    input_close(input);
    return alike;
}

bool evidence_save_trace(const Bench *bench, const char *check, const char *path, Error *error)
{
    Excerpt excerpt = choose_excerpt(bench);
    fail(&excerpt.title, "a failure of %s", check);
    Run *first = guard_spares(path, error) ? new_run(&excerpt, error) : NULL;
    Run *second = first ? new_run(&excerpt, error) : NULL;
    bool saved = second && save(&excerpt, bench->failure.edges_from, first, path, error) &&
                 (replays_alike(&excerpt, first, path) || save(&excerpt, 0, second, path, error));
    run_free(first);
    run_free(second);
    return saved;
}
