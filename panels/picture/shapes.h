#pragma once

/* What each kind of part looks like. The pen is placed on the panel's own units. */

#include "panels/picture/pen.h"

/* `strokes` are those of one segment, and matter only in a digit. */
void draw_part(Pen *pen, const Panel *panel, const Part *part, Strokes strokes);

/* `lean` is how far the digit moves right for each unit up. */
void draw_digit_segment(Pen *pen, const Part *digit, double lean, Strokes strokes);
