#include "traces/json/transcript.h"

#include "board/glass.h"
#include "io/escape.h"
#include "io/path.h"
#include "io/units.h"
#include "traces/json/transfer_step.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A measured clock this close to the one in force is not worth a step. */
#define CLOCK_TOLERANCE 0.15

struct Transcript {
    Run *run;
    const char *path;
    TraceWriter writer;
    Frequency clock; /* 0 until the header is written */
    Transfer transfers[2];
    Transfer *open; /* on the bus now */
    Transfer *held; /* over, but a read may yet join it */
    SimTime last_at;
    uint64_t left_out;
    bool too_long;
};

static SimTime shortest_legal_period(const TimingChecker *timing)
{
    const TimingLimit *limits = timing->table->limits;
    SimTime period = limits[TIMING_CLOCK_PERIOD].least[timing->column];
    SimTime low = limits[TIMING_CLOCK_LOW].least[timing->column];
    return timing->protocol == PROTOCOL_I2C ? period : time_max(period, 2 * low);
}

static Frequency to_three_digits(double millihertz)
{
    double unit = pow(10, floor(log10(millihertz)) - 2);
    return llround(floor(millihertz / unit) * unit);
}

/* A coarse capture can make a legal clock look too fast, which must not become a fault. */
static Frequency clock_of(const Transcript *transcript, const Transfer *transfer)
{
    const Board *board = &transcript->run->board;
    if (transfer->half_periods == 0) {
        return transcript->clock ? transcript->clock : HOST_DEFAULT_CLOCK;
    }
    SimTime period = time_max(2 * transfer->clocked_for / transfer->half_periods, TIME_NS);
    const Findings *findings = &board->sim.findings;
    if (transfer->chip != NO_CHIP && !findings_find(findings, RULE_TIMING_CLOCK_RATE) &&
        !findings_find(findings, RULE_TIMING_CLOCK_LOW) &&
        !findings_find(findings, RULE_TIMING_CLOCK_HIGH)) {
        period =
            time_max(period, shortest_legal_period(board_timing(board, (size_t)transfer->chip)));
    }
    return to_three_digits((double)(TIME_S * FREQUENCY_HZ) / (double)time_min(period, TIME_S));
}

static void set_clock(Transcript *transcript, Frequency clock)
{
    double change = fabs((double)(clock - transcript->clock)) / (double)clock;
    if (transcript->clock == 0) {
        Error note;
        fail(&note, "Converted from %.900s", path_name(transcript->run->name));
        writer_header(&transcript->writer, transcript->run, clock, note.text);
    } else if (change > CLOCK_TOLERANCE) {
        writer_begin_step(&transcript->writer, TIME_NEVER);
        fprintf(transcript->writer.stream, "\"clock\": \"%s\"}", exact_frequency(clock).text);
    } else {
        return;
    }
    transcript->clock = clock;
}

/* Whole nanoseconds, and never before the step above. */
static SimTime step_time(Transcript *transcript, SimTime time)
{
    transcript->last_at = time_max(transcript->last_at, (time + TIME_NS - 1) / TIME_NS * TIME_NS);
    return transcript->last_at;
}

static void write_held(Transcript *transcript)
{
    const Transfer *transfer = transcript->held;
    if (transfer) {
        set_clock(transcript, clock_of(transcript, transfer));
        writer_begin_step(&transcript->writer, step_time(transcript, transfer->start));
        transfer_write_step(transfer, transcript->run->board.config.protocol,
                            transcript->writer.stream);
        fputc('}', transcript->writer.stream);
        transcript->held = NULL;
    }
}

static void close_transfer(Transcript *transcript)
{
    Transfer *transfer = transcript->open;
    const BoardConfig *config = &transcript->run->board.config;
    transcript->open = NULL;
    if (!transfer || (config->protocol == PROTOCOL_I2C && transfer->address == NO_FIELD) ||
        (config->protocol == PROTOCOL_TWO_WIRE && transfer->write_count == 0)) {
        return;
    }
    transcript->too_long |= transfer->too_long;
    /* One that nobody answered stays: it may have been meant for our chip. */
    if (config->chip_count > 0 && transfer->chip == NO_CHIP && transfer->acknowledged) {
        transcript->left_out++;
    } else if (!transcript->held || !transfer_join(transcript->held, transfer)) {
        write_held(transcript);
        transcript->held = transfer;
    }
}

