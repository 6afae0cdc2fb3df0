/* The scope's frame: its heading, ruler, cursors and playhead. */

#include "render/draw/parts.h"

#include "render/view/travel.h"

#include <stdlib.h>

enum { LEAST_TICK_SPACING = 80, FLAG_WIDTH = 16, FLAG_HEIGHT = 14 };

static Quantity tick_text(const View *view, SimTime time, SimTime step)
{
    SimTime epoch = view->session->run->epoch;
    SimTime extent = time_max(llabs(view->from - epoch), llabs(view->from + view->span - epoch));
    return instant_text(view, time, extent, step);
}

/* The least of 1, 2, 5, 10, 20... whose labels fit side by side. */
static SimTime tick_step(const Painter *painter)
{
    static const int multiples[] = {1, 2, 5};
    const View *view = painter->view;
    for (SimTime decade = TIME_NS;; decade *= 10) {
        for (size_t i = 0; i < LENGTH(multiples); i++) {
            SimTime step = decade * multiples[i];
            int label = text_width(painter, FONT_SMALL,
                                   tick_text(view, view->from + view->span, step).text);
            int wanted = int_max(label + px(painter, 3 * GAP), px(painter, LEAST_TICK_SPACING));
            if (step >= view->span ||
                (double)step / (double)view->span * painter->layout->plot.width >= wanted) {
                return step;
            }
        }
    }
}

static bool is_under_flag(const Painter *painter, Rect label)
{
    bool under = false;
    label = rect_inset(label, -px(painter, FLAG_WIDTH / 2.0), 0);
    for (int i = 0; i < CURSOR_COUNT; i++) {
        SimTime time = painter->view->cursors[i];
        under |= travel_shows(painter->view, time) &&
                 rect_holds(label, (Point){scope_x(painter->view, time), label.y});
    }
    return under;
}

static void paint_ruler(const Painter *painter)
{
    const View *view = painter->view;
    Rect ruler = painter->layout->ruler;
    Rect plot = painter->layout->plot;
    SimTime step = tick_step(painter);
    SimTime past_tick = ((view->from - view->session->run->epoch) % step + step) % step;
    for (SimTime time = view->from + (past_tick ? step - past_tick : 0);
         time < view->from + view->span; time += step) {
        int x = scope_x(view, time);
        canvas_fill(&painter->canvas, (Rect){x, plot.y, hairline(painter), plot.height}, INK_GRID);
        canvas_fill(&painter->canvas,
                    (Rect){x, ruler.y + px(painter, GAP / 2.0), hairline(painter),
                           ruler.height - px(painter, GAP / 2.0)},
                    INK_LINE);
        Quantity label = tick_text(view, time, step);
        Rect box = {x + px(painter, 5), ruler.y, text_width(painter, FONT_SMALL, label.text),
                    ruler.height};
        if (!is_under_flag(painter, box) &&
            rect_right(box) < rect_right(painter->layout->scope.frame) - px(painter, PADDING)) {
            paint_text(painter, box, ALIGN_LEFT, FONT_SMALL, INK_DIM, label.text);
        }
    }
}

/* Draws a line down the plot, and returns it; an empty one if `time` is out of sight. */
static Rect paint_marker(const Painter *painter, SimTime time, Colour colour)
{
    const View *view = painter->view;
    Rect plot = painter->layout->plot;
    if (!travel_shows(view, time)) {
        return (Rect){0};
    }
    Rect line = {int_min(scope_x(view, time), rect_right(plot) - hairline(painter)), plot.y,
                 hairline(painter), plot.height};
    canvas_fill(&painter->canvas, line, colour);
    return line;
}

/* The strip of the ruler that stands on a marker's line. */
static Rect flag_on(Rect line, int width, int height)
{
    return (Rect){line.x + (line.width - width) / 2, line.y - height, width, height};
}

