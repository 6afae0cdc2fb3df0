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

static void paint_dotted(const Painter *painter, Rect lane, int y, Colour colour)
{
    int dot = px(painter, 2);
    for (int x = lane.x; x + dot <= rect_right(lane); x += 3 * dot) {
        canvas_fill(&painter->canvas, (Rect){x, y, dot, hairline(painter)}, colour);
    }
}

/* A line in volts, against the chip's thresholds. */
static void paint_line(const Painter *painter, Pin pin, Column *columns)
{
    const Board *board = &painter->view->board;
    Rect lane = painter->layout->pin_lanes[pin];
    Thresholds thresholds = board_thresholds(board);
    Axis axis = axis_in(painter, lane, LOGIC_MARGIN, 0,
                        fmax(volts(board->config.vdd), volts(board->config.wiring.host_volts)));
    plot_line(painter->view, pin, columns);
    paint_text(painter, name_box(painter, lane), ALIGN_LEFT, FONT_BODY, INK_PIN, pin_label(pin));
    for (int high = 0; high <= 1; high++) {
        double level = high ? thresholds.high : thresholds.low;
        Rect box = level_box(painter, lane);
        paint_dotted(painter, lane, axis_y(&axis, level), colour_mix(INK_WELL, INK_WARNING, 0.6));
        box = high ? cut_top(&box, box.height / 2) : cut_bottom(&box, box.height / 2);
        paint_text(painter, box, ALIGN_RIGHT, FONT_SMALL, INK_DIM,
                   text_of("%s %.2f", high ? "VIH" : "VIL", level).text);
    }
    paint_trace(painter, &axis, columns, INK_PIN, LOGIC_HAZE);
}

static void paint_pins(const Painter *painter, Column *columns)
{
    const View *view = painter->view;
    const Layout *layout = painter->layout;
    paint_text(painter, name_box(painter, layout->decode_lane), ALIGN_LEFT, FONT_BODY, INK_DIM,
               "Decoded");
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (!rect_empty(layout->pin_lanes[pin]) && board_has_curves(&view->board)) {
            paint_line(painter, pin, columns);
        } else if (!rect_empty(layout->pin_lanes[pin])) {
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
    int last =
        height < px(painter, SMALL_LINE) ? -(axis->lane.height < px(painter, LINE_HEIGHT)) : steps;
    for (int i = 0; i <= last; i++) {
        double level = lowest + i * step;
        Rect box = level_box(painter, axis->lane);
        box.y = axis_y(axis, level);
        box.height = 0;
        paint_dotted(painter, axis->lane, box.y, INK_LINE);
        if (i % stride == 0) {
            paint_text(painter, box, ALIGN_RIGHT, FONT_SMALL, INK_DIM, volts_text(level).text);
        }
    }
}

static void paint_probe_name(const Painter *painter, const Lane *lane, Colour colour)
{
    const View *view = painter->view;
    const Exposure *exposure = &view->exposures[view->chip];
    Probe probe = lane->probe;
    Rect box = name_box(painter, lane->rect);
    int small_lines = int_clamp((box.height - px(painter, LINE_HEIGHT)) / px(painter, SMALL_LINE),
                                0, probe == PROBE_ACROSS ? 3 : 1);
    Font font = box.height < px(painter, LINE_HEIGHT) ? FONT_SMALL : FONT_BODY;
    box = rect_centred(box, box.width,
                       px(painter, LINE_HEIGHT) + small_lines * px(painter, SMALL_LINE));
    Text name = probe == PROBE_COM   ? text_of("COM%u", lane->number)
                : probe == PROBE_SEG ? text_of("SEG%u", lane->number)
                                     : text_of("COM−SEG");
    paint_text(painter, cut_top(&box, px(painter, LINE_HEIGHT)), ALIGN_LEFT, font, colour,
               name.text);
    const Text lines[] = {text_of("%s", volts_text(plot_lane_volts(view, lane, view->now)).text),
                          text_of("RMS %.3f V", exposure->rms[view->com][view->seg]),
                          text_of("DC %ld mV", lround(exposure->dc[view->com][view->seg] * 1000))};
    for (int i = 0; i < small_lines; i++) {
        paint_text(painter, cut_top(&box, px(painter, SMALL_LINE)), ALIGN_LEFT, FONT_SMALL,
                   i ? INK_TEXT : INK_DIM, lines[i].text);
    }
}

/* The levels are those at the playhead. The axis also has room for any others in sight. */
static void paint_probe(const Painter *painter, const Lane *shown, const Column *columns)
{
    static const Colour colours[PROBE_COUNT] = {INK_COM, INK_SEG, INK_ACROSS};
    ChipStatus status = chip_status(&painter->view->board.chips[painter->view->chip]);
    Probe probe = shown->probe;
    Rect lane = shown->rect;
    /* Among all the COMs, those of the chosen pixel stand out. */
    bool chosen = probe == PROBE_ACROSS ||
                  shown->number == (probe == PROBE_COM ? painter->view->com : painter->view->seg);
    Colour colour = colour_mix(INK_WELL, colours[probe], chosen ? 1 : 0.6);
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
    paint_probe_name(painter, shown, colour);
    paint_trace(painter, &axis, columns, colour, ANALOG_HAZE);
}

void paint_lanes(const Painter *painter)
{
    const Layout *layout = painter->layout;
    size_t width = (size_t)layout->plot.width;
    Column *columns =
        width && layout->lane_count ? malloc(layout->lane_count * width * sizeof *columns) : NULL;
    if (!columns) {
        return;
    }
    Column *lanes[MAX_LANES];
    for (size_t i = 0; i < layout->lane_count; i++) {
        lanes[i] = columns + i * width;
    }
    if (!painter->view->all_coms) {
        paint_pins(painter, columns);
    }
    plot_probes(painter->view, lanes);
    for (size_t i = 0; i < layout->lane_count; i++) {
        paint_probe(painter, &layout->lanes[i], lanes[i]);
    }
    free(columns);
}
