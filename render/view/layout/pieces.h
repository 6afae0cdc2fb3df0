#pragma once

/* What the parts of the layout are cut with. */

#include "render/view/view.h"

enum {
    HEADING_HEIGHT = 32,
    SMALL_BUTTON_HEIGHT = 22,
    ICON_BUTTON_WIDTH = 30,
    BUTTON_GAP = 4,
    LETTER_WIDTH = 7, /* generous, for the labels of buttons */
};

#define PX(points) layout_pixels(layout, points)

void put_button(Layout *layout, Action action, Rect strip, int height);
/* These take the button's room off that side of the bar. */
void button_at_right(Layout *layout, Rect *bar, Action action, int height);
void button_at_left(Layout *layout, Rect *bar, Action action, int width);
Pane pane_in(const Layout *layout, Rect frame);

/* The board's knobs, which both a run and an error screen can show. */
void lay_form(Layout *layout, const View *view, Rect frame);
