#include "traces/waves/waves.h"

#include "io/limits.h"
#include "io/output.h"
#include "io/path.h"
#include "traces/waves/writers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* By now a stretch of scanning has shown its pace, so its size can be foretold. */
enum { STEPS_TO_LEARN_THE_PACE = 1 << 14 };

struct Waves {
    Board *board;
    WavesRequest request;
    Output *output;
    Timeline timeline;
    bool too_large;
    Moment moment;
    float volts[MAX_VOLTAGES];
    char path[];
};

static bool has_started(const Waves *waves)
{
    return waves->timeline.changes > 0;
}

/* A curve is drawn in steps: eighths of its time constant while it is steep, then halves until it
 * has all but arrived. Brings `next` forward to the step after `time`. */
static double step_along(Waves *waves, LineCurve curve, SimTime time, SimTime *next)
{
    const SimTime steep_steps = 16;
    const SimTime all_steps = 48;
    SimTime fine = time_max(llround(curve.tau / 8 * (double)TIME_S), TIME_NS);
    SimTime step = (time - curve.since) / fine;
    if (curve.tau == 0 || curve.from == curve.to || step >= all_steps) {
        return curve.to;
    }
    SimTime stride = step < steep_steps ? 1 : 4;
    *next = time_min(*next, curve.since + (step / stride + 1) * stride * fine);
    waves->timeline.finest_step = time_min(waves->timeline.finest_step, fine);
    return line_volts(curve, time);
}

static double bus_voltage(Waves *waves, const Board *board, const Voltage *voltage, SimTime time,
                          SimTime *next)
{
    if (voltage->kind == VOLTAGE_LINE) {
        return step_along(waves, board_line(board, (Pin)voltage->number), time, next);
    }
    return voltage->kind == VOLTAGE_VIH ? board_thresholds(board).high
                                        : board_thresholds(board).low;
}

/* Returns when the voltages next step. */
static SimTime take_voltages(Waves *waves, const Board *board, SimTime time)
{
    const Signals *signals = &waves->timeline.signals;
    Moment *moment = &waves->moment;
    SimTime next = TIME_NEVER;
    Outputs outputs;
    size_t outputs_of = SIZE_MAX;
    for (size_t i = 0; i < signals->voltage_count; i++) {
        const Voltage *voltage = &signals->voltages[i];
        bool on_glass = voltage->kind == VOLTAGE_COM || voltage->kind == VOLTAGE_SEG;
        if (on_glass && voltage->chip != outputs_of) {
            outputs_of = voltage->chip;
            chip_outputs(&board->chips[outputs_of], time, &outputs);
            next = time_min(next, outputs.until);
        }
        float volts = (float)(!on_glass ? bus_voltage(waves, board, voltage, time, &next)
                              : voltage->kind == VOLTAGE_COM ? outputs.com[voltage->number]
                                                             : outputs.seg[voltage->number]);
        if (volts != waves->volts[i] || !has_started(waves)) {
            waves->volts[i] = volts;
            moment->steps[moment->step_count++] = (VoltageStep){(uint32_t)i, volts};
        }
    }
    return next;
}

/* The levels of /IRQ and the buzzer. Brings `next` forward to their next change. */
static PinMask chip_levels(const Signals *signals, const Chip *chip, SimTime time, SimTime *next)
{
    SimTime irq_until = TIME_NEVER;
    SimTime tone_until = TIME_NEVER;
    bool irq = signals->logic_bits & IRQ_BIT && chip_irq(chip, time, &irq_until);
    unsigned tone = signals->logic_bits & BZ_BIT ? chip_tone(chip, time, &tone_until) : 0;
    *next = time_min(*next, time_min(irq_until, tone_until));
    return (irq ? IRQ_BIT : 0) | (tone & TONE_BZ ? BZ_BIT : 0) |
           (tone & TONE_NOT_BZ ? NOT_BZ_BIT : 0);
}

/* Adds what has changed by `time`, and returns when anything next changes by itself. */
static SimTime take_moment(Waves *waves, const Board *board, SimTime time, PinMask levels)
{
    Timeline *timeline = &waves->timeline;
    Moment *moment = &waves->moment;
    moment->step_count = 0;
    SimTime next = take_voltages(waves, board, time);
    levels |= chip_levels(&timeline->signals, &board->chips[0], time, &next);
    moment->time = time;
    moment->levels = levels & timeline->signals.logic_bits;
    if (!has_started(waves) || moment->step_count > 0 || moment->levels != timeline->levels) {
        timeline_add(timeline, moment);
        waves->too_large |= timeline->changes > LIMIT_EXPORTED_CHANGES;
    }
    return next;
}

