#pragma once

/* The mouse. */

#include "render/view/view.h"

void pointer_move(View *view, Point point);
/* `measures` is for the right button, or the left with Shift. */
void pointer_press(View *view, bool measures);
void pointer_release(View *view);
/* In notches: `up` zooms in or scrolls up, and `right` pans. */
void pointer_wheel(View *view, double up, double right);
