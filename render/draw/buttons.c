#include "render/draw/parts.h"

#include "render/view/travel.h"

#include <string.h>

/* An icon is a row of marks: '<' and '>' are arrows, '|' a bar, '/' an edge, 'o' a frame, and '+'
 * and '-' themselves. */
static const char *const ICONS[ACTION_COUNT] = {
    [ACTION_PLAY] = ">",           [ACTION_TO_START] = "|<",
    [ACTION_TO_END] = ">|",        [ACTION_PREVIOUS_TRANSFER] = "<<",
    [ACTION_NEXT_TRANSFER] = ">>", [ACTION_PREVIOUS_EDGE] = "</",
    [ACTION_NEXT_EDGE] = "/>",     [ACTION_SLOWER] = "-",
    [ACTION_FASTER] = "+",         [ACTION_ZOOM_OUT] = "-",
    [ACTION_ZOOM_IN] = "+",        [ACTION_LARGE_GLASS] = "o",
};

enum { ICON_SIZE = 10, PLAY_SIZE = 14, STROKE = 2 };

static int mark_width(const Painter *painter, char mark, int size)
{
    return mark == '|'          ? size / 4
           : mark == ' '        ? px(painter, 3)
           : strchr("<>", mark) ? size * 3 / 4
                                : size;
}

static void paint_mark(const Painter *painter, Rect box, char mark, Colour colour)
{
    const Canvas *canvas = &painter->canvas;
    int stroke = px(painter, STROKE);
    if (mark == '<' || mark == '>') {
        canvas_arrow(canvas, box, (Point){mark == '>' ? 1 : -1, 0}, colour);
    } else if (mark == '|') {
        canvas_fill(canvas, box, colour);
    } else if (mark == 'o') {
        canvas_outline(canvas, rect_inset(box, -stroke / 2, 0), hairline(painter), colour);
    } else if (mark == '/') {
        stroke = hairline(painter);
        box = rect_inset(box, stroke, 0);
        Rect rise = rect_centred(box, stroke, box.height);
        canvas_fill(canvas, rise, colour);
        canvas_fill(canvas, (Rect){box.x, rect_bottom(box) - stroke, rise.x - box.x, stroke},
                    colour);
        canvas_fill(canvas, (Rect){rise.x, box.y, rect_right(box) - rise.x, stroke}, colour);
    } else if (mark != ' ') {
        canvas_fill(canvas, rect_centred(box, box.width, stroke), colour);
        canvas_fill(canvas, rect_centred(box, stroke, mark == '+' ? box.height : 0), colour);
    }
}

static void paint_icon(const Painter *painter, Rect button, const char *marks, int size,
                       Colour colour)
{
    int width = 0;
    for (const char *mark = marks; *mark; mark++) {
        width += mark_width(painter, *mark, size);
    }
    Rect row = rect_centred(button, width, size);
    for (const char *mark = marks; *mark; mark++) {
        paint_mark(painter, cut_left(&row, mark_width(painter, *mark, size)), *mark, colour);
    }
}

static Text speed_text(double speed)
{
    const double slow_motion = 0.01;
    return speed < slow_motion
               ? text_of("%s/s", duration_text((SimTime)(speed * TIME_S + 0.5)).text)
               : text_of("%g×", speed);
}

static void paint_button(const Painter *painter, Action action, Rect rect)
{
    const View *view = painter->view;
    bool is_play = action == ACTION_PLAY;
    Colour colour = paint_control(painter, rect, action_enabled(view, action),
                                  is_play || action_engaged(view, action),
                                  is_hovered(painter, HIT_BUTTON, action));
    if (ICONS[action]) {
        paint_icon(painter, rect, is_play && view->playing ? "| |" : ICONS[action],
                   px(painter, is_play ? PLAY_SIZE : ICON_SIZE), colour);
    } else {
        paint_text(painter, rect, ALIGN_CENTRE, FONT_BODY, colour,
                   action == ACTION_REAL_TIME ? speed_text(travel_speed(view)).text
                                              : action_label(view, action));
    }
}

void paint_buttons(const Painter *painter)
{
    for (Action action = 0; action < ACTION_COUNT; action++) {
        if (!rect_empty(painter->layout->buttons[action])) {
            paint_button(painter, action, painter->layout->buttons[action]);
        }
    }
}