static void on_elapse(void *context, const Board *board, SimTime until)
{
    Waves *waves = context;
    SimTime start = time_max(board_now(board), waves->request.from);
    SimTime end = time_min(until, waves->request.to);
    uint64_t changes_before = waves->timeline.changes;
    SimTime time = start;
    for (int steps = 1; time < end && !waves->too_large; steps++) {
        time = take_moment(waves, board, time, board_levels(board));
        if (steps == STEPS_TO_LEARN_THE_PACE && time < end) {
            double so_far = (double)(waves->timeline.changes - changes_before);
            waves->too_large |=
                so_far * (double)(end - start) / (double)(time - start) > LIMIT_EXPORTED_CHANGES;
        }
    }
}

static bool is_watching(const Waves *waves, SimTime time)
{
    return time >= waves->request.from && time <= waves->request.to && !waves->too_large;
}

/* Edges that take no time are seen only here: the host's, and then apart from it the chip's. */
static void on_input(void *context, const Board *board, const BoardInput *input)
{
    Waves *waves = context;
    if (input->kind == INPUT_DRIVE && is_watching(waves, input->time)) {
        take_moment(waves, board, input->time, board_levels(board));
        Nets nets = {.host = input->drive, .chip = board->sim.nets.chip};
        if (board->bus.lines.ohms > 0) {
            /* A line that is only let go will take its time. */
            nets.rising = ~board_levels(board) & ~input->drive.high;
        }
        take_moment(waves, board, input->time, nets_levels(&nets));
    }
}

static void observe(Waves *waves, Board *board)
{
    board_observe(board,
                  (Observer){.context = waves, .on_input = on_input, .on_elapse = on_elapse});
}

static bool check_request(const WavesRequest *request, Error *error)
{
    if (!path_has_suffix(request->path, ".vcd .sr") && strcmp(request->path, "-") != 0) {
        return fail_at(error, request->path, 0, "waves are written to a .vcd or .sr file");
    }
    return request->from < request->to ||
           fail_at(error, request->path, 0, "--from must be earlier than --to");
}

Waves *waves_open(Board *board, const WavesRequest *request, Error *error)
{
    if (!check_request(request, error)) {
        return NULL;
    }
    size_t path_size = strlen(request->path) + 1;
    Waves *waves = calloc(1, sizeof *waves + path_size);
    if (!waves) {
        fail_at(error, request->path, 0, "out of memory");
        return NULL;
    }
    waves->board = board;
    waves->request = *request;
    waves->request.path = waves->timeline.name = memcpy(waves->path, request->path, path_size);
    waves->request.from = waves->timeline.from = time_max(request->from, board_now(board));
    signals_list(&waves->timeline.signals, board, request->glass_pins);
    waves->output = output_open(waves->path, error);
    if (!waves->output || !timeline_open(&waves->timeline, error)) {
        waves_discard(waves);
        return NULL;
    }
    observe(waves, board);
    return waves;
}

/* Takes the run's last instant and, on a copy of the board, the time from there up to `to`. */
static bool take_the_end(Waves *waves, const Board *board, Error *error)
{
    SimTime now = board_now(board);
    SimTime to = waves->request.to;
    waves->timeline.end = to == TIME_NEVER ? now : time_min(to, TIME_LIMIT);
    waves->timeline.source = board->sim.source;
    waves->timeline.resolution = board->sim.resolution;
    if (is_watching(waves, now)) {
        take_moment(waves, board, now, board_levels(board));
    }
    if (waves->timeline.end > now) {
        Board *later = malloc(sizeof *later);
        if (!later) {
            return fail_at(error, waves->path, 0, "out of memory");
        }
        board_copy(later, board);
        observe(waves, later);
        board_advance(later, to);
        free(later);
    }
    if (waves->too_large) {
        return fail_at(error, waves->path, 0,
                       "the waves are over the limit of %d million changes; choose a part of the "
                       "run with --from and --to",
                       LIMIT_EXPORTED_CHANGES / 1000000);
    }
    return has_started(waves) ||
           fail_at(error, waves->path, 0, "the run ends at %s, outside --from and --to",
                   time_text(now).text);
}

bool waves_finish(Waves *waves, const Board *board, Error *error)
{
    Timeline *timeline = &waves->timeline;
    FILE *stream = output_stream(waves->output);
    bool ok = take_the_end(waves, board, error) && timeline_flush(timeline, error);
    if (ok && path_has_suffix(waves->path, ".sr")) {
        ok = write_sigrok(timeline, waves->request.sample_rate, stream, error);
    } else if (ok) {
        write_vcd(timeline, stream);
    }
    /* Reading the timeline back can fail too. */
    ok = ok && timeline_flush(timeline, error);
    if (ok) {
        ok = output_commit(waves->output, error);
        waves->output = NULL;
    }
    waves_discard(waves);
    return ok;
}

void waves_discard(Waves *waves)
{
    if (waves) {
        board_forget(waves->board, waves);
        output_discard(waves->output);
        timeline_close(&waves->timeline);
    }
    free(waves);
}