static void on_traffic(void *context, const Board *board, const Traffic *traffic)
{
    Transcript *transcript = context;
    if (traffic->kind == TRAFFIC_START) {
        close_transfer(transcript);
        transcript->open = &transcript->transfers[transcript->held == &transcript->transfers[0]];
        transfer_begin(transcript->open, traffic->begin);
    } else if (transcript->open) {
        transfer_add(transcript->open, board->config.protocol, traffic);
    }
    if (traffic->kind == TRAFFIC_STOP) {
        close_transfer(transcript);
    }
}

TraceWriter *transcript_writer(Transcript *transcript)
{
    write_held(transcript);
    set_clock(transcript, transcript->clock ? transcript->clock : HOST_DEFAULT_CLOCK);
    return &transcript->writer;
}

static void on_input(void *context, const Board *board, const BoardInput *input)
{
    Transcript *transcript = context;
    if (input->kind == INPUT_SUPPLY || input->kind == INPUT_OSCIN || input->kind == INPUT_FAULT) {
        BoardInput step = *input;
        transcript_writer(transcript);
        step.time = step_time(transcript, input->time);
        writer_input(&transcript->writer, board, &step);
    }
}

Transcript *transcript_open(Run *run, const char *path, Error *error)
{
    Transcript *transcript = calloc(1, sizeof *transcript);
    if (!transcript) {
        fail_at(error, path, 0, "out of memory");
        return NULL;
    }
    if (!writer_open(&transcript->writer, path, path_has_suffix(path, ".jsonl"), error)) {
        free(transcript);
        return NULL;
    }
    transcript->run = run;
    transcript->path = path;
    board_observe(&run->board, (Observer){transcript, on_input, NULL, on_traffic, true});
    return transcript;
}

static void write_expectation(Transcript *transcript, size_t index)
{
    const Board *ended = &transcript->run->ended;
    FILE *stream = transcript->writer.stream;
    char text[MAX_PANEL_TEXT];
    writer_begin_step(&transcript->writer, TIME_NEVER);
    fputs("\"expect\": {", stream);
    if (ended->config.chip_count > 1) {
        fprintf(stream, "\"chip\": %zu, ", index);
    }
    fprintf(stream, "\"display\": %s, \"ram\": \"%s\"",
            chip_status(&ended->chips[index]).display ? "true" : "false",
            chip_ram_text(&ended->chips[index]).text);
    if (board_text(ended, index, text, sizeof text)) {
        fputs(", \"text\": ", stream);
        write_json_string(stream, text);
    }
    fputs("}}", stream);
}

TraceWriter *transcript_end(Transcript *transcript)
{
    Run *run = transcript->run;
    Traffic last;
    if (transcript->open && bus_word_in_flight(&run->board.bus, &last)) {
        transfer_add(transcript->open, run->board.config.protocol, &last);
    }
    close_transfer(transcript);
    transcript_writer(transcript);
    writer_begin_step(&transcript->writer, step_time(transcript, board_now(&run->board)));
    fputs(", \"note\": \"the end of the recording\"}", transcript->writer.stream);
    return &transcript->writer;
}

bool transcript_finish(Transcript *transcript, Error *error)
{
    Run *run = transcript->run;
    transcript_end(transcript);
    run_conclude(run);
    for (size_t i = 0; i < run->board.config.chip_count; i++) {
        write_expectation(transcript, i);
    }
    if (transcript->left_out > 0) {
        run_remark(run, "%" PRIu64 " transfers for other devices were left out",
                   transcript->left_out);
    }
    return transcript_commit(transcript, error);
}

bool transcript_commit(Transcript *transcript, Error *error)
{
    bool too_big =
        !transcript->writer.json_lines && ftell(transcript->writer.stream) > LIMIT_JSON_BYTES;
    if (transcript->too_long || too_big) {
        fail_at(error, transcript->path, 0, "%s",
                too_big ? "too long for one JSON document; write it as .jsonl"
                        : "a transfer is longer than a step may be; convert to .vcd or .sr");
        transcript_discard(transcript);
        return false;
    }
    bool written = writer_finish(&transcript->writer, error);
    free(transcript);
    return written;
}

void transcript_discard(Transcript *transcript)
{
    output_discard(transcript->writer.output);
    free(transcript);
}
