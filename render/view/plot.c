#include "render/view/plot.h"

#include "render/view/travel.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* COM and SEG are worked out for this many blocks across the plot. */
    BLOCKS = 160,
    /* Steps of the scan that are closer than this, in points, are drawn as an envelope. */
    LEAST_STEP_WIDTH = 2,
    /* Every level comes round within this many: two for each COM, and a spare. */
    STEPS_A_PERIOD = 2 * MAX_COMS + 1,
    MOST_STEPS_A_BLOCK = 64,
};

/* A block longer than this may hold a whole blink, so it shows the drive as if there were none. */
#define BLINK_BLURS (100 * TIME_MS)

static const Column UNTOUCHED = {INFINITY, -INFINITY, false};

static void widen(Column *column, double value)
{
    column->low = value < column->low ? (float)value : column->low;
    column->high = value > column->high ? (float)value : column->high;
}

static SimTime column_time(const View *view, int column)
{
    return scope_time(view, view->layout.plot.x + column);
}

static Column logic_column(bool level, int64_t edges)
{
    return edges ? (Column){0, 1, edges > 1} : (Column){level, level, false};
}

void plot_pin(const View *view, Pin pin, Column *columns)
{
    const History *history = view->session->history;
    const Series *edges = &history->edges[pin];
    int64_t first = series_after(edges, view->from);
    for (int i = 0; i < view->layout.plot.width; i++) {
        SimTime end = column_time(view, i + 1);
        bool quiet = first == edges->end || series_time(edges, first) >= end;
        int64_t next = quiet ? first : series_after(edges, end - 1);
        columns[i] = logic_column(history_level_before(history, pin, first), next - first);
        first = next;
    }
}

void plot_line(const View *view, Pin pin, Column *columns)
{
    enum { MOST_ERAS = 8, ERAS_OF_ONE_EDGE = 2 };
    const Series *eras = &view->session->history->lines[pin];
    for (int i = 0; i < view->layout.plot.width; i++) {
        SimTime begin = column_time(view, i);
        SimTime end = column_time(view, i + 1);
        int64_t first = series_latest(eras, begin - 1);
        int64_t index = first;
        columns[i] = series_count(eras) ? UNTOUCHED : (Column){0};
        for (; index < eras->end && index < first + MOST_ERAS &&
               (index == first || series_time(eras, index) < end);
             index++) {
            const LineEra *era = series_at(eras, index);
            SimTime until =
                index + 1 < eras->end ? time_min(series_time(eras, index + 1), end) : end;
            widen(&columns[i], line_volts(era->curve, time_max(begin, era->time)));
            widen(&columns[i], line_volts(era->curve, time_max(until, era->time)));
        }
        columns[i].blurred = index - first > ERAS_OF_ONE_EDGE;
    }
}

void plot_irq(const View *view, Column *columns)
{
    const History *history = view->session->history;
    SimTime until;
    bool level = history_irq(history, view->chip, view->from, &until);
    for (int i = 0; i < view->layout.plot.width; i++) {
        enum { MOST_LOOKS = 4 };
        SimTime end = column_time(view, i + 1);
        int64_t edges = 0;
        for (int looks = 1; until < end; looks++) {
            bool before = level;
            level = history_irq(history, view->chip, looks < MOST_LOOKS ? until : end, &until);
            edges += level != before;
        }
        columns[i] = logic_column(level, edges);
    }
}

/* ---- COM and SEG ---- */

static double read_lane(const View *view, const Lane *lane, const Outputs *outputs)
{
    return lane->probe == PROBE_COM   ? outputs->com[lane->number]
           : lane->probe == PROBE_SEG ? outputs->seg[lane->number]
                                      : outputs->com[view->com] - outputs->seg[view->seg];
}

double plot_lane_volts(const View *view, const Lane *lane, SimTime time)
{
    Outputs outputs;
    history_outputs(view->session->history, view->chip, time, &outputs);
    return read_lane(view, lane, &outputs);
}

static void mark(const View *view, const Outputs *outputs, Column *const *columns, int first,
                 int end)
{
    for (size_t lane = 0; lane < view->layout.lane_count; lane++) {
        double level = read_lane(view, &view->layout.lanes[lane], outputs);
        for (int i = first; i < end; i++) {
            widen(&columns[lane][i], level);
        }
    }
}

/* False if the block has too many steps after all. */
static bool trace_block(const View *view, Column *const *columns, int first, int end)
{
    int origin = view->layout.plot.x;
    SimTime time = time_max(column_time(view, first) - 1, view->from);
    SimTime stop = column_time(view, end);
    for (int steps = 0; steps < MOST_STEPS_A_BLOCK; steps++) {
        Outputs outputs;
        history_outputs(view->session->history, view->chip, time, &outputs);
        int left = steps ? int_clamp(scope_x(view, time) - origin, first, end - 1) : first;
        time = outputs.until;
        mark(view, &outputs, columns, left,
             time < stop ? int_clamp(scope_x(view, time) - origin + 1, left + 1, end) : end);
        if (time >= stop) {
            return true;
        }
    }
    return false;
}