static void paint_markers(const Painter *painter)
{
    const View *view = painter->view;
    for (int i = 0; i < CURSOR_COUNT; i++) {
        Rect line = paint_marker(painter, view->cursors[i], INK_CURSOR);
        if (!rect_empty(line)) {
            Rect flag =
                flag_on(line, px(painter, FLAG_WIDTH) - line.width, px(painter, FLAG_HEIGHT));
            canvas_round(
                &painter->canvas, flag, px(painter, 3),
                colour_mix(INK_CURSOR, INK_BRIGHT, is_hovered(painter, HIT_CURSOR, i) * 0.4));
            paint_text(painter, flag, ALIGN_CENTRE, FONT_SMALL, INK_BACKGROUND, i ? "B" : "A");
        }
    }
    Rect line = paint_marker(painter, view->now, colour_mix(INK_WELL, INK_BRIGHT, 0.85));
    if (!rect_empty(line)) {
        Rect head = flag_on(line, px(painter, PADDING) - line.width, px(painter, 6));
        head.y += head.height - hairline(painter); /* clear of the ruler's labels */
        canvas_arrow(&painter->canvas, head, (Point){0, 1}, INK_BRIGHT);
        return;
    }
    /* It is out of sight: say which way. */
    Rect plot = painter->layout->plot;
    bool ahead = view->now > view->from;
    Rect arrow = {ahead ? rect_right(plot) + px(painter, 2) : plot.x - px(painter, GAP), plot.y,
                  px(painter, 6), px(painter, PADDING)};
    canvas_arrow(&painter->canvas, arrow, (Point){ahead ? 1 : -1, 0}, INK_DIM);
}

static bool has_both_cursors(const View *view)
{
    return view->cursors[0] != TIME_NEVER && view->cursors[1] != TIME_NEVER;
}

static void paint_measurement(const Painter *painter, Rect box)
{
    const View *view = painter->view;
    if (has_both_cursors(view)) {
        SimTime apart = llabs(view->cursors[1] - view->cursors[0]);
        paint_at_left(painter, &box, FONT_BOLD, INK_CURSOR,
                      text_of("Δ %s", duration_text(apart).text).text);
        paint_at_left(painter, &box, FONT_BODY, INK_CURSOR,
                      apart ? frequency_text(1 / time_seconds(apart)).text : "");
    }
    for (int i = 0; i < CURSOR_COUNT; i++) {
        if (view->cursors[i] == TIME_NEVER) {
            continue;
        }
        Text text =
            text_of("%c %s", 'A' + i, tick_text(view, view->cursors[i], view->span / 500).text);
        if (text_width(painter, FONT_BODY, text.text) <= box.width) {
            paint_at_left(painter, &box, FONT_BODY, INK_DIM, text.text);
        }
    }
}

static void paint_stretch(const Painter *painter, SimTime from, SimTime to, Colour colour)
{
    Rect plot = painter->layout->plot;
    int left = scope_x(painter->view, time_min(from, to));
    Rect stretch = {left, plot.y, scope_x(painter->view, time_max(from, to)) - left, plot.height};
    canvas_fill(&painter->canvas, rect_overlap(stretch, plot), colour);
}

void paint_scope(const Painter *painter)
{
    const View *view = painter->view;
    Rect heading = paint_pane(painter, &painter->layout->scope, "Scope");
    paint_at_left(painter, &heading, FONT_BODY, INK_DIM, duration_text(view->span).text);
    cut_left(&heading, px(painter, GAP));
    paint_measurement(painter, heading);

    canvas_fill(&painter->canvas, painter->layout->plot, INK_WELL);
    if (has_both_cursors(view)) {
        paint_stretch(painter, view->cursors[0], view->cursors[1],
                      colour_mix(INK_WELL, INK_CURSOR, 0.07));
    }
    paint_ruler(painter);
    if (!view->all_coms) {
        paint_decoded(painter);
    }
    paint_lanes(painter);
    paint_markers(painter);
}
