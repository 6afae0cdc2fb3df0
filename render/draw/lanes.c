/* The scope's traces, with their names and levels. */

#include "render/draw/parts.h"

#include "render/view/plot.h"

#include <math.h>
#include <stdlib.h>

enum { SMALL_LINE = 12, LOGIC_MARGIN = 4, ANALOG_MARGIN = 7 };

/* How solid the inside of an envelope is. */
#define LOGIC_HAZE 0.65
#define ANALOG_HAZE 0.2

/* Where a lane draws its least and greatest values. */
typedef struct {
    Rect lane;
    int top, bottom;
    double least, most;
} Axis;

static int axis_y(const Axis *axis, double value)
{
    double part = (value - axis->least) / fmax(axis->most - axis->least, 1e-9);
    return axis->bottom - (int)lround(fmin(fmax(part, 0), 1) * (axis->bottom - axis->top));
}

static Axis axis_in(const Painter *painter, Rect lane, int margin, double least, double most)
{
    margin = int_min(px(painter, margin), lane.height / 4);
    return (Axis){lane, lane.y + margin, rect_bottom(lane) - margin - hairline(painter), least,
                  most};
}

static bool same_column(Column a, Column b)
{
    return a.low == b.low && a.high == b.high && a.blurred == b.blurred;
}

static void paint_trace(const Painter *painter, const Axis *axis, const Column *columns,
                        Colour colour, double density)
{
    Canvas canvas = canvas_within(&painter->canvas, axis->lane);
    int line = hairline(painter);
    Colour haze = colour_mix(INK_WELL, colour, density);
    for (int first = 0, end = 1; first < axis->lane.width; first = end++) {
        Column column = columns[first];
        while (end < axis->lane.width && same_column(columns[end], column)) {
            end++;
        }
        int top = axis_y(axis, column.high);
        Rect run = {axis->lane.x + first, top, end - first + line - 1,
                    axis_y(axis, column.low) - top + line};
        if (column.blurred && run.width > 2 * line) {
            canvas_fill(&canvas, cut_top(&run, line), colour);
            canvas_fill(&canvas, cut_bottom(&run, line), colour);
            canvas_fill(&canvas, run, haze);
        } else {
            canvas_fill(&canvas, run, colour);
        }
    }
}

/* The room to the left of a lane, and to its right. */
static Rect name_box(const Painter *painter, Rect lane)
{
    int left = painter->layout->scope.heading.x;
    return (Rect){left, lane.y, lane.x - left - px(painter, GAP / 2.0), lane.height};
}

static Rect level_box(const Painter *painter, Rect lane)
{
    int right = rect_right(painter->layout->scope.frame) - px(painter, PADDING);
    return (Rect){rect_right(lane), lane.y, right - rect_right(lane), lane.height};
}

static void paint_logic(const Painter *painter, Rect lane, const char *name, bool level,
                        const Column *columns, Colour colour)
{
    Axis axis = axis_in(painter, lane, LOGIC_MARGIN, 0, 1);
    paint_text(painter, name_box(painter, lane), ALIGN_LEFT, FONT_BODY, colour, name);
    paint_text(painter, level_box(painter, lane), ALIGN_RIGHT, FONT_SMALL, INK_DIM,
               level ? "high" : "low");
    paint_trace(painter, &axis, columns, colour, LOGIC_HAZE);
}

static void paint_pins(const Painter *painter, Column *columns)
{
    const View *view = painter->view;
    const Layout *layout = painter->layout;
    paint_text(painter, name_box(painter, layout->decode_lane), ALIGN_LEFT, FONT_BODY, INK_DIM,
               "Decoded");
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (!rect_empty(layout->pin_lanes[pin])) {
            plot_pin(view, pin, columns);
            paint_logic(painter, layout->pin_lanes[pin], pin_label(pin),
                        board_levels(&view->board) & PIN_BIT(pin), columns, INK_PIN);
        }
    }
    if (!rect_empty(layout->irq_lane)) {
        plot_irq(view, columns);
        paint_logic(painter, layout->irq_lane, "/IRQ",
                    chip_irq(&view->board.chips[view->chip], view->now, NULL), columns, INK_IRQ);
    }
}

/* ---- COM and SEG ---- */

static void paint_dotted(const Painter *painter, Rect lane, int y)
{
    int dot = px(painter, 2);
    for (int x = lane.x; x + dot <= rect_right(lane); x += 3 * dot) {
        canvas_fill(&painter->canvas, (Rect){x, y, dot, hairline(painter)}, INK_LINE);
    }
}

