#include "render/draw/painter.h"

#include <string.h>

static const char ELLIPSIS[] = "…";

Painter painter_within(const Painter *painter, Rect rect)
{
    Painter inner = *painter;
    inner.canvas = canvas_within(&painter->canvas, rect);
    return inner;
}

int text_width(const Painter *painter, Font font, const char *text)
{
    return type_width(painter->type, font, text, SIZE_MAX);
}

/* `cut_short` asks for the ellipsis even if these bytes fit. */
static void paint_bytes(const Painter *painter, Rect box, Align align, Font font, Colour colour,
                        const char *text, size_t length, bool cut_short)
{
    Type *type = painter->type;
    int width = type_width(type, font, text, length);
    if (cut_short || width > box.width) {
        int room = box.width - text_width(painter, font, ELLIPSIS);
        length = type_fit(type, font, text, length, room);
        while (length > 0 && text[length - 1] == ' ') {
            length--;
        }
        cut_short = length > 0;
        width = box.width;
    }
    Point at = {box.x + (box.width - width) * (int)align / ALIGN_RIGHT, rect_centre(box).y};
    at.x += type_draw(type, &painter->canvas, font, at, colour, text, length);
    type_draw(type, &painter->canvas, font, at, colour, ELLIPSIS, cut_short ? SIZE_MAX : 0);
}

void paint_text(const Painter *painter, Rect box, Align align, Font font, Colour colour,
                const char *text)
{
    paint_bytes(painter, box, align, font, colour, text, SIZE_MAX, false);
}

void paint_at_left(const Painter *painter, Rect *box, Font font, Colour colour, const char *text)
{
    paint_text(painter, cut_left(box, text_width(painter, font, text)), ALIGN_LEFT, font, colour,
               text);
    cut_left(box, px(painter, GAP));
}

void paint_at_right(const Painter *painter, Rect *box, Font font, Colour colour, const char *text)
{
    paint_text(painter, cut_right(box, text_width(painter, font, text)), ALIGN_LEFT, font, colour,
               text);
    cut_right(box, px(painter, GAP));
}

/* The length of the line that `*text` starts with. It moves on to the next. */
static size_t take_line(const Painter *painter, int width, Font font, const char **text)
{
    const char *line = *text;
    size_t whole = strcspn(line, "\n");
    size_t fitting = type_fit(painter->type, font, line, whole, width);
    size_t length = fitting;
    while (length > 0 && length < whole && line[length] != ' ') {
        length--;
    }
    if (length == 0) {
        length = fitting > 0 ? fitting : whole;
    }
    *text = line + length + (line[length] == ' ' || line[length] == '\n');
    return length;
}

void paint_prose(const Painter *painter, Rect *box, Font font, Colour colour, const char *text)
{
    int line_height = px(painter, LINE_HEIGHT);
    while (*text && box->height >= line_height) {
        const char *line = text;
        size_t length = take_line(painter, box->width, font, &text);
        Rect row = cut_top(box, line_height);
        paint_bytes(painter, row, ALIGN_LEFT, font, colour, line, length,
                    *text && box->height < line_height);
    }
}

Rect prose_extent(const Painter *painter, int width, Font font, const char *text)
{
    Rect extent = {0};
    while (*text) {
        const char *line = text;
        size_t length = take_line(painter, width, font, &text);
        extent.width = int_max(extent.width, type_width(painter->type, font, line, length));
        extent.height += px(painter, LINE_HEIGHT);
    }
    return extent;
}

void paint_bordered(const Painter *painter, Rect rect, int radius, Colour fill, Colour border)
{
    int line = hairline(painter);
    canvas_round(&painter->canvas, rect, px(painter, radius), border);
    canvas_round(&painter->canvas, rect_inset(rect, line, line), px(painter, radius) - line, fill);
}

Rect paint_pane(const Painter *painter, const Pane *pane, const char *title)
{
    Rect heading = pane->heading;
    canvas_round(&painter->canvas, pane->frame, px(painter, PANE_RADIUS), INK_PANE);
    paint_at_left(painter, &heading, FONT_BOLD, INK_TEXT, title);
    return heading;
}

Colour paint_control(const Painter *painter, Rect rect, bool enabled, bool engaged, bool hovered)
{
    Colour fill = engaged ? INK_CHOSEN : enabled ? INK_CONTROL : INK_ROW_HOVER;
    if (enabled && hovered) {
        fill = engaged ? colour_mix(INK_CHOSEN, INK_ACCENT, 0.2) : INK_HOVER;
    }
    canvas_round(&painter->canvas, rect, px(painter, CONTROL_RADIUS), fill);
    return engaged ? colour_mix(INK_ACCENT, INK_BRIGHT, 0.35) : enabled ? INK_TEXT : INK_FAINT;
}

void paint_dot(const Painter *painter, Rect *box, Colour colour)
{
    int size = px(painter, GAP);
    canvas_round(&painter->canvas, rect_centred(cut_left(box, size), size, size), size, colour);
    cut_left(box, px(painter, GAP - 2));
}

void paint_badge(const Painter *painter, Rect *box, Colour colour, const char *text)
{
    Rect badge = cut_right(box, text_width(painter, FONT_BODY, text) + px(painter, GAP) +
                                    px(painter, GAP - 2));
    paint_dot(painter, &badge, colour);
    paint_text(painter, badge, ALIGN_LEFT, FONT_BODY, INK_TEXT, text);
    cut_right(box, px(painter, 2 * GAP));
}

Colour severity_colour(Severity severity)
{
    return severity == SEVERITY_ERROR     ? INK_ERROR
           : severity == SEVERITY_WARNING ? INK_WARNING
                                          : INK_ACCENT;
}

void paint_thumb(const Painter *painter, const List *list, bool active)
{
    int margin = px(painter, 3);
    canvas_round(&painter->canvas, rect_inset(list_thumb(list), margin, 0), margin,
                 active ? INK_DIM : INK_HOVER);
}

Rect paint_row(const Painter *painter, const List *list, int64_t row, HitKind kind, bool chosen)
{
    Rect rect = list_row_rect(list, row);
    if (chosen || is_hovered(painter, kind, row)) {
        canvas_fill(&painter->canvas, rect, chosen ? INK_CHOSEN : INK_ROW_HOVER);
    }
    return rect_inset(rect, px(painter, PADDING), 0);
}