/* One period of the scan, from the state in the middle of the block, stands for all of it. */
static void envelop_block(const View *view, Column *const *columns, int first, int end)
{
    SimTime length = column_time(view, end) - column_time(view, first);
    SimTime time = column_time(view, first) + length / 2;
    SimTime era_end;
    const Chip *chip = history_era(view->session->history, view->chip, time, &era_end);
    Chip steady;
    if (length > BLINK_BLURS) {
        chip_steady_copy(chip, time, &steady);
        chip = &steady;
    }
    for (int steps = 0; steps < STEPS_A_PERIOD && time != TIME_NEVER; steps++) {
        Outputs outputs;
        chip_outputs(chip, time, &outputs);
        mark(view, &outputs, columns, first, first + 1);
        time = outputs.until;
    }
    for (size_t lane = 0; lane < view->layout.lane_count; lane++) {
        Column envelope = columns[lane][first];
        envelope.blurred = envelope.high > envelope.low;
        for (int i = first; i < end; i++) {
            columns[lane][i] = envelope;
        }
    }
}

static bool scan_is_dense(const View *view, SimTime time)
{
    SimTime era_end;
    ChipStatus status =
        chip_status(history_era(view->session->history, view->chip, time, &era_end));
    double steps =
        time_seconds(view->span) * status.frame_hz * status.duty * (status.frame_inversion ? 1 : 2);
    return status.display &&
           steps * LEAST_STEP_WIDTH * view->layout.scale > view->layout.plot.width;
}

void plot_probes(const View *view, Column *const *columns)
{
    int width = view->layout.plot.width;
    int block = width / BLOCKS + 1;
    for (size_t lane = 0; lane < view->layout.lane_count; lane++) {
        for (int i = 0; i < width; i++) {
            columns[lane][i] = UNTOUCHED;
        }
    }
    for (int first = 0, end = 0; first < width; first = end) {
        /* Where the display goes on or off, the blocks narrow to a column to show just when. */
        end = int_min(first + block, width);
        bool dense = scan_is_dense(view, column_time(view, first));
        if (dense != scan_is_dense(view, column_time(view, end))) {
            end = first + 1;
            dense = dense || scan_is_dense(view, column_time(view, end));
        }
        if (dense || !trace_block(view, columns, first, end)) {
            envelop_block(view, columns, first, end);
        }
    }
}

/* ---- Snapping ---- */

static bool in_lane(Rect lane, int y)
{
    return y >= lane.y && y < rect_bottom(lane);
}

/* The next time after `time` at which the lane at `y` may change. */
static SimTime next_change(const View *view, int y, SimTime time)
{
    const Layout *layout = &view->layout;
    const History *history = view->session->history;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const Series *edges = &history->edges[pin];
        if (in_lane(layout->pin_lanes[pin], y)) {
            int64_t index = series_after(edges, time);
            return index < edges->end ? series_time(edges, index) : TIME_NEVER;
        }
    }
    Outputs outputs = {.until = TIME_NEVER};
    if (in_lane(layout->irq_lane, y)) {
        history_irq(history, view->chip, time, &outputs.until);
    } else if (y >= layout->lanes[0].rect.y) {
        history_outputs(history, view->chip, time, &outputs);
    }
    return outputs.until;
}

/* The edge nearest to `time` in the lane at height `y`, if one is within `reach`; else `time`. */
static SimTime nearest_edge(const View *view, int y, SimTime time, SimTime reach)
{
    SimTime nearest = time;
    SimTime distance = reach + 1;
    SimTime change = next_change(view, y, time_max(time - reach, view->from));
    for (int looks = 0; change <= time + reach; looks++) {
        if (looks == MOST_STEPS_A_BLOCK) {
            return time;
        }
        if (llabs(change - time) < distance) {
            nearest = change;
            distance = llabs(change - time);
        }
        change = next_change(view, y, change);
    }
    return nearest;
}

SimTime pointer_time(const View *view)
{
    enum { SNAP = 6 };
    const Layout *layout = &view->layout;
    int x = int_clamp(view->pointer.x, layout->plot.x, rect_right(layout->plot));
    SimTime time = scope_time(view, x);
    SimTime reach = scope_time(view, x + layout_pixels(layout, SNAP)) - time;
    return travel_clamp(view, nearest_edge(view, view->pointer.y, time, reach));
}
