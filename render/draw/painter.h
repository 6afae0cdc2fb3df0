#pragma once

/* What every part of the picture is drawn with. */

#include "render/draw/theme.h"
#include "render/draw/type.h"
#include "render/view/hit.h"
#include "render/view/wording.h"
#include "render/widgets/list.h"

typedef struct {
    Canvas canvas;
    Type *type;
    const View *view;
    const Layout *layout;
    Hit hover;
} Painter;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

static inline int px(const Painter *painter, double points)
{
    return layout_pixels(painter->layout, points);
}

/* The thinnest line. */
static inline int hairline(const Painter *painter)
{
    return int_max(px(painter, 1), 1);
}

static inline bool is_hovered(const Painter *painter, HitKind kind, int64_t index)
{
    return painter->hover.kind == kind && painter->hover.index == index;
}

/* A painter that keeps inside `rect`. */
Painter painter_within(const Painter *painter, Rect rect);

int text_width(const Painter *painter, Font font, const char *text);
/* One line, half way down the box, which ends in an ellipsis if it is too long. */
void paint_text(const Painter *painter, Rect box, Align align, Font font, Colour colour,
                const char *text);
/* These take the room that they used, and a gap, off that side of the box. */
void paint_at_left(const Painter *painter, Rect *box, Font font, Colour colour, const char *text);
void paint_at_right(const Painter *painter, Rect *box, Font font, Colour colour, const char *text);
/* Wrapped, at the top of the box, from which it takes its lines. */
void paint_prose(const Painter *painter, Rect *box, Font font, Colour colour, const char *text);
/* The size of the same, at most `width` wide. */
Rect prose_extent(const Painter *painter, int width, Font font, const char *text);

void paint_bordered(const Painter *painter, Rect rect, int radius, Colour fill, Colour border);
/* A pane's background and title. Returns the rest of its heading. */
Rect paint_pane(const Painter *painter, const Pane *pane, const char *title);
/* A button's background. Returns the colour for what goes on it. */
Colour paint_control(const Painter *painter, Rect rect, bool enabled, bool engaged, bool hovered);
/* A round mark, which it takes off the left of the box. */
void paint_dot(const Painter *painter, Rect *box, Colour colour);
/* A mark and a few words, which it takes off the right of the box. */
void paint_badge(const Painter *painter, Rect *box, Colour colour, const char *text);

/* A row's background. Returns the room for its text. */
Rect paint_row(const Painter *painter, const List *list, int64_t row, HitKind kind, bool chosen);
void paint_thumb(const Painter *painter, const List *list, bool active);

Colour severity_colour(Severity severity);