/* The levels from `lowest` up, in `steps` of the bias ladder. As many are labelled as fit. */
static void paint_levels(const Painter *painter, const Axis *axis, double lowest, double step,
                         int steps)
{
    int height = axis_y(axis, lowest) - axis_y(axis, lowest + steps * step);
    int stride = 1;
    while (stride < steps &&
           (steps % stride || stride * height < steps * px(painter, SMALL_LINE - 1))) {
        stride++;
    }
    int last = height < px(painter, SMALL_LINE) ? 0 : steps;
    for (int i = 0; i <= last; i++) {
        double level = lowest + i * step;
        Rect box = level_box(painter, axis->lane);
        box.y = axis_y(axis, level);
        box.height = 0;
        paint_dotted(painter, axis->lane, box.y);
        if (i % stride == 0) {
            paint_text(painter, box, ALIGN_RIGHT, FONT_SMALL, INK_DIM, volts_text(level).text);
        }
    }
}

static void paint_probe_name(const Painter *painter, Probe probe, Colour colour)
{
    const View *view = painter->view;
    const Exposure *exposure = &view->exposures[view->chip];
    double levels[PROBE_COUNT];
    plot_probe_volts(view, view->now, levels);
    Rect box = name_box(painter, painter->layout->probe_lanes[probe]);
    int small_lines = probe == PROBE_ACROSS ? 3 : 1;
    box = rect_centred(box, box.width,
                       px(painter, LINE_HEIGHT) + small_lines * px(painter, SMALL_LINE));
    Text name = probe == PROBE_COM   ? text_of("COM%u", view->com)
                : probe == PROBE_SEG ? text_of("SEG%u", view->seg)
                                     : text_of("COM−SEG");
    paint_text(painter, cut_top(&box, px(painter, LINE_HEIGHT)), ALIGN_LEFT, FONT_BODY, colour,
               name.text);
    paint_text(painter, cut_top(&box, px(painter, SMALL_LINE)), ALIGN_LEFT, FONT_SMALL, INK_DIM,
               volts_text(levels[probe]).text);
    if (probe == PROBE_ACROSS) {
        paint_text(painter, cut_top(&box, px(painter, SMALL_LINE)), ALIGN_LEFT, FONT_SMALL,
                   INK_TEXT, text_of("RMS %.3f V", exposure->rms[view->com][view->seg]).text);
        paint_text(painter, box, ALIGN_LEFT, FONT_SMALL, INK_TEXT,
                   text_of("DC %ld mV", lround(exposure->dc[view->com][view->seg] * 1000)).text);
    }
}

/* The levels are those at the playhead. The axis also has room for any others in sight. */
static void paint_probe(const Painter *painter, Probe probe, const Column *columns)
{
    static const Colour colours[PROBE_COUNT] = {INK_COM, INK_SEG, INK_ACROSS};
    ChipStatus status = chip_status(&painter->view->board.chips[painter->view->chip]);
    Rect lane = painter->layout->probe_lanes[probe];
    int sides = probe == PROBE_ACROSS ? 2 : 1;
    double lowest = probe == PROBE_ACROSS ? -status.vop : status.low_rail;
    Axis axis = axis_in(painter, lane, ANALOG_MARGIN, lowest, lowest + sides * status.vop);
    for (int i = 0; i < lane.width; i++) {
        axis.least = columns[i].low < axis.least ? columns[i].low : axis.least;
        axis.most = columns[i].high > axis.most ? columns[i].high : axis.most;
    }
    Rect rule = painter->layout->scope.frame;
    canvas_fill(&painter->canvas, (Rect){rule.x, lane.y, rule.width, hairline(painter)}, INK_GRID);
    paint_levels(painter, &axis, lowest, status.vop / status.bias, sides * (int)status.bias);
    paint_probe_name(painter, probe, colours[probe]);
    paint_trace(painter, &axis, columns, colours[probe], ANALOG_HAZE);
}

void paint_lanes(const Painter *painter)
{
    size_t width = (size_t)painter->layout->plot.width;
    Column *columns = width ? malloc(PROBE_COUNT * width * sizeof *columns) : NULL;
    if (!columns) {
        return;
    }
    Column *const probes[PROBE_COUNT] = {columns, columns + width, columns + 2 * width};
    paint_pins(painter, columns);
    plot_probes(painter->view, probes);
    for (Probe probe = 0; probe < PROBE_COUNT; probe++) {
        paint_probe(painter, probe, probes[probe]);
    }
    free(columns);
}
